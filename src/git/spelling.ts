// Git keeps the spelling with which a file was added. Where the disk takes another for the same, the two drift apart.
import path from 'node:path';
import { once } from '../base/collections.js';
import { type Listings, ignoresCase, isBeyondAscii, listedName } from '../base/disk-spelling.js';
import { folderOf, foldersAround } from '../base/paths.js';

/** All paths start at the top of the repository. */
export interface Spelling {
  readonly ignoresCase: boolean;
  /** The path by which a scan knows the file that git means. */
  scanned(file: string): string;
  /** Whether the disk shows another tracked file in its place, as it must where it cannot hold both. */
  isShadowed(file: string): boolean;
}

/** `trackedFiles` is called only once a spelling differs. */
export function spellingAt(top: string, trackedFiles: () => readonly string[]): Spelling {
  const isLenient = ignoresCase(top, '.git');
  const listings: Listings = new Map();
  const tracked = once(() => new Set(trackedFiles().flatMap((file) => [file, ...foldersAround(file)])));
  const onDisk = (file: string): string => (isLenient || isBeyondAscii(file) ? listedPath(top, file, listings) : file);
  return {
    ignoresCase: isLenient,
    scanned(file) {
      const listed = onDisk(file);
      return listed === file || knowsBoth(tracked(), file, listed) ? file : listed;
    },
    isShadowed: (file) => onDisk(file) !== file && tracked().has(onDisk(file)),
  };
}

/** Then the spellings are two files to git, as after `git mv a.ts A.ts`, or the same for their folder. */
function knowsBoth(tracked: ReadonlySet<string>, file: string, listed: string): boolean {
  return tracked.has(listed) || (!tracked.has(folderOf(file)) && tracked.has(folderOf(listed)));
}

function listedPath(top: string, file: string, listings: Listings): string {
  const names: string[] = [];
  for (const name of file.split('/')) names.push(listedName(path.join(top, ...names), name, listings));
  return names.join('/');
}
