import { groupBy } from '../base/collections.js';
import { count } from '../base/words.js';
import type { CheckResult, Finding } from '../engine/finding.js';
import { codeFrame } from './frame.js';
import {
  type Format,
  type ReportContext,
  checkedText,
  detailLines,
  groupTitle,
  tagOf,
  verdictText,
  visible,
} from './report.js';

/** With more findings than this they are grouped, and only the first of a group gets a code frame. */
const MAX_FRAMES = 20;

export const formatText: Format = (result, context) => {
  const { findings } = result;
  const blocks =
    findings.length <= MAX_FRAMES
      ? findings.map((finding) => inFull(finding, context, true))
      : grouped(findings, context);
  const fixable = findings.filter(({ fix }) => fix).length;
  const offer =
    fixable > 0 && result.summary.fixed === undefined
      ? `\n${count(fixable, 'finding is', 'findings are')} fixable with --fix.`
      : '';
  return `${[...blocks, summaryLine(result, context) + offer].join('\n\n')}\n`;
};

export function summaryLine({ summary }: CheckResult, { paint, isNarrowed, rootFromCwd }: ReportContext): string {
  const [sign, colour] =
    summary.errors > 0 ? ['✖', paint.red] : summary.warnings > 0 ? ['⚠', paint.yellow] : ['✔', paint.green];
  const where = rootFromCwd === undefined ? '' : ` Paths start at ${visible(rootFromCwd)}`;
  return `${colour(paint.bold(`${sign} ${verdictText(summary)}.`))} ${checkedText(summary, isNarrowed)}${where}`;
}

function headline(finding: Finding, { paint }: ReportContext, suffix = ''): string {
  const { file, line, column, severity, message } = finding;
  const level = severity === 'error' ? paint.red('error') : paint.yellow('warning');
  return `${paint.cyan(`${visible(file)}:${line}:${column}`)}  ${level}  ${visible(message)}${suffix}${finding.fix ? `  ${paint.green('fixable')}` : ''}`;
}

function inFull(finding: Finding, context: ReportContext, withFrame: boolean): string {
  const body = [...(withFrame ? codeFrame(finding, context) : []), ...detailLines(finding).map(visible)];
  return [headline(finding, context, `  ${context.paint.dim(`[${visible(tagOf(finding))}]`)}`), ...body].join('\n  ');
}

/** Errors come last, next to the summary, and so stay on the screen. */
function grouped(findings: readonly Finding[], context: ReportContext): string[] {
  const { paint } = context;
  const hasErrors = (group: readonly Finding[]): number => Number(group.some(({ severity }) => severity === 'error'));
  const groups = [...groupBy(findings, groupTitle)].toSorted(
    ([a, first], [b, second]) => hasErrors(first) - hasErrors(second) || (a < b ? -1 : 1),
  );
  const blocks = groups.map(([title, group], index) => {
    const lines = group.map((finding, at) => {
      const isNews = at === 0 || finding.via !== undefined || finding.help !== group[at - 1]!.help;
      if (isNews) return inFull(finding, context, at === 0 && index >= groups.length - MAX_FRAMES);
      const { specifier, message, target } = finding;
      const isNamed = specifier === undefined || message.includes(specifier) || message.includes(target ?? specifier);
      return headline(finding, context, isNamed ? '' : `  ${paint.dim(visible(specifier))}`);
    });
    return `${paint.bold(`── ${visible(title)}  ${count(group.length, 'finding')}`)}\n${lines.join('\n')}`;
  });
  const largest = groups.toSorted(([, a], [, b]) => b.length - a.length).slice(0, 10);
  const tally = largest.map(([title, group]) => `${String(group.length).padStart(6)}  ${visible(title)}`);
  if (groups.length > largest.length)
    tally.push(`        and ${count(groups.length - largest.length, 'smaller group')}`);
  return groups.length > 1 ? [...blocks, tally.join('\n')] : blocks;
}
