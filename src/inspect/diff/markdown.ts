// A diff for a pull request comment or a job summary.
import { MAX_LENGTH, code, plain } from '../../report/markdown.js';
import { mermaidLabel } from '../pictures/formats/mermaid.js';
import type { Dependency, DiffResult } from './result.js';
import { type Line, type Section, baseText, sectionsOf, verdictOf } from './sections.js';

/** More arrows than this are no longer read at a glance. */
const MAX_ARROWS = 20;

/** `pathOf` gives a file from the top of the repository. */
export function formatDiffMarkdown(result: DiffResult, pathOf: (file: string) => string): string {
  const sections = sectionsOf(result);
  const head = `**arch-check: ${verdictOf(sections)}** since ${plain(baseText(result))}`;
  const listed = sections.filter(({ items }) => items.length > 0);
  const start = [head, ...result.notes.map(plain), ...diagramOf(result)];
  const room = (MAX_LENGTH - start.join('').length) / listed.length;
  return `${[...start, ...listed.map((section) => folded(section, room, pathOf))].join('\n\n')}\n`;
}

function folded({ title, items }: Section, room: number, pathOf: (file: string) => string): string {
  const show = ({ place, text }: Line): string =>
    (place ? `${code(`${pathOf(place.file)}:${place.line}`)} ` : '') + plain(text.trim());
  let list = '';
  for (const [index, item] of items.entries()) {
    const lines = `- ${show(item)}\n${item.details.map((line) => `  - ${show(line)}\n`).join('')}`;
    if (list.length + lines.length > room) {
      list += `- and ${items.length - index} more, which \`arch-check diff --format json\` lists\n`;
      break;
    }
    list += lines;
  }
  return `<details><summary>${title[0]!.toUpperCase()}${title.slice(1)}</summary>\n\n${list}\n</details>`;
}

function diagramOf({ dependencies: { added, removed } }: DiffResult): string[] {
  const all = [...added, ...removed].toSorted((a, b) => Number(a.toPackage) - Number(b.toPackage));
  if (all.length === 0) return [];
  const nodes = new Map<string, string>();
  const idOf = (label: string, isPackage: boolean): string => {
    const shape = isPackage ? `([${mermaidLabel(label)}])` : `[${mermaidLabel(label)}]`;
    if (!nodes.has(shape)) nodes.set(shape, `n${nodes.size}`);
    return nodes.get(shape)!;
  };
  const arrowOf = (one: Dependency): string =>
    `${idOf(one.from, false)} ${added.includes(one) ? '==>|new|' : '-.->|removed|'} ${idOf(one.to, one.toPackage)}`;
  const arrows = all.slice(0, MAX_ARROWS).map(arrowOf);
  const body = [...Array.from(nodes, ([shape, id]) => id + shape), ...arrows].map((line) => `  ${line}\n`).join('');
  const cut =
    all.length > MAX_ARROWS ? [`The diagram shows ${MAX_ARROWS} of the ${all.length} changed dependencies.`] : [];
  return [`\`\`\`mermaid\nflowchart LR\n${body}\`\`\``, ...cut];
}
