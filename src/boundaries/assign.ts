import { groupBy, memoize } from '../base/collections.js';
import { ConfigError } from '../base/errors.js';
import { escapeRegExp } from '../base/glob.js';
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
  const instances = new Map<string, Instance>();
  const hasFilePatterns = config.boundaries.some(({ files }) => files.length > 0);

  function place({ pattern, values }: Match, path: string, folder: string, parent: Placement | undefined): Placement {
    const { boundary, captures } = pattern;
    const id = captures.length === 0 ? boundary.name : `${boundary.name} at ${path}`;
    // Files that a wildcard matches are instances of their own, even where their captured values are equal.
    const shown = path !== folder && pattern.text.includes('*') ? path : values.join(', ');
    const label = captures.length === 0 ? boundary.name : `${boundary.name}(${shown})`;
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
    const exact = literal.get(path)?.[0];
    if (exact) return { pattern: exact, values: [] };
    let best: Match | undefined;
    for (const pattern of path === '' ? [] : open) {
      if (best && pattern.literalParts < best.pattern.literalParts) break;
      const values = pattern.regExp!.exec(`${path}/`)?.slice(1);
      if (values && best && best.pattern.boundary !== pattern.boundary) throw tie(config, best.pattern, pattern, path);
      best ??= values && { pattern, values };
    }
    return best;
  };
}

function compile(boundary: Boundary, text: string, key: KeyPath): Pattern {
  const parts = text.split('/');
  const literalParts = parts.filter((part) => !/[*<]/.test(part)).length;
  const captures: string[] = [];
  if (literalParts === parts.length) return { boundary, text, key, literalParts, captures };
  const piece = (found: string): string => {
    if (found[0] === '<') captures.push(found.slice(1, -1));
    return found[0] === '<' ? '([^/]+)' : found[0] === '*' ? '[^/]*' : escapeRegExp(found);
  };
  const source = parts.map((part) =>
    part === '**' ? '(?:[^/]+/)*' : `${part.replace(/<[^>]+>|\*+|[^<*]+/g, piece)}/`,
  );
  return { boundary, text, key, literalParts, captures, regExp: new RegExp(`^${source.join('')}$`) };
}

function tie(config: ResolvedConfig, first: Pattern, second: Pattern, path: string): ConfigError {
  const claims = [first, second].map(({ boundary, text }) => `"${boundary.name}" (${text})`).join(' and ');
  const message = `${claims} both claim ${path}, and neither has more literal parts. Make one pattern more specific.`;
  return new ConfigError([{ ...config.place(second.key), message }]);
}
