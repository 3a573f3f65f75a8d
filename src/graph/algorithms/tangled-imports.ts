import type { Import, Resolution, SourceFile } from '../types.js';
import { findTangles } from './tangles.js';

/**
 * The imports that lie on a cycle among these files, whatever their kind; ignored ones aside.
 * Few do, so the search runs on numbers, and the other imports are never made.
 */
export function tangledImports(files: readonly SourceFile[]): Import[] {
  const nodeOf = targetNumbers(files);
  const next = files.map((file) => {
    const targets: number[] = [];
    file.importsWhere((resolution, number) => {
      const node = nodeOf(resolution, number);
      if (node >= 0) targets.push(node);
      return false;
    });
    return targets;
  });
  const tangleOf = new Int32Array(files.length).fill(-1);
  for (const [tangle, members] of findTangles(next).entries()) for (const member of members) tangleOf[member] = tangle;
  return files.flatMap((file, node) =>
    tangleOf[node] === -1
      ? []
      : file.importsWhere((resolution, number) => tangleOf[nodeOf(resolution, number)] === tangleOf[node]),
  );
}

/** The place among the files of a resolution's target, or -1. */
function targetNumbers(files: readonly SourceFile[]): (resolution: Resolution, number?: number) => number {
  const byPath = new Map<string, number>();
  for (const { path } of files) byPath.set(path, byPath.size);
  const known: number[] = [];
  const lookUp = ({ origin, to, ignored }: Resolution): number =>
    origin === 'local' && !ignored ? (byPath.get(to!) ?? -1) : -1;
  return (resolution, number) => (number === undefined ? lookUp(resolution) : (known[number] ??= lookUp(resolution)));
}
