// The order of layers that the fewest imports break.
import { groupBy } from '../../../base/collections.js';
import { type Arc, greedyOrder } from '../../../graph/algorithms/feedback.js';
import { findTangles } from '../../../graph/algorithms/tangles.js';

/** Up to this size the best order of a tangle is found for certain. */
const MAX_EXACT = 16;
/** Only where the imports leave a tie do names decide. */
const USUALLY_LOW =
  /^(?:shared|common|utils?|lib|base|core|types|domain|entities|models?|helpers|constants|config|root-shared)$/;
const USUALLY_HIGH = /^(?:main|app|apps|pages?|routes|cli|ui|web)$/;

/** `imports` has a pair of names for each import. Returns layers of peers, top first. */
export function inferLayers(names: readonly string[], imports: readonly (readonly [string, string])[]): string[][] {
  const numbers = new Map(names.map((name, index) => [name, index]));
  const pairs = groupBy(
    imports.filter(([from, to]) => from !== to),
    ([from, to]) => numbers.get(from)! * names.length + numbers.get(to)!,
  );
  const arcs = Array.from(pairs, ([pair, all]): Arc => ({
    from: Math.floor(pair / names.length),
    to: pair % names.length,
    weight: all.length,
  }));
  const height = names.map((name) => (USUALLY_LOW.test(name) ? -1 : USUALLY_HIGH.test(name) ? 1 : 0));
  const cost = names.map(() => names.map(() => 0));
  for (const { from, to, weight } of arcs) cost[from]![to] = weight + (height[from]! - height[to]!) / 1000;

  const broken = new Set<Arc>();
  for (const members of findTangles(
    names.map((_, node) => arcs.filter(({ from }) => from === node).map(({ to }) => to)),
  )) {
    const inner = arcs.filter(({ from, to }) => members.includes(from) && members.includes(to));
    const start = greedyOrder(names.length, inner).filter((node) => members.includes(node));
    const order = members.length <= MAX_EXACT ? bestOrder(members, cost) : sifted(start, cost);
    for (const arc of inner) if (order.indexOf(arc.from) > order.indexOf(arc.to)) broken.add(arc);
  }

  // Each stands as low as its imports let it, which allows it the least.
  const kept = arcs.filter((arc) => !broken.has(arc));
  const level = names.map(() => 0);
  for (let isSettled = false; !isSettled;) {
    const tooLow = kept.filter(({ from, to }) => level[from]! <= level[to]!);
    for (const { from, to } of tooLow) level[from] = Math.max(level[from]!, level[to]! + 1);
    isSettled = tooLow.length === 0;
  }
  // An entry point that nothing imports goes to the top, where nothing may start to.
  const top = Math.max(0, ...level);
  names.forEach((_, node) => {
    if (height[node]! > 0 && !arcs.some(({ to }) => to === node)) level[node] = top;
  });
  const layers = groupBy(names, (name) => level[numbers.get(name)!]!);
  return [...layers].toSorted(([a], [b]) => b - a).map(([, peers]) => peers.toSorted());
}

/** Tries every set of nodes as the upper part of the order. */
function bestOrder(members: readonly number[], cost: readonly (readonly number[])[]): number[] {
  const least = new Float64Array(2 ** members.length).fill(Infinity, 1);
  const lowest = new Int8Array(least.length);
  for (let set = 0; set < least.length; set += 1) {
    members.forEach((node, bit) => {
      if (set & (1 << bit)) return;
      let total = least[set]!;
      for (let above = 0; above < members.length; above += 1)
        if (set & (1 << above)) total += cost[node]![members[above]!]!;
      if (total >= least[set | (1 << bit)]!) return;
      least[set | (1 << bit)] = total;
      lowest[set | (1 << bit)] = bit;
    });
  }
  const order: number[] = [];
  for (let set = least.length - 1; set > 0; set &= ~(1 << lowest[set]!)) order.unshift(members[lowest[set]!]!);
  return order;
}

/** Moves one node at a time to its best place, until no move helps. */
function sifted(start: readonly number[], cost: readonly (readonly number[])[]): number[] {
  let order = [...start];
  for (let hasImproved = true; hasImproved;) {
    hasImproved = false;
    for (const node of start) {
      const others = order.filter((other) => other !== node);
      const costs = [0];
      for (const other of others) costs.push(costs.at(-1)! + cost[node]![other]! - cost[other]![node]!);
      const best = costs.indexOf(Math.min(...costs));
      if (costs[best]! > costs[order.indexOf(node)]! - 1e-6) continue;
      order = others.toSpliced(best, 0, node);
      hasImproved = true;
    }
  }
  return order;
}

/** Adds a name to fixed layers, in the gap where the fewest imports break the order; in a tie, the lowest. */
export function insertLayer(
  layers: readonly (readonly string[])[],
  name: string,
  imports: readonly (readonly [string, string])[],
): (readonly string[])[] {
  const levelOf = (other: string): number => layers.findIndex((peers) => peers.includes(other));
  const brokenAt = (gap: number): number =>
    imports.filter(([from, to]) =>
      from === name ? levelOf(to) >= 0 && levelOf(to) < gap : to === name && levelOf(from) >= gap,
    ).length;
  const counts = Array.from({ length: layers.length + 1 }, (_, gap) => brokenAt(gap));
  const isImported = imports.some(([from, to]) => to === name && from !== name);
  return layers.toSpliced(isImported ? counts.lastIndexOf(Math.min(...counts)) : 0, 0, [name]);
}
