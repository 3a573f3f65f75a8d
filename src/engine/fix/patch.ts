// Replaces specifiers in the bytes of a file. Every other byte stays, whatever the encoding and the line ends.
import { decodeText, isGuessed } from '../../base/decode.js';
import { lineStarts } from '../../base/lines.js';

/** The place of a string, with its quotes, and what it should say. */
export interface Edit {
  readonly line: number;
  readonly column: number;
  readonly endColumn: number;
  readonly specifier: string;
}

type Encode = (text: string) => Buffer;

const utf32: Encode = (text) => Buffer.from(Uint32Array.from(text, (char) => char.codePointAt(0)!).buffer);
const ENCODINGS: readonly Encode[] = [
  (text) => Buffer.from(text, 'utf8'),
  (text) => Buffer.from(text, 'latin1'),
  (text) => Buffer.from(text, 'utf16le'),
  (text) => Buffer.from(text, 'utf16le').swap16(),
  utf32,
  (text) => utf32(text).swap32(),
];

/** Undefined where the edits cannot be made exactly. */
export function patchBytes(bytes: Buffer, edits: readonly Edit[]): Buffer | undefined {
  const text = decodeText(bytes);
  const starts = lineStarts(text);
  const spans = edits
    .map(({ line, column, endColumn, specifier }) => {
      const start = starts[line - 1]! + column - 1;
      const old = text.slice(start, start + endColumn - column);
      return { start, old, fresh: quoted(specifier, old[0] ?? '') };
    })
    .toSorted((a, b) => b.start - a.start);
  if (!spans.every(({ old }) => /^(['"`]).*\1$/s.test(old))) return undefined;
  const wanted = spans.reduce(
    (all, { start, old, fresh }) => all.slice(0, start) + fresh + all.slice(start + old.length),
    text,
  );

  // No encoding is taken on trust: the one that counts is the one whose result reads back as the wanted text.
  for (const encode of isGuessed(bytes) ? [ENCODINGS[1]!, ENCODINGS[0]!] : ENCODINGS) {
    let patched = bytes;
    for (const { start, old, fresh } of spans) {
      const at = sameOccurrence(text, old, start, bytes, encode(old));
      if (at >= 0)
        patched = Buffer.concat([patched.subarray(0, at), encode(fresh), patched.subarray(at + encode(old).length)]);
    }
    if (decodeText(patched) === wanted) return patched;
  }
  return undefined;
}

/** If the piece stands at `start` for the third time in the text, where it stands for the third time in the bytes. */
function sameOccurrence(text: string, piece: string, start: number, bytes: Buffer, encoded: Buffer): number {
  let at = bytes.indexOf(encoded);
  for (let earlier = text.indexOf(piece); earlier < start && at >= 0; earlier = text.indexOf(piece, earlier + 1))
    at = bytes.indexOf(encoded, at + 1);
  return at;
}

export function quoted(specifier: string, quote: string): string {
  const escaped = specifier.replace(/[\\'"`\n\r]|\$(?=\{)/g, (char) => {
    if (char === '\n' || char === '\r') return char === '\n' ? '\\n' : '\\r';
    return char === '\\' || char === quote || (char === '$' && quote === '`') ? `\\${char}` : char;
  });
  return quote + escaped + quote;
}
