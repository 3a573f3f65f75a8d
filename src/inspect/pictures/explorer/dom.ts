// Elements are made only here, and a string always becomes a text node. So no path or reason can become markup.

type Child = Node | string | false | undefined;
type Attributes = Readonly<Record<string, string | number | boolean | undefined>>;

function filled<T extends Element>(element: T, attributes: Attributes, children: readonly Child[]): T {
  for (const [name, value] of Object.entries(attributes))
    if (value !== undefined) element.setAttribute(name, String(value));
  for (const child of children) if (child !== false && child !== undefined) element.append(child);
  return element;
}

export function html<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  attributes: Attributes = {},
  children: readonly Child[] = [],
): HTMLElementTagNameMap[Tag] {
  return filled(document.createElement(tag), attributes, children);
}

export function svg<Tag extends keyof SVGElementTagNameMap>(
  tag: Tag,
  attributes: Attributes = {},
  children: readonly Child[] = [],
): SVGElementTagNameMap[Tag] {
  return filled(document.createElementNS('http://www.w3.org/2000/svg', tag), attributes, children);
}

/** `key` names it from one drawing to the next, so that it can keep the focus. */
export function button(
  key: string,
  attributes: Attributes,
  children: readonly Child[],
  act: () => void,
): HTMLButtonElement {
  const element = html('button', { type: 'button', 'data-key': key, ...attributes }, children);
  element.addEventListener('click', act);
  return element;
}

/** The same for a part of a drawing. */
export function svgButton(
  key: string,
  attributes: Attributes,
  children: readonly Child[],
  act: () => void,
): SVGGElement {
  const element = svg('g', { role: 'button', tabindex: 0, 'data-key': key, ...attributes }, children);
  element.addEventListener('click', act);
  element.addEventListener('keydown', (event) => {
    if (event.key !== 'Enter' && event.key !== ' ') return;
    event.preventDefault();
    act();
  });
  return element;
}

export function classes(...names: (string | false | undefined)[]): string {
  return names.filter(Boolean).join(' ');
}

/** A list that grows on request, since an arrow may stand for many thousands of imports. */
export function longList<T>(items: readonly T[], render: (item: T) => Child[], step = 100): HTMLElement {
  const list = html('ul', { class: 'list' });
  const more = button('more', { class: 'more' }, [], () => grow()?.focus());
  function grow(): HTMLElement | undefined {
    const added = items
      .slice(list.children.length, list.children.length + step)
      .map((item) => html('li', { tabindex: -1 }, render(item)));
    list.append(...added);
    more.textContent = `Show more (${items.length - list.children.length} left)`;
    more.hidden = list.children.length === items.length;
    return added[0];
  }
  grow();
  return html('div', {}, [list, more]);
}
