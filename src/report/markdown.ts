import { groupBy } from '../base/collections.js';
import { count } from '../base/words.js';
import type { Finding } from '../engine/finding.js';
import {
  type Format,
  type ReportContext,
  checkedText,
  detailLines,
  groupTitle,
  verdictText,
  visible,
} from './report.js';

/** A GitHub comment holds 65,536 characters. */
export const MAX_LENGTH = 60_000;

/** For a job summary or a pull request comment. */
export const formatMarkdown: Format = ({ findings, summary }, context) => {
  let text = `## arch-check: ${verdictText(summary)}\n\n${checkedText(summary, context.isNarrowed)}\n`;
  let shown = 0;
  const errorsFirst = findings.toSorted((a, b) => Number(b.severity === 'error') - Number(a.severity === 'error'));
  for (const [title, group] of groupBy(errorsFirst, groupTitle)) {
    for (const [index, finding] of group.entries()) {
      const heading = index === 0 ? `\n### ${plain(title)}\n\n` : '';
      const item = heading + listItem(finding, group[index - 1], context);
      if (text.length + item.length > MAX_LENGTH) {
        return `${text}\n${count(findings.length - shown, 'more finding')} did not fit. Run \`arch-check\` to see all.\n`;
      }
      text += item;
      shown += 1;
    }
  }
  return text;
};

function listItem(finding: Finding, previous: Finding | undefined, { repositoryPath }: ReportContext): string {
  const { file, line, severity, message, help, via, fix } = finding;
  const details = previous && previous.help === help && !via && !fix ? [] : detailLines(finding, 10);
  const head = `- **${severity === 'error' ? 'error' : 'warning'}** ${code(`${repositoryPath(file)}:${line}`)} ${plain(message)}`;
  return `${[head, ...details.map((detail) => `  - ${plain(detail.trim())}`)].join('\n')}\n`;
}

/** A word that a code host would turn into a mention, a link or an emoji goes into a code span. */
export function plain(text: string): string {
  return visible(text).replace(/\S+/g, (word) =>
    /@\w|#\d|:\/\/|www\.|:[a-z_+-]+:/.test(word) ? code(word) : escaped(word),
  );
}

/** Text that could end the span, or that a careless renderer would take for HTML, is escaped instead. */
export function code(text: string): string {
  return /[<>`]/.test(text) ? escaped(visible(text)) : `\`${visible(text)}\``;
}

function escaped(text: string): string {
  const entities: Record<string, string> = { '&': '&amp;', '<': '&lt;', '>': '&gt;' };
  return text.replace(/[\\`*_[\]()|~#!$@]|^[-+=]|(?<=^\d+)\./g, '\\$&').replace(/[&<>]/g, (char) => entities[char]!);
}
