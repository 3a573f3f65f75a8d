import fs from 'node:fs';
import path from 'node:path';
import { realPath, realPlace } from '../../../base/files.js';

/** Where git keeps what it knows of one work tree. All paths are the operating system's. */
export interface Checkout {
  readonly top: string;
  readonly gitFolder: string;
  /** Holds the config and `info/exclude`. It differs from `gitFolder` in a linked worktree. */
  readonly commonFolder: string;
  readonly index: string;
}

/** A hook sets these for its own repository, and they would lead git astray in any other. */
const REPOSITORY_VARIABLES =
  /^GIT_(?:DIR|WORK_TREE|COMMON_DIR|PREFIX|CONFIG|OBJECT_DIRECTORY|ALTERNATE_OBJECT_DIRECTORIES)$/;

/** `holdsRoot` is false for a repository below the root, such as a submodule. */
export function checkoutAt(top: string, holdsRoot: boolean): Checkout {
  const gitFolder = path.resolve(top, linkedFolder(textOf(path.join(top, '.git'))) ?? '.git');
  const commonFolder = path.resolve(gitFolder, textOf(path.join(gitFolder, 'commondir'))?.trim() ?? '');
  return { top, gitFolder, commonFolder, index: hookIndex(top, gitFolder, holdsRoot) ?? path.join(gitFolder, 'index') };
}

/** The folder that a `.git` file names. */
export function linkedFolder(text: string | undefined): string | undefined {
  return text && /^gitdir: (.+)/.exec(text)?.[1]?.trim();
}

/** `git commit -a` shows its hooks a temporary index. One that lies in another repository is not ours. */
function hookIndex(top: string, gitFolder: string, holdsRoot: boolean): string | undefined {
  if (!holdsRoot || !process.env.GIT_INDEX_FILE) return undefined;
  const index = path.resolve(top, process.env.GIT_INDEX_FILE);
  if (!fs.existsSync(index)) return undefined;
  const folder = realPath(path.dirname(index));
  const isForeign =
    fs.existsSync(path.join(folder, 'HEAD')) && path.join(folder, 'HEAD') !== realPlace(path.join(gitFolder, 'HEAD'));
  return isForeign ? undefined : index;
}

/** The NUL-separated records that git prints, or undefined where it is missing or refuses. */
export function askGit({ top, index }: Checkout, args: readonly string[]): string[] | undefined {
  const { spawnSync } = process.getBuiltinModule('node:child_process');
  const inherited = Object.entries(process.env).filter(([name]) => !REPOSITORY_VARIABLES.test(name));
  // A file system monitor is a command that the repository's config names, and a check runs none.
  const { status, stdout } = spawnSync('git', ['-c', 'core.fsmonitor=', ...args], {
    cwd: top,
    maxBuffer: 2 ** 31,
    stdio: ['ignore', 'pipe', 'ignore'],
    windowsHide: true,
    env: {
      ...Object.fromEntries(inherited),
      GIT_INDEX_FILE: index,
      GIT_OPTIONAL_LOCKS: '0',
      // Else git answers for the repository above, if this `.git` is broken.
      GIT_CEILING_DIRECTORIES: path.dirname(top),
    },
  });
  return status === 0 ? stdout.toString().split('\0').slice(0, -1) : undefined;
}

export function textOf(file: string): string | undefined {
  try {
    return fs.statSync(file, { throwIfNoEntry: false })?.isFile() ? fs.readFileSync(file, 'utf8') : undefined;
  } catch {
    return undefined;
  }
}
