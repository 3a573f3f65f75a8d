// A finding as an editor needs it: with its place as offsets in the text at hand, and the edits that it offers.
import fs from 'node:fs';
import { decodeText } from '../base/decode.js';
import { lineStarts } from '../base/lines.js';
import { findingsIn } from '../engine/check.js';
import type { Finding } from '../engine/finding.js';
import { quoted } from '../engine/fix/patch.js';
import type { State } from '../engine/state.js';
import { type TextEdit, suppressionEdit } from './suppression.js';

export interface Mark {
  readonly finding: Finding;
  readonly start: number;
  readonly end: number;
  /** What `--fix` would do. */
  readonly fix?: TextEdit;
  readonly suppression?: TextEdit;
}

/** `file` is a path from the root, and `text` its content in that state. */
export function marksIn(state: State, file: string, text: string): Mark[] {
  const findings = findingsIn(state, file);
  if (findings.length === 0) return [];
  const starts = lineStarts(text);
  // The engine drops a byte-order mark, and some editors keep it.
  if (text[0] === '\uFEFF') starts[0] = 1;
  const offsetOf = (line: number, column: number): number =>
    Math.min(text.length, (starts[line - 1] ?? text.length) + column - 1);
  const source = state.analysis.project.fileAt(file);
  return findings.map((finding) => {
    const [start, end] = [offsetOf(finding.line, finding.column), offsetOf(finding.endLine, finding.endColumn)];
    const isString = /^(['"`]).*\1$/s.test(text.slice(start, end));
    const fix = finding.fix && isString ? { start, end, text: quoted(finding.fix.specifier, text[start]!) } : undefined;
    return { finding, start, end, fix, suppression: source && suppressionEdit(finding, source, text, starts) };
  });
}

/** Undefined where the file cannot be read, as before its first save. */
export function savedText(file: string): string | undefined {
  try {
    return decodeText(fs.readFileSync(file));
  } catch {
    return undefined;
  }
}
