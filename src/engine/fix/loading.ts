// An index loads more than one file does, and in its own order. That must not change what a program sees.
import { memoize } from '../../base/collections.js';
import { findTangles } from '../../graph/algorithms/tangles.js';
import type { Scan } from '../../graph/scan.js';
import type { Import } from '../../graph/types.js';

const COMMENT = /\/\*[^]*?\*\/|\/\/.*/g;
const PASSING_ON = /\b(?:import|export)\b[^;'"()=]*?\bfrom\s*(['"]).*?\1|\bexport\s*(?:type\s*)?\{[^}]*\}|[\s;]/g;

function loadsAtOnce({ origin, kind, deferred }: Import): boolean {
  return origin === 'local' && kind === 'value' && !deferred;
}

/** Those of the moves that could read a binding before it is set, or leave a module unloaded. They are weighed together. */
export function unsafeToLoad({ graph, tree }: Scan, moves: ReadonlyMap<Import, Import>): Import[] {
  const values = [...moves.keys()].filter(loadsAtOnce);
  if (values.length === 0) return [];
  const numbers = new Map(graph.files.map(({ path }, index) => [path, index]));
  const next = graph.files.map(({ imports }) =>
    imports.filter(loadsAtOnce).flatMap((item) => numbers.get((moves.get(item) ?? item).to!) ?? []),
  );
  const tangleOf = new Map(findTangles(next).flatMap((members, index) => members.map((member) => [member, index])));
  const leading = reaching(next, tangleOf.keys());

  /** For each cycle that loading a file runs into, the module by which it enters. That decides the order in the cycle. */
  const doorsFrom = memoize((start: number) => {
    const doors = new Map<number | undefined, number>();
    for (const node of inLoadingOrder(next, start, leading))
      if (!doors.has(tangleOf.get(node))) doors.set(tangleOf.get(node), node);
    doors.delete(undefined);
    return doors;
  });
  const loadedBy = memoize((index: number) => inLoadingOrder(next, index));
  const onlyPassesOn = (file: string): boolean => tree.text(file)?.replace(COMMENT, '').replace(PASSING_ON, '') === '';

  return values.filter((item) => {
    const [from, old, index] = [item.from, item.to!, moves.get(item)!.to!].map((file) => numbers.get(file)!) as [
      number,
      number,
      number,
    ];
    const closesCycle = tangleOf.has(from) && tangleOf.get(from) === tangleOf.get(index);
    const entersElsewhere = [...doorsFrom(old)].some(
      ([tangle, door]) => (doorsFrom(index).get(tangle) ?? door) !== door,
    );
    return (
      closesCycle ||
      entersElsewhere ||
      !(next[index]!.includes(old) || onlyPassesOn(item.to!) || loadedBy(index).has(old))
    );
  });
}

/** Depth first, as modules are loaded. */
function inLoadingOrder(
  next: readonly (readonly number[])[],
  start: number,
  within?: ReadonlySet<number>,
): Set<number> {
  const seen = new Set<number>();
  for (const stack = [start]; stack.length > 0;) {
    const node = stack.pop()!;
    if (seen.has(node) || within?.has(node) === false) continue;
    seen.add(node);
    for (const target of next[node]!.toReversed()) stack.push(target);
  }
  return seen;
}

/** The goals, and the nodes from which one can be reached. */
function reaching(next: readonly (readonly number[])[], goals: Iterable<number>): Set<number> {
  const before: number[][] = next.map(() => []);
  next.forEach((targets, node) => targets.forEach((target) => before[target]!.push(node)));
  const found = new Set(goals);
  for (const node of found) for (const other of before[node]!) found.add(other);
  return found;
}
