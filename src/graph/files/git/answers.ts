// Git is asked only what a walk cannot know, and not again while the files that its answer came from are the same.
import path from 'node:path';
import { memoize, once } from '../../../base/collections.js';
import { ignoresCase } from '../../../base/disk-spelling.js';
import { isOutsideRoot } from '../../../base/paths.js';
import { type Checkout, checkoutAt } from './checkout.js';
import { type GitSettings, readSettings, settingsStamp } from './settings.js';
import { indexStamp, trackedName, trackedPaths } from './tracked.js';

/** What git said about one repository. Each part holds as long as its stamp does. */
export interface GitMemory {
  config?: { readonly settings: GitSettings; readonly sources: readonly string[]; readonly stamp: string };
  index?: { readonly stamp: string; readonly ignoreCase: boolean; readonly answers: Map<string, boolean> };
}

/** One repository as one scan sees it. */
export interface GitAnswers {
  readonly checkout: Checkout;
  readonly memory: GitMemory;
  readonly onRead: (native: string) => void;
  /** The disk's own answer, which git's setting need not match. */
  readonly diskIgnoresCase: () => boolean;
  /** Git was asked, so the memory is newer than the one in the cache. */
  isRenewed: boolean;
  hasFailed: boolean;
}

/** Gives the answers for the repository whose top is a folder. */
export function createGitAnswers(root: string, onRead: (native: string) => void): (top: string) => GitAnswers {
  return memoize((top: string) => {
    const checkout = checkoutAt(path.resolve(root, top), top === '' || isOutsideRoot(top));
    const diskIgnoresCase = once(() => ignoresCase(checkout.top, '.git'));
    return { checkout, memory: {}, onRead, diskIgnoresCase, isRenewed: false, hasFailed: false };
  });
}

export function settingsOf(git: GitAnswers): GitSettings | undefined {
  if (git.memory.config || git.hasFailed) return git.memory.config?.settings;
  const read = readSettings(git.checkout);
  git.hasFailed = !read;
  if (!read) return undefined;
  for (const source of read.sources) git.onRead(source);
  git.memory.config = { ...read, stamp: settingsStamp(git.checkout, read.sources) };
  git.isRenewed = true;
  return read.settings;
}

/** Whether a path from the top is tracked, or is a folder with a tracked file. */
export function isTracked(git: GitAnswers, file: string): boolean {
  const settings = settingsOf(git);
  if (!settings || git.hasFailed) return false;
  const ignoreCase = settings.ignoreCase || git.diskIgnoresCase();
  if (git.memory.index?.ignoreCase !== ignoreCase) {
    git.onRead(git.checkout.index);
    git.memory.index = { stamp: indexStamp(git.checkout), ignoreCase, answers: new Map() };
  }
  const { stamp, answers } = git.memory.index;
  if (answers.has(file)) return answers.get(file)!;
  const paths = trackedPaths(git.checkout, stamp, ignoreCase);
  git.hasFailed = !paths;
  if (!paths) return false;
  answers.set(file, paths.has(trackedName(file, ignoreCase)));
  git.isRenewed = true;
  return answers.get(file)!;
}

export function encodeMemory({ memory: { config, index } }: GitAnswers): string {
  return JSON.stringify({ config, index: index && { ...index, answers: [...index.answers] } });
}

/** Takes over the parts of a stored memory that still hold. */
export function recall({ checkout, memory, onRead }: GitAnswers, encoded: string): void {
  const { config, index } = JSON.parse(encoded) as GitMemory;
  for (const source of [...(config?.sources ?? []), ...(index ? [checkout.index] : [])]) onRead(source);
  if (config && config.stamp === settingsStamp(checkout, config.sources)) memory.config = config;
  if (index && index.stamp === indexStamp(checkout)) memory.index = { ...index, answers: new Map(index.answers) };
}
