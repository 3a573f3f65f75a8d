// Nodes are the numbers from 0, and `next[node]` lists the nodes it points at. Nothing here recurses.
export type Adjacency = readonly (readonly number[])[];

/** The groups of nodes that all reach one another and so hold a cycle. Each is sorted. */
export function findTangles(next: Adjacency): number[][] {
  return findComponents(next)
    .filter((members) => members.length > 1 || next[members[0]!]!.includes(members[0]!))
    .map((members) => members.sort((a, b) => a - b));
}

/** The tangles, and each other node alone (Tarjan's algorithm). A group comes after all that it points at. */
export function findComponents(next: Adjacency): number[][] {
  const order = new Int32Array(next.length).fill(-1);
  const low = new Int32Array(next.length);
  const edgesDone = new Int32Array(next.length);
  const isOpen = new Uint8Array(next.length);
  const open: number[] = [];
  const components: number[][] = [];
  let visited = 0;

  for (let start = 0; start < next.length; start += 1) {
    const trail = order[start] === -1 ? [start] : [];
    while (trail.length > 0) {
      const node = trail.at(-1)!;
      if (order[node] === -1) {
        order[node] = low[node] = visited++;
        isOpen[node] = 1;
        open.push(node);
      }
      const target = next[node]![edgesDone[node]!++];
      if (target !== undefined) {
        if (order[target] === -1) trail.push(target);
        else if (isOpen[target]) low[node] = Math.min(low[node]!, order[target]!);
        continue;
      }
      trail.pop();
      const caller = trail.at(-1);
      if (caller !== undefined) low[caller] = Math.min(low[caller]!, low[node]!);
      if (low[node] !== order[node]) continue;
      const members = open.splice(open.lastIndexOf(node));
      for (const member of members) isOpen[member] = 0;
      components.push(members);
    }
  }
  return components;
}

/** The nodes of a shortest cycle, in order. */
export function shortestCycle(next: Adjacency): number[] {
  const looped = next.findIndex((targets, node) => targets.includes(node));
  if (looped >= 0) return [looped];
  const incoming = new Int32Array(next.length);
  for (const targets of next) for (const target of targets) incoming[target]! += 1;
  const isGone = new Uint8Array(next.length);
  let best: number[] = [];

  for (let start = 0; start < next.length && best.length !== 2; start += 1) {
    if (isGone[start]) continue;
    best = cycleThrough(start, next, isGone, best.length || Infinity) ?? best;
    // No cycle through this node is left to find, nor through those that only it leads to.
    const leaving = [start];
    isGone[start] = 1;
    for (const node of leaving) {
      for (const target of next[node]!) {
        if (isGone[target] || (incoming[target]! -= 1) > 0) continue;
        isGone[target] = 1;
        leaving.push(target);
      }
    }
  }
  return best;
}

function cycleThrough(start: number, next: Adjacency, isGone: Uint8Array, shorterThan: number): number[] | undefined {
  const cameFrom = new Map([[start, -1]]);
  for (let ring = [start], length = 1; ring.length > 0 && length < shorterThan; length += 1) {
    const further: number[] = [];
    for (const node of ring) {
      for (const target of next[node]!) {
        if (target === start) {
          const cycle: number[] = [];
          for (let at = node; at !== -1; at = cameFrom.get(at)!) cycle.push(at);
          return cycle.reverse();
        }
        if (isGone[target] || cameFrom.has(target)) continue;
        cameFrom.set(target, node);
        further.push(target);
      }
    }
    ring = further;
  }
  return undefined;
}
