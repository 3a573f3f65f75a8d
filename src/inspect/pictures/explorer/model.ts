// The data of the page, what the reader has chosen, and the arrows that follow from both.
import { memoize } from '../../../base/collections.js';
import { type Arrow, createLayering, createSiblingArrows, shownAs, statusOf, sumArrows } from '../diagram/arrows.js';
import { type Box, type Boxes, createBoxes, hasAreas, lineOf } from '../diagram/boxes.js';
import type { DiagramData, Status, ViewOptions } from '../diagram/data.js';

export type Filter = 'all' | 'violations' | 'new';

export interface State {
  readonly view: 'diagram' | 'matrix' | 'cycles';
  readonly open: ReadonlySet<Box>;
  readonly filter: Filter;
  /** Arrows that a longer way implies are drawn too. */
  readonly allArrows: boolean;
  readonly selected?: Box | Arrow;
  readonly query: string;
  /** Undefined fits the drawing to the window. */
  readonly zoom?: number;
}

export interface Model {
  readonly data: DiagramData;
  readonly boxes: Boxes;
  /** The imports that are advised to cut. */
  readonly cuts: ReadonlySet<number>;
  layersIn(box: Box): Box[][];
  /** Between the children of a box, whatever is open in them. */
  arrowsIn(box: Box, filter: Filter): readonly Arrow[];
  /** Between the closed boxes, and from each to itself. */
  arrowsBetween(open: State['open'], filter: Filter): readonly Arrow[];
  /** The children of a box that the filter leaves, top first. */
  childrenOf(box: Box, filter: Filter): Box[];
}

/** What every part of the page gets. */
export interface Context extends Model {
  readonly state: State;
  set(change: Partial<State>): void;
}

export function isArrow(selected: State['selected']): selected is Arrow {
  return selected !== undefined && 'imports' in selected;
}

export function passes(filter: Filter, status: Status | undefined): boolean {
  return filter === 'all' || status === 'new' || (filter === 'violations' && status === 'baselined');
}

export function createModel(data: DiagramData): Model {
  const boxes = createBoxes(data);
  const passing = memoize((filter: Filter) =>
    [...data.imports.from.keys()].filter((index) => passes(filter, statusOf(data, index))),
  );
  const betweenSiblings = memoize((filter: Filter) => createSiblingArrows(data, boxes, passing(filter)));
  const involved = memoize((filter: Filter) => {
    const files = new Set(passing(filter).flatMap((index) => [data.imports.from[index]!, data.imports.to[index]!]));
    return new Set([...files].flatMap((file) => lineOf(boxes.ofPath[file]!)));
  });
  const layersIn = createLayering(betweenSiblings('all'));
  const between = lastOnly((open: State['open'], filter: Filter) => {
    const shown = shownAs(boxes, (box) => open.has(box));
    return sumArrows(data, boxes, passing(filter), (from, to) => [shown(from), shown(to)]);
  });
  return {
    data,
    boxes,
    cuts: new Set(data.cycles.flatMap(({ cut }) => cut)),
    layersIn,
    arrowsIn: (box, filter) => betweenSiblings(filter)(box),
    arrowsBetween: between,
    childrenOf: (box, filter) =>
      layersIn(box)
        .flat()
        .filter((child) => filter === 'all' || involved(filter).has(child)),
  };
}

/** Keeps the result for as long as the arguments stay the same. */
export function lastOnly<Args extends readonly unknown[], Result>(
  compute: (...args: Args) => Result,
): (...args: Args) => Result {
  let last: { args: Args; result: Result } | undefined;
  return (...args) => {
    if (!last?.args.every((arg, index) => arg === args[index])) last = { args, result: compute(...args) };
    return last.result;
  };
}

/** More boxes than this are no overview. */
const FIRST_SIGHT = 16;

export function firstState({ boxes }: Model, { focus = [], depth }: ViewOptions): State {
  const open = new Set<Box>();
  let shown = boxes.root.children.length;
  for (const box of boxes.ofArea.toSorted((a, b) => a.depth - b.depth || b.files - a.files)) {
    const fits = depth === undefined ? shown + box.children.length <= FIRST_SIGHT : box.depth < depth;
    if (!hasAreas(box) || !fits || (box.depth > 1 && !open.has(box.parent!))) continue;
    open.add(box);
    shown += box.children.length;
  }
  const selected = boxes.ofArea[focus[0] ?? -1];
  const state = { view: 'diagram', open, filter: 'all', allArrows: false, query: '' } as const;
  return selected ? { ...state, ...revealing(state, selected) } : state;
}

/** Selects a box, and opens those around it. */
export function revealing({ open }: State, box: Box): Partial<State> {
  const closed = lineOf(box)
    .slice(0, -1)
    .filter((outer) => !open.has(outer));
  return { selected: box, open: closed.length > 0 ? new Set([...open, ...closed]) : open };
}

export function toggling({ open }: State, box: Box): Partial<State> {
  const others = [...open].filter((other) => !lineOf(other).includes(box));
  return { open: new Set(open.has(box) ? others : [...others, box]), selected: undefined };
}
