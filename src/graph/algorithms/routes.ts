import type { Import } from '../types.js';

export interface RouteSearch {
  /** The imports that may be followed out of a file. */
  importsOf(file: string): readonly Import[];
  isGoal(last: Import): boolean;
}

export interface Routes {
  from(start: string): Import[] | undefined;
  /** The shortest of them all. */
  shortest(): Import[] | undefined;
}

/**
 * The shortest route from each of the starting files to a goal, found for all of them together: one pass forward
 * for what they can reach, and one backward from the goals.
 */
export function shortestRoutes(starts: readonly string[], search: RouteSearch): Routes {
  const importers = new Map<string, Import[]>();
  for (const start of starts) importers.set(start, []);
  const firstStep = new Map<string, Import>();
  const goals = new Set<Import>();

  for (const file of importers.keys()) {
    const imports = search.importsOf(file);
    const goal = imports.find(search.isGoal);
    if (goal) {
      firstStep.set(file, goal);
      goals.add(goal);
      continue;
    }
    for (const step of imports) {
      if (step.origin !== 'local') continue;
      const known = importers.get(step.to!);
      if (known) known.push(step);
      else importers.set(step.to!, [step]);
    }
  }
  for (const file of firstStep.keys()) {
    for (const step of importers.get(file)!) if (!firstStep.has(step.from)) firstStep.set(step.from, step);
  }

  function from(start: string): Import[] | undefined {
    const route: Import[] = [];
    for (let step = firstStep.get(start); step; step = goals.has(step) ? undefined : firstStep.get(step.to!))
      route.push(step);
    return route.length > 0 ? route : undefined;
  }

  function shortest(): Import[] | undefined {
    const isStart = new Set(starts);
    const nearest = [...firstStep.keys()].find((file) => isStart.has(file));
    return nearest === undefined ? undefined : from(nearest);
  }

  return { from, shortest };
}

/** The files that a route passes, from the first importer to the last target that is a file. */
export function filesOnRoute(route: readonly Import[]): string[] {
  const last = route.at(-1)!;
  return [...route.map(({ from }) => from), ...(last.origin === 'local' ? [last.to!] : [])];
}
