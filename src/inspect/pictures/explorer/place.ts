// Places boxes in given rows. dagre orders each row for few crossings, and finds a lane for every arrow.
import dagre from '@dagrejs/dagre';
import { groupBy } from '../../../base/collections.js';
import type { Arrow } from '../diagram/arrows.js';
import type { Box } from '../diagram/boxes.js';

export interface Point {
  readonly x: number;
  readonly y: number;
}

export interface Size {
  readonly width: number;
  readonly height: number;
}

export interface Rect extends Point, Size {}

export interface Route {
  readonly arrow: Arrow;
  /** The line passes each of them upright. */
  readonly points: readonly Point[];
  readonly label: Point;
  /** It has no lane, and so may cross boxes. */
  readonly isDirect?: boolean;
}

export interface Placed extends Size {
  readonly rects: ReadonlyMap<Box, Rect>;
  readonly routes: readonly Route[];
}

export const GAP = 22;

export function place(
  sizes: ReadonlyMap<Box, Size>,
  rows: ReadonlyMap<Box, number>,
  arrows: readonly Arrow[],
  labelOf: (arrow: Arrow) => Size,
): Placed {
  if (sizes.size === 0) return { width: 0, height: 0, rects: new Map(), routes: [] };
  const graph = new dagre.graphlib.Graph({ multigraph: true });
  // Every other rank is for labels. dagre adds a root of its own above them all.
  const ranks = new Map(Array.from(rows, ([box, row]) => [`b${box.id}`, 2 * row]));
  const ranker = (ranked: typeof graph): void => {
    for (const name of ranked.nodes()) ranked.node(name).rank = ranks.get(name) ?? -2;
  };
  graph.setGraph({
    nodesep: GAP,
    edgesep: 10,
    ranksep: arrows.length === 0 ? 24 : Math.min(40 + arrows.length / 4, 80),
    ranker,
  });
  for (const [box, size] of sizes) graph.setNode(`b${box.id}`, { ...size });
  const edges = arrows.map((arrow, index) => {
    const [top, bottom] = rows.get(arrow.from)! > rows.get(arrow.to)! ? [arrow.to, arrow.from] : [arrow.from, arrow.to];
    const edge = { v: `b${top.id}`, w: `b${bottom.id}`, name: String(index) };
    graph.setEdge(edge, { ...labelOf(arrow), labelpos: 'c' });
    return { arrow, edge, top, bottom };
  });
  dagre.layout(graph);

  const rects = new Map(
    Array.from(sizes, ([box, size]): [Box, Rect] => {
      const { x, y } = graph.node(`b${box.id}`) as Point;
      return [box, { ...size, x: x - size.width / 2, y: y - size.height / 2 }];
    }),
  );
  const tallest = new Map<number, Rect>();
  for (const [box, rect] of rects)
    if (rect.height > (tallest.get(rows.get(box)!)?.height ?? 0)) tallest.set(rows.get(box)!, rect);
  const bands = [...tallest.values()];

  // An arrow leaves by the bottom, comes in by the top, and changes lane only between rows, so it never crosses a box.
  const lanes = edges.map((item) => {
    const { points, x, y } = graph.edge(item.edge) as Point & { points: Point[] };
    return { ...item, between: points.slice(1, -1), label: { x, y } };
  });
  const exits = ports(
    lanes,
    ({ top }) => rects.get(top)!,
    ({ between }) => between[0]!.x,
  );
  const entries = ports(
    lanes,
    ({ bottom }) => rects.get(bottom)!,
    ({ between }) => between.at(-1)!.x,
  );
  const routes = lanes.map((lane) => {
    const [above, below] = [rects.get(lane.top)!, rects.get(lane.bottom)!];
    const [first, last] = [tallest.get(rows.get(lane.top)!)!, tallest.get(rows.get(lane.bottom)!)!];
    const through = lane.between.flatMap(({ x, y }) => {
      const band = bands.find((row) => y > row.y && y < row.y + row.height);
      return band ? [band.y, band.y + band.height].map((level) => ({ x, y: level })) : { x, y };
    });
    const points = [
      ...[above.y + above.height, first.y + first.height].map((y) => ({ x: exits.get(lane)!, y })),
      ...through,
      ...[last.y, below.y].map((y) => ({ x: entries.get(lane)!, y })),
    ].filter((point, index, all) => Math.abs(point.y - (all[index - 1]?.y ?? Infinity)) > 0.5);
    return {
      arrow: lane.arrow,
      points: lane.top === lane.arrow.from ? points : points.toReversed(),
      label: lane.label,
    };
  });
  const { width, height } = graph.graph() as Size;
  return { width, height, rects, routes };
}

/** Where each line meets its box: as near to its lane as the box and the other lines allow. */
function ports<Line>(
  lines: readonly Line[],
  rectOf: (line: Line) => Rect,
  laneOf: (line: Line) => number,
): Map<Line, number> {
  const found = new Map<Line, number>();
  for (const [{ x, width }, own] of groupBy(lines, rectOf)) {
    const step = Math.min(14, (width - 20) / own.length);
    let least = x + 10;
    own
      .toSorted((a, b) => laneOf(a) - laneOf(b))
      .forEach((line, index) => {
        const at = Math.min(Math.max(laneOf(line), least), x + width - 10 - step * (own.length - 1 - index));
        found.set(line, at);
        least = at + step;
      });
  }
  return found;
}
