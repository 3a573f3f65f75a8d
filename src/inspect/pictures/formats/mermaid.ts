import { visible } from '../../../report/report.js';
import type { Line, Outline, Shape } from '../diagram/outline.js';

/** Mermaid's own limits, as GitHub and GitLab have them too. */
export const MERMAID_LIMITS = { lines: 500, characters: 50_000 };

export function formatMermaid({ shapes, lines }: Outline): string {
  const violating = (kind: Line['violation']): number[] =>
    [...lines.keys()].filter((index) => lines[index]!.violation === kind);
  const style = (indexes: readonly number[], width: number): string[] =>
    indexes.length === 0 ? [] : [`linkStyle ${indexes.join(',')} stroke:red,stroke-width:${width}px`];
  const body = [
    ...shapes.flatMap(shapeLines),
    ...lines.map(
      ({ from, to, label, isTypeOnly }) =>
        `${from} ${isTypeOnly ? '-.->' : '-->'}|${/^\d+$/.test(label) ? label : `"${label}"`}| ${to}`,
    ),
    ...style(violating('new'), 3),
    ...style(violating('baselined'), 1),
  ];
  return `flowchart TD\n${body.map((line) => `  ${line}\n`).join('')}`;
}

function shapeLines({ id, label, kind, isFocus, children }: Shape): string[] {
  const text = mermaidLabel(label);
  const own =
    children.length > 0
      ? [`subgraph ${id} [${text}]`, ...children.flatMap(shapeLines).map((line) => `  ${line}`), 'end']
      : [kind === 'package' || kind === 'unassigned' ? `${id}([${text}])` : `${id}[${text}]`];
  return [...own, ...(isFocus ? [`style ${id} stroke-width:3px`] : [])];
}

/** A label is read as Markdown, HTML, icons and formulas. So all but plain punctuation goes in as a character code. */
export function mermaidLabel(text: string): string {
  const special =
    /[^\p{L}\p{N}\p{M} ,./@()_-]|(?<![\p{L}\p{N}])_|_(?![\p{L}\p{N}])|^[ -]| $|(?<=^\d+)[.)]|(?<=www)\.|(?<=\S)@|\uFB02|(?<=direction) /gu;
  return `"${visible(text).replace(special, (char) => `#${char.codePointAt(0)};`)}"`;
}
