// A computed specifier as its fixed pieces, with a hole between each two.
import path from 'node:path';
import { type Node, fixedString, withoutAssertions } from './oxc.js';

/** Stands for the file's own folder while the pieces are put together. */
const HERE = '\0';
const HOLE: readonly string[] = ['', ''];

/** A path from the file's own folder comes out as a relative one. */
export function piecesOf(argument: Node, code: string): string[] {
  const [first = '', ...rest] = rawPieces(argument, code);
  if (!first.startsWith(`${HERE}/`)) return [first.startsWith(HERE) ? '' : first, ...rest];
  const relative = path.posix.normalize(`.${first.slice(HERE.length)}`);
  return [/^\.\.?\//.test(relative) ? relative : `./${relative}`, ...rest];
}

/** What `+` joins, from the left. */
export function termsOf(sum: Node): Node[] {
  const terms: Node[] = [];
  let left = sum;
  for (; left.type === 'BinaryExpression' && left.operator === '+'; left = left.left!) terms.push(left.right!);
  return [left, ...terms.toReversed()];
}

function rawPieces(argument: Node, code: string): readonly string[] {
  return joined(termsOf(argument).map((term) => piecesOfTerm(term, code)));
}

function piecesOfTerm(given: Node, code: string): readonly string[] {
  const term = withoutAssertions(given)!;
  const textOf = (node: Node | undefined): string => (node ? code.slice(node.start, node.end) : '');
  const isHere = (node: Node | undefined): boolean => /^(?:__dirname|import\.meta\.dirname)$/.test(textOf(node));
  if (isHere(term)) return [HERE];
  if (term.type === 'TemplateLiteral') {
    const texts = Array.from(term.quasis!, ({ value }) => (value as { cooked: string | null }).cooked ?? '');
    return texts[0] === '' && isHere(term.expressions![0]) ? [HERE + texts[1], ...texts.slice(2)] : texts;
  }
  const call = term.property?.name === 'href' ? term.object! : term;
  const [first, ...rest] = call.arguments ?? [];
  if (/^(?:path\.)?(?:join|resolve)$/.test(textOf(call.callee)) && isHere(first))
    return joined([[HERE], ...rest.flatMap((part) => [['/'], rawPieces(part, code)])]);
  if (textOf(call.callee) === 'URL' && textOf(rest[0]) === 'import.meta.url') {
    const pieces = rawPieces(first!, code);
    return /^[^/:]+(?:\/|$)/.test(pieces[0]!) ? joined([[`${HERE}/`], pieces]) : HOLE;
  }
  const text = fixedString(term)?.text;
  return text === undefined ? HOLE : [text];
}

function joined(parts: readonly (readonly string[])[]): string[] {
  const pieces = [''];
  for (const [head, ...rest] of parts) pieces.push(pieces.pop()! + head, ...rest);
  return pieces;
}
