import path from 'node:path';
import { memoize } from '../../base/collections.js';
import { below, childOf, folderOf, fromNative, isOutsideRoot, nameOf } from '../../base/paths.js';
import { linkedFolder } from './git/checkout.js';
import { type Patterns, addPatterns, matchesPatterns } from './ignore-patterns.js';
import { type Tree, upward } from './tree.js';

/** Git's ignore rules as they hold in one folder. */
export interface GitRules {
  readonly tree: Tree;
  /** The top of the repository, or undefined outside any. */
  readonly top: string | undefined;
  /** The root as a path from the top, where the top lies above it. */
  readonly prefix: string;
  readonly ignoreCase: boolean;
  readonly patterns: Patterns | undefined;
  /** The folder is ignored, so only its tracked files count. */
  readonly onlyTracked: boolean;
}

/** The rules in the root, with those from the folders above it in the same repository. */
export function rulesAtRoot(tree: Tree): GitRules {
  const folders = [...upward(tree, '')];
  const top = folders.at(-1)!;
  if (!tree.find(childOf(top, '.git'))) return withIgnoreFile(noRules(tree), '', '');
  const fromTop = (folder: string): string => fromNative(path.join(tree.root, top), path.join(tree.root, folder));
  const prefix = fromTop('');
  let rules: GitRules = { ...(repositoryRules(tree, top) ?? noRules(tree)), top, prefix };
  for (const folder of folders.slice(1).toReversed()) rules = withIgnoreFile(rules, folder, fromTop(folder));
  // Someone who runs the check inside an ignored folder means that folder.
  if (prefix !== '' && rules.patterns?.rules.ignores(`${prefix}/`)) rules = { ...rules, patterns: undefined };
  return withIgnoreFile(rules, '', prefix);
}

/** The rules in a folder, from those in the folder above. A submodule or a nested repository has only its own. */
export function enterFolder(outer: GitRules, folder: string): GitRules {
  const { tree } = outer;
  const own = tree.find(childOf(folder, '.git')) && repositoryRules(tree, folder);
  if (own) return withIgnoreFile(own, folder, '');
  const inRepository = pathInRepository(outer, folder);
  if (!outer.onlyTracked && !matchesPatterns(outer.patterns, inRepository, true))
    return withIgnoreFile(outer, folder, inRepository);
  // To git a link is a file: it knows nothing of what lies behind.
  const isLink = tree.find(folder) !== undefined && tree.list(folderOf(folder)).get(nameOf(folder)) === 'l';
  if (isLink) return withIgnoreFile({ ...outer, patterns: undefined, onlyTracked: false }, folder, inRepository);
  return { ...outer, onlyTracked: true };
}

/** Whether git ignores an entry of the folder in which the rules hold. What is tracked is never ignored. */
export function isExcluded(rules: GitRules, file: string, isFolder: boolean): boolean {
  const inRepository = pathInRepository(rules, file);
  if (!rules.onlyTracked && !matchesPatterns(rules.patterns, inRepository, isFolder)) return false;
  return rules.top === undefined || !rules.tree.isTracked(rules.top, inRepository);
}

/** Whether the folder is a further checkout, made by `git worktree add`, inside the repository. */
export function isLinkedWorktree({ tree, top }: GitRules, folder: string): boolean {
  const marker = childOf(folder, '.git');
  const target = top !== undefined && tree.find(marker)?.kind === 'f' && linkedFolder(tree.text(marker));
  if (!target || !/[\\/]worktrees[\\/][^\\/]+$/.test(target)) return false;
  // A submodule may lie in a folder named "worktrees". Unlike a worktree, it has a config of its own.
  return tree.text(fromNative(tree.root, path.resolve(tree.root, folder, target, 'config'))) === undefined;
}

/** Tells whether git would ignore a path, which need not exist. */
export function createIgnoreTest(tree: Tree): (path: string, isFolder: boolean) => boolean {
  const rulesIn = memoize((folder: string): GitRules =>
    folder === '' ? rulesAtRoot(tree) : enterFolder(rulesIn(folderOf(folder)), folder),
  );
  return (file, isFolder) => file !== '' && !isOutsideRoot(file) && isExcluded(rulesIn(folderOf(file)), file, isFolder);
}

function noRules(tree: Tree): GitRules {
  return { tree, top: undefined, prefix: '', ignoreCase: false, patterns: undefined, onlyTracked: false };
}

/** What holds in a whole repository before any `.gitignore`. Undefined where git is missing or refuses. */
function repositoryRules(tree: Tree, top: string): GitRules | undefined {
  const settings = tree.gitSettings(top);
  if (!settings) return undefined;
  const { excludeFiles, ignoreCase } = settings;
  let patterns: Patterns | undefined;
  for (const file of excludeFiles)
    patterns = addPatterns(patterns, tree.text(fromNative(tree.root, file)), '', ignoreCase);
  return { ...noRules(tree), top, ignoreCase, patterns };
}

function withIgnoreFile(rules: GitRules, folder: string, inRepository: string): GitRules {
  const file = childOf(folder, '.gitignore');
  if (!rules.tree.find(file)) return rules;
  return { ...rules, patterns: addPatterns(rules.patterns, rules.tree.text(file), inRepository, rules.ignoreCase) };
}

function pathInRepository({ top = '', prefix }: GitRules, file: string): string {
  return prefix === '' ? below(top, file) : childOf(prefix, file);
}
