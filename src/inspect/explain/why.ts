import type { Project } from '../../boundaries/project.js';
import { toGraphImport } from '../../graph/algorithms/public.js';
import { filesOnRoute, shortestRoutes } from '../../graph/algorithms/routes.js';
import type { GraphImport, Import } from '../../graph/types.js';

/** One end of a chain: a file, a folder, a boundary or a package. */
export interface End {
  readonly name: string;
  hasFile(path: string): boolean;
  hasPackage?(packagePath: string): boolean;
}

export interface ChainExplanation {
  readonly version: 1;
  readonly from: string;
  readonly to: string;
  /** The files on the way, or null where there is no chain. */
  readonly chain: readonly string[] | null;
  readonly imports: readonly GraphImport[];
}

export function explainChain({ graph, fileAt }: Project, from: End, to: End): ChainExplanation {
  const all = graph.files.map(({ path }) => path).filter(from.hasFile);
  // Where one end lies inside the other, the question is how the rest of the outer one gets there.
  const outside = all.filter((path) => !to.hasFile(path));
  const starts = outside.length > 0 ? outside : all;
  const isGoal = ({ origin, to: target, resolution }: Import): boolean =>
    (origin === 'local' && to.hasFile(target!)) ||
    (resolution.packagePath !== undefined && to.hasPackage?.(resolution.packagePath) === true);
  const route = shortestRoutes(starts, { importsOf: (path) => fileAt(path)?.imports ?? [], isGoal }).shortest();
  return {
    version: 1,
    from: from.name,
    to: to.name,
    chain: route ? filesOnRoute(route) : null,
    imports: route?.map(toGraphImport) ?? [],
  };
}
