// Patterns in the syntax of `.gitignore`, as globs for specifiers.
// A specifier is matched where, for it or a folder on its way, the last pattern that fits is no negation.
import { nameRegExp } from '../../../base/glob.js';
import { classMembers } from '../globs.js';
import { NoCounterpartError } from '../omissions.js';
import { distinct } from '../policy/conditions.js';
import type { Given } from './options.js';

type Parts = readonly string[];

interface Pattern {
  readonly text: string;
  readonly isNegated: boolean;
  readonly onlyFolders: boolean;
  readonly parts: Parts;
}

/** One of the lists needs a match. */
export function specifierLists(lines: readonly string[], omit: Given['omit']): string[][] {
  const patterns = lines.flatMap((line) => parse(line.trimEnd(), omit));
  return patterns.flatMap((pattern, at) => {
    if (pattern.isNegated) return [];
    const negations = patterns
      .slice(at + 1)
      .filter((later) => later.isNegated && overlap(pattern.parts, later.parts).length > 0);
    if (negations.length === 0) return [[globOf(pattern.parts, pattern.onlyFolders)]];
    if (floats(pattern) || (endsOpen(pattern) && negations.some(floats)))
      omit(
        `"${pattern.text}" with a negation`,
        'a specifier that the negation frees stays free where the pattern fits another of its parts too',
      );
    return listsWith(pattern, negations);
  });
}

function parse(text: string, omit: Given['omit']): Pattern[] {
  if (text === '') return [];
  if (/^#|\{.*,.*\}/.test(text)) {
    omit(
      `"${text}"`,
      `it matches nothing in ESLint either, where ${text[0] === '#' ? '# starts a comment' : 'braces are text'}`,
    );
    return [];
  }
  if (/\\[*?[]|\[[!^]/.test(text)) throw new NoCounterpartError(`"${text}" needs more than *, ? and {a,b}`);
  const body = text.replace(/^!|\/$/g, '');
  const parts = (body.includes('/') ? body.replace(/^\//, '') : `**/${body}`)
    .replace(/\[([\w-]+)\]/g, (_, inner: string) => `{${classMembers(inner).join(',')}}`.replace(/^\{(.)\}$/, '$1'))
    .replace(/\\(.)/g, '$1')
    .split('/')
    .map((part) => (part === '**' ? part : part.replace(/\*+/g, '*')));
  if (parts.at(-1) === '**') parts.push('*');
  return [{ text, isNegated: text[0] === '!', onlyFolders: text.endsWith('/'), parts: tidied(parts) }];
}

const tidied = (parts: Parts): Parts => parts.filter((part, at) => part !== '**' || parts[at - 1] !== '**');
const endsOpen = ({ parts }: Pattern): boolean => parts.at(-2) === '**' && parts.at(-1) === '*';

/** Whether it can fit at any depth, other than by ending in `**`. */
const floats = (pattern: Pattern): boolean => pattern.parts.slice(0, endsOpen(pattern) ? -2 : undefined).includes('**');

/** A negation frees only the depth at which it fits, so a pattern that ends in `**` is taken one depth at a time. */
function listsWith(pattern: Pattern, negations: readonly Pattern[]): string[][] {
  const stem = pattern.parts.slice(0, -2);
  const depths = Math.max(1, ...negations.map(({ parts }) => parts.length + 1 - stem.length));
  const levels = endsOpen(pattern)
    ? Array.from({ length: depths }, (_, more) => [...stem, ...Array<string>(more + 1).fill('*')])
    : [pattern.parts];
  const lists = levels.map((parts) => [
    globOf(parts, pattern.onlyFolders),
    ...distinct(
      negations.flatMap((other) => overlap(parts, other.parts).map((both) => `!${globOf(both, other.onlyFolders)}`)),
    ),
  ]);
  const whole = lists.findIndex(({ length }) => length === 1);
  return lists.slice(0, whole < 0 ? undefined : whole + 1).filter(([wanted, ...rest]) => !rest.includes(`!${wanted}`));
}

/** With all that is below. */
function globOf(parts: Parts, onlyFolders: boolean): string {
  const own = parts.at(-2) === '**' && parts.at(-1) === '*' ? parts.toSpliced(-2, 1) : parts;
  return `${own.join('/').replace(/^!/, '?')}${onlyFolders ? '/*' : ''}/**`;
}

/** Patterns for what fits both. */
function overlap(a: Parts, b: Parts): Parts[] {
  const [[x, ...afterX], [y, ...afterY]] = [a, b];
  const before = (part: string, rests: Parts[]): Parts[] => rests.map((rest) => tidied([part, ...rest]));
  if (x === '**' && y === '**') return distinct(before('**', [...overlap(afterX, b), ...overlap(a, afterY)]));
  if (x === '**') return distinct([...overlap(afterX, b), ...(y === undefined ? [] : before(y, overlap(a, afterY)))]);
  if (y === '**') return overlap(b, a);
  if (x === undefined || y === undefined) return x === y ? [[]] : [];
  const rests = overlap(afterX, afterY);
  return rests.length === 0 ? [] : partOverlap(x, y).flatMap((part) => before(part, rests));
}

function partOverlap(x: string, y: string): string[] {
  if (x === y || nameRegExp(y).test(x)) return [x];
  if (nameRegExp(x).test(y)) return [y];
  if (!/[*?{]/.test(x) || !/[*?{]/.test(y)) return [];
  const [a, b] = [x.split(/[*?{}]/), y.split(/[*?{}]/)];
  const start = [a[0]!, b[0]!].find((text) => text.startsWith(a[0]!) && text.startsWith(b[0]!));
  const end = [a.at(-1)!, b.at(-1)!].find((text) => text.endsWith(a.at(-1)!) && text.endsWith(b.at(-1)!));
  if (start === undefined || end === undefined) return [];
  if ([x, y].every((part) => /^[^*?{]*\*[^*?{]*$/.test(part))) return [`${start}*${end}`];
  throw new NoCounterpartError(`no glob says what fits both "${x}" and "${y}"`);
}
