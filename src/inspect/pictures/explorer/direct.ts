// Lines that go straight from box to box, for arrows that have no lane in a layout.
import type { Arrow } from '../diagram/arrows.js';
import type { Box } from '../diagram/boxes.js';
import type { Point, Rect, Route, Size } from './place.js';

/** Each label stands by the end that has fewer of the arrows, where it is clear whose it is, and covers no other. */
export function directRoutes(
  arrows: readonly Arrow[],
  rects: ReadonlyMap<Box, Rect>,
  drawn: readonly Route[],
  labelOf: (arrow: Arrow) => Size,
): Route[] {
  const taken = drawn.map(({ arrow, label }) => ({ ...label, ...labelOf(arrow) }));
  const load = (box: Box): number => arrows.filter(({ from, to }) => from === box || to === box).length;

  function freeSpot({ x, y }: Point, size: Size): Point {
    const inLine = taken.filter((other) => Math.abs(other.y - y) < size.height);
    const isFree = (at: number): boolean =>
      at >= 0 && inLine.every((other) => Math.abs(other.x - at) > (other.width + size.width) / 2 + 2);
    let shift = 0;
    while (!isFree(x + shift)) shift = shift > 0 ? -shift : 6 - shift;
    taken.push({ x: x + shift, y, ...size });
    return { x: x + shift, y };
  }

  return arrows.map((arrow) => {
    const [from, to] = [rects.get(arrow.from)!, rects.get(arrow.to)!];
    const [isDown, isUp] = [from.y + from.height <= to.y, to.y + to.height <= from.y];
    // Arrows down and up keep to different sides, so that a pair of them does not overlap. Those along a row go over it.
    const port = (rect: Rect, isBottom: boolean): Point => ({
      x: rect.x + rect.width * (isDown || (!isUp && rect === to) ? 0.25 : 0.75),
      y: rect.y + (isBottom ? rect.height : 0),
    });
    const [start, end] = [port(from, isDown), port(to, isUp)];
    const [near, far] = load(arrow.from) < load(arrow.to) ? [start, end] : [end, start];
    const y = near.y + (isDown || isUp ? Math.sign(far.y - near.y) : -1) * 18;
    const label = freeSpot({ x: near.x, y }, labelOf(arrow));
    return { arrow, points: [start, label, end], label, isDirect: true };
  });
}
