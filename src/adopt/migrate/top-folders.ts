// For tools that start at some files and follow their imports.
import { reachedFrom } from '../../graph/algorithms/reached.js';
import type { Graph } from '../../graph/types.js';

export const topOf = (file: string): string => file.split('/')[0]!;

/** The folders and files at the top that hold the starting files, or what these reach. */
export function topsReached(starts: readonly string[], graph: Graph): string[] {
  const byPath = new Map(graph.files.map((file) => [file.path, file]));
  const reached = reachedFrom(starts, (path) => byPath.get(path));
  return [...new Set([...reached].filter((path) => byPath.has(path)).map(topOf))];
}
