// For more boxes and arrows than a layout can make readable: plain rows, and lines that go straight there.
import { groupBy } from '../base/collections.js';
import type { Arrow } from '../diagram/arrows.js';
import type { Box } from '../diagram/boxes.js';
import { GAP, type Placed, type Point, type Rect, type Route, type Size } from './place.js';

const ROW_GAP = 34;

export function pack(sizes: ReadonlyMap<Box, Size>, rows: ReadonlyMap<Box, number>, arrows: readonly Arrow[]): Placed {
  const lines = [...groupBy(sizes, ([box]) => rows.get(box)!)].toSorted(([a], [b]) => a - b).map(([, line]) => line);
  const widths = lines.map((line) => line.reduce((sum, [, size]) => sum + size.width + GAP, -GAP));
  const width = Math.max(...widths);
  const rects = new Map<Box, Rect>();
  let y = 0;
  lines.forEach((line, index) => {
    let x = (width - widths[index]!) / 2;
    for (const [box, size] of line) {
      rects.set(box, { ...size, x, y });
      x += size.width + GAP;
    }
    y += Math.max(...line.map(([, size]) => size.height)) + ROW_GAP;
  });
  return { width, height: y - ROW_GAP, rects, routes: arrows.map((arrow) => directRoute(arrow, rects, 'from')) };
}

/** The label stands by one of the two boxes, where it is clear whose it is. */
export function directRoute(arrow: Arrow, rects: ReadonlyMap<Box, Rect>, labelBy: 'from' | 'to'): Route {
  const [from, to] = [rects.get(arrow.from)!, rects.get(arrow.to)!];
  const [isDown, isUp] = [from.y + from.height <= to.y, to.y + to.height <= from.y];
  // Arrows down and up keep to different sides, so that a pair of them does not overlap. Those along a row go over it.
  const port = (rect: Rect, isBottom: boolean): Point => ({
    x: rect.x + rect.width * (isDown || (!isUp && rect === to) ? 0.25 : 0.75),
    y: rect.y + (isBottom ? rect.height : 0),
  });
  const [start, end] = [port(from, isDown), port(to, isUp)];
  const [near, far] = labelBy === 'from' ? [start, end] : [end, start];
  const label = { x: near.x, y: near.y + (isDown || isUp ? Math.sign(far.y - near.y) : -1) * 18 };
  return { arrow, points: [start, label, end], label };
}
