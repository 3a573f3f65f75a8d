import { memoize } from '../../base/collections.js';
import { holdsConfig, isConfigName } from '../../base/config-names.js';
import { matchAny, matchAnyList } from '../../base/glob.js';
import { childOf, folderOf, isInside, isOutsideRoot, isSourceFile } from '../../base/paths.js';
import { isUnreadableSource } from '../../base/unread.js';
import type { FileProblem, GraphSettings } from '../types.js';
import { type GitRules, enterFolder, isExcluded, isLinkedWorktree, rulesAtRoot } from './gitignore.js';
import type { EntryKind, Tree } from './tree.js';

export interface Discovery {
  /** The source files to read, sorted. */
  readonly files: readonly string[];
  /** The folders that hold a `package.json`. */
  readonly packageFolders: readonly string[];
  /** The folders that hold a `project.json`. */
  readonly nxFolders: readonly string[];
  /**
   * What may hold imports or rules, and is not read, sorted: configs below the root, files of a kind that we cannot
   * parse, source files that git or the config leaves out, and, with a closing `/`, folders that were not entered.
   */
  readonly unread: readonly string[];
  readonly problems: readonly FileProblem[];
  readonly notes: readonly string[];
}

/** An earlier discovery, and the paths that have changed since, with the folders above them. */
export interface EarlierDiscovery {
  readonly discovery: Discovery;
  readonly touched: ReadonlySet<string>;
}

export function discover(tree: Tree, settings: GraphSettings, earlier?: EarlierDiscovery): Discovery {
  // Problems and notes are not kept by folder, and are rare.
  const reusable =
    earlier?.discovery.problems.length === 0 && earlier.discovery.notes.length === 0 ? earlier : undefined;
  const skipped = new Set<string>();
  const files: string[] = [];
  const packageFolders: string[] = [];
  const nxFolders: string[] = [];
  const unread: string[] = [];
  const problems: FileProblem[] = [];
  const notes: string[] = [];
  const isIgnored = matchAnyList(settings.ignore);
  const isIncluded = settings.include.length === 0 ? () => true : matchAny(settings.include);
  const isWanted = (file: string): boolean => isIncluded(file) && !isIgnored(file);

  /** `entered` holds the real folders of the links on the way here. */
  function walk(folder: string, rules: GitRules, entered: readonly string[]): void {
    const error = tree.listError(folder);
    if (error !== undefined && isWanted(childOf(folder, 'index.ts'))) {
      const help = 'Make it readable, or add it to "ignore".';
      problems.push({ file: folder || '.', message: `cannot list this folder: ${error}`, help });
    }
    for (const [name, kind] of tree.list(folder)) {
      if (name === 'node_modules' || name === '.git') continue;
      if (name === 'package.json') packageFolders.push(folder);
      if (name === 'project.json' && kind !== 'd') nxFolders.push(folder);
      const entry = childOf(folder, name);
      if (kind === 'd') {
        if (isExcluded(rules, entry, true) || isLinkedWorktree(rules, entry)) unread.push(`${entry}/`);
        else if (reusable && !reusable.touched.has(entry)) skipped.add(entry);
        else walk(entry, enterFolder(rules, entry), entered);
        continue;
      }
      const isConfig = folder !== '' && (name === 'package.json' ? holdsConfig(tree.text(entry)) : isConfigName(name));
      const isRemarkable = isConfig ? !isIgnored(entry) : isUnreadableSource(name) && isWanted(entry);
      if (isRemarkable && !isExcluded(rules, entry, false)) unread.push(entry);
      if (kind === 'l') {
        if (!isExcluded(rules, entry, false)) visitLink(entry, rules, entered);
      } else if (isSourceFile(name)) {
        if (isWanted(entry) && !isExcluded(rules, entry, false)) visitSource(entry, kind);
        else if (!isConfigName(name)) unread.push(entry);
      }
    }
  }

  function visitSource(file: string, kind: EntryKind): void {
    if (kind === 'f') files.push(file);
    else refuse(file, 'it is not a regular file');
  }

  // What a link reaches inside the root is read under its real name. What it reaches outside has no other name.
  function visitLink(link: string, rules: GitRules, entered: readonly string[]): void {
    const real = tree.follow(link);
    if (real?.kind === 'd') {
      const loops = isInside(link, real.path) || /^[./]+$/.test(real.path) || entered.includes(real.path);
      if (!loops && isOutsideRoot(real.path)) walk(link, enterFolder(rules, link), [...entered, real.path]);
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

  walk('', rulesAtRoot(tree), []);
  const isSkipped = memoize(
    (folder: string): boolean => skipped.has(folder) || (folder !== '' && isSkipped(folderOf(folder))),
  );
  const kept = (paths: readonly string[] = []): string[] => paths.filter((path) => isSkipped(folderOf(path)));
  return {
    files: [...kept(reusable?.discovery.files), ...files].toSorted(),
    packageFolders: [...(reusable?.discovery.packageFolders.filter(isSkipped) ?? []), ...packageFolders].toSorted(),
    nxFolders: [...(reusable?.discovery.nxFolders.filter(isSkipped) ?? []), ...nxFolders].toSorted(),
    unread: [...kept(reusable?.discovery.unread), ...unread].toSorted(),
    problems,
    notes: notes.toSorted(),
  };
}
