import fs from 'node:fs';
import path from 'node:path';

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
    fs.renameSync(draft, target);
  } catch (error) {
    fs.rmSync(draft, { force: true });
    throw error;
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

/** The real path, also of a file that does not exist yet. The last part is not followed. */
export function realPlace(file: string): string {
  const parent = path.dirname(file);
  if (parent === file) return file;
  return path.join(fs.existsSync(parent) ? fs.realpathSync.native(parent) : realPlace(parent), path.basename(file));
}
