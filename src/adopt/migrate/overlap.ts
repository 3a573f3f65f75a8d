// The paths that two globs both match, as globs.
import { memoize } from '../../base/collections.js';
import { expandBraces, nameRegExp } from '../../base/glob.js';

type Parts = readonly string[];

const regExpOf = memoize(nameRegExp);

/** A group at the top level of a glob, with the mark before it. */
const GROUP = /(?<![*+!\\])([@?]?)\(((?:[^()]|\([^()]*\))*)\)|\{((?:[^{}]|\{[^{}]*\})*)\}/g;

/** The choices of a group that holds a `/`, and so cannot be read one part at a time. */
export function choicesAcrossParts(group: string): string[] | undefined {
  const [found, mark, piped, braced] = new RegExp(GROUP.source).exec(group) ?? [];
  if (found !== group || !group.replace(/\[[^\]]*\]/g, '').includes('/')) return undefined;
  const choices = [''];
  for (const piece of (piped ?? braced!).match(/\([^()]*\)|\{[^{}]*\}|[^]/g)!) {
    if (piece === (piped === undefined ? ',' : '|')) choices.push('');
    else choices[choices.length - 1] += piece;
  }
  return braced !== undefined && choices.length === 1 ? undefined : [...choices, ...(mark === '?' ? [''] : [])];
}

/** `(a|b/**)` as `a` and `b/**`. */
export function expandAcrossParts(glob: string): string[] {
  const group = [...glob.matchAll(GROUP)].find(([text]) => choicesAcrossParts(text));
  if (!group) return [glob];
  const [before, after] = [glob.slice(0, group.index), glob.slice(group.index + group[0].length)];
  return choicesAcrossParts(group[0])!.flatMap((choice) => expandAcrossParts(before + choice + after));
}

/** Undefined where the globs have more than `*`, `**` and `{a,b}`, or two names overlap in a way that no glob says. */
export function globsForBoth(a: string, b: string): string[] | undefined {
  if (/[?()[\]\\]/.test(a + b)) return undefined;
  let isExact = true;
  const meet = (x: string, y: string): string | undefined => {
    const both = nameForBoth(x, y);
    isExact &&= both !== undefined || excludeEachOther(x, y);
    return both;
  };
  const all = expandBraces(a).flatMap((x) => expandBraces(b).flatMap((y) => overlaps(x, y, meet)));
  const unique = [...new Set(all)];
  const covers = (wide: string, narrow: string): boolean => coversParts(wide.split('/'), narrow.split('/'));
  const widest = unique.filter(
    (glob, at) => !unique.some((other, index) => covers(other, glob) && (index < at || !covers(glob, other))),
  );
  return isExact ? widest : undefined;
}

/** Every way in which the parts of two globs can lie over each other. */
export function overlaps(a: string, b: string, meet: typeof nameForBoth = nameForBoth): string[] {
  const walk = (x: Parts, y: Parts): Parts[] => {
    if (x.length === 0 || y.length === 0) return [...x, ...y].every((part) => part === '**') ? [[]] : [];
    const after = (part: string, tails: Parts[]): Parts[] => tails.map((tail) => [part].concat(tail));
    if (x[0] === '**' && y[0] === '**') return after('**', [...walk(x.slice(1), y), ...walk(x, y.slice(1))]);
    if (y[0] === '**') return walk(y, x);
    if (x[0] === '**') return [...walk(x.slice(1), y), ...after(y[0]!, walk(x, y.slice(1)))];
    const both = meet(x[0]!, y[0]!);
    return both === undefined ? [] : after(both, walk(x.slice(1), y.slice(1)));
  };
  const partsOf = (glob: string): Parts => glob.replace(/(?<=^|\/)\*\*$/, '**/*').split('/');
  return [...new Set(walk(partsOf(a), partsOf(b)).map((parts) => parts.join('/')))];
}

function nameForBoth(a: string, b: string): string | undefined {
  if (regExpOf(a).test(b)) return b;
  if (regExpOf(b).test(a)) return a;
  const [start, end] = a.endsWith('*') ? [a, b] : [b, a];
  return /^[^*]+\*$/.test(start) && /^\*[^*]+$/.test(end) ? start + end.slice(1) : undefined;
}

function excludeEachOther(a: string, b: string): boolean {
  const [x, y] = [a.split('*'), b.split('*')];
  const startsAlike = x[0]!.startsWith(y[0]!) || y[0]!.startsWith(x[0]!);
  const endsAlike = x.at(-1)!.endsWith(y.at(-1)!) || y.at(-1)!.endsWith(x.at(-1)!);
  return x.length === 1 || y.length === 1 || !startsAlike || !endsAlike;
}

function coversParts([wide, ...wider]: Parts, narrow: Parts): boolean {
  if (wide === undefined || narrow.length === 0) return wide === undefined && narrow.length === 0;
  if (wide === '**') return coversParts(wider, narrow) || coversParts([wide, ...wider], narrow.slice(1));
  return narrow[0] !== '**' && regExpOf(wide).test(narrow[0]!) && coversParts(wider, narrow.slice(1));
}

/** Joins globs that differ in one plain name: `a/x` and `b/x` as `{a,b}/x`. */
export function withBraces(globs: readonly string[]): string[] {
  const rows: string[][] = [];
  const isName = (part: string | undefined): boolean => /^\{?[\w.,-]+\}?$/.test(part ?? '');
  for (const parts of globs.map((glob) => glob.split('/'))) {
    const differing = (row: Parts): number[] => [...parts.keys()].filter((at) => row[at] !== parts[at]);
    const joinable = rows.find((row) => {
      const [at, ...more] = differing(row);
      return row.length === parts.length && more.length === 0 && isName(row[at!]) && isName(parts[at!]);
    });
    const [at] = joinable ? differing(joinable) : [];
    if (joinable) joinable[at!] = `{${[joinable[at!], parts[at!]].join(',').replace(/[{}]/g, '')}}`;
    else rows.push(parts);
  }
  return rows.map((parts) => parts.join('/'));
}
