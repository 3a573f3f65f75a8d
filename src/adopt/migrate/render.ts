import { isRecord } from '../../base/collections.js';
import { inline } from '../init/render.js';

/** JSON, with on one line whatever fits there. The top two levels always have a line for each key. */
export function render(value: unknown, indent = '', lead = ''): string {
  const line = inline(value);
  const isSection = indent.length < 4 && (isRecord(value) || (Array.isArray(value) && value.some(isRecord)));
  if (typeof value !== 'object' || value === null || (!isSection && indent.length + lead.length + line.length < 120))
    return line;
  const items = Object.entries(value).map(([key, item]) => {
    const name = Array.isArray(value) ? '' : `${JSON.stringify(key)}: `;
    return `${indent}  ${name}${render(item, `${indent}  `, name)}`;
  });
  return `${line[0]}\n${items.join(',\n')}\n${indent}${line.at(-1)}`;
}
