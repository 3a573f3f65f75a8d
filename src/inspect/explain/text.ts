import { shortList } from '../../base/words.js';
import { type Paint, detailLines, placeText, stepText, tagOf, visible } from '../../report/report.js';
import type { FileExplanation, Placed } from './file.js';
import type { ImportExplanation, KindVerdict } from './import.js';
import type { ChainExplanation } from './why.js';

export function formatFileExplanation(about: FileExplanation & { notes: readonly string[] }, paint: Paint): string {
  const placed = ({ text, decidedBy }: Placed): string => `${text} (${placeText(decidedBy)})`;
  const joined = (items: readonly string[]): string[] => (items.length > 0 ? [shortList(items, 30)] : []);
  const [own, ...enclosing] = about.boundaries.map(placed);
  const rows: [string, readonly string[]][] = [
    ['status', about.status === 'checked' ? [] : [STATUS[about.status]]],
    ['note', about.notes],
    ['boundary', [own ?? 'none, so the lists of no boundary apply to it']],
    ['inside', enclosing],
    ['captured', joined(Object.entries(about.captured).map(([name, value]) => `${name} = ${value}`))],
    ['tags', joined(about.tags)],
    ['roles', joined(about.roles)],
    ['directives', joined(about.directives ?? [])],
    ['reason', about.reason === undefined ? [] : [about.reason]],
    ['rules', about.rules.map(placed)],
    ['forbid', about.forbid.map(placed)],
    ['checks', joined(Object.entries(about.overrides).map(([id, level]) => `${id}: ${level}`))],
    ['may import', joined(about.mayImport)],
    ['some files of', joined(about.mayImportSome)],
    ['only types of', joined(about.mayImportTypes)],
    ['may not import', joined(about.mayNotImport)],
  ];
  const lines = rows.flatMap(([label, values]) =>
    values.map((value, index) => `  ${paint.dim((index === 0 ? label : '').padEnd(15))} ${visible(value)}`),
  );
  return `${[paint.bold(visible(about.file)), ...lines].join('\n')}\n`;
}

const STATUS = {
  missing: 'there is no such file yet; this is what would hold for it',
  unread: 'not read: it is ignored, outside "include", or no source file',
};

export function formatImportExplanation(about: ImportExplanation, paint: Paint): string {
  const side = (name: string, boundary: string | null): string =>
    visible(boundary === null ? name : `${name} (${boundary})`);
  const verdict = (label: string, { allowed, because, decidedBy, findings }: KindVerdict): string[] => [
    `  ${label}  ${allowed ? paint.green('allowed') : paint.red('denied')}`,
    ...(findings.length === 0 ? [`${because}${decidedBy ? ` (${placeText(decidedBy)})` : ''}`] : [])
      .concat(findings.flatMap((finding) => [`${finding.message}  [${tagOf(finding)}]`, ...detailLines(finding)]))
      .map((line) => `    ${visible(line)}`),
  ];
  const lines = [
    paint.bold(`${side(about.file, about.fromBoundary)} → ${side(about.target, about.toBoundary)}`),
    `  ${about.lines.length > 0 ? `Imported on line ${about.lines.join(', ')}.` : 'This import does not exist yet.'}`,
    ...about.notes.map((note) => `  ${visible(note)}`),
    ...verdict('value import', about.value),
    ...verdict('type import ', about.type),
    ...about.routes.map((route) => `  ${paint.bold('Legal route:')} ${visible(route)}`),
  ];
  return `${lines.join('\n')}\n`;
}

export function formatChain({ from, to, imports }: ChainExplanation, paint: Paint): string {
  if (imports.length === 0) return `${visible(`No chain of imports leads from ${from} to ${to}.`)}\n`;
  const title = `${from} reaches ${to} ${imports.length === 1 ? 'directly' : `in ${imports.length} steps`}:`;
  return `${[paint.bold(visible(title)), ...imports.map((step) => `  ${visible(stepText(step))}`)].join('\n')}\n`;
}
