import { CAPTURE, captureNames, captureSource } from '../base/captures.js';
import { groupBy, memoize } from '../base/collections.js';
import { ConfigError } from '../base/errors.js';
import { escapeRegExp, exactPathRegExp, matchAny } from '../base/glob.js';
import type { KeyPath } from '../base/jsonc.js';
import { folderOf, isOutsideRoot } from '../base/paths.js';
import type { Boundary, ResolvedConfig } from '../config/resolved.js';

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
}

interface Match {
  readonly pattern: Pattern;
  readonly values: readonly string[];
}

/** Gives each path its placement: a `files` match, or else the longest matching directory. */
export function createAssigner(config: ResolvedConfig): (file: string) => Placement | undefined {
  const matchFolder = createMatcher(config, 'dirs');
  const matchFile = createMatcher(config, 'files');
  const standsAlone = memoize(({ standalone }: Boundary) =>
    standalone === true ? () => true : matchAny(standalone, exactPathRegExp),
  );
  const instances = new Map<string, Instance>();
  const hasFilePatterns = config.boundaries.some(({ files }) => files.length > 0);

  function place({ pattern, values }: Match, path: string, folder: string, outer: Placement | undefined): Placement {
    const { boundary, captures } = pattern;
    const parent = outer && !standsAlone(boundary)(path) ? outer : undefined;
    const isShared = captures.length === 0 && !boundary.separate;
    const id = isShared ? boundary.name : `${boundary.name} at ${path}`;
    // Files that a wildcard matches are instances of their own, even where their captured values are equal.
    const shown = captures.length === 0 || (path !== folder && pattern.text.includes('*')) ? path : values.join(', ');
    const label = isShared ? boundary.name : `${boundary.name}(${shown})`;
    if (!instances.has(id)) instances.set(id, { id, label });
    const captured = {
      ...parent?.captured,
      ...Object.fromEntries(captures.map((name, index) => [name, values[index]!])),
    };
    const chain: Placement[] = [];
    const placement = { boundary, instance: instances.get(id)!, folder, captured, parent, chain };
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

function createMatcher(config: ResolvedConfig, of: 'dirs' | 'files'): (path: string) => Match | undefined {
  const patterns = config.boundaries.flatMap((boundary) =>
    boundary[of].map(({ value, key }) => compile(boundary, value, key)),
  );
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
    const [exact, ...others] = literal.get(path)?.filter(({ boundary }) => !isExcepted(boundary)(path)) ?? [];
    const rival = others.find(({ boundary }) => boundary !== exact!.boundary);
    if (rival) throw tie(config, exact!, rival, path);
    if (exact) return { pattern: exact, values: [] };
    let best: Match | undefined;
    for (const pattern of path === '' ? [] : open) {
      if (best && pattern.literalParts < best.pattern.literalParts) break;
      const values = pattern.regExp!.exec(`${path}/`)?.slice(1);
      if (!values || isExcepted(pattern.boundary)(path)) continue;
      if (best && best.pattern.boundary !== pattern.boundary) throw tie(config, best.pattern, pattern, path);
      best ??= { pattern, values: values.map((value) => value ?? '') };
    }
    return best;
  };
}

function compile(boundary: Boundary, text: string, key: KeyPath): Pattern {
  const literalParts = literalPartsOf(text);
  const regExp = /[*<]/.test(text) ? patternRegExp(text) : undefined;
  return { boundary, text, key, literalParts, captures: captureNames(text), regExp };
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
