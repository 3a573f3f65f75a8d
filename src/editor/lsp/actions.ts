// The code actions for the findings in a range: fix, suppress, and fix all in the file.
import { type CodeAction, CodeActionKind, type CodeActionParams, type WorkspaceEdit } from 'vscode-languageserver/node';
import { tagOf, visible } from '../../report/report.js';
import type { Mark } from '../marks.js';
import type { TextEdit } from '../suppression.js';
import { type JudgedDocument, diagnosticAt, marksOf } from './diagnostics.js';

export const FIX_ALL = `${CodeActionKind.SourceFixAll}.arch-check`;

export function actionsFor(judged: JudgedDocument, { range, context }: CodeActionParams): CodeAction[] {
  const marks = marksOf(judged);
  // The cursor is seldom on the specifier itself, so the whole line counts.
  const near = marks.filter(
    ({ finding }) => finding.line - 1 <= range.end.line && finding.endLine - 1 >= range.start.line,
  );
  const quick = near.flatMap((mark) => quickFixes(mark, judged));
  const once = [...new Map(quick.map((action) => [JSON.stringify(action.edit), action])).values()];
  if (context.only === undefined) return once;
  const fixes = [...new Map(marks.flatMap(({ fix }) => (fix ? [[fix.start, fix] as const] : []))).values()];
  const all =
    fixes.length === 0 ? [] : [{ title: 'Fix all arch-check findings', kind: FIX_ALL, edit: editOf(fixes, judged) }];
  return [...once, ...all].filter(({ kind }) => context.only!.some((wanted) => `${kind}.`.startsWith(`${wanted}.`)));
}

function quickFixes(mark: Mark, judged: JudgedDocument): CodeAction[] {
  const { finding, fix, suppression } = mark;
  const common = { kind: CodeActionKind.QuickFix, diagnostics: [diagnosticAt(mark, judged)] };
  const actions: CodeAction[] = [];
  if (fix)
    actions.push({
      ...common,
      title: `Import from ${visible(fix.text)}`,
      isPreferred: true,
      edit: editOf([fix], judged),
    });
  if (suppression)
    actions.push({
      ...common,
      title: `Suppress ${visible(tagOf(finding))} with a reason`,
      edit: editOf([suppression], judged),
    });
  return actions;
}

function editOf(edits: readonly TextEdit[], { document }: JudgedDocument): WorkspaceEdit {
  const changes = edits.map(({ start, end, text }) => ({
    range: { start: document.positionAt(start), end: document.positionAt(end) },
    newText: text,
  }));
  return { changes: { [document.uri]: changes } };
}
