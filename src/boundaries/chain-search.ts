// The searches behind a transitive rule. Each group of importers has its own goals, and all groups share the work.
import { memoize, once } from '../base/collections.js';
import { stopsBehind } from '../graph/algorithms/behind.js';
import { corridorFrom, distancesToGoal } from '../graph/algorithms/corridor.js';
import { type RouteSearch, type Routes, shortestRoutes } from '../graph/algorithms/routes.js';
import type { Import } from '../graph/types.js';

/** What holds for every group. No group follows an import or has a goal that is not one here. */
export interface CommonSearch extends RouteSearch {
  readonly starts: readonly string[];
  /** Whether the chains of some groups end at the file, and those of others go on. */
  endsSome(file: string): boolean;
  /** Every group treats the imports that agree in this alike. */
  keyOf(item: Import): string;
}

export interface GroupSearch {
  ends(file: string): boolean;
  isGoal(last: Import): boolean;
}

export interface SharedWork {
  readonly common: CommonSearch;
  estimates(): ReadonlyMap<string, number>;
  /** The first imports behind a file at which groups may differ. */
  stopsBehind(file: string): readonly Import[];
}

/** A search that has seen this many files first makes sure that there is a goal to find. */
const LONG_SEARCH = 32;

export function shareWork(common: CommonSearch): SharedWork {
  const isGoal = memoize(common.isGoal);
  const estimates = once(() => distancesToGoal(common.starts, { ...common, isGoal }));
  const isStop = (item: Import): boolean =>
    isGoal(item) || (item.origin === 'local' && estimates().has(item.to!) && common.endsSome(item.to!));
  const stops = once(() => stopsBehind(common.starts, { ...common, isStop }));
  return { common, estimates, stopsBehind: (file) => stops()(file) };
}

function searchOf({ common }: SharedWork, { ends, isGoal }: GroupSearch): RouteSearch {
  return { importsOf: (file) => (ends(file) ? [] : common.importsOf(file)), isGoal };
}

/** Looks at all that the starts reach, which is the least work where groups are few. */
export function routesByFullSearch(shared: SharedWork, group: GroupSearch, starts: readonly string[]): Routes {
  return shortestRoutes(starts, searchOf(shared, group));
}

/** Looks only at the files that may lie on a shortest route. */
export function routesByEstimate(shared: SharedWork, group: GroupSearch, starts: readonly string[]): Routes {
  const search = searchOf(shared, group);
  const corridor = new Set<string>();
  for (const start of new Set(starts)) {
    let seen = 0;
    for (const file of corridorFrom(start, search, shared.estimates())) {
      corridor.add(file);
      if (++seen === LONG_SEARCH && goalsBehind(shared, group, start).next().done) break;
    }
  }
  return shortestRoutes(starts, { ...search, importsOf: (file) => (corridor.has(file) ? search.importsOf(file) : []) });
}

/** The group's goals that a file gets to. A chain ends at its goal, so what lies only behind one is left out. */
export function* goalsBehind(shared: SharedWork, group: GroupSearch, start: string): Generator<Import> {
  const files = new Set([start]);
  const lists = new Set<readonly Import[]>();
  for (const file of files) {
    if (group.ends(file)) continue;
    const stops = shared.stopsBehind(file);
    if (lists.has(stops)) continue;
    lists.add(stops);
    for (const stop of stops) {
      if (group.isGoal(stop)) yield stop;
      else if (stop.origin === 'local') files.add(stop.to!);
    }
  }
}
