import { isRecord } from '../../base/collections.js';
import type { Proposal } from './proposal.js';

/** A value on one line, as a person would space it. */
export function inline(value: unknown): string {
  if (Array.isArray(value)) return `[${value.map(inline).join(', ')}]`;
  if (!isRecord(value) || Object.keys(value).length === 0) return JSON.stringify(value);
  return `{ ${Object.entries(value)
    .map(([key, item]) => `${JSON.stringify(key)}: ${inline(item)}`)
    .join(', ')} }`;
}

const comment = (text: string): string => `// ${text.replace(/[\p{Cc}\u2028\u2029]/gu, ' ')}`;

/** Each item is its lines. Commas go between items. */
function block(open: string, items: readonly (readonly string[])[], close: string): string[] {
  const lines = items.flatMap((item, index) =>
    item.map((line, at) => (at === item.length - 1 && index < items.length - 1 ? `${line},` : line)),
  );
  return [open, ...lines.map((line) => line && `  ${line}`), close];
}

/** The config as JSON with comments, which needs nothing installed to load. */
function renderJsonc(
  { units, layers = [], layersComment = '', roles = {}, forbid = [], checks }: Proposal,
  exempt: readonly string[],
): string[] {
  const order = layers.flat();
  const boundaries = units
    .toSorted((a, b) => order.indexOf(a.name) - order.indexOf(b.name))
    .map(({ name, comment: note, ...config }) => [
      ...(note ? [comment(note)] : []),
      `${JSON.stringify(name)}: ${inline(config)}`,
    ]);
  const layerItems = layers.map((peers) => [inline(peers.length === 1 ? peers[0] : peers)]);
  const roleItems = Object.entries(roles).map(([name, glob]) => [`${inline(name)}: ${inline(glob)}`]);
  const exemption = { boundary: 'off', 'unassigned-import': 'off', ...(forbid.length > 0 && { forbid: 'off' }) };
  const sections = [
    [
      comment('A file belongs to the boundary with the longest matching folder.'),
      ...block('"boundaries": {', boundaries, '}'),
    ],
    layers.length > 1 && [
      comment('Top first: each may import those below it, and no others. Names in one list are peers.'),
      comment(layersComment),
      ...block('"layers": [', layerItems, ']'),
    ],
    roleItems.length > 0 && block('"roles": {', roleItems, '}'),
    forbid.length > 0 && [
      comment('Rules that hold across all boundaries.'),
      ...block(
        '"forbid": [',
        forbid.map((rule) => [inline(rule)]),
        ']',
      ),
    ],
    checks && [comment('Files may not import one another in a cycle.'), `"checks": ${inline(checks)}`],
    [
      comment('Tests and tooling may import anything.'),
      ...block(
        '"overrides": [',
        [block('{', [[`"files": ${inline(exempt)}`], [`"checks": ${inline(exemption)}`]], '}')],
        ']',
      ),
    ],
  ].filter((section) => section !== false && section !== undefined);
  return block(
    '{',
    [['"$schema": "./node_modules/arch-check/schema.json"'], ...sections.map((section) => ['', ...section])],
    '}',
  );
}

/** The text for a config file of this name. JSON with comments is, but for a few marks, JavaScript and YAML too. */
export function renderConfig(proposal: Proposal, exempt: readonly string[], file: string): string {
  const text = renderJsonc(proposal, exempt).join('\n');
  if (/\.ya?ml$/.test(file)) return `${text.replace(/^(\s*)\/\//gm, '$1#')}\n`;
  if (/\.[cm]?[jt]s$/.test(file)) return `${file.endsWith('.cjs') ? 'module.exports =' : 'export default'} ${text};\n`;
  return `${file.endsWith('.json') ? text.replace(/^ *\/\/.*\n/gm, '') : text}\n`;
}
