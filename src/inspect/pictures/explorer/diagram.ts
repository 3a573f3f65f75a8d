import { groupBy, memoize, once } from '../../../base/collections.js';
import { count } from '../../../base/words.js';
import { type Arrow, gravestFirst, violationsOf } from '../diagram/arrows.js';
import { type Box, fullName, holds } from '../diagram/boxes.js';
import { directRoutes } from './direct.js';
import { classes, html, svg, svgButton } from './dom.js';
import { HEADER, type Layout, layOut } from './layout.js';
import { type Context, type Model, type State, isArrow, lastOnly, toggling } from './model.js';
import type { Point, Rect, Route } from './place.js';
import { SIGNS, STATUS_WORDS, gravest, number, shortLabel, sizeOf, spoken } from './wording.js';

const MARGIN = 20;
const TOGGLE = 22;
/** Below this the names cannot be read, so the drawing scrolls instead. */
const LEAST_FIT = 0.7;
const MOST_EXTRA_ARROWS = 60;

const canvas = once(() => document.createElement('canvas').getContext('2d')!);
const widthIn = memoize((font: string) =>
  memoize((text: string) =>
    Math.ceil(Object.assign(canvas(), { font: `${font} system-ui, sans-serif` }).measureText(text).width),
  ),
);
const labelSize = (text: string): { width: number; height: number } => ({
  width: widthIn('600 12px')(text) + 12,
  height: 18,
});
const shortName = ({ name }: Box): string => (name.length > 40 ? `${name.slice(0, 18)}…${name.slice(-20)}` : name);

export interface DiagramView {
  readonly element: Element;
  readonly scale: number;
  /** Says what is not drawn. */
  readonly note: string;
}

export function createDiagram(model: Model): (context: Context, room: HTMLElement) => DiagramView {
  /** The second line of a box: its size, and the violations that its files commit, whether or not an arrow shows them. */
  const captions = lastOnly((open: State['open'], filter: State['filter']) => {
    const leaving = groupBy(model.arrowsBetween(open, filter), ({ from }) => from);
    return memoize((box: Box): Caption => {
      const total = (status: 'new' | 'baselined'): number =>
        leaving.get(box)?.reduce((sum, { byStatus }) => sum + byStatus[status], 0) ?? 0;
      const marks = (['new', 'baselined'] as const)
        .map((status) => ({ status, amount: total(status) }))
        .filter(({ amount }) => amount > 0);
      return { size: box.kind === 'file' ? '' : sizeOf(box), marks };
    });
  });
  const layoutFor = lastOnly((open: State['open'], filter: State['filter'], allArrows: boolean) =>
    layOut(
      model,
      { open, filter, allArrows },
      {
        label: labelSize,
        box(box) {
          const { size, marks } = captions(open, filter)(box);
          const text = Math.max(
            widthIn('600 14px')(shortName(box)),
            widthIn('12px')(size + marks.map(markText).join('')),
          );
          return {
            width: Math.max(80, text + 24 + (box.children.length > 0 ? TOGGLE + 6 : 0)),
            height: box.kind === 'file' && marks.length === 0 ? 30 : HEADER,
          };
        },
      },
    ),
  );

  return (context, room) => {
    const { open, filter, allArrows, zoom } = context.state;
    const layout = layoutFor(open, filter, allArrows);
    if (layout.rects.size === 0)
      return { element: html('p', { class: 'empty' }, ['There are no such violations.']), scale: 1, note: '' };
    const [width, height] = [layout.width + 2 * MARGIN, layout.height + 2 * MARGIN];
    const scale =
      zoom ?? Math.max(LEAST_FIT, Math.min(1.25, (room.offsetWidth - 20) / width, (room.offsetHeight - 20) / height));
    const routes = [...layout.routes, ...extraRoutes(context, layout)];
    const near = nearSelection(context.state.selected, routes);
    const boxes = (isOpen: boolean): Element[] =>
      [...layout.rects]
        .filter(([box]) => open.has(box) === isOpen)
        .map(([box, rect]) => drawBox(context, box, rect, captions(open, filter)(box), near));
    // The usual lines go under the violations. One that passed under a box would seem to start there.
    const ordered = routes.toSorted((a, b) => Math.sign(violationsOf(a.arrow)) - Math.sign(violationsOf(b.arrow)));
    const element = svg(
      'svg',
      {
        class: 'diagram',
        role: 'group',
        'aria-label': 'Diagram',
        viewBox: `${-MARGIN} ${-MARGIN} ${width} ${height}`,
        width: width * scale,
        height: height * scale,
      },
      [
        ...boxes(true),
        ...boxes(false),
        ...ordered.map((route) => drawLine(context, route, near)),
        ...routes.map((route) => drawLabel(context, route, near)),
      ],
    );
    return { element, scale, note: leftOut(layout) };
  };
}

function leftOut({ implied, crowded }: Layout): string {
  const violating = crowded.filter((arrow) => violationsOf(arrow) > 0).length;
  const others = implied + crowded.length - violating;
  const parts = [
    violating > 0 && `${SIGNS.new} ${count(violating, 'arrow')} with violations did not fit.`,
    others > 0 && `${count(others, 'arrow')} with no violation ${others === 1 ? 'is' : 'are'} left out for clarity.`,
    violating + others > 0 && 'Select a box to see its own, or see the matrix for all.',
  ];
  return parts.filter(Boolean).join(' ');
}

interface Caption {
  readonly size: string;
  readonly marks: readonly { readonly status: 'new' | 'baselined'; readonly amount: number }[];
}

const markText = ({ status, amount }: Caption['marks'][number]): string => `  ${SIGNS[status]}${number(amount)}`;

/** The arrows of the selected box that the layout has not drawn, each straight to the box that it means. */
function extraRoutes(context: Context, { rects, routes }: Layout): Route[] {
  const { state, arrowsBetween, arrowsIn } = context;
  const { selected, open, filter } = state;
  if (!selected) return [];
  const isDrawn = ({ from, to }: Arrow): boolean => routes.some(({ arrow }) => arrow.from === from && arrow.to === to);
  const own = isArrow(selected)
    ? [selected]
    : (open.has(selected) ? arrowsIn(selected.parent!, filter) : arrowsBetween(open, filter)).filter(
        ({ from, to }) => from === selected || to === selected,
      );
  const missing = own.filter(
    (arrow) => arrow.from !== arrow.to && rects.has(arrow.from) && rects.has(arrow.to) && !isDrawn(arrow),
  );
  return directRoutes(missing.toSorted(gravestFirst).slice(0, MOST_EXTRA_ARROWS), rects, routes, (arrow) =>
    labelSize(shortLabel(arrow, context)),
  );
}

type Near = (item: Box | Arrow) => boolean;

/** What stays bright while something is selected. */
function nearSelection(selected: State['selected'], routes: readonly Route[]): Near {
  if (!selected) return () => true;
  const touches = ({ from, to }: Arrow): boolean =>
    isArrow(selected) ? from === selected.from && to === selected.to : holds(selected, from) || holds(selected, to);
  const ends = [
    ...(isArrow(selected) ? [selected.from] : [selected]),
    ...routes.flatMap(({ arrow }) => (touches(arrow) ? [arrow.from, arrow.to] : [])),
  ];
  return (item) => (isArrow(item) ? touches(item) : ends.some((end) => holds(end, item) || holds(item, end)));
}

function drawBox(
  { state, set }: Context,
  box: Box,
  { x, y, width, height }: Rect,
  { size, marks }: Caption,
  near: Near,
): Element {
  const isOpen = state.open.has(box);
  const label = [
    fullName(box),
    sizeOf(box),
    ...marks.map(({ status, amount }) => count(amount, STATUS_WORDS[status])),
  ].join(', ');
  const body = svgButton(
    `box-${box.id}`,
    { 'aria-label': label, 'aria-pressed': state.selected === box },
    [
      svg('title', {}, [label]),
      svg('rect', { width, height, rx: box.kind === 'package' ? 20 : 6 }),
      svg('text', { class: 'name', x: 12, y: 20 }, [shortName(box)]),
      svg('text', { class: 'caption', x: 12, y: 37 }, [
        size,
        ...marks.map((mark) => svg('tspan', { class: mark.status }, [markText(mark)])),
      ]),
    ],
    () => set({ selected: state.selected === box ? undefined : box }),
  );
  const toggle =
    box.children.length > 0 &&
    svgButton(
      `toggle-${box.id}`,
      {
        class: 'toggle',
        transform: `translate(${width - TOGGLE - 8} 12)`,
        'aria-expanded': isOpen,
        'aria-label': `${isOpen ? 'Collapse' : 'Expand'} ${fullName(box)}`,
      },
      [
        svg('rect', { width: TOGGLE, height: TOGGLE, rx: 4 }),
        svg('path', { d: isOpen ? 'M6 11h10' : 'M6 11h10M11 6v10' }),
      ],
      () => set(toggling(state, box)),
    );
  return svg(
    'g',
    {
      class: classes('box', `is-${box.kind}`, isOpen && 'open', !near(box) && 'dim'),
      transform: `translate(${x} ${y})`,
    },
    [body, toggle],
  );
}

function drawLine({ set }: Context, { arrow, points, isDirect }: Route, near: Near): Element {
  const at = ({ x, y }: Point): string => `${x.toFixed(1)} ${y.toFixed(1)}`;
  // The line ends upright at the back of its head.
  const tip = points.at(-1)!;
  const way = Math.sign(tip.y - points.at(-2)!.y) || 1;
  const stops = [...points.slice(0, -1), { x: tip.x, y: tip.y - way * 7 }];
  const curves = stops.slice(1).map((to, index) => {
    const from = stops[index]!;
    const y = (from.y + to.y) / 2;
    return `C${at({ x: from.x, y })} ${at({ x: to.x, y })} ${at(to)}`;
  });
  const d = `M${at(stops[0]!)}${curves.join('')}`;
  const line = svg(
    'g',
    {
      class: classes('line', gravest(arrow), arrow.isTypeOnly && 'types', isDirect && 'direct', !near(arrow) && 'dim'),
      'aria-hidden': true,
    },
    [
      svg('path', { class: 'target', d }),
      svg('path', { class: 'stroke', d }),
      svg('path', {
        class: 'head',
        d: `M${at(tip)}l-4.5 ${-8 * way}h9z`,
      }),
    ],
  );
  line.addEventListener('click', () => set({ selected: arrow }));
  return line;
}

function drawLabel(context: Context, { arrow, label }: Route, near: Near): Element {
  const { selected } = context.state;
  const text = shortLabel(arrow, context);
  const { width, height } = labelSize(text);
  const attributes = {
    class: classes('label', gravest(arrow), !near(arrow) && 'dim'),
    transform: `translate(${label.x} ${label.y})`,
    'aria-label': spoken(arrow),
    'aria-pressed': isArrow(selected) && near(arrow),
  };
  const parts = [
    svg('title', {}, [spoken(arrow)]),
    svg('rect', { x: -width / 2, y: -height / 2, width, height, rx: 9 }),
    svg('text', { y: 4 }, [text]),
  ];
  return svgButton(`arrow-${arrow.from.id}-${arrow.to.id}`, attributes, parts, () => context.set({ selected: arrow }));
}
