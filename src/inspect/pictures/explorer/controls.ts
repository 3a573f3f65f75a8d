// The head of the page and its toolbar. They are made once, and then only brought up to date.
import { count } from '../../../base/words.js';
import { statusOf } from '../diagram/arrows.js';
import { button, html } from './dom.js';
import type { Context, Filter, Model, State } from './model.js';
import { SIGNS, number } from './wording.js';

export interface Controls {
  readonly elements: readonly HTMLElement[];
  readonly search: HTMLInputElement;
  update(state: State, scale: number): void;
}

function summary({ data }: Model): HTMLElement {
  const statuses = data.imports.from.map((_, index) => statusOf(data, index));
  const [fresh, baselined] = (['new', 'baselined'] as const).map(
    (wanted) => statuses.filter((status) => status === wanted).length,
  ) as [number, number];
  const names = new Set(data.areas.filter(({ kind }) => kind === 'boundary').map(({ words }) => words[0]));
  const sizes = [
    count(
      names.size,
      data.config === undefined ? 'proposed boundary' : 'boundary',
      data.config === undefined ? 'proposed boundaries' : 'boundaries',
    ),
    count(data.checked.files, 'file'),
    count(data.checked.imports, 'import'),
  ];
  const failure = (text: string): HTMLElement => html('span', { class: 'badge new' }, [`${SIGNS.new} ${text}`]);
  return html('p', { class: 'summary' }, [
    html('span', { class: 'quiet' }, [sizes.join(', ')]),
    fresh > 0 && failure(count(fresh, baselined > 0 ? 'new violation' : 'violation')),
    data.undrawnErrors > 0 && failure(count(data.undrawnErrors, 'other error')),
    fresh + data.undrawnErrors === 0 &&
      html('span', { class: 'badge allowed' }, [`${SIGNS.allowed} no ${baselined > 0 ? 'new ' : ''}violations`]),
    baselined > 0 && html('span', { class: 'badge baselined' }, [`${SIGNS.baselined} ${number(baselined)} baselined`]),
  ]);
}

function choice(
  label: string,
  options: Readonly<Record<string, string>>,
  choose: (value: string) => void,
): [HTMLElement, HTMLSelectElement] {
  const select = html(
    'select',
    { 'aria-label': label },
    Object.entries(options).map(([value, text]) => html('option', { value }, [text])),
  );
  select.addEventListener('change', () => choose(select.value));
  return [html('label', {}, [`${label} `, select]), select];
}

export function createControls(model: Model, set: Context['set']): Controls {
  const views = { diagram: 'Diagram', matrix: 'Matrix', cycles: `Cycles (${number(model.data.cycles.length)})` };
  const tabs = (Object.keys(views) as State['view'][]).map(
    (view) => [view, button(`view-${view}`, {}, [views[view]], () => set({ view }))] as const,
  );
  const search = html('input', {
    type: 'search',
    placeholder: 'Search boundaries and files  /',
    'aria-label': 'Search boundaries and files',
  });
  search.addEventListener('input', () => set({ query: search.value }));
  const filters = { all: 'all imports', violations: 'violations', new: 'new violations' } satisfies Record<
    Filter,
    string
  >;
  const [show, filter] = choice('Show', filters, (value) => set({ filter: value as Filter, selected: undefined }));
  const [theme] = choice(
    'Theme',
    { 'light dark': 'system', light: 'light', dark: 'dark' },
    (value) => (document.documentElement.style.colorScheme = value),
  );
  const allArrows = html('input', { type: 'checkbox' });
  allArrows.addEventListener('change', () => set({ allArrows: allArrows.checked }));
  let scale = 1;
  const zoom = (name: string, sign: string, factor?: number): HTMLElement =>
    button(name, { 'aria-label': name, title: name }, [sign], () =>
      set({ zoom: factor && Math.min(3, Math.max(0.1, scale * factor)) }),
    );
  const forDiagram = html('span', { class: 'tools' }, [
    html('label', {}, [allArrows, ' All arrows']),
    html('span', { class: 'joined' }, [
      zoom('Zoom out', '−', 0.8),
      zoom('Fit to the window', 'Fit'),
      zoom('Zoom in', '+', 1.25),
    ]),
  ]);
  const collapse = button('collapse', {}, ['Collapse all'], () => set({ open: new Set(), selected: undefined }));

  return {
    search,
    elements: [
      html('header', {}, [html('h1', {}, [model.data.title]), summary(model), theme]),
      html('nav', { 'aria-label': 'Views and filters' }, [
        html(
          'span',
          { class: 'joined' },
          tabs.map(([, tab]) => tab),
        ),
        show,
        collapse,
        forDiagram,
        search,
      ]),
    ],
    update(state, drawnAt) {
      scale = drawnAt;
      for (const [view, tab] of tabs) tab.ariaPressed = String(view === state.view);
      if (search.value !== state.query) search.value = state.query;
      filter.value = state.filter;
      forDiagram.hidden = state.view !== 'diagram';
      collapse.hidden = state.view === 'cycles';
    },
  };
}
