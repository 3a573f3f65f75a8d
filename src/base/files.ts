import fs from 'node:fs';
import path from 'node:path';
import { diskSpelling } from './disk-spelling.js';
import { systemCode } from './errors.js';

/** What Windows, or a share of it, answers while a virus scanner, an editor or another run has the file open. */
const IN_USE = ['EPERM', 'EBUSY', 'EACCES'];
const PAUSES_MS = [5, 10, 20, 40, 80, 160, 320, 400];

/** Readers see the old content or the new, never a part, even if the process is killed. The mode stays. */
export function writeAtomically(file: string, content: string | Buffer): void {
  const old = fs.statSync(file, { throwIfNoEntry: false });
  const target = old ? fs.realpathSync(file) : file;
  const draft = `${target}.${process.pid}-${Math.random().toString(36).slice(2)}.tmp`;
  try {
    fs.writeFileSync(draft, content, { mode: old?.mode });
    // Root, as in a container, must not take the file from its owner.
    if (old && process.getuid?.() === 0) keepOwner(draft, old);
    if (old) fs.chmodSync(draft, old.mode);
    whenFree(() => fs.renameSync(draft, target));
  } catch (error) {
    discard(draft);
    throw error;
  }
}

/** Tries again for about a second. */
function whenFree(change: () => void): void {
  for (const pause of PAUSES_MS) {
    try {
      return change();
    } catch (error) {
      if (!IN_USE.includes(systemCode(error) ?? '')) throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, pause);
    }
  }
  change();
}

function discard(draft: string): void {
  try {
    if (fs.existsSync(draft)) whenFree(() => fs.rmSync(draft, { force: true }));
  } catch {
    // Why the write failed matters more.
  }
}

function keepOwner(file: string, { uid, gid }: fs.Stats): void {
  try {
    fs.chownSync(file, uid, gid);
  } catch {
    // Some mounted file systems have no owners to set.
  }
}

/** The folder and each one above it, nearest first. */
export function foldersUpward(start: string): string[] {
  const folders = [start];
  for (let parent = path.dirname(start); parent !== folders.at(-1); parent = path.dirname(parent)) folders.push(parent);
  return folders;
}

/** The top of the git work tree that holds the folder. */
export function repositoryTop(folder: string): string | undefined {
  return foldersUpward(folder).find((above) => fs.existsSync(path.join(above, '.git')));
}

/** The path with no links, as the disk spells it. The file need not exist. */
export function realPath(file: string): string {
  return diskSpelling(fs.existsSync(file) ? fs.realpathSync.native(file) : belowRealFolder(file));
}

/** Like `realPath`, but the last part is not followed. */
export function realPlace(file: string): string {
  return diskSpelling(belowRealFolder(file));
}

function belowRealFolder(file: string): string {
  const parent = path.dirname(file);
  if (parent === file) return file;
  return path.join(
    fs.existsSync(parent) ? fs.realpathSync.native(parent) : belowRealFolder(parent),
    path.basename(file),
  );
}
