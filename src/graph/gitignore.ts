import path from 'node:path';
import ignore, { type Ignore } from 'ignore';
import { memoize } from '../base/collections.js';
import { escapeRegExp } from '../base/glob.js';
import { splitLines } from '../base/lines.js';
import { childOf, folderOf, fromNative, isOutsideRoot, nameOf } from '../base/paths.js';
import { type Tree, upward } from './tree.js';

/** The `.gitignore` rules in force in one folder. */
export interface GitRules {
  excludes(file: string, isFolder: boolean): boolean;
  /** The rules for a folder below, with its own `.gitignore` added. */
  enter(folder: string): GitRules;
}

interface Matcher {
  readonly rules: Ignore;
  /** Matches every name that some rule could end in. It spares nearly all files the test against each rule. */
  readonly hint: RegExp;
}

/** The rules that reach the root from the folders above it in the same repository. */
export function rulesAboveRoot(tree: Tree): GitRules {
  const folders = [...upward(tree, '')];
  const top = folders.at(-1)!;
  if (top === '' || !tree.find(childOf(top, '.git'))) return createRules(tree, '');
  const fromTop = (folder: string): string => fromNative(path.join(tree.root, top), path.join(tree.root, folder));
  let matcher: Matcher | undefined;
  for (const folder of folders.slice(1).toReversed()) matcher = extend(matcher, tree, folder, fromTop(folder));
  // Someone who runs the check inside an ignored folder means that folder.
  return matcher?.rules.ignores(`${fromTop('')}/`) ? createRules(tree, '') : createRules(tree, fromTop(''), matcher);
}

/** Tells whether git would ignore a path, which need not exist. */
export function createIgnoreTest(tree: Tree): (path: string, isFolder: boolean) => boolean {
  const rulesIn = memoize((folder: string): GitRules =>
    (folder === '' ? rulesAboveRoot(tree) : rulesIn(folderOf(folder))).enter(folder),
  );
  const isIgnored = (file: string, isFolder: boolean): boolean =>
    file !== '' &&
    !isOutsideRoot(file) &&
    (isIgnored(folderOf(file), true) || rulesIn(folderOf(file)).excludes(file, isFolder));
  return isIgnored;
}

function createRules(tree: Tree, prefix: string, matcher?: Matcher): GitRules {
  const rules: GitRules = {
    excludes: (file, isFolder) =>
      matcher?.hint.test(nameOf(file)) === true && matcher.rules.ignores(childOf(prefix, isFolder ? `${file}/` : file)),
    enter(folder) {
      const extended = extend(matcher, tree, folder, folder === '' ? prefix : childOf(prefix, folder));
      return extended === matcher ? rules : createRules(tree, prefix, extended);
    },
  };
  return rules;
}

/** One matcher holds the rules of all levels, so that a deeper `!` can undo a rule from above. */
function extend(outer: Matcher | undefined, tree: Tree, folder: string, fromTop: string): Matcher | undefined {
  const file = childOf(folder, '.gitignore');
  const text = tree.find(file) && tree.text(file);
  if (!text) return outer;
  const lines = splitLines(text).filter((line) => line.trim() !== '' && !line.startsWith('#'));
  const rules = ignore({ ignorecase: false, allowRelativePaths: true });
  if (outer) rules.add(outer.rules);
  rules.add(fromTop === '' ? lines : lines.map((line) => anchor(line, fromTop)));
  const hints = lines.filter((line) => !line.startsWith('!')).map((line) => escapeRegExp(fixedText(line)));
  return { rules, hint: new RegExp([outer?.hint.source ?? '(?!)', ...hints].join('|')) };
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
