// What rules read that a path does not tell, and only a scan does.
import { once } from '../base/collections.js';
import { ArchCheckError } from '../base/errors.js';
import type { Graph } from '../graph/types.js';
import { type DeclaredImport, createDeclaredLookup } from './declared.js';
import type { ImportTraits, Located } from './describe.js';

export function scannedFacts(graph: Graph | undefined): Pick<Located, 'directives' | 'declared'> {
  if (!graph)
    return { directives: () => refuseWithoutScan('directive'), declared: () => refuseWithoutScan('declared') };
  const byPath = once(
    () => new Map(graph.files.flatMap(({ path, directives }) => (directives ? [[path, directives] as const] : []))),
  );
  const lookUp = once(() => createDeclaredLookup(graph.packages));
  return {
    directives(this: Located) {
      return byPath().get(this.path) ?? [];
    },
    // With a graph, every link is made from a whole import.
    declared: (item) => lookUp()(item as ImportTraits & DeclaredImport),
  };
}

export function refuseWithoutScan(key: string): never {
  const message = `"${key}" depends on the files of the project, which createMatcher does not read. Use check() or openProject().`;
  throw new ArchCheckError('usage', message);
}
