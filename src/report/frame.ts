import type { Finding } from '../engine/finding.js';
import { type ReportContext, visible } from './report.js';

const MAX_WIDTH = 140;
const WIDE =
  /[\p{Script=Han}\p{Script=Hiragana}\p{Script=Katakana}\p{Script=Hangul}\p{Emoji_Presentation}\uff01-\uff60]/u;

/** The source line of a finding with a mark under its place. */
export function codeFrame(finding: Finding, { paint, sourceLine }: ReportContext): string[] {
  const { file, line, column, endLine, endColumn, severity } = finding;
  const isWholeFile = line === 1 && column === 1 && endColumn === 2;
  const source = isWholeFile ? undefined : sourceLine(file, line);
  if (source === undefined) return [];
  const start = column - 1;
  const end = Math.min(endLine === line ? endColumn - 1 : source.length, start + MAX_WIDTH);
  // Of a minified line only the part around the place is shown.
  const from = end > MAX_WIDTH ? Math.max(0, start - 40) : 0;
  const to = Math.max(end, from + MAX_WIDTH);
  const shown = (text: string): string => visible(text.replaceAll('\t', '  '));
  const before = (from > 0 ? '…' : '') + shown(source.slice(from, start));
  const marked = shown(source.slice(start, end));
  const after = shown(source.slice(end, to)) + (source.length > to ? '…' : '');
  const mark = paint[severity === 'error' ? 'red' : 'yellow']('^'.repeat(Math.max(1, widthOf(marked))));
  return [
    `${paint.dim(`${line} │`)} ${before}${marked}${after}`.trimEnd(),
    `${paint.dim(`${' '.repeat(String(line).length)} │`)} ${' '.repeat(widthOf(before))}${mark}`,
  ];
}

function widthOf(text: string): number {
  return Array.from(text).reduce(
    (width, char) => width + (char < '\u0300' ? 1 : WIDE.test(char) ? 2 : /\p{M}/u.test(char) ? 0 : 1),
    0,
  );
}
