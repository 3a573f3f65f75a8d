// The plugin lets the first listed descriptor win, and we the longest folder. This finds where the two would differ,
// on today's files and on samples of those to come, and writes `except` to settle it.
import { groupBy, memoize, toList } from '../../../base/collections.js';
import { matchAny } from '../../../base/glob.js';
import { foldersAround } from '../../../base/paths.js';
import { literalPartsOf, patternRegExp } from '../../../boundaries/assign.js';
import { normalPatterns } from '../../../config/patterns.js';
import type { BoundaryDraft } from '../draft.js';
import { literalGlob, negated } from '../globs.js';
import { overlaps, withBraces } from '../overlap.js';
import { globsOfPattern, standsFor } from './future.js';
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
  readonly pattern: string;
  readonly rank: number;
}

/** For a path, the boundaries whose patterns match it. */
export function claimsBy(
  boundaries: ReadonlyMap<string, BoundaryDraft>,
  key: 'dir' | 'files',
): (path: string) => Claim[] {
  const patterns = [...boundaries].flatMap(([name, boundary]) => {
    const isExcepted = matchAny(toList(boundary.except));
    const normal = toList(boundary[key]).flatMap((pattern) => normalPatterns(pattern, key));
    return normal.map((pattern) => ({
      name,
      pattern,
      isExcepted,
      rank: literalPartsOf(pattern),
      regExp: patternRegExp(pattern),
    }));
  });
  return memoize((path) =>
    patterns
      .filter(({ regExp, isExcepted }) => regExp.test(`${path}/`) && !isExcepted(path))
      .map(({ name, pattern, rank }) => ({ name, path, pattern, rank })),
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
      return winner || isDeeper(claim) || ties(claim)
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
    const except = exceptionsFor(claims, own);
    const boundary = boundaries.get(name)!;
    if (except.length > 0) boundary.except = [...toList(boundary.except), ...except];
  }
}

/** The widest globs that take the wrong paths from a boundary, and leave it its own. */
function exceptionsFor(
  wrong: readonly (Claim & { readonly winner: ExpectedElement | undefined; readonly isReal: boolean })[],
  own: readonly { readonly path: string; readonly isReal: boolean }[],
): string[] {
  const kept = new Set(own.map(({ path }) => path));
  const testOf = memoize((glob: string) => matchAny([glob]));
  const isSafe = memoize((glob: string) => ![...kept].some(testOf(glob)));
  const [found, spared] = [new Set<string>(), new Set<string>()];
  for (const { path, pattern, winner, isReal } of wrong) {
    if (kept.has(path) || [...found].some((glob) => testOf(glob)(path))) continue;
    const winning = winner?.shape.globs.flatMap((glob) => [glob, `${glob}/**`]) ?? [];
    const fits = (glob: string): boolean => testOf(glob)(path) && isSafe(glob);
    const fitting =
      winning.find(fits) ??
      globsOfPattern(pattern)
        .flatMap((glob) => winning.flatMap((other) => overlaps(glob, other)))
        .concat(standsFor(literalGlob(path)))
        .find(fits);
    const glob = fitting ?? (isReal ? literalGlob(path) : undefined);
    if (glob === undefined) continue;
    found.add(glob);
    for (const other of own) if (other.isReal && testOf(glob)(other.path)) spared.add(negated(literalGlob(other.path)));
  }
  return [...withBraces([...found]), ...spared];
}
