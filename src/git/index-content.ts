import { once } from '../base/collections.js';
import { foldName } from '../base/disk-spelling.js';
import { ArchCheckError } from '../base/errors.js';
import type { Overlay } from '../graph/files/tree.js';
import { ABSENT, type Difference, NO_VERSION, differencesAt, undo } from './differences.js';
import type { Repository } from './repository.js';

export interface IndexState {
  /** How the index differs from the disk. Git-ignored files stay visible, since generated code is imported. */
  readonly overlay: Overlay;
  readonly unstaged: readonly Difference[];
  /** How it differs from HEAD. */
  readonly staged: readonly Difference[];
}

const STATUS = ['status', '--porcelain=v2', '-z', '--no-renames', '--untracked-files=all', '--ignore-submodules=none'];

export function readIndex(repository: Repository): IndexState {
  const staged: Difference[][] = [];
  const listing = `\0${repository.bytes(['ls-files', '-z', '--stage', '-v']).toString()}`;
  const unstaged: Difference[][] = [unwatchedFiles(repository, listing)];
  // oxlint-disable-next-line no-control-regex
  const foldedPaths = once(() => new Set(foldName(listing).split(/\0[^\t]*\t?/)));
  // Without core.ignorecase, git calls a tracked file untracked too, under the disk's spelling.
  const isTracked = (file: string): boolean => repository.spelling.ignoresCase && foldedPaths().has(foldName(file));
  for (const record of repository.records([...STATUS, '--', ':(exclude,glob)**/node_modules/**'])) {
    const fields = record.split(' ');
    if (record[0] === 'u') {
      const file = fields.slice(10).join(' ');
      throw new ArchCheckError(
        'git',
        `--staged: ${file} has an unresolved merge conflict. Resolve it, and "git add" it.`,
      );
    }
    if (record[0] === '?' && !isTracked(record.slice(2)))
      unstaged.push([{ repository, path: repository.fromTop(record.slice(2)), before: NO_VERSION, isDeleted: false }]);
    if (record[0] !== '1') continue;
    const [, state = '', , headMode = '', indexMode = '', diskMode = '', headId = '', indexId = '', ...name] = fields;
    const file = name.join(' ');
    // A file that was only announced with `git add -N` is no part of the commit.
    const inIndex = { mode: state[1] === 'A' ? ABSENT : indexMode, id: indexId };
    if (state[0] !== '.') staged.push(differencesAt(repository, file, { mode: headMode, id: headId }, inIndex));
    const isOnDisk = state[1] === '.' && (state[0] === 'D' || !repository.spelling.isShadowed(file));
    if (!isOnDisk) unstaged.push(differencesAt(repository, file, inIndex, { mode: diskMode, id: '' }));
  }
  const overlay = undo(unstaged.flat(), { contents: new Map(), hidden: new Set() });
  return { overlay, unstaged: unstaged.flat(), staged: staged.flat() };
}

/** Any tag but H means that git was told not to look at the file on disk, so it may differ unnoticed. */
function unwatchedFiles(repository: Repository, listing: string): Difference[] {
  // oxlint-disable-next-line no-control-regex
  return Array.from(listing.matchAll(/\0[Ssh] (\d+) (\w+) 0\t([^\0]+)/g), ([, mode = '', id = '', file = '']) => ({
    repository,
    path: repository.fromTop(file),
    before: { mode, id },
    isDeleted: false,
  }));
}
