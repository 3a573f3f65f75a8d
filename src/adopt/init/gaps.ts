// Rules that are read from a graph with many imports missing would be wrong, so that is looked at first.
import { groupBy } from '../../base/collections.js';
import { countImports } from '../../graph/algorithms/public.js';
import { unresolvedImports } from '../../graph/algorithms/unresolved.js';
import type { Graph, Import } from '../../graph/types.js';

const [MIN_IMPORTS, MIN_SHARE] = [3, 0.02];

export interface Gaps {
  readonly imports: readonly Import[];
  /** The entries of `resolve.alias` that would lead most of them to files. */
  readonly aliases: Readonly<Record<string, string>>;
}

/** Undefined where no more than a few imports are unaccounted for. */
export function gapsIn(graph: Graph): Gaps | undefined {
  const imports = graph.files.flatMap(unresolvedImports);
  if (imports.length < Math.max(MIN_IMPORTS, MIN_SHARE * countImports(graph))) return undefined;
  const guesses = imports.flatMap(({ resolution }) => resolution.likelyAlias ?? []);
  const aliases = [...groupBy(guesses, ({ prefix }) => prefix)].flatMap(([prefix, group]) => {
    const [target, votes] = [...groupBy(group, (guess) => guess.target)].toSorted(
      ([, a], [, b]) => b.length - a.length,
    )[0]!;
    return votes.length >= 2 && votes.length > group.length / 2 ? [[prefix, target]] : [];
  });
  return { imports, aliases: Object.fromEntries(aliases) };
}
