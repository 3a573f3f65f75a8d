import { isRecord } from '../../base/collections.js';
import type { Proposal } from './proposal.js';

/** A value on one line, as a person would space it. */
export function inline(value: unknown): string {
  if (Array.isArray(value)) return `[${value.map(inline).join(', ')}]`;
  if (!isRecord(value) || Object.keys(value).length === 0) return JSON.stringify(value);
  return `{ ${Object.entries(value)
    .filter(([, item]) => item !== undefined)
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

const WIDTH = 116;
/** Wherever they turn up later, these need no boundary. */
const USUAL_TOOLING = ['**/*.config.*', '**/.*', '**/.*/**', '**/*.d.ts', 'scripts/**'];

/** `"key": value` on one line, or on a line for each part where that is too long. */
function entry(key: string | undefined, value: unknown, room = WIDTH): string[] {
  const lead = key === undefined ? '' : `${JSON.stringify(key)}: `;
  if (lead.length + inline(value).length <= room) return [lead + inline(value)];
  if (isRecord(value)) {
    const parts = Object.entries(value).filter(([, item]) => item !== undefined);
    return block(
      `${lead}{`,
      filled(
        parts.map(([name, item]) => entry(name, item, room - 2)),
        room - 2,
      ),
      '}',
    );
  }
  return Array.isArray(value)
    ? block(
        `${lead}[`,
        filled(
          value.map((item) => entry(undefined, item, room - 2)),
          room - 2,
        ),
        ']',
      )
    : [lead + inline(value)];
}

/** Joins short items, as many as fit on a line. */
function filled(items: readonly string[][], room: number): string[][] {
  const lines: string[][] = [];
  for (const item of items) {
    const last = lines.at(-1);
    if (last?.length === 1 && item.length === 1 && last[0]!.length + item[0]!.length + 3 <= room)
      last[0] += `, ${item[0]}`;
    else lines.push([...item]);
  }
  return lines;
}

const commented = (note: string | undefined, lines: readonly string[]): string[] =>
  note ? [comment(note), ...lines] : [...lines];

/** The config as JSON with comments, which needs nothing installed to load. */
function renderJsonc(proposal: Proposal): string[] {
  const { graphKeys, units, layers = [], layersComment, roles = {}, forbid = [], guards } = proposal;
  const boundaries = units.map(({ name, comment: note, ...config }) => commented(note, entry(name, config)));
  const sections = [
    [
      comment('A file belongs to the boundary with the longest matching folder.'),
      ...block('"boundaries": {', boundaries, '}'),
    ],
    layers.length > 1 && [
      comment('Top first: each may import those below it. Names in one list are peers.'),
      ...commented(
        layersComment,
        entry(
          'layers',
          layers.map((peers) => (peers.length === 1 ? peers[0] : peers)),
        ),
      ),
    ],
    Object.keys(roles).length > 0 && entry('roles', roles),
    forbid.length > 0 &&
      block(
        '"forbid": [',
        forbid.map(({ comment: note, ...rule }) => commented(note, entry(undefined, rule))),
        ']',
      ),
    guards.length > 0 &&
      block(
        '"checks": {',
        guards.map(({ check, comment: note }) => commented(note, entry(check, 'error'))),
        '}',
      ),
    block('"overrides": [', overridesOf(proposal), ']'),
  ].filter((section) => section !== false);
  const head = Object.entries({ $schema: './node_modules/arch-check/schema.json', ...graphKeys }).filter(
    ([, value]) => value !== undefined,
  );
  return block(
    '{',
    [...head.map(([key, value]) => entry(key, value)), ...sections.map((section) => ['', ...section])],
    '}',
  );
}

function overridesOf({ exempt, units, forbid = [] }: Proposal): string[][] {
  const ids = [
    'boundary',
    ...(units.some((unit) => unit.entry) ? ['entry'] : []),
    ...(forbid.length > 0 ? ['forbid'] : []),
    'unassigned-import',
    'unassigned-file',
  ];
  const checks = Object.fromEntries(ids.map((id) => [id, 'off']));
  return [
    ...exempt.map((files, index) =>
      commented(
        index === 0
          ? 'Tests and tooling may import anything.'
          : 'This folder is part of the product, but for its tests.',
        entry(undefined, { files, checks }),
      ),
    ),
    entry(undefined, { files: USUAL_TOOLING, checks: { 'unassigned-file': 'off' } }),
  ];
}

/** The text for a config file of this name. JSON with comments is, but for a few marks, JavaScript and YAML too. */
export function renderConfig(proposal: Proposal, file: string): string {
  const text = renderJsonc(proposal).join('\n');
  if (/\.ya?ml$/.test(file)) return `${text.replace(/^(\s*)\/\//gm, '$1#')}\n`;
  if (/\.[cm]?[jt]s$/.test(file)) return `${file.endsWith('.cjs') ? 'module.exports =' : 'export default'} ${text};\n`;
  return `${file.endsWith('.json') ? text.replace(/^ *\/\/.*\n/gm, '') : text}\n`;
}
