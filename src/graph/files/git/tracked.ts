import fs from 'node:fs';
import { foldName } from '../../../base/disk-spelling.js';
import { causeOf } from '../../../base/errors.js';
import { folderOf } from '../../../base/paths.js';
import { type Checkout, askGit } from './checkout.js';

const CHECKSUM_BYTES = 20;

/** The latest list of each repository. With it a watch takes a new file without starting git. */
const latest = new Map<string, { readonly stamp: string; readonly paths: ReadonlySet<string> }>();

/** Each tracked file and each folder that holds one, as `trackedName` spells it. Undefined where git fails. */
export function trackedPaths(checkout: Checkout, stamp: string, ignoreCase: boolean): ReadonlySet<string> | undefined {
  const key = `${ignoreCase}:${checkout.top}`;
  const known = latest.get(key);
  if (known?.stamp === stamp) return known.paths;
  const files = askGit(checkout, ['ls-files', '-z']);
  if (!files) return undefined;
  const paths = new Set<string>();
  for (const file of files)
    for (let path = trackedName(file, ignoreCase); path !== '' && !paths.has(path); path = folderOf(path))
      paths.add(path);
  latest.set(key, { stamp, paths });
  return paths;
}

/** On macOS, the index and the disk may spell an accent differently. */
export function trackedName(file: string, ignoreCase: boolean): string {
  return ignoreCase ? foldName(file) : file.normalize();
}

/** The index ends in its checksum, which tells two versions apart where the clock is too coarse to. */
export function indexStamp({ index }: Checkout): string {
  let handle: number | undefined;
  try {
    handle = fs.openSync(index, 'r');
    const { size, mtimeMs, ino } = fs.fstatSync(handle);
    const checksum = Buffer.alloc(CHECKSUM_BYTES);
    fs.readSync(handle, checksum, 0, CHECKSUM_BYTES, Math.max(0, size - CHECKSUM_BYTES));
    return [size, mtimeMs, ino, checksum.toString('hex')].join();
  } catch (error) {
    return causeOf(error);
  } finally {
    if (handle !== undefined) fs.closeSync(handle);
  }
}
