import { visible } from '../../../report/report.js';
import type { Line, Outline, Shape } from '../diagram/outline.js';

export function formatDot({ shapes, lines }: Outline): string {
  const body = [
    'graph [fontname="Helvetica", style=rounded, color=gray60, labeljust=l];',
    'node [fontname="Helvetica", shape=box, style=rounded];',
    'edge [fontname="Helvetica", fontsize=10, color=gray40];',
    ...shapes.flatMap(shapeLines),
    ...lines.map(edgeLine),
  ];
  return `digraph architecture {\n${body.map((line) => `  ${line}\n`).join('')}}\n`;
}

function shapeLines({ id, label, kind, isFocus, children }: Shape): string[] {
  const attributes = [`label=${quoted(label)}`, ...(isFocus ? ['penwidth=3'] : [])];
  if (children.length === 0)
    return [
      `${id} [${[...attributes, ...(kind === 'package' || kind === 'unassigned' ? ['shape=ellipse'] : [])].join(', ')}];`,
    ];
  const inner = [`graph [${attributes.join(', ')}];`, ...children.flatMap(shapeLines)];
  return [`subgraph cluster${id} {`, ...inner.map((line) => `  ${line}`), '}'];
}

/** A violation has no weight, so that the allowed imports decide the layers. */
function edgeLine({ from, to, label, isTypeOnly, violation }: Line): string {
  const attributes = [
    `label=${quoted(label)}`,
    ...(isTypeOnly ? ['style=dashed'] : []),
    ...(violation ? ['color=red', 'fontcolor=red', 'weight=0'] : []),
    ...(violation === 'new' ? ['penwidth=2.5'] : []),
  ];
  return `${from} -> ${to} [${attributes.join(', ')}];`;
}

/** Graphviz reads backslashes and character entities in a label. */
function quoted(text: string): string {
  return `"${visible(text).replaceAll('&', '&amp;').replace(/[\\"]/g, '\\$&')}"`;
}
