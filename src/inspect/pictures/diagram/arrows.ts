// Imports, summed up between boxes.
import { groupBy, memoize } from '../../../base/collections.js';
import { feedbackArcs } from '../../../graph/algorithms/feedback.js';
import type { Box, Boxes } from './boxes.js';
import type { DiagramData, Status } from './data.js';

export interface Arrow {
  readonly from: Box;
  readonly to: Box;
  /** Indexes into the data's imports. */
  readonly imports: number[];
  readonly byStatus: Record<Status, number>;
  isTypeOnly: boolean;
}

export function violationsOf({ byStatus }: Pick<Arrow, 'byStatus'>): number {
  return byStatus.new + byStatus.baselined;
}

export function gravestFirst(a: Arrow, b: Arrow): number {
  return (
    b.byStatus.new - a.byStatus.new ||
    b.byStatus.baselined - a.byStatus.baselined ||
    b.imports.length - a.imports.length
  );
}

export function statusOf({ verdicts, imports }: DiagramData, index: number): Status {
  return verdicts[imports.verdict[index]!]!.status;
}

/** `endsOf` gives the two boxes that stand for the files at the ends of an import. */
export function sumArrows(
  data: DiagramData,
  boxes: Boxes,
  indexes: Iterable<number>,
  endsOf: (from: Box, to: Box) => readonly [Box, Box],
): Arrow[] {
  const { from, to, isType } = data.imports;
  const arrows = new Map<number, Arrow>();
  for (const index of indexes) {
    const ends = endsOf(boxes.ofPath[from[index]!]!, boxes.ofPath[to[index]!]!);
    const key = ends[0].id * boxes.all.length + ends[1].id;
    let arrow = arrows.get(key);
    if (!arrow) {
      const byStatus = { new: 0, baselined: 0, suppressed: 0, exempt: 0, allowed: 0 };
      arrows.set(key, (arrow = { from: ends[0], to: ends[1], imports: [], byStatus, isTypeOnly: true }));
    }
    arrow.imports.push(index);
    arrow.byStatus[statusOf(data, index)] += 1;
    arrow.isTypeOnly &&= isType[index] === 1;
  }
  return [...arrows.values()];
}

/** For each box, the one that stands for it while only some are open. */
export function shownAs({ all }: Boxes, isOpen: (box: Box) => boolean): (box: Box) => Box {
  const shown: Box[] = [];
  for (const box of all) {
    const outer = box.parent && shown[box.parent.id]!;
    shown.push(!outer || (outer === box.parent && (outer.depth === 0 || isOpen(outer))) ? box : outer);
  }
  return (box) => shown[box.id]!;
}

/** The two boxes side by side that hold the ends. */
function siblingsAround(from: Box, to: Box): [Box, Box] {
  let [a, b] = [from, to];
  while (a.parent !== b.parent) {
    if (a.depth > b.depth) a = a.parent!;
    else b = b.parent!;
  }
  return [a, b];
}

/** Gives the arrows between the children of a box. Most boxes are never opened, so each is summed only when asked for. */
export function createSiblingArrows(data: DiagramData, boxes: Boxes, indexes: Iterable<number>): (box: Box) => Arrow[] {
  const { from, to } = data.imports;
  const byParent = groupBy(
    indexes,
    (index) => siblingsAround(boxes.ofPath[from[index]!]!, boxes.ofPath[to[index]!]!)[0].parent,
  );
  return memoize((box) => sumArrows(data, boxes, byParent.get(box) ?? [], siblingsAround));
}

/** Gives the children of a box as layers, top first: as the config says, and else so that allowed imports point down. */
export function createLayering(arrowsIn: (box: Box) => readonly Arrow[]): (box: Box) => Box[][] {
  return memoize((box: Box) => {
    const { children } = box;
    const numbers = new Map(children.map((child, index) => [child, index]));
    const declared = (child: Box): number | undefined => (child.kind === 'boundary' ? child.area!.layer : undefined);
    const arcs = arrowsIn(box)
      .filter(({ from, to, byStatus }) => from !== to && byStatus.allowed > 0 && !(declared(from)! >= declared(to)!))
      .map(({ from, to, byStatus }) => ({ from: numbers.get(from)!, to: numbers.get(to)!, weight: byStatus.allowed }));
    // Each declared layer stands above the next, even where no import goes between them.
    const layers = [
      ...groupBy(
        children.filter((child) => declared(child) !== undefined),
        declared,
      ),
    ].toSorted(([a], [b]) => a! - b!);
    const weight = arcs.reduce((most, arc) => Math.max(most, arc.weight), 0) + 1;
    layers.slice(1).forEach(([, lower], index) => {
      for (const from of layers[index]![1])
        for (const to of lower) arcs.push({ from: numbers.get(from)!, to: numbers.get(to)!, weight });
    });
    const cut = new Set(feedbackArcs(children.length, arcs));
    const below = groupBy(
      arcs.filter((arc) => !cut.has(arc)),
      ({ from }) => from,
    );
    const heightOf = memoize((node: number): number =>
      (below.get(node) ?? []).reduce((most, { to }) => Math.max(most, heightOf(to) + 1), 0),
    );
    const levels = groupBy(children, (child) => (child.kind === 'package' ? -1 : heightOf(numbers.get(child)!)));
    return [...levels]
      .toSorted(([a], [b]) => b - a)
      .map(([, peers]) => peers.toSorted((a, b) => (a.name < b.name ? -1 : 1)));
  });
}

/** The allowed arrows that a longer way of allowed arrows implies. `order` has their ends, top first. */
export function impliedArrows(arrows: readonly Arrow[], order: readonly Box[]): Set<Arrow> {
  const place = new Map(order.map((box, index) => [box, index]));
  const downward = arrows.filter(({ from, to, byStatus }) => byStatus.allowed > 0 && place.get(from)! < place.get(to)!);
  const leaving = groupBy(downward, ({ from }) => from);
  const reach = new Map<Box, bigint>();
  const implied = new Set<Arrow>();
  for (const box of order.toReversed()) {
    let reached = 0n;
    for (const arrow of (leaving.get(box) ?? []).toSorted((a, b) => place.get(a.to)! - place.get(b.to)!)) {
      const bit = 1n << BigInt(place.get(arrow.to)!);
      if ((reached & bit) !== 0n && violationsOf(arrow) === 0) implied.add(arrow);
      reached |= bit | reach.get(arrow.to)!;
    }
    reach.set(box, reached);
  }
  return implied;
}
