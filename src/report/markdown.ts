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

/** A code host finds a mention, a link or an emoji behind any escape, so only a code span keeps it text. */
const SPECIAL_WORD = /@\w|#\d|GH-\d|:\/\/|www\.|mailto:|xmpp:|:[\w+-]+:/i;

export function plain(text: string): string {
  return inPieces(text, (piece) =>
    piece.replace(/\S+/g, (word) => (SPECIAL_WORD.test(word) ? `\`${word}\`` : escaped(word))),
  );
}

export function code(text: string): string {
  return inPieces(text, (piece) => `\`${piece}\``);
}

/** What could end a code span, or pass for HTML with a careless renderer, stands between the pieces as an entity. */
function inPieces(text: string, show: (piece: string) => string): string {
  const entities: Record<string, string> = { '<': '&lt;', '>': '&gt;', '`': '&#96;' };
  return visible(text).replace(/[<>`]|[^<>`]+/g, (piece) => (/^[<>`]/.test(piece) ? entities[piece]! : show(piece)));
}

function escaped(word: string): string {
  return word.replace(/[\\*_[\]()|~#!$@]|^[-+=]|(?<=^\d+)\./g, '\\$&').replaceAll('&', '&amp;');
}
