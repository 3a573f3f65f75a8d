import { type Paint, visible } from '../../report/report.js';
import type { DiffResult } from './result.js';
import { type Line, type Section, baseText, sectionsOf, verdictOf } from './sections.js';

const MAX_ITEMS = 50;

/** `pathOf` gives a file as seen from the working folder. */
export function formatDiffText(result: DiffResult, paint: Paint, pathOf: (file: string) => string): string {
  const sections = sectionsOf(result);
  const show = ({ place, text }: Line): string =>
    (place ? `${paint.cyan(visible(`${pathOf(place.file)}:${place.line}`))}  ` : '') + visible(text);
  const linesOf = ({ title, tone, items }: Section): string[] => [
    paint.bold(
      { bad: paint.red, neutral: paint.yellow, good: paint.green }[tone](title[0]!.toUpperCase() + title.slice(1)),
    ),
    ...items
      .slice(0, MAX_ITEMS)
      .flatMap((item) => [`  ${show(item)}`, ...item.details.map((line) => `      ${show(line)}`)]),
    ...(items.length > MAX_ITEMS ? [`  … and ${items.length - MAX_ITEMS} more (see --format json)`] : []),
    '',
  ];
  const lines = [
    ...sections.filter(({ items }) => items.length > 0).flatMap(linesOf),
    ...result.notes.map(visible),
    visible(`Since ${baseText(result)}: ${verdictOf(sections)}.`),
  ];
  return `${lines.map((line) => line.trimEnd()).join('\n')}\n`;
}
