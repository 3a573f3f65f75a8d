// A row imports a column. Only the cells with imports are elements, since most of a large matrix is empty.
import { groupBy } from '../../../base/collections.js';
import type { Arrow } from '../diagram/arrows.js';
import { type Box, fullName } from '../diagram/boxes.js';
import { button, classes, html } from './dom.js';
import { type Context, isArrow, toggling } from './model.js';
import { SIGNS, gravest, spoken } from './wording.js';

export function drawMatrix(context: Context): HTMLElement {
  const { open, filter, selected } = context.state;
  const linesIn = (box: Box): Box[] =>
    context.childrenOf(box, filter).flatMap((child) => [child, ...(open.has(child) ? linesIn(child) : [])]);
  const lines = linesIn(context.boxes.root);
  if (lines.length === 0) return html('p', { class: 'empty' }, ['There are no such violations.']);
  const columns = new Map(lines.filter((box) => !open.has(box)).map((box, index) => [box, index]));
  const leaving = groupBy(context.arrowsBetween(open, filter), ({ from }) => from);

  const head = html('div', { role: 'row', class: 'head' }, [
    html('div', { role: 'columnheader', class: 'corner' }, [html('span', {}, ['Each row imports the columns →'])]),
    ...Array.from(columns, ([box, index]) =>
      html('div', { role: 'columnheader', title: fullName(box), class: classes(selected === box && 'chosen') }, [
        html('span', {}, [box.kind === 'file' || box.kind === 'folder' ? box.name : fullName(box)]),
        html('b', {}, [String(index + 1)]),
      ]),
    ),
  ]);
  const rows = lines.map((box) => {
    const own = columns.get(box);
    const arrows = (leaving.get(box) ?? []).toSorted((a, b) => columns.get(a.to)! - columns.get(b.to)!);
    const row = html(
      'div',
      { role: 'row', class: classes(own === undefined && 'group', selected === box && 'chosen') },
      [rowHeader(context, box, own), ...arrows.map((arrow) => cell(context, arrow, columns.get(arrow.to)!))],
    );
    if (own !== undefined) row.style.setProperty('--own', String(own));
    return row;
  });
  const matrix = html(
    'div',
    { role: 'grid', class: 'matrix', 'aria-label': 'Dependency matrix', 'aria-colcount': columns.size + 1 },
    [head, ...rows],
  );
  matrix.style.setProperty('--columns', String(columns.size));
  // The grid is one stop for the Tab key, and the arrow keys move in it.
  (matrix.querySelector<HTMLElement>('[aria-pressed=true]') ?? matrix.querySelector('button'))!.tabIndex = 0;
  matrix.addEventListener('keydown', (event) => move(event, rows));
  return matrix;
}

function rowHeader({ state, set }: Context, box: Box, column: number | undefined): HTMLElement {
  const isOpen = state.open.has(box);
  const toggle = {
    class: 'toggle',
    tabindex: -1,
    'aria-expanded': isOpen,
    'aria-label': `${isOpen ? 'Collapse' : 'Expand'} ${fullName(box)}`,
  };
  const header = html('div', { role: 'rowheader' }, [
    box.children.length > 0
      ? button(`toggle-${box.id}`, toggle, [isOpen ? '−' : '+'], () => set(toggling(state, box)))
      : html('i'),
    button(
      `box-${box.id}`,
      { class: 'name', tabindex: -1, title: fullName(box), 'aria-pressed': state.selected === box },
      [box.name],
      () => set({ selected: box }),
    ),
    html('b', {}, [column === undefined ? '' : String(column + 1)]),
  ]);
  header.style.setProperty('--depth', String(box.depth - 1));
  return header;
}

function cell({ state: { selected }, set }: Context, arrow: Arrow, column: number): HTMLElement {
  const { from, to, imports, isTypeOnly } = arrow;
  const status = gravest(arrow);
  const amount = status === 'new' || status === 'baselined' ? arrow.byStatus[status] : imports.length;
  const text = (status === 'allowed' ? '' : SIGNS[status]) + (amount < 1000 ? amount : `${Math.round(amount / 1000)}k`);
  const attributes = {
    class: classes(
      status,
      status === 'new' && arrow.byStatus.baselined > 0 && 'mixed',
      isTypeOnly && 'types',
      from === to && 'inside',
    ),
    tabindex: -1,
    title: spoken(arrow),
    'aria-label': spoken(arrow),
    'aria-pressed': isArrow(selected) && selected.from === from && selected.to === to,
  };
  const element = html('div', { role: 'gridcell', 'aria-colindex': column + 2 }, [
    button(`arrow-${from.id}-${to.id}`, attributes, [text], () => set({ selected: arrow })),
  ]);
  element.style.setProperty('--column', String(column));
  return element;
}

function move(event: KeyboardEvent, rows: readonly HTMLElement[]): void {
  const current = event.target as HTMLButtonElement;
  const row = rows.indexOf(current.closest('[role=row]')!);
  const buttonsIn = (index: number): HTMLButtonElement[] => [...(rows[index]?.querySelectorAll('button') ?? [])];
  const columnOf = (item: HTMLElement): number =>
    Number(item.parentElement!.ariaColIndex ?? (item.classList.contains('toggle') ? -1000.5 : -1000));
  const nearestIn = (index: number): HTMLButtonElement | undefined =>
    buttonsIn(index).toSorted(
      (a, b) => Math.abs(columnOf(a) - columnOf(current)) - Math.abs(columnOf(b) - columnOf(current)),
    )[0];
  // From a cell, rows without cells are passed over.
  function inRow(step: number): HTMLButtonElement | undefined {
    let index = row + step;
    while (columnOf(current) > 0 && rows[index]?.children.length === 1) index += step;
    return nearestIn(index);
  }
  const own = buttonsIn(row);
  const next = {
    ArrowLeft: own[own.indexOf(current) - 1],
    ArrowRight: own[own.indexOf(current) + 1],
    ArrowUp: inRow(-1),
    ArrowDown: inRow(1),
    Home: own[0],
    End: own.at(-1),
  }[event.key];
  if (!next) return;
  event.preventDefault();
  [current.tabIndex, next.tabIndex] = [-1, 0];
  next.focus();
}
