import { matchAny, matchAnyList } from '../base/glob.js';
import { childOf, isInside, isOutsideRoot, isSourceFile } from '../base/paths.js';
import { type GitRules, rulesAboveRoot } from './gitignore.js';
import type { Tree } from './tree.js';
import type { FileProblem, GraphSettings } from './types.js';

export interface Discovery {
  /** The source files to read, sorted. */
  readonly files: readonly string[];
  /** The folders that hold a `package.json`. */
  readonly packageFolders: readonly string[];
  /** Files that may hold imports or rules, and are not read. */
  readonly unread: readonly string[];
  readonly problems: readonly FileProblem[];
  readonly notes: readonly string[];
}

export function discover(tree: Tree, settings: GraphSettings): Discovery {
  const files: string[] = [];
  const packageFolders: string[] = [];
  const problems: FileProblem[] = [];
  const notes: string[] = [];
  const isIgnored = matchAnyList(settings.ignore);
  const isIncluded = settings.include.length === 0 ? () => true : matchAny(settings.include);
  const isWanted = (file: string): boolean => isIncluded(file) && !isIgnored(file);

  /** `entered` holds the real folders of the links on the way here. */
  function walk(folder: string, outerRules: GitRules, entered: readonly string[]): void {
    const error = tree.listError(folder);
    if (error !== undefined && isWanted(childOf(folder, 'index.ts'))) {
      const help = 'Make it readable, or add it to "ignore".';
      problems.push({ file: folder || '.', message: `cannot list this folder: ${error}`, help });
    }
    const rules = outerRules.enter(folder);
    for (const [name, kind] of tree.list(folder)) {
      if (name === 'node_modules' || name === '.git') continue;
      if (name === 'package.json') packageFolders.push(folder);
      if (kind === 'f' && !isSourceFile(name)) continue;
      const entry = childOf(folder, name);
      if (rules.excludes(entry, kind === 'd')) continue;
      if (kind === 'd') walk(entry, rules, entered);
      else if (kind === 'l') visitLink(entry, rules, entered);
      else if (!isSourceFile(name) || !isWanted(entry)) continue;
      else if (kind === 'f') files.push(entry);
      else refuse(entry, 'it is not a regular file');
    }
  }

  // What a link reaches inside the root is read under its real name. What it reaches outside has no other name.
  function visitLink(link: string, rules: GitRules, entered: readonly string[]): void {
    const real = tree.follow(link);
    if (real?.kind === 'd') {
      const loops = isInside(link, real.path) || /^[./]+$/.test(real.path) || entered.includes(real.path);
      if (!loops && isOutsideRoot(real.path)) walk(link, rules, [...entered, real.path]);
      if (loops && isWanted(link)) notes.push(`${link} is a symbolic link to a folder that holds it; not followed.`);
    } else if (!isWanted(link)) {
      return;
    } else if (!isSourceFile(link)) {
      if (!real) notes.push(`${link} is a symbolic link that leads nowhere; skipped.`);
    } else if (real?.kind !== 'f') {
      refuse(link, real ? 'it is not a regular file' : 'it is a dead symbolic link, or a loop of links');
    } else if (isOutsideRoot(real.path) || !isSourceFile(real.path)) {
      files.push(link);
    }
  }

  function refuse(file: string, cause: string): void {
    problems.push({ file, message: `cannot read this file: ${cause}`, help: 'Repair it, or add it to "ignore".' });
  }

  walk('', rulesAboveRoot(tree), []);
  return {
    files: files.toSorted(),
    packageFolders: packageFolders.toSorted(),
    unread: [],
    problems,
    notes: notes.toSorted(),
  };
}
