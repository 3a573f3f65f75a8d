import { createArchitecture } from '../boundaries/architecture.js';
import { toGraphImport } from '../graph/algorithms/public.js';
import type { GraphResult } from '../graph/types.js';
import { scanRoot } from './analysis.js';
import { type OpenOptions, open } from './open.js';

export async function runGraph(options: OpenOptions): Promise<GraphResult> {
  const opened = await open(options, 'config optional');
  const { graph } = await scanRoot(opened, options);
  const { locate } = createArchitecture(opened.config);
  const notes = [...opened.notes, ...graph.notes];
  return {
    version: 1,
    files: graph.files.map(({ path }) => ({ path, boundary: locate(path).placement?.boundary.name ?? null })),
    imports: graph.files.flatMap(({ imports }) => imports.map(toGraphImport)),
    unparsed: graph.problems.map(({ file, message }) => ({ file, message })),
    ...(notes.length > 0 && { notes }),
  };
}
