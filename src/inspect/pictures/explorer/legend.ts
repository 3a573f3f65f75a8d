import { html, svg } from './dom.js';
import type { State } from './model.js';
import { SIGNS } from './wording.js';

const LEADS = {
  diagram:
    'An arrow points from the importer to what it imports, and counts the imports. Higher layers import lower ones. A sign in a box counts the violations in its files. Select a box or a number for details; + opens a box.',
  matrix:
    'A cell counts the imports from its row to its column, or only the violations where there are any; a ▲ in its corner says that it has baselined ones too. Rows are in layer order, so a cell below the diagonal points upward. Select a cell for details; + opens a row.',
};

const KINDS = [
  ['allowed', '8', 'Allowed'],
  ['allowed types', '8', 'Types only'],
  ['new', `${SIGNS.new}2`, 'Violations'],
  ['baselined', `${SIGNS.baselined}2`, 'Violations that the baseline accepts'],
  ['exempt', `${SIGNS.exempt}2`, 'Against the rules, but exempt or suppressed'],
] as const;

export function legend(view: State['view']): HTMLElement[] {
  if (view === 'cycles') return [];
  const sample = (kind: string, text: string): Element =>
    view === 'matrix'
      ? html('span', { class: `cell ${kind}` }, [text])
      : svg('svg', { width: 76, height: 20, viewBox: '0 -10 76 20', class: 'diagram' }, [
          svg('g', { class: `line ${kind}` }, [
            svg('path', { class: 'stroke', d: 'M0 0h68' }),
            svg('path', { class: 'head', d: 'M76 0l-10 -4.5v9z' }),
          ]),
          svg('g', { class: `label ${kind}` }, [
            svg('rect', { x: 19, y: -9, width: 30, height: 18, rx: 9 }),
            svg('text', { x: 34, y: 4 }, [text]),
          ]),
        ]);
  const rows = KINDS.flatMap(([kind, text, meaning]) => [
    html('dt', {}, [sample(kind, text)]),
    html('dd', {}, [meaning]),
  ]);
  const cut =
    view === 'diagram' ? [html('dt', {}, [SIGNS.cut]), html('dd', {}, ['Cutting it helps to break a cycle'])] : [];
  return [
    html('h2', {}, ['How to read it']),
    html('p', {}, [LEADS[view]]),
    html('dl', { class: 'legend' }, [...rows, ...cut]),
  ];
}
