// The searches behind a transitive rule. Each group of importers has its own goals, and all groups share the work.
import { groupBy, memoize, once } from '../base/collections.js';
import { stopsBehind } from '../graph/algorithms/behind.js';
import { type Survey, corridorBetween, corridorFrom, surveyFrom } from '../graph/algorithms/corridor.js';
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
  survey(): Survey;
  /** All the goals that have this one's key. */
  goalsLike(goal: Import): readonly Import[];
  /** The first imports behind a file at which groups may differ. */
  stopsBehind(file: string): readonly Import[];
}

/** Once a search has seen this many files, the estimates have misled it, and it starts anew from both ends. */
const LONG_SEARCH = 32;
/** Up to this many visits of a file in all, each group simply searches everything. */
const FEW_VISITS = 100_000;

export function shareWork(common: CommonSearch): SharedWork {
  const isGoal = memoize(common.isGoal);
  const survey = once(() => surveyFrom(common.starts, { ...common, isGoal }));
  const isStop = (item: Import): boolean =>
    isGoal(item) || (item.origin === 'local' && survey().distances.has(item.to!) && common.endsSome(item.to!));
  const stops = once(() => stopsBehind(common.starts, { ...common, isStop }));
  const goalsByKey = once(() => groupBy(survey().goals, common.keyOf));
  return {
    common,
    survey,
    stopsBehind: (file) => stops()(file),
    goalsLike: (goal) => goalsByKey().get(common.keyOf(goal))!,
  };
}

/** The shortest routes for one of so many groups. */
export function routesOf(shared: SharedWork, group: GroupSearch, starts: readonly string[], groups: number): Routes {
  if (groups === 1)
    return shortestRoutes(
      starts,
      searchOf(shared, group, () => true),
    );
  const { distances } = shared.survey();
  return groups * distances.size > FEW_VISITS
    ? routesInCorridor(shared, group, starts)
    : shortestRoutes(
        starts,
        searchOf(shared, group, (file) => distances.has(file)),
      );
}

function searchOf(
  { common }: SharedWork,
  { ends, isGoal }: GroupSearch,
  isSearched: (file: string) => boolean,
): RouteSearch {
  return { importsOf: (file) => (isSearched(file) && !ends(file) ? common.importsOf(file) : []), isGoal };
}

/** Looks only at the files that may lie on a shortest route. */
export function routesInCorridor(
  shared: SharedWork,
  group: GroupSearch,
  starts: readonly string[],
  longSearch: number = LONG_SEARCH,
): Routes {
  const { distances, importers } = shared.survey();
  const search = searchOf(shared, group, (file) => distances.has(file));
  const goalFiles = new Map<readonly Import[], string[]>();

  function fromBothEnds(start: string): string[] {
    if (group.ends(start)) return [];
    // Files with the same stops have the same goals.
    const stops = shared.stopsBehind(start);
    if (!goalFiles.has(stops)) {
      const goals = [...goalsBehind(shared, group, start)].flatMap(shared.goalsLike);
      goalFiles.set(
        stops,
        goals.map(({ from }) => from).filter((file) => !group.ends(file)),
      );
    }
    return corridorBetween(
      { files: [start], neighbours: (file) => localTargets(search.importsOf(file)) },
      {
        files: goalFiles.get(stops)!,
        neighbours: (file) => importers.get(file)!.filter((other) => !group.ends(other)),
      },
    );
  }

  const corridor = new Set(
    [...new Set(starts)].flatMap((start) => {
      const files: string[] = [];
      for (const file of corridorFrom(start, search, distances))
        if (files.push(file) > longSearch) return fromBothEnds(start);
      return files;
    }),
  );
  return shortestRoutes(
    starts,
    searchOf(shared, group, (file) => corridor.has(file)),
  );
}

export function localTargets(imports: readonly Import[]): string[] {
  return imports.filter(({ origin }) => origin === 'local').map(({ to }) => to!);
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
