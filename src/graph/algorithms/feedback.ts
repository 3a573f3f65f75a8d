export interface Arc {
  readonly from: number;
  readonly to: number;
  readonly weight: number;
}

/** Arcs whose removal leaves no cycle. The set is light, and none of its arcs could stay. */
export function feedbackArcs<A extends Arc>(size: number, arcs: readonly A[]): A[] {
  const order = greedyOrder(size, arcs);
  const place = new Int32Array(size);
  order.forEach((node, index) => (place[node] = index));
  const kept: number[][] = order.map(() => []);
  const backward: A[] = [];
  for (const arc of arcs) {
    if (place[arc.from]! < place[arc.to]!) kept[arc.from]!.push(arc.to);
    else backward.push(arc);
  }

  // There is a search for each backward arc, so they share these. A node is reached if it has the search's number.
  const [reachedIn, queue] = [new Int32Array(size), new Int32Array(size)];
  let search = 0;

  /** Puts an arc back unless it closes a cycle. `order` stays topological, which bounds each search. */
  function restore({ from, to }: Arc): boolean {
    const [first, last] = [place[to]!, place[from]!];
    if (first === last) return false;
    if (first < last) {
      search += 1;
      reachedIn[to] = search;
      queue[0] = to;
      for (let next = 0, end = 1; next < end; next += 1) {
        for (const target of kept[queue[next]!]!) {
          if (target === from) return false;
          if (place[target]! > last || reachedIn[target] === search) continue;
          reachedIn[target] = search;
          queue[end++] = target;
        }
      }
      // What was reached moves behind the rest.
      let [free, moved] = [first, 0];
      const put = (node: number): void => {
        order[free] = node;
        place[node] = free;
        free += 1;
      };
      for (let index = first; index <= last; index += 1) {
        if (reachedIn[order[index]!] === search) queue[moved++] = order[index]!;
        else put(order[index]!);
      }
      queue.subarray(0, moved).forEach(put);
    }
    kept[from]!.push(to);
    return true;
  }

  return backward.toSorted((a, b) => b.weight - a.weight).filter((arc) => !restore(arc));
}

/** An order with little weight pointing backward: sinks last, sources first, else the node that gives most. */
export function greedyOrder(size: number, arcs: readonly Arc[]): number[] {
  const touching: Arc[][] = Array.from({ length: size }, () => []);
  const [outgoing, incoming] = [new Float64Array(size), new Float64Array(size)];
  for (const arc of arcs) {
    if (arc.from === arc.to) continue;
    touching[arc.from]!.push(arc);
    touching[arc.to]!.push(arc);
    outgoing[arc.from]! += arc.weight;
    incoming[arc.to]! += arc.weight;
  }

  // Weights are whole numbers, so nodes wait in one bucket for each balance. Outdated entries are skipped.
  const buckets = new Map<number, number[]>();
  const ends: number[] = [];
  let top = -Infinity;
  const balance = (node: number): number => outgoing[node]! - incoming[node]!;
  function enqueue(node: number): void {
    if (outgoing[node] === 0 || incoming[node] === 0) return void ends.push(node);
    if (!buckets.has(balance(node))) buckets.set(balance(node), []);
    buckets.get(balance(node))!.push(node);
    top = Math.max(top, balance(node));
  }
  for (let node = size - 1; node >= 0; node -= 1) enqueue(node);

  const isPlaced = new Uint8Array(size);
  const [head, tail]: [number[], number[]] = [[], []];
  while (head.length + tail.length < size) {
    const end = ends.pop();
    const node = end ?? buckets.get(top)?.pop();
    if (node === undefined) top -= 1;
    if (node === undefined || isPlaced[node] || (end === undefined && balance(node) !== top)) continue;
    isPlaced[node] = 1;
    (outgoing[node] === 0 ? tail : head).push(node);
    for (const { from, to, weight } of touching[node]!) {
      const other = from === node ? to : from;
      if (isPlaced[other]) continue;
      (from === node ? incoming : outgoing)[other]! -= weight;
      enqueue(other);
    }
  }
  return head.concat(tail.reverse());
}
