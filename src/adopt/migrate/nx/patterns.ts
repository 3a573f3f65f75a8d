// Nx's patterns for tags, packages and `allow`, as our globs over names. Each comes down to a regular expression.
import { ArchCheckError, causeOf } from '../../../base/errors.js';
import { escapeRegExp } from '../../../base/glob.js';
import type { SelectorObject } from '../../../config/types.js';
import { classMembers } from '../globs.js';
import type { NoteOmission } from '../omissions.js';

/** The texts that a kind of pattern is about, as they are today. */
export interface Names {
  readonly today: readonly string[];
  readonly noteOmission: NoteOmission;
}

export function tagGlobs(tag: string, names: Names): string[] {
  const isRegExp = /^\/.*\/$/s.test(tag);
  if (!isRegExp && !tag.includes('*')) return [tag];
  const globs = globsFor(tag, isRegExp ? tag.slice(1, -1) : wildcardSource(tag), names);
  // Where no tag has a slash, one star says the same and reads better.
  return [tag.replace(/^\/|\/$/g, ''), ...names.today].some((text) => text.includes('/'))
    ? globs
    : globs.map((glob) => glob.replace(/\*+/g, '*'));
}

export function packageGlobs(pattern: string, names: Names): string[] {
  return /^[\w@/.-]+$/.test(pattern) ? [pattern] : globsFor(pattern, wildcardSource(pattern), names);
}

/** Selectors for the imports that `allow` exempts. A regular expression that no glob says stays one. */
export function allowSelectors(patterns: readonly string[]): SelectorObject[] {
  const asRegex = new Set<string>();
  const names: Names = { today: [], noteOmission: () => {} };
  const globs = patterns.flatMap((pattern) => {
    const own = allowGlobs(pattern, names);
    if (own.length === 0) asRegex.add(pattern);
    return own;
  });
  return [...(globs.length > 0 ? [globs] : []), ...Array.from(asRegex, (regex) => ({ regex }))].map((specifier) => ({
    specifier,
  }));
}

export function allowGlobs(pattern: string, names: Names): string[] {
  if (pattern.endsWith('/**')) return globsFor(pattern, `^${escapeRegExp(pattern.slice(0, -2))}`, names);
  if (pattern.endsWith('/*')) return globsFor(pattern, `^${escapeRegExp(pattern.slice(0, -1))}[^/]*$`, names);
  const [start = '', end] = pattern.split('/**/');
  return globsFor(pattern, end === undefined ? pattern : `^${escapeRegExp(start)}.*${escapeRegExp(end)}$`, names);
}

function wildcardSource(pattern: string): string {
  return `^${pattern.replace(/\.\*|\*+/g, '.*')}$`;
}

function globsFor(written: string, source: string, { today, noteOmission }: Names): string[] {
  let regExp: RegExp;
  try {
    regExp = new RegExp(source);
  } catch (error) {
    throw new ArchCheckError('config', `Nx cannot read the pattern "${written}" either: ${causeOf(error)}.`);
  }
  const globs = topChoices(source).map(globOf);
  if (globs.every((glob) => glob !== undefined)) return globs;
  noteOmission(`the pattern "${written}"`, "no glob says the same, so today's matches are listed");
  return today.filter((text) => regExp.test(text));
}

function topChoices(source: string): string[] {
  const choices = [''];
  let depth = 0;
  for (const piece of source.match(/\\.|\[[^\]]*\]|./gs) ?? []) {
    depth += Number(piece === '(') - Number(piece === ')');
    if (piece === '|' && depth === 0) choices.push('');
    else choices[choices.length - 1] += piece;
  }
  return choices;
}

const WILDCARDS: Readonly<Record<string, string>> = {
  '.': '?',
  '.*': '**',
  '.+': '?**',
  '[^/]*': '*',
  '(?:': '{',
  '(': '{',
  '|': ',',
  ')': '}',
  ')?': ',}',
};

function globOf(source: string): string | undefined {
  const body = `${source.startsWith('^') ? '' : '.*'}${source.replace(/^\^|\$$/g, '')}${source.endsWith('$') ? '' : '.*'}`;
  const pieces = (body.match(/\(\?:|\(|(?:\\.|\[[^\]]*\]|.)[*+?]?/gs) ?? []).map(globPiece);
  if (pieces.includes(undefined)) return undefined;
  const glob = withoutLoneBraces(pieces.join('')).replace(/\*{2,}/g, '**');
  // Two opening braces would start a template.
  if (glob.includes('{{')) return undefined;
  // Beside a slash, our `**` may also stand for no part at all.
  return glob.replaceAll('**/', '*/**/').replace(/\/\*\*$/, '/*/**');
}

/** Braces with one choice are text to us. */
function withoutLoneBraces(glob: string): string {
  const groups = [{ text: '', hasChoice: false }];
  for (const sign of glob) {
    if (sign === '{') groups.push({ text: '', hasChoice: false });
    else if (sign === '}') {
      const { text, hasChoice } = groups.pop()!;
      groups.at(-1)!.text += hasChoice ? `{${text}}` : text;
    } else {
      groups.at(-1)!.text += sign;
      groups.at(-1)!.hasChoice ||= sign === ',';
    }
  }
  return groups[0]!.text;
}

function globPiece(piece: string): string | undefined {
  if (Object.hasOwn(WILDCARDS, piece)) return WILDCARDS[piece];
  const [, escaped, plain, inClass, isOptional] =
    /^(?:\\([^\w*?{},!])|([^\\^$.*+?()[\]{}|,!])|\[([\w./:-]+)\])(\?)?$/.exec(piece) ?? [];
  const choices = inClass === undefined ? [escaped ?? plain] : classMembers(inClass);
  if (choices[0] === undefined || choices.length > 10) return undefined;
  return `{${[...choices, ...(isOptional ? [''] : [])].join(',')}}`;
}
