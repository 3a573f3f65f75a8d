// Findings and failures in the protocol's terms.
import path from 'node:path';
import type { TextDocument } from 'vscode-languageserver-textdocument';
import {
  type Diagnostic,
  type DiagnosticRelatedInformation,
  DiagnosticSeverity,
  Range,
} from 'vscode-languageserver/node';
import { groupBy } from '../../base/collections.js';
import { ArchCheckError, ConfigError, causeOf } from '../../base/errors.js';
import { configsIn } from '../../config/find.js';
import { findingsIn } from '../../engine/check.js';
import type { Finding } from '../../engine/finding.js';
import type { State } from '../../engine/state.js';
import { stepText, visible } from '../../report/report.js';
import { type Mark, marksIn, savedText } from '../marks.js';

/** Turns a real path into the URI by which the client knows it. */
type UriOf = (real: string) => string;

export interface JudgedDocument {
  readonly document: TextDocument;
  readonly real: string;
  readonly state: State;
  /** The same file, from the root. */
  readonly file: string;
  readonly uriOf: UriOf;
}

const SOURCE = 'arch-check';
/** A client cuts a range at the end of its line. */
const LINE_END = 10_000;
const MAX_HOPS = 30;

export function marksOf({ document, real, state, file }: JudgedDocument): Mark[] {
  const text = document.getText();
  // Code that is being typed seldom parses, and the editor shows its syntax errors already.
  return marksIn(state, file, text).filter(({ finding }) => finding.check !== 'unparsed' || savedText(real) === text);
}

export function diagnosticsOf(judged: JudgedDocument): Diagnostic[] {
  return marksOf(judged).map((mark) => diagnosticAt(mark, judged));
}

export function diagnosticAt({ finding, start, end }: Mark, { document, state, uriOf }: JudgedDocument): Diagnostic {
  const isPoint = end - start <= 1;
  const range = isPoint
    ? restOfLine(finding.line, finding.column)
    : Range.create(document.positionAt(start), document.positionAt(end));
  return diagnosticOf(finding, range, state, uriOf);
}

/** The findings in the configs and the baselines, by URI. They are shown whether or not those are open. */
export function configDiagnostics(state: State, uriOf: UriOf): Map<string, Diagnostic[]> {
  const files = new Set(
    [...state.reported.filter(({ check }) => check === 'config'), ...state.stale].map(({ file }) => file),
  );
  return new Map(
    Array.from(files, (file) => [
      uriOf(path.resolve(state.opened.root, file)),
      findingsIn(state, file).map((finding) =>
        diagnosticOf(finding, restOfLine(finding.line, finding.column), state, uriOf),
      ),
    ]),
  );
}

/** Why a root cannot be checked: at each bad key of its config, or else at the config's first line. */
export function failureDiagnostics(error: unknown, root: string, uriOf: UriOf): Map<string, Diagnostic[]> {
  const message = error instanceof ArchCheckError ? error.message : `internal error: ${causeOf(error)}`;
  const problems: ConfigError['problems'] = error instanceof ConfigError ? error.problems : [{ key: '', message }];
  const byFile = groupBy(problems, ({ file }) => path.resolve(root, file ?? configsIn(root)[0] ?? ''));
  return new Map(
    Array.from(byFile, ([file, group]) => [
      uriOf(file),
      group.map(({ line, column, key, message: text }) => ({
        range: restOfLine(line, column),
        severity: DiagnosticSeverity.Error,
        source: SOURCE,
        code: 'config',
        message: key === '' ? text : `${key}: ${text}`,
      })),
    ]),
  );
}

function diagnosticOf(finding: Finding, range: Range, { opened }: State, uriOf: UriOf): Diagnostic {
  const { check, severity, message, reason, help, via = [], decidedBy } = finding;
  const related = (file: string, at: Range, text: string): DiagnosticRelatedInformation => ({
    location: { uri: uriOf(path.resolve(opened.root, file)), range: at },
    message: visible(text),
  });
  const hops = via.length > 1 ? via.slice(0, MAX_HOPS) : [];
  const relatedInformation = [
    ...hops.map((hop) =>
      related(
        hop.from,
        Range.create(hop.line - 1, hop.column - 1, hop.line - 1, hop.column + hop.specifier.length + 1),
        stepText(hop),
      ),
    ),
    ...(decidedBy?.file === undefined || check === 'config'
      ? []
      : [related(decidedBy.file, restOfLine(decidedBy.line, decidedBy.column), `Decided by ${decidedBy.key}`)]),
  ];
  return {
    range,
    severity: severity === 'error' ? DiagnosticSeverity.Error : DiagnosticSeverity.Warning,
    source: SOURCE,
    code: check,
    message: [message, ...(reason?.trim().split(/\r?\n/) ?? []), ...(help === undefined ? [] : [help])]
      .map(visible)
      .join('\n'),
    ...(relatedInformation.length > 0 && { relatedInformation }),
  };
}

function restOfLine(line = 1, column = 1): Range {
  return Range.create(line - 1, column - 1, line - 1, Math.max(LINE_END, column));
}
