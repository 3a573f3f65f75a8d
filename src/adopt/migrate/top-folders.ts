// For tools that start at some files and follow their imports.
import type { Graph } from '../../graph/types.js';

export const topOf = (file: string): string => file.split('/')[0]!;

/** The folders and files at the top that hold the starting files, or what these reach. */
export function topsReached(starts: readonly string[], graph: Graph): string[] {
  const byPath = new Map(graph.files.map((file) => [file.path, file]));
  const reached = new Set(starts);
  for (const file of reached)
    for (const { to } of byPath.get(file)?.imports ?? []) if (to && byPath.has(to)) reached.add(to);
  return [...new Set([...reached].map(topOf))];
}
