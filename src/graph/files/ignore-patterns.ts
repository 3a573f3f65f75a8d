import ignore, { type Ignore } from 'ignore';
import { escapeRegExp } from '../../base/glob.js';
import { splitLines } from '../../base/lines.js';
import { nameOf } from '../../base/paths.js';

/** The patterns of all levels in one, so that a deeper `!` can undo a rule from above. */
export interface Patterns {
  readonly rules: Ignore;
  /** Matches every name that some rule could end in. It spares nearly all files the test against each rule. */
  readonly hint: RegExp;
}

/** Adds the text of an ignore file that speaks for a folder. Paths here start at the top of the repository. */
export function addPatterns(
  outer: Patterns | undefined,
  text: string | undefined,
  folder: string,
  ignoreCase: boolean,
): Patterns | undefined {
  const written = splitLines(text ?? '').filter((line) => line.trim() !== '' && !line.startsWith('#'));
  const lines = ignoreCase ? written.map(withoutBracketedCapitals) : written;
  if (lines.length === 0) return outer;
  const rules = ignore({ ignorecase: ignoreCase, allowRelativePaths: true });
  if (outer) rules.add(outer.rules);
  rules.add(folder === '' ? lines : lines.map((line) => anchor(line, folder)));
  const hints = lines.filter((line) => !line.startsWith('!')).map((line) => escapeRegExp(fixedText(line)));
  return { rules, hint: new RegExp([outer?.hint.source ?? '(?!)', ...hints].join('|'), ignoreCase ? 'i' : '') };
}

/** For a path whose folders are not ignored. */
export function matchesPatterns(patterns: Patterns | undefined, file: string, isFolder: boolean): boolean {
  return patterns?.hint.test(nameOf(file)) === true && patterns.rules.ignores(isFolder ? `${file}/` : file);
}

/** The longest text that the last part of a pattern must contain. */
function fixedText(pattern: string): string {
  const last = nameOf(pattern.trimEnd().replace(/\/+$/, ''));
  return last.split(/\[.*|\\.?|[*?]/).toSorted((a, b) => b.length - a.length)[0]!;
}

function anchor(line: string, folder: string): string {
  const negation = line.startsWith('!') ? '!' : '';
  const pattern = line.slice(negation.length);
  const base = folder.replace(/[\\*?[\]]/g, '\\$&');
  const hasInnerSlash = pattern.trimEnd().slice(0, -1).includes('/');
  return `${negation}/${base}/${hasInnerSlash ? pattern.replace(/^\//, '') : `**/${pattern}`}`;
}

/** Ignoring case, git lowers the name but not a letter in brackets, so a capital there matches only in a range. */
function withoutBracketedCapitals(pattern: string): string {
  return pattern.replace(/(?<!\\)\[[^\]]+\]/g, (set) => set.replace(/(?<!-)[A-Z](?!-)/g, '\uE000'));
}
