import type { Suppression } from '../types.js';
import { EVERY_NAME, type FoundImport, type Span } from './facts.js';
import { mentions } from './mentions.js';
import { recoverImports } from './recover.js';

/** Whether a script's comments are worth reading, leaving `import('x')` aside. */
export function mayHoldDirectives(code: string): boolean {
  return (
    mentions(code, '@import', '@imp') ||
    mentions(code, '<reference', '<ref') ||
    mentions(code, 'arch-check-ignore', 'k-ig')
  );
}

/** The imports in one comment: `/// <reference path>`, and JSDoc's `@import` and `{import('x')}`. */
export function commentImports(code: string, { start, end }: Span): FoundImport[] {
  const text = code.slice(start, end);
  const found = text.startsWith('///') ? reference(text) : text.startsWith('/**') ? jsdocImports(text) : [];
  return found.map((item) => ({ ...item, start: start + item.start, end: start + item.end, statementStart: start }));
}

function reference(text: string): FoundImport[] {
  const quoted = /^\/\/\/\s*<reference\s[^>]*?\bpath\s*=\s*("[^"]*"|'[^']*')/.exec(text);
  if (!quoted) return [];
  const end = quoted[0].length;
  const place = { start: end - quoted[1]!.length, end, statementStart: 0 };
  return [{ specifier: quoted[1]!.slice(1, -1), syntax: 'reference', erasure: 'type', names: [], ...place }];
}

function jsdocImports(comment: string): FoundImport[] {
  if (!comment.includes('import')) return [];
  // Margins and code samples become blanks, which keeps every offset.
  const blanks = (text: string): string => text.replace(/[^\r\n]/g, ' ');
  const text = comment.replace(/^\/\*\*|\*\/$|^[ \t]*\*(?!\/)/gm, blanks).replace(/```[^]*?```/g, blanks);
  const tags = [...text.matchAll(/(?<=\s)@([a-zA-Z]+)(?![\w/-])/g)];
  const found: FoundImport[] = [];
  let inExample = false;
  tags.forEach((tag, index) => {
    const startsLine = /(?:^|[\r\n])[ \t]*$/.test(text.slice(Math.max(0, tag.index - 200), tag.index));
    if (startsLine) inExample = tag[1] === 'example';
    if (inExample) return;
    const from = tag.index + 1;
    const body = text.slice(from, tags[index + 1]?.index);
    const items = tag[1] === 'import' && startsLine ? recoverImports(body, []).imports.slice(0, 1) : typeImports(body);
    for (const item of items) {
      found.push({ ...item, syntax: 'import-type', erasure: 'type', start: from + item.start, end: from + item.end });
    }
  });
  return found;
}

/** The `import('x')` types in the braces that follow a tag. */
function typeImports(body: string): FoundImport[] {
  const opening = /^\w+\s*\{(?!@)/.exec(body);
  if (!opening) return [];
  let end = opening[0].length;
  for (let depth = 1; depth > 0 && end < body.length; end += 1) {
    if (body[end] === '{') depth += 1;
    else if (body[end] === '}') depth -= 1;
  }
  const calls = recoverImports(body.slice(0, end), []).imports.filter(({ syntax }) => syntax === 'dynamic');
  return calls.map((call) => {
    const name = /^\s*\)\s*\.\s*([\p{ID_Continue}$]+)/u.exec(body.slice(call.end, end))?.[1];
    return { ...call, names: name === undefined ? EVERY_NAME : [name] };
  });
}

/** Reads `arch-check-ignore-next-line a, b -- why` and `arch-check-ignore-file …` from a comment. */
export function readSuppression(comment: string): Pick<Suppression, 'scope' | 'names' | 'reason'> | undefined {
  const directive = /^(?:\/\/+|\/\*|<!--)[\s*]*arch-check-ignore(?:-(next-line|file)(?![\w-]))?/.exec(comment);
  if (!directive) return undefined;
  // A misspelt directive silences nothing, and is reported as such.
  if (directive[1] === undefined) return { scope: 'next-line', names: [] };
  const body = comment.slice(directive[0].length).replace(/\*\/$|-->$/, '');
  const [, list = '', rest = ''] = /^(.*?)(?:(?:--+|\u2014)(.*))?$/s.exec(body)!;
  const names = list.split(',').map((name) => name.replace(/[\s*]+/g, ' ').trim());
  const reason = /[\p{L}\p{N}]/u.test(rest) ? { reason: rest.replace(/\s*\n\s*\*?|\s+/g, ' ').trim() } : {};
  return { scope: directive[1] as Suppression['scope'], names: names.filter((name) => name !== ''), ...reason };
}
