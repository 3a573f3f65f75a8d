// To the plugin, an element has a parent only in the folder right above its pattern. To us, any enclosing boundary is one.
import { groupBy } from '../../../base/collections.js';
import { exactPathRegExp, matchAny } from '../../../base/glob.js';
import { foldersAround } from '../../../base/paths.js';
import type { BoundaryDraft } from '../draft.js';
import { literalGlob, negated } from '../globs.js';
import { withBraces } from '../overlap.js';
import { type ExpectedElement, type Sample, claimsBy } from './fit.js';

interface Level extends ExpectedElement {
  readonly isReal: boolean;
  readonly parent: ExpectedElement | undefined;
}

/** Makes those matches top-level that have no parent in the plugin. Gives the boundaries that may still be nested. */
export function addStandalone(
  boundaries: ReadonlyMap<string, BoundaryDraft>,
  samples: readonly Sample[],
  withParents: boolean,
): Set<string> {
  const ofFolder = claimsBy(boundaries, 'dir');
  const enclosed = samples
    .flatMap(({ chain, isReal }) => {
      const levels = withParents ? chain : chain.slice(0, 1);
      return levels.map((level, depth): Level => ({ ...level, isReal, parent: levels[depth + 1] }));
    })
    .filter(({ path }) => foldersAround(path).some((folder) => ofFolder(folder).length > 0));
  const nesting = new Set<string>();
  for (const [name, own] of groupBy(enclosed, (level) => level.name)) {
    if (own.some(({ parent }) => parent)) nesting.add(name);
    if (own.some(({ parent }) => !parent)) boundaries.get(name)!.standalone = nesting.has(name) ? topLevel(own) : true;
  }
  return nesting;
}

/** All but the matches right below a parent's pattern; or, if that is wrong for one of today's, those of today. */
function topLevel(levels: readonly Level[]): string[] | undefined {
  const nested = levels.flatMap(({ parent, shape }) =>
    parent ? shape.tails.map((tail) => `${parent.shape.asParent}/${tail}`) : [],
  );
  const globs = withBraces([...new Set(nested)]).map(negated);
  const isTop = matchAny(globs, exactPathRegExp);
  const real = levels.filter(({ isReal }) => isReal);
  if (real.every(({ path, parent }) => isTop(path) === !parent)) return globs;
  const today = new Set(real.filter(({ parent }) => !parent).map(({ path }) => literalGlob(path)));
  return today.size > 0 ? [...today] : undefined;
}
