import { count } from '../../../base/words.js';
import { hasAreas, lineOf } from '../diagram/boxes.js';
import type { Cycle } from '../diagram/data.js';
import { button, html, longList } from './dom.js';
import { badge, importLine } from './imports.js';
import { type Context, passes } from './model.js';
import { SIGNS } from './wording.js';

export function drawCycles(context: Context): HTMLElement {
  const { filter } = context.state;
  const cycles = context.data.cycles.filter(({ status }) => passes(filter, status));
  const sections = (['boundaries', 'files'] as const).flatMap((of) => {
    const own = cycles.filter((cycle) => cycle.of === of).toSorted((a, b) => b.cut.length - a.cut.length);
    const none = filter === 'all' ? 'There are none.' : 'None is a violation.';
    return [
      html('h2', {}, [`Cycles of ${of}`]),
      own.length === 0 ? html('p', {}, [none]) : longList(own, (cycle) => describe(context, cycle), 20),
    ];
  });
  const lead =
    'A tangle is a group whose members all reach one another. Removing the imports to cut breaks every cycle in it.';
  return html('div', { class: 'cycles' }, [html('p', { class: 'quiet' }, [lead]), ...sections]);
}

function describe(context: Context, { of, message, status, members, shortest, cut }: Cycle): HTMLElement[] {
  const lines = (indexes: readonly number[]): HTMLElement =>
    longList(indexes, (index) => [link(context, index, of)], 10);
  return [
    // The paths of files follow below, and would drown the heading.
    html('h3', {}, [(of === 'files' ? message.split(/[,:] /)[0]! : message).replace(/^a/, 'A')]),
    html('p', { class: 'badges' }, [
      status
        ? badge(status)
        : html('span', { class: 'badge' }, [`${of === 'files' ? 'file' : 'boundary'}-cycle is off`]),
    ]),
    html('details', {}, [
      html('summary', {}, ['Members']),
      longList(members, (member) => [html('code', {}, [member])], 30),
    ]),
    html('h4', {}, ['Shortest cycle']),
    lines(shortest),
    html('h4', {}, [`${SIGNS.cut} Cut ${count(cut.length, 'import')}`]),
    lines(cut),
  ];
}

/** An import, with a button that selects its arrow in the diagram. */
function link(context: Context, index: number, of: Cycle['of']): HTMLElement {
  const { data, boxes, state, set } = context;
  function show(): void {
    const files = [data.imports.from, data.imports.to].map((ends) => boxes.ofPath[ends[index]!]!);
    const around = files.flatMap((file) =>
      lineOf(file).filter((box) => (of === 'files' ? box !== file : hasAreas(box))),
    );
    const open = new Set([...state.open, ...around]);
    const selected = context.arrowsBetween(open, 'all').find(({ imports }) => imports.includes(index));
    set({ view: 'diagram', filter: 'all', open, selected });
  }
  const line = importLine(context, index);
  line.append(' ', button(`show-${index}`, { class: 'show', title: 'Show it in the diagram' }, ['Show'], show));
  return line;
}
