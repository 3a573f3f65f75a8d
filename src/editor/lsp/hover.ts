// What `arch-check explain` says of the import under the pointer.
import { type Hover, MarkupKind, type Position, Range } from 'vscode-languageserver/node';
import { projectsAround } from '../../engine/analysis.js';
import { explainImport } from '../../inspect/explain/import.js';
import { formatImportExplanation } from '../../inspect/explain/text.js';
import { NO_PAINT } from '../../report/report.js';
import type { JudgedDocument } from './diagnostics.js';

export function hoverAt({ state, file }: JudgedDocument, { line, character }: Position): Hover | null {
  const item = state.analysis.project
    .fileAt(file)
    ?.imports.find((one) => one.line === line + 1 && one.column <= character + 1 && character + 1 < one.endColumn);
  if (!item || item.origin === 'unresolved') return null;
  const answers = projectsAround(state.analysis, file).map((project) =>
    explainImport(project, file, item.resolution, []),
  );
  const text = formatImportExplanation(answers.find((answer) => !answer[item.kind].allowed) ?? answers[0]!, NO_PAINT);
  // A fence that is longer than any in the text keeps names and reasons from being read as Markdown.
  const fence = '`'.repeat(Math.max(2, ...(text.match(/`+/g) ?? []).map((run) => run.length)) + 1);
  return {
    contents: { kind: MarkupKind.Markdown, value: `${fence}text\n${text}${fence}` },
    range: Range.create(line, item.column - 1, line, item.endColumn - 1),
  };
}
