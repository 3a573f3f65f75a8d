// For many searches whose goals differ: one shared estimate keeps each to the few files that matter to it.
import type { Import } from '../types.js';
import type { RouteSearch } from './routes.js';

/** What the starts reach, seen backward. */
export interface Survey {
  readonly goals: readonly Import[];
  readonly importers: ReadonlyMap<string, readonly string[]>;
  /** How many imports lead from a file to the nearest that has a goal. Missing where it reaches none. */
  readonly distances: ReadonlyMap<string, number>;
}

export function surveyFrom(starts: Iterable<string>, search: RouteSearch): Survey {
  const importers = new Map<string, string[]>();
  for (const start of starts) importers.set(start, []);
  const goals: Import[] = [];
  for (const file of importers.keys()) {
    for (const item of search.importsOf(file)) {
      if (search.isGoal(item)) goals.push(item);
      if (item.origin !== 'local') continue;
      if (!importers.has(item.to!)) importers.set(item.to!, []);
      importers.get(item.to!)!.push(file);
    }
  }
  const distances = new Map(goals.map(({ from }) => [from, 0]));
  for (const [file, distance] of distances)
    for (const importer of importers.get(file)!) if (!distances.has(importer)) distances.set(importer, distance + 1);
  return { goals, importers, distances };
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

/** One side of a search from both ends. */
export interface Side {
  readonly files: readonly string[];
  neighbours(file: string): readonly string[];
}

/** The files on the shortest routes between two sides. The smaller side grows until they meet, so most are never seen. */
export function corridorBetween(forward: Side, backward: Side): string[] {
  const ballOf = ({ files, neighbours }: Side): Ball => ({
    neighbours,
    edge: files,
    cameFrom: new Map(files.map((file) => [file, []])),
  });
  const [ahead, behind] = [ballOf(forward), ballOf(backward)];
  let met = forward.files.filter((file) => behind.cameFrom.has(file));
  while (met.length === 0 && ahead.edge.length > 0 && behind.edge.length > 0) {
    const [smaller, other] = ahead.edge.length <= behind.edge.length ? [ahead, behind] : [behind, ahead];
    grow(smaller);
    met = smaller.edge.filter((file) => other.cameFrom.has(file));
  }
  return [ahead, behind].flatMap(({ cameFrom }) => {
    const files = new Set(met);
    for (const file of files) for (const earlier of cameFrom.get(file)!) files.add(earlier);
    return [...files];
  });
}

interface Ball extends Pick<Side, 'neighbours'> {
  /** The files that were added last. */
  edge: readonly string[];
  readonly cameFrom: Map<string, string[]>;
}

function grow(ball: Ball): void {
  const added = new Map<string, string[]>();
  for (const file of ball.edge) {
    for (const next of ball.neighbours(file)) {
      if (added.has(next)) added.get(next)!.push(file);
      else if (!ball.cameFrom.has(next)) added.set(next, [file]);
    }
  }
  for (const [file, earlier] of added) ball.cameFrom.set(file, earlier);
  ball.edge = [...added.keys()];
}
