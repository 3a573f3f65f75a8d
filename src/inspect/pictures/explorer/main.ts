// The page of `arch-check graph --format html`. Every choice makes a new state, from which the page is drawn again.
import type { DiagramData, ViewOptions } from '../diagram/data.js';
import { createControls } from './controls.js';
import { drawCycles } from './cycles.js';
import { createDiagram } from './diagram.js';
import { button, html } from './dom.js';
import { drawMatrix } from './matrix.js';
import { type Context, type State, createModel, firstState, isArrow } from './model.js';
import { drawPanel } from './panel.js';

const data = JSON.parse(document.querySelector('#data')!.textContent) as DiagramData & { view: ViewOptions };
const model = createModel(data);
const drawDiagram = createDiagram(model);
const controls = createControls(model, set);
const stage = html('div', { class: 'stage', tabindex: 0, role: 'region', 'aria-label': 'View' });
const note = html('p', { class: 'footnote' });
const panel = html('aside', { tabindex: 0, 'aria-label': 'Details' });
const skip = button('skip', { class: 'skip' }, ['Skip to the details'], () => panel.focus());
let state = firstState(model, data.view);
let scale = 1;
/** The keys of the controls that led to the selection. Clearing it goes back to the last that is still there. */
let trail: string[] = [];

function set(change: Partial<State>): void {
  const before = state;
  const { activeElement: focused } = document;
  const [key, wasInPanel] = [focused?.getAttribute('data-key'), panel.contains(focused)];
  state = { ...state, ...change };
  const changed = (Object.keys(change) as (keyof State)[]).filter((name) => state[name] !== before[name]);
  draw(changed.some((name) => name !== 'query'));
  if (changed.includes('view') || changed.includes('filter')) centre();

  if (key && state.selected && changed.includes('selected')) trail.push(key);
  const again = [key, ...(state.selected ? [] : trail.toReversed())].map(byKey).find(Boolean);
  if (!state.selected) trail = [];
  if (!focused?.isConnected || focused === panel)
    (again ?? (wasInPanel ? panel : stage)).focus({ preventScroll: !panel.contains(again ?? null) });
  const marked = state.selected && (wasInPanel || changed.includes('view')) ? selectedElement() : undefined;
  const shown =
    marked ?? (changed.includes('open') && again && stage.contains(again) ? again.parentElement : undefined);
  shown?.scrollIntoView({ block: marked ? 'center' : 'nearest', inline: marked ? 'center' : 'nearest' });
  // In a narrow window the panel lies below the view.
  if (state.selected && changed.includes('selected') && panel.offsetTop > stage.offsetTop)
    panel.querySelector('h2')?.scrollIntoView({ block: 'center' });
}

function byKey(key: string | null | undefined): HTMLElement | null {
  return key ? document.querySelector(`[data-key="${key}"]`) : null;
}

function selectedElement(): Element | null {
  const { selected } = state;
  return byKey(isArrow(selected) ? `arrow-${selected.from.id}-${selected.to.id}` : `box-${selected?.id}`);
}

function centre(): void {
  stage.scrollTo(state.view === 'diagram' ? (stage.scrollWidth - stage.clientWidth) / 2 : 0, 0);
}

function draw(withStage: boolean): void {
  const context: Context = { ...model, state, set };
  if (withStage) {
    const diagram = state.view === 'diagram' ? drawDiagram(context, stage) : undefined;
    stage.replaceChildren(diagram?.element ?? (state.view === 'matrix' ? drawMatrix(context) : drawCycles(context)));
    note.textContent = diagram?.note ?? '';
    scale = diagram?.scale ?? scale;
  }
  panel.replaceChildren(...drawPanel(context));
  panel.scrollTop = 0;
  controls.update(state, scale);
}

document.addEventListener('keydown', (event) => {
  const isTyping = event.target === controls.search;
  if (event.key === 'Escape') set(state.query === '' ? { selected: undefined } : { query: '' });
  if (isTyping && (event.key === 'Enter' || event.key === 'ArrowDown') && state.query.trim() !== '') {
    event.preventDefault();
    const first = panel.querySelector<HTMLElement>('.row');
    first?.focus();
    if (event.key === 'Enter') first?.click();
  }
  if (event.key !== '/' || isTyping) return;
  event.preventDefault();
  controls.search.focus();
});
window.addEventListener('resize', () => state.view === 'diagram' && state.zoom === undefined && draw(true));

document.title = `${data.title}: architecture`;
document.body.replaceChildren(...controls.elements, html('main', {}, [skip, stage, note]), panel);
draw(true);
centre();
selectedElement()?.scrollIntoView({ block: 'center', inline: 'center' });
