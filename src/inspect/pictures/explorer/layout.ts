// Each open box is laid out on its own, from the inside out, and arrows join only boxes that stand side by side.
// That keeps a picture calm however much is open, and no single layout large.
import { type Arrow, gravestFirst, impliedArrows, violationsOf } from '../diagram/arrows.js';
import type { Box } from '../diagram/boxes.js';
import type { Model, State } from './model.js';
import { pack } from './pack.js';
import { GAP, type Placed, type Point, type Rect, type Size, place } from './place.js';
import { shortLabel } from './wording.js';

/** Among the rects, outer boxes come first. */
export interface Layout extends Placed {
  /** How many arrows are left out as implied by others. */
  readonly implied: number;
  /** Those that are left out for want of room. */
  readonly crowded: readonly Arrow[];
}

export interface Measures {
  box(box: Box): Size;
  label(text: string): Size;
}

export const HEADER = 46;
const PADDING = 16;
/** Up to this many arrows in one box, all are drawn. */
const FEW_ARROWS = 12;
/** More boxes or arrows than this make a hairball. The boxes are then packed in layers, with only a few violations drawn. */
const MANY = 70;
const PACKED_WIDTH = 1300;
/** The layout's time goes with the number of rows that arrows pass. */
const ROW_BUDGET = 1500;

export function layOut(
  model: Model,
  state: Pick<State, 'open' | 'filter' | 'allArrows'>,
  measures: Measures,
  box = model.boxes.root,
): Layout {
  const children = model.childrenOf(box, state.filter);
  const inner = new Map(
    children.filter((child) => state.open.has(child)).map((child) => [child, layOut(model, state, measures, child)]),
  );
  const sizes = new Map(
    children.map((child): [Box, Size] => {
      const [own, content] = [measures.box(child), inner.get(child)];
      return [
        child,
        content
          ? { width: Math.max(own.width, content.width + 2 * PADDING), height: content.height + HEADER + PADDING }
          : own,
      ];
    }),
  );

  const all = model.arrowsIn(box, state.filter).filter(({ from, to }) => from !== to);
  const isMinor = (arrow: Arrow): boolean =>
    !state.allArrows &&
    violationsOf(arrow) === 0 &&
    (arrow.from.kind === 'unassigned' || (all.length > FEW_ARROWS && arrow.byStatus.allowed === 0));
  const drawable = all.filter((arrow) => !isMinor(arrow));
  const implied = state.allArrows || all.length <= FEW_ARROWS ? new Set<Arrow>() : impliedArrows(drawable, children);
  const major = drawable.filter((arrow) => !implied.has(arrow));
  const isCrowded = !state.allArrows && (major.length > MANY || children.length > MANY);
  const wanted = (isCrowded ? major.filter((arrow) => violationsOf(arrow) > 0) : major).toSorted(gravestFirst);
  const rows = rowsOf(model.layersIn(box), sizes, isCrowded ? [] : wanted, isCrowded ? PACKED_WIDTH : 0);
  let budget = ROW_BUDGET;
  const fits = ({ from, to }: Arrow): boolean => (budget -= Math.abs(rows.get(from)! - rows.get(to)!)) >= 0;
  const arrows = isCrowded ? wanted.slice(0, FEW_ARROWS) : wanted.filter(fits);
  const placed = (isCrowded ? pack : place)(sizes, rows, arrows, (arrow) => measures.label(shortLabel(arrow, model)));

  const rects = new Map<Box, Rect>();
  const routes = [...placed.routes];
  let [impliedCount, crowded] = [all.length - wanted.length, wanted.slice(arrows.length)];
  for (const [child, rect] of placed.rects) {
    rects.set(child, rect);
    const content = inner.get(child);
    if (!content) continue;
    const moved = <P extends Point>(point: P): P => ({
      ...point,
      x: point.x + rect.x + (rect.width - content.width) / 2,
      y: point.y + rect.y + HEADER,
    });
    for (const [nested, at] of content.rects) rects.set(nested, moved(at));
    for (const route of content.routes)
      routes.push({ ...route, points: route.points.map(moved), label: moved(route.label) });
    impliedCount += content.implied;
    crowded = crowded.concat(content.crowded);
  }
  return { width: placed.width, height: placed.height, rects, routes, implied: impliedCount, crowded };
}

/** A layer is one row, or more where it is too wide or its peers import one another. */
function rowsOf(
  layers: readonly Box[][],
  sizes: ReadonlyMap<Box, Size>,
  arrows: readonly Arrow[],
  fixedWidth: number,
): Map<Box, number> {
  const neighbours = new Map(Array.from(sizes.keys(), (box): [Box, Box[]] => [box, []]));
  for (const { from, to } of arrows) {
    neighbours.get(from)!.push(to);
    neighbours.get(to)!.push(from);
  }
  const area = [...sizes.values()].reduce((sum, { width, height }) => sum + (width + GAP) * (height + 2 * GAP), 0);
  const limit = fixedWidth || Math.max(900, Math.sqrt(area * 1.6));
  const rows = new Map<Box, number>();
  const widths: number[] = [];
  for (const layer of layers) {
    const first = widths.length;
    for (const box of layer.filter((peer) => sizes.has(peer))) {
      const own = sizes.get(box)!.width + GAP;
      const taken = new Set(neighbours.get(box)!.map((other) => rows.get(other)));
      let row = first;
      while (taken.has(row) || (widths[row] ?? -Infinity) + own > limit) row += 1;
      widths[row] = (widths[row] ?? 0) + own;
      rows.set(box, row);
    }
  }
  return rows;
}
