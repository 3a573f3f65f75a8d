import { CAPTURE, captureNames, captureSource } from '../base/captures.js';
import { groupBy, memoize } from '../base/collections.js';
import { ConfigError } from '../base/errors.js';
import { escapeRegExp, exactPathRegExp, matchAny } from '../base/glob.js';
import type { KeyPath } from '../base/jsonc.js';
import { folderOf, isOutsideRoot } from '../base/paths.js';
import type { Boundary, FolderPattern, ResolvedConfig } from '../config/resolved.js';
import type { ProjectInfo } from '../graph/resolve/packages/project-info.js';

/** What rules treat as one unit: a boundary, or one matched path of a pattern with captures. */
export interface Instance {
  /** `domain`, or `feature(cart)`. */
  readonly label: string;
  /** Unique: the boundary's name, with the matched path where there are captures. */
  readonly id: string;
}

/** One match of a boundary's pattern. */
export interface Placement {
  readonly boundary: Boundary;
  readonly instance: Instance;
  /** The matched folder, or the folder of the matched file. */
  readonly folder: string;
  /** Its own captured values, over those of the enclosing boundaries. */
  readonly captured: Readonly<Record<string, string>>;
  /** Its boundary's, with the captures filled in, and its project's. */
  readonly tags: readonly string[];
  readonly parent: Placement | undefined;
  /** Itself, then each enclosing placement outward. */
  readonly chain: readonly Placement[];
}

interface Pattern {
  readonly boundary: Boundary;
  readonly text: string;
  readonly key: KeyPath;
  readonly literalParts: number;
  readonly captures: readonly string[];
  readonly regExp?: RegExp;
  readonly ofProjects?: boolean;
}

interface Match {
  readonly pattern: Pattern;
  readonly values: readonly string[];
}

/** Gives each path its placement: a `files` match, or else the longest matching directory. */
export function createAssigner(
  config: ResolvedConfig,
  projects: readonly ProjectInfo[] = [],
): (file: string) => Placement | undefined {
  const projectAt = new Map(projects.map((project) => [project.folder, project]));
  const matchFolder = createMatcher(config, 'dirs', projectAt);
  const matchFile = createMatcher(config, 'files', projectAt);
  const standsAlone = memoize(({ standalone }: Boundary) =>
    standalone === true ? () => true : matchAny(standalone, exactPathRegExp),
  );
  const instances = new Map<string, Instance>();
  const hasFilePatterns = config.boundaries.some(({ files }) => files.length > 0);

  function place({ pattern, values }: Match, path: string, folder: string, outer: Placement | undefined): Placement {
    const { boundary, captures } = pattern;
    const parent = outer && !standsAlone(boundary)(path) ? outer : undefined;
    const project = pattern.ofProjects ? projectAt.get(path) : undefined;
    const isShared = !project && captures.length === 0 && !boundary.separate;
    const id = isShared ? boundary.name : `${boundary.name} at ${path}`;
    // Files that a wildcard matches are instances of their own, even where their captured values are equal.
    const shown = captures.length === 0 || (path !== folder && pattern.text.includes('*')) ? path : values.join(', ');
    const label = isShared ? boundary.name : `${boundary.name}(${project?.name ?? shown})`;
    if (!instances.has(id)) instances.set(id, { id, label });
    const captured = {
      ...parent?.captured,
      ...(project && { project: project.name }),
      ...Object.fromEntries(captures.map((name, index) => [name, values[index]!])),
    };
    const tags = [...filledTags(boundary, captured), ...(project?.tags ?? [])];
    const chain: Placement[] = [];
    const placement = { boundary, instance: instances.get(id)!, folder, captured, tags, parent, chain };
    chain.push(placement, ...(parent?.chain ?? []));
    return placement;
  }

  const ofFolder = memoize((folder: string): Placement | undefined => {
    const outer = folder === '' ? undefined : ofFolder(folderOf(folder));
    const match = matchFolder(folder);
    return match ? place(match, folder, folder, outer) : outer;
  });

  return (file) => {
    if (isOutsideRoot(file)) return undefined;
    const folder = folderOf(file);
    const match = hasFilePatterns ? matchFile(file) : undefined;
    return match ? place(match, file, folder, ofFolder(folder)) : ofFolder(folder);
  };
}

/** A tag is left out where one of its captures has no value. */
function filledTags({ tags }: Boundary, captured: Placement['captured']): string[] {
  return tags
    .filter((tag) => captureNames(tag).every((name) => Object.hasOwn(captured, name)))
    .map((tag) => tag.replace(CAPTURE, (_, name: string) => captured[name]!));
}

function createMatcher(
  config: ResolvedConfig,
  of: 'dirs' | 'files',
  projectAt: ReadonlyMap<string, ProjectInfo>,
): (path: string) => Match | undefined {
  const patterns = config.boundaries.flatMap((boundary) => boundary[of].map((pattern) => compile(boundary, pattern)));
  const isExcepted = memoize(({ except }: Boundary) => matchAny(except));
  const literal = groupBy(
    patterns.filter(({ regExp }) => !regExp),
    ({ text }) => text,
  );
  const open = patterns
    .filter(({ regExp }) => regExp)
    .toSorted(
      (a, b) => b.literalParts - a.literalParts || b.captures.length - a.captures.length || (a.text < b.text ? -1 : 1),
    );

  return (written) => {
    const path = written.normalize();
    const counts = ({ boundary, ofProjects }: Pattern): boolean =>
      (!ofProjects || projectAt.has(written)) && !isExcepted(boundary)(path);
    const [exact, ...others] = literal.get(path)?.filter(counts) ?? [];
    const rival = others.find(({ boundary }) => boundary !== exact!.boundary);
    if (rival) throw tie(config, exact!, rival, path);
    if (exact) return { pattern: exact, values: [] };
    let best: Match | undefined;
    for (const pattern of path === '' ? [] : open) {
      if (best && pattern.literalParts < best.pattern.literalParts) break;
      const values = pattern.regExp!.exec(`${path}/`)?.slice(1);
      if (!values || !counts(pattern)) continue;
      if (best && best.pattern.boundary !== pattern.boundary) throw tie(config, best.pattern, pattern, path);
      best ??= { pattern, values: values.map((value) => value ?? '') };
    }
    return best;
  };
}

function compile(boundary: Boundary, { value: text, key, ofProjects }: FolderPattern): Pattern {
  const literalParts = literalPartsOf(text);
  const regExp = /[*<]/.test(text) ? patternRegExp(text) : undefined;
  return { boundary, text, key, literalParts, captures: captureNames(text), regExp, ofProjects };
}

/** Of two patterns that match one path, the one with more of these wins. */
export function literalPartsOf(pattern: string): number {
  return pattern.split('/').filter((part) => !/[*<]/.test(part)).length;
}

/** For a path with a `/` added. Each capture is a group. */
export function patternRegExp(pattern: string): RegExp {
  const piece = (found: string): string => {
    if (found[0] === '<') return `(${captureSource(found.replace(CAPTURE, '$2') || undefined)})`;
    return found[0] === '*' ? '[^/]*' : escapeRegExp(found);
  };
  const source = pattern.split('/').map((part) => {
    if (/^<[^>]+:\*\*>$/.test(part)) return `(?:${piece(part)}/)?`;
    return part === '**' ? '(?:[^/]+/)*' : `${part.replace(/<[^>]+>|\*+|[^<*]+/g, piece)}/`;
  });
  return new RegExp(`^${source.join('')}$`, 's');
}

function tie(config: ResolvedConfig, first: Pattern, second: Pattern, path: string): ConfigError {
  const claims = [first, second].map(({ boundary, text }) => `"${boundary.name}" (${text})`).join(' and ');
  const message = `${claims} both claim ${path}, and neither has more literal parts. Make one pattern more specific.`;
  return new ConfigError([{ ...config.place(second.key), message }]);
}
