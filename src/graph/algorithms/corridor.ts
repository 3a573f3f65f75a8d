// For many searches whose goals differ: one shared estimate keeps each to the few files that matter to it.
import type { RouteSearch } from './routes.js';

/** For each file that the starts reach, how many files lie between it and a goal. Missing where it reaches none. */
export function distancesToGoal(starts: Iterable<string>, search: RouteSearch): Map<string, number> {
  const importers = new Map<string, string[]>();
  for (const start of starts) importers.set(start, []);
  const distances = new Map<string, number>();
  for (const file of importers.keys()) {
    for (const item of search.importsOf(file)) {
      if (!distances.has(file) && search.isGoal(item)) distances.set(file, 0);
      if (item.origin !== 'local') continue;
      if (!importers.has(item.to!)) importers.set(item.to!, []);
      importers.get(item.to!)!.push(file);
    }
  }
  for (const [file, distance] of distances)
    for (const importer of importers.get(file)!) if (!distances.has(importer)) distances.set(importer, distance + 1);
  return distances;
}

/**
 * Files among which lie all the shortest routes from the start to a goal, the most promising first (A*).
 * `estimates` are the distances in a search with at least these imports and these goals.
 */
export function* corridorFrom(
  start: string,
  search: RouteSearch,
  estimates: ReadonlyMap<string, number>,
): Generator<string> {
  if (!estimates.has(start)) return;
  const seen = new Set<string>();
  /** Files wait by how much longer than the start's estimate a route through them must be. */
  const byDetour: string[][] = [[start]];
  for (let detour = 0, found = false; detour < byDetour.length && !found; detour += 1) {
    for (const file of byDetour[detour] ?? []) {
      if (seen.has(file)) continue;
      seen.add(file);
      yield file;
      const imports = search.importsOf(file);
      const estimate = estimates.get(file)!;
      if (estimate === 0 && imports.some(search.isGoal)) {
        found = true;
        continue;
      }
      for (const { origin, to } of imports) {
        const further = origin === 'local' ? estimates.get(to!) : undefined;
        if (further !== undefined) (byDetour[detour + 1 + further - estimate] ??= []).push(to!);
      }
    }
  }
}
