// Globs in code that has no syntax tree. Only the usual spellings are found, and only near the call.
import type { ImportOptions, Span } from './facts.js';
import { type FoundGlob, globOfPieces, isLazyMode, readPattern } from './globs.js';

const REACH = 400;
const HOLE = /\$\{[^{}`]*\}/;
const TEMPLATE = /^`((?:[^`$]|\$(?!\{)|\$\{[^{}`]*\})*)`(?=\s*[,)])/;
const TERM = /\s*(?:'([^'\\]*)'|"([^"\\]*)"|[\w$.[\]]+(?:\([^()]*\))?)\s*([+,)])/gy;
const CONTEXT_ARGUMENTS = /^\s*,\s*(\w+)(?:\s*,\s*(\/(?:\\.|[^\\\n])+?\/[a-z]*)(?=\s*[,)])(?:\s*,\s*['"]([\w-]+))?)?/;

/** The template or sum whose first token is given. */
export function recoverTemplate(code: string, first: Span): FoundGlob | undefined {
  const text = code.slice(first.start, first.start + REACH);
  const template = TEMPLATE.exec(text);
  if (template) {
    const place = { start: first.start, end: first.start + template[0].length };
    return globOfPieces(template[1]!.split(HOLE), place, code);
  }
  const pieces = [''];
  for (const [, single, double, next] of text.matchAll(TERM)) {
    const literal = single ?? double;
    pieces.push(literal === undefined ? '' : pieces.pop()! + literal);
    if (next !== '+') return globOfPieces(pieces, first, code);
  }
  return undefined;
}

/** The arguments of `require.context` after its folder, which ends at the offset. */
export function recoverContext(code: string, offset: number): ImportOptions {
  const [, recursive, literal = '', mode] = CONTEXT_ARGUMENTS.exec(code.slice(offset, offset + REACH)) ?? [];
  const glob = { form: 'context', recursive: recursive !== 'false', request: readPattern(literal) } as const;
  return { glob, isDeferred: isLazyMode(mode) };
}
