import { toGraphImport } from '../graph/algorithms/public.js';
import type { GraphResult } from '../graph/types.js';
import { type Analysis, analysisOf, scanRoot } from './analysis.js';
import { type ConfiguredRoot, type OpenOptions, open } from './open.js';

export async function runGraph(options: OpenOptions): Promise<GraphResult> {
  const opened = await open(options, 'config optional');
  return graphResultOf(opened, analysisOf(opened.config, await scanRoot(opened, options)));
}

export function graphResultOf(opened: ConfiguredRoot, { graph, project }: Analysis): GraphResult {
  const { locate } = project.architecture;
  const notes = [...opened.notes, ...graph.notes];
  return {
    version: 1,
    files: graph.files.map(({ path }) => ({ path, boundary: locate(path).placement?.boundary.name ?? null })),
    imports: graph.files.flatMap(({ imports }) => imports.map(toGraphImport)),
    unparsed: graph.problems.map(({ file, message }) => ({ file, message })),
    ...(notes.length > 0 && { notes }),
  };
}
