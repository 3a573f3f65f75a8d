import { createArchitecture } from './boundaries/architecture.js';
import { toGraphImport } from './graph/algorithms/public.js';
import type { GraphImport } from './graph/types.js';
import { type OpenOptions, open, scanOpened } from './open.js';

export interface GraphResult {
  readonly version: 1;
  readonly files: readonly { readonly path: string; readonly boundary: string | null }[];
  readonly imports: readonly GraphImport[];
  /** The files that could not be read or parsed in full. */
  readonly unparsed: readonly { readonly file: string; readonly message: string }[];
  readonly notes?: readonly string[];
}

export async function runGraph(options: OpenOptions): Promise<GraphResult> {
  const opened = await open(options, 'config optional');
  const { graph } = await scanOpened(opened, options);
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
