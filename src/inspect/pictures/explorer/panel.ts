// The side panel: search results, the selection, or else an overview.
import { count } from '../../../base/words.js';
import { type Arrow, gravestFirst, shownAs, sumArrows, violationsOf } from '../diagram/arrows.js';
import { type Box, fullName, holds } from '../diagram/boxes.js';
import { button, html, longList } from './dom.js';
import { importList } from './imports.js';
import { legend } from './legend.js';
import { type Context, isArrow, revealing, toggling } from './model.js';
import { countsOf, gravest, shortLabel, sizeOf, spoken, titleOf } from './wording.js';

export function drawPanel(context: Context): HTMLElement[] {
  const { query, selected } = context.state;
  if (query.trim() !== '') return searchResults(context);
  if (!selected) return overview(context);
  const close = button(
    'close',
    { class: 'close', 'aria-label': 'Clear the selection', title: 'Clear the selection (Esc)' },
    ['×'],
    () => context.set({ selected: undefined }),
  );
  if (!isArrow(selected)) return [close, ...boxDetails(context, selected)];
  return [
    close,
    html('h2', {}, [titleOf(selected)]),
    html('p', {}, [countsOf(selected)]),
    importList(context, selected.imports),
  ];
}

function arrowList(
  context: Context,
  title: string,
  arrows: readonly Arrow[],
  nameOf: (arrow: Arrow) => string,
): HTMLElement[] {
  if (arrows.length === 0) return [];
  const row = (arrow: Arrow): HTMLElement[] => [
    button(
      `listed-${arrow.from.id}-${arrow.to.id}`,
      { class: 'row', 'aria-label': spoken(arrow) },
      [html('span', {}, [nameOf(arrow)]), html('b', { class: gravest(arrow) }, [shortLabel(arrow, context)])],
      () => context.set({ selected: arrow }),
    ),
  ];
  return [html('h3', {}, [title]), longList(arrows.toSorted(gravestFirst), row, 30)];
}

function overview(context: Context): HTMLElement[] {
  const { data, state } = context;
  const violating = context.arrowsBetween(state.open, state.filter).filter((arrow) => violationsOf(arrow) > 0);
  return [
    ...data.notes.map((note) => html('p', { class: 'note' }, [note])),
    ...legend(state.view),
    ...arrowList(context, 'Violations', violating, titleOf),
  ];
}

function boxDetails(context: Context, box: Box): HTMLElement[] {
  const { data, boxes, state, set } = context;
  const shown = shownAs(boxes, (other) => state.open.has(other));
  const wanted = context
    .arrowsBetween(state.open, state.filter)
    .flatMap(({ from, to, imports }) => (holds(box, from) || holds(box, to) ? imports : []));
  const end = (file: Box): Box => (holds(box, file) ? box : shown(file));
  const arrows = sumArrows(
    data,
    boxes,
    wanted.toSorted((a, b) => a - b),
    (from, to) => [end(from), end(to)],
  );
  const isOpen = state.open.has(box);
  const where = box.area && box.path !== '' ? ` in ${box.path}/` : '';
  return [
    html('h2', {}, [fullName(box)]),
    html('p', {}, [sizeOf(box) + where]),
    ...(box.area?.reason === undefined ? [] : [html('p', { class: 'note' }, [box.area.reason])]),
    ...(box.children.length > 0
      ? [button('toggle', {}, [isOpen ? 'Collapse' : 'Expand'], () => set({ ...toggling(state, box), selected: box }))]
      : []),
    ...arrowList(
      context,
      'It imports',
      arrows.filter(({ to }) => to !== box),
      ({ to }) => fullName(to),
    ),
    ...arrowList(
      context,
      'It is imported by',
      arrows.filter(({ from }) => from !== box),
      ({ from }) => fullName(from),
    ),
    ...arrowList(
      context,
      'Inside it',
      arrows.filter(({ from, to }) => from === to),
      () => (box.kind === 'file' ? 'Imports of itself' : 'Imports between its own files'),
    ),
  ];
}

function searchResults({ boxes, state, set }: Context): HTMLElement[] {
  const words = state.query.toLowerCase().trim().split(/\s+/);
  const hasAll = (text: string): boolean => words.every((word) => text.toLowerCase().includes(word));
  const rank = (box: Box): number => (box.area ? 0 : hasAll(box.name) ? 1 : 2);
  const found = boxes.all
    .filter((box) => box.depth > 0 && box.kind !== 'own' && hasAll(fullName(box)))
    .toSorted((a, b) => rank(a) - rank(b));
  const row = (box: Box): HTMLElement[] => [
    button(
      `found-${box.id}`,
      { class: 'row' },
      [
        html('span', {}, [fullName(box)]),
        html('span', { class: 'quiet' }, [box.kind === 'unassigned' ? '' : box.kind]),
      ],
      () =>
        set({
          ...revealing(state, box),
          query: '',
          filter: 'all',
          view: state.view === 'cycles' ? 'diagram' : state.view,
        }),
    ),
  ];
  return [html('h2', { role: 'status' }, [count(found.length, 'match', 'matches')]), longList(found, row, 50)];
}
