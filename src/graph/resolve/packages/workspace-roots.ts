import path from 'node:path';
import { isRecord, memoize, stringsOf, toList } from '../../../base/collections.js';
import { pathRegExp } from '../../../base/glob.js';
import { childOf, folderOf, fromNative, joinPath } from '../../../base/paths.js';
import { type Tree, upward } from '../../files/tree.js';
import { globFiles } from '../globs/glob-files.js';
import { type Manifests, type Package, valueAt } from './manifests.js';

export type Manager = 'npm' | 'pnpm' | 'yarn' | 'bun' | 'rush';

/** Which folders a workspace lists, and which workspace a package belongs to. */
export interface WorkspaceRoots {
  readonly tree: Tree;
  readonly manifests: Manifests;
  /** The packages, of the candidates, that the workspace at `root` lists. */
  listedAmong(root: string, candidates: readonly string[]): Package[];
  /** The same from a search of the disk, which also finds what is ignored or lies outside our root. */
  listedOnDisk(root: string): readonly Package[];
  /** The folder from which the package in a folder is installed: the top of its workspace, or else its own. */
  rootOf(folder: string): string;
  managerAt(root: string): Manager | undefined;
}

interface Listing {
  readonly wanted: readonly string[];
  readonly rushFolders: readonly string[];
  has(folder: string): boolean;
}

const SIGNS: readonly (readonly [file: string, manager: Manager])[] = [
  ['rush.json', 'rush'],
  ['pnpm-workspace.yaml', 'pnpm'],
  ['pnpm-lock.yaml', 'pnpm'],
  ['bun.lock', 'bun'],
  ['bun.lockb', 'bun'],
  ['yarn.lock', 'yarn'],
  ['.yarnrc.yml', 'yarn'],
  ['package-lock.json', 'npm'],
  ['npm-shrinkwrap.json', 'npm'],
];

export function createWorkspaceRoots(tree: Tree, manifests: Manifests): WorkspaceRoots {
  const listingAt = memoize((root: string) => readListing(tree, manifests, root));
  const managerAt = memoize((root: string) => detectManager(tree, manifests, root));
  const packagesIn = (folders: readonly string[]): Package[] =>
    [...new Set(folders)].flatMap((folder) => manifests.packageAt(folder) ?? []);

  function listedAmong(root: string, candidates: readonly string[]): Package[] {
    const { wanted, rushFolders, has } = listingAt(root);
    return wanted.length + rushFolders.length > 0 ? packagesIn(candidates.filter(has)) : [];
  }

  const listedOnDisk = memoize((root: string) => {
    const { wanted, rushFolders } = listingAt(root);
    const files = wanted.flatMap((pattern) => globFiles(tree, root, joinPath(pattern, 'package.json')));
    return listedAmong(root, [...files.map(folderOf), ...rushFolders]);
  });

  const rootOf = memoize((folder: string): string => {
    // pnpm stops at the nearest of its files. Yarn goes on, since a member may have members.
    if (tree.find(childOf(folder, 'pnpm-workspace.yaml'))) return folder;
    const holder = [...upward(tree, folder)].slice(1).find((above) => listingAt(above).has(folder));
    return holder === undefined ? folder : rootOf(holder);
  });

  return { tree, manifests, listedAmong, listedOnDisk, rootOf, managerAt };
}

export function rushProjects(manifests: Manifests, root: string): Record<string, unknown>[] {
  return toList(manifests.read(childOf(root, 'rush.json'))?.projects).filter(isRecord);
}

function readListing(tree: Tree, manifests: Manifests, root: string): Listing {
  const declared = manifests.packageAt(root)?.manifest.workspaces;
  const patterns = [
    isRecord(declared) ? declared.packages : declared,
    manifests.readYaml(childOf(root, 'pnpm-workspace.yaml'))?.packages,
    manifests.read(childOf(root, 'lerna.json'))?.packages,
  ].flatMap(stringsOf);
  const rushFolders = rushProjects(manifests, root)
    .flatMap(({ projectFolder }) => stringsOf(projectFolder))
    .map((folder) => fromNative(tree.root, joinPath(root, folder)));
  const wanted = patterns.filter((pattern) => !pattern.startsWith('!'));
  const included = wanted.map(compile);
  const excluded = patterns.filter((pattern) => pattern.startsWith('!')).map((pattern) => compile(pattern.slice(1)));

  function has(folder: string): boolean {
    if (included.length === 0) return rushFolders.includes(folder);
    const file = fromNative(path.join(tree.root, root), path.join(tree.root, folder, 'package.json'));
    const isMatched = included.some((glob) => glob.test(file)) && !excluded.some((glob) => glob.test(file));
    return isMatched || rushFolders.includes(folder);
  }

  return { wanted, rushFolders, has };
}

function compile(pattern: string): RegExp {
  return pathRegExp(joinPath(pattern, 'package.json'));
}

function detectManager(tree: Tree, manifests: Manifests, root: string): Manager | undefined {
  const named = /^(npm|pnpm|yarn|bun)@/.exec(pinnedManager(manifests, root))?.[1] as Manager | undefined;
  return named ?? SIGNS.find(([file]) => tree.find(childOf(root, file)))?.[1];
}

/** As `pnpm@10.1.0`, or '' if the manifest names none. */
export function pinnedManager(manifests: Manifests, root: string): string {
  const manifest = manifests.packageAt(root)?.manifest;
  if (typeof manifest?.packageManager === 'string') return manifest.packageManager;
  const engine = toList(valueAt(manifest, 'devEngines', 'packageManager')).find(isRecord);
  return engine ? `${stringsOf(engine.name).join()}@${stringsOf(engine.version).join()}` : '';
}
