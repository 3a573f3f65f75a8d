// The plugin lets the first listed descriptor win, and we the longest folder. This finds where the two would differ,
// on today's files and on samples of those to come, and writes `except` and `standalone` to settle it.
import { groupBy, memoize, toList } from '../../../base/collections.js';
import { expandBraces, matchAny } from '../../../base/glob.js';
import { foldersAround } from '../../../base/paths.js';
import { literalPartsOf, patternRegExp } from '../../../boundaries/assign.js';
import { normalPatterns } from '../../../config/patterns.js';
import type { BoundaryDraft } from '../draft.js';
import { literalGlob, negated } from '../globs.js';
import type { Shape } from './patterns.js';

/** An element as the plugin sees it, under the name of its boundary. */
export interface ExpectedElement {
  readonly name: string;
  readonly path: string;
  readonly captured: Readonly<Record<string, string>>;
  readonly shape: Shape;
}

export interface Sample {
  readonly file: string;
  /** False for one that is made up. */
  readonly isReal: boolean;
  /** Its own element, then the parents. */
  readonly chain: readonly ExpectedElement[];
}

interface Claim {
  readonly name: string;
  readonly path: string;
  readonly rank: number;
}

/** Paths that each pattern matches, alone and inside each folder element. */
export function madeUpFiles(shapes: readonly Shape[]): string[] {
  const filled = (pattern: string): string =>
    expandBraces(pattern.replace(/<[^>:]*:([^>|]*)[^>]*>/g, '$1'))[0]!
      .replace(/\*\*\//g, '')
      .replace(/<[^>]*>|\*+/g, 'x');
  const filesOf = ({ dirs, files }: Shape): string[] => [
    ...dirs.map((dir) => `${filled(dir)}/x.ts`),
    ...files.map((file) => filled(file).replace(/(?<=^|\/)x$/, 'x.ts')),
  ];
  const floating = shapes.filter(({ glob }) => glob.startsWith('**/')).flatMap(filesOf);
  const folders = shapes.flatMap(({ dirs }) => dirs.map(filled));
  return [...shapes.flatMap(filesOf), ...folders.flatMap((folder) => floating.map((file) => `${folder}/${file}`))];
}

/** For a path, the boundaries whose patterns match it. */
function claimsBy(boundaries: ReadonlyMap<string, BoundaryDraft>, key: 'dir' | 'files'): (path: string) => Claim[] {
  const patterns = [...boundaries].flatMap(([name, boundary]) => {
    const isExcepted = matchAny(toList(boundary.except));
    const normal = toList(boundary[key]).flatMap((pattern) => normalPatterns(pattern, key));
    return normal.map((pattern) => ({
      name,
      isExcepted,
      rank: literalPartsOf(pattern),
      regExp: patternRegExp(pattern),
    }));
  });
  return memoize((path) =>
    patterns
      .filter(({ regExp, isExcepted }) => regExp.test(`${path}/`) && !isExcepted(path))
      .map(({ name, rank }) => ({ name, path, rank })),
  );
}

/** Takes from each boundary the paths that it would win here and does not there. */
export function addExceptions(
  boundaries: ReadonlyMap<string, BoundaryDraft>,
  samples: readonly Sample[],
  withParents: boolean,
): void {
  const [ofFolder, ofFile] = [claimsBy(boundaries, 'dir'), claimsBy(boundaries, 'files')];
  const wrong = samples.flatMap((sample) => {
    const levels = withParents ? sample.chain : sample.chain.slice(0, 1);
    const claims = [...ofFile(sample.file), ...foldersAround(sample.file).flatMap(ofFolder)];
    const beats = (claim: Claim, { name, path }: ExpectedElement): boolean =>
      claim.path === path &&
      claim.name !== name &&
      !claims.some((own) => own.name === name && own.path === path && own.rank > claim.rank);
    const isDeeper = (claim: Claim): boolean => claim.path.length > (levels[0]?.path.length ?? -1);
    // Two patterns that tie on an enclosing folder are an error too, whatever lies below it.
    const ties = (claim: Claim): boolean =>
      !levels.some(({ path }) => path === claim.path) &&
      claims
        .slice(0, claims.indexOf(claim))
        .some((other) => other.path === claim.path && other.rank === claim.rank && other.name !== claim.name);
    return claims.flatMap((claim) => {
      const winner = isDeeper(claim) ? levels[0] : levels.find((level) => beats(claim, level));
      return winner || isDeeper(claim) || (sample.isReal && ties(claim))
        ? { ...claim, winner, isReal: sample.isReal, takesFile: isDeeper(claim) || winner === levels[0] }
        : [];
    });
  });
  const rightful = groupBy(
    samples.flatMap(({ chain, isReal }) =>
      chain.slice(0, withParents ? undefined : 1).map((level, depth) => ({ ...level, isReal, depth })),
    ),
    ({ name }) => name,
  );

  for (const [name, claims] of groupBy(wrong, (claim) => claim.name)) {
    // The plugin may take a folder for a parent whose own files it gives to another element. The files matter more.
    const taking = new Set(claims.filter(({ takesFile, isReal }) => takesFile && isReal).map(({ path }) => path));
    const own = (rightful.get(name) ?? []).filter(
      ({ path, depth, isReal }) => (depth === 0 && isReal) || !taking.has(path),
    );
    const kept = [...new Set(own.map(({ path }) => path))];
    const isSafe = memoize((glob: string) => !kept.some(matchAny([glob])));
    const found = new Map<string, (path: string) => boolean>();
    const spared = new Set<string>();
    for (const { path, winner, isReal } of claims) {
      if (kept.includes(path) || [...found.values()].some((test) => test(path))) continue;
      const general = winner ? [winner.shape.glob, `${winner.shape.glob}/**`] : [];
      const fitting = general.find((glob) => matchAny([glob])(path) && isSafe(glob));
      const glob = fitting ?? (isReal ? literalGlob(path) : undefined);
      if (glob === undefined) continue;
      found.set(glob, matchAny([glob]));
      for (const other of own)
        if (other.isReal && found.get(glob)!(other.path)) spared.add(negated(literalGlob(other.path)));
    }
    const boundary = boundaries.get(name)!;
    if (found.size > 0) boundary.except = [...toList(boundary.except), ...found.keys(), ...spared];
  }
}

/** Makes those matches top-level that have no parent in the plugin. Gives the boundaries that may still be nested. */
export function addStandalone(
  boundaries: ReadonlyMap<string, BoundaryDraft>,
  samples: readonly Sample[],
  withParents: boolean,
): Set<string> {
  const ofFolder = claimsBy(boundaries, 'dir');
  const levels = samples.flatMap(({ chain, isReal }) =>
    chain
      .slice(0, withParents ? undefined : 1)
      .map((level, index) => ({ ...level, isReal, hasParent: withParents && index + 1 < chain.length })),
  );
  const nesting = new Set<string>();
  for (const [name, own] of groupBy(levels, (level) => level.name)) {
    const enclosed = own.filter(({ path }) => foldersAround(path).some((folder) => ofFolder(folder).length > 0));
    const loose = enclosed.filter(({ hasParent, isReal }) => !hasParent && isReal).map(({ path }) => literalGlob(path));
    if (enclosed.some(({ hasParent }) => hasParent)) nesting.add(name);
    if (enclosed.length > 0 && (!nesting.has(name) || loose.length > 0))
      boundaries.get(name)!.standalone = nesting.has(name) ? [...new Set(loose)] : true;
  }
  return nesting;
}
