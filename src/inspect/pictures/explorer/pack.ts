// For more boxes and arrows than a layout can make readable: plain rows, and lines that go straight there.
import { groupBy } from '../../../base/collections.js';
import type { Arrow } from '../diagram/arrows.js';
import type { Box } from '../diagram/boxes.js';
import { directRoutes } from './direct.js';
import { GAP, type Placed, type Rect, type Size } from './place.js';

const ROW_GAP = 40;

export function pack(
  sizes: ReadonlyMap<Box, Size>,
  rows: ReadonlyMap<Box, number>,
  arrows: readonly Arrow[],
  labelOf: (arrow: Arrow) => Size,
): Placed {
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
  return { width, height: y - ROW_GAP, rects, routes: directRoutes(arrows, rects, [], labelOf) };
}
