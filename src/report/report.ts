import type { ConfigPlace } from '../base/errors.js';
import { count } from '../base/words.js';
import type { Check } from '../checks/check.js';
import type { CheckResult, Finding, Summary } from '../engine/finding.js';
import type { GraphImport } from '../graph/types.js';

export type Paint = Readonly<Record<'red' | 'yellow' | 'green' | 'cyan' | 'bold' | 'dim', (text: string) => string>>;

const same = (text: string): string => text;
export const NO_PAINT: Paint = { red: same, yellow: same, green: same, cyan: same, bold: same, dim: same };

/** What a format may need beside the result. */
export interface ReportContext {
  readonly version: string;
  readonly checks: readonly Pick<Check, 'id' | 'level' | 'summary' | 'help'>[];
  readonly paint: Paint;
  /** The config file, from the root. */
  readonly config: string;
  /** The report covers only some paths or changes. */
  readonly isNarrowed: boolean;
  /** The root, as seen from the working folder, where the two differ. */
  readonly rootFromCwd?: string;
  /** A path from the top of the git repository, which is how code hosts know files. */
  repositoryPath(file: string): string;
  sourceLine(file: string, line: number): string | undefined;
}

export type Format = (result: CheckResult, context: ReportContext) => string;

/** Shows control and direction characters as escapes, so that a file name cannot drive the terminal or fake a line. */
export function visible(text: string): string {
  return text.replace(/[\p{Cc}\u2028\u2029\u202a-\u202e\u2066-\u2069]/gu, (char) => {
    const hex = char.charCodeAt(0).toString(16);
    return char === '\n' ? '\\n' : char === '\t' ? '\\t' : hex.length > 2 ? `\\u${hex}` : `\\x${hex.padStart(2, '0')}`;
  });
}

export function placeText({ file, line, key }: ConfigPlace): string {
  return file === undefined ? key : `${file}:${line}`;
}

export function tagOf({ check, name }: Pick<Finding, 'check' | 'name'>): string {
  return name === undefined ? check : `${check}: ${name}`;
}

export function stepText({ from, line, to, specifier, kind }: GraphImport): string {
  return `${from}:${line} → ${to ?? specifier}${kind === 'type' ? ' (type)' : ''}`;
}

/** The why and the what-to-do of a finding, a line each. `most` caps the lists. */
export function detailLines(finding: Finding, most = 30): string[] {
  const { reason, help, decidedBy, fix, via = [], cut = [] } = finding;
  const capped = (lines: string[]): string[] =>
    lines.length > most ? [...lines.slice(0, most), `  … and ${lines.length - most} more (see --format json)`] : lines;
  const cutText = (item: GraphImport): string =>
    `  ${stepText(item)}${item.names.length > 0 ? ` { ${item.names.join(', ')} }` : ''}`;
  const place = decidedBy && finding.check !== 'config' ? placeText(decidedBy) : undefined;
  return [
    ...(reason === undefined ? [] : reason.trim().split(/\r?\n/)),
    ...(via.length > 1
      ? [cut.length > 0 ? 'Shortest cycle:' : 'Chain:', ...capped(via.map((step) => `  ${stepText(step)}`))]
      : []),
    ...(cut.length > 0
      ? [`Cut ${count(cut.length, 'import')} to break every cycle:`, ...capped(cut.map(cutText))]
      : []),
    ...(help === undefined ? [] : [place === undefined ? help : `${help} (${place})`]),
    ...(fix ? [`--fix writes "${fix.specifier}"`] : []),
  ];
}

/** The message and its details as one text, for formats that have a single field. */
export function fullMessage(finding: Finding): string {
  return [finding.message, ...detailLines(finding, 10)].map(visible).join('\n');
}

export function verdictText({ errors, warnings }: Summary): string {
  const parts = [errors > 0 && count(errors, 'error'), warnings > 0 && count(warnings, 'warning')];
  return parts.filter(Boolean).join(', ') || 'No findings';
}

export function checkedText(
  { files, imports, boundaries, baselined, suppressed, fixed }: Summary,
  isNarrowed: boolean,
): string {
  const extras = [
    baselined > 0 && count(baselined, 'baselined', 'baselined'),
    suppressed > 0 && count(suppressed, 'suppressed', 'suppressed'),
    fixed !== undefined && `fixed ${count(fixed, 'import')}`,
  ];
  const checked = `Checked ${count(files, 'file')}, ${count(imports, 'import')}, ${count(boundaries, 'boundary', 'boundaries')}`;
  return `${[checked, ...extras.filter(Boolean), ...(isNarrowed ? ['report narrowed'] : [])].join('; ')}.`;
}

/** Findings of one check between the same two boundaries belong together. */
export function groupTitle(finding: Finding): string {
  const { check, fromBoundary, toBoundary, target, cut } = finding;
  const isPair = fromBoundary !== undefined && !cut && check !== 'unresolved';
  const other = toBoundary ?? (check === 'package' ? target : undefined);
  return isPair && other ? `${fromBoundary} → ${other}  [${tagOf(finding)}]` : `[${tagOf(finding)}]`;
}
