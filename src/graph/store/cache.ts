import fs from 'node:fs';
import path from 'node:path';
import { writeAtomically } from '../../base/files.js';
import { digest } from '../../base/on-demand.js';
import { type Snapshot, decodeSnapshot, encodeSnapshot } from './snapshot.js';

export interface Cache {
  load(): Snapshot | undefined;
  /** `staleShare` is the share of files that the loaded snapshot did not serve. */
  save(snapshot: Snapshot, staleShare: number): void;
}

/** Set by the build to a hash of the program, so that no other version's cache is trusted. */
declare const BUILD_ID: string | undefined;

const CHECKSUM_LENGTH = 40;
const KEEP_DAYS = 30;
/** Below this, reading the stale files again next time costs less than writing the cache now. */
const WORTH_WRITING = 0.004;

/** A cache that cannot be read or written, for any reason, is no cache. */
export function diskCache(root: string): Cache {
  const { folder, name } = cachePlace(root);
  const file = path.join(folder, name);
  const checksum = (body: Buffer): string => digest(`${typeof BUILD_ID === 'string' ? BUILD_ID : ''}${digest(body)}`);
  return {
    load() {
      try {
        const bytes = fs.readFileSync(file);
        const body = bytes.subarray(CHECKSUM_LENGTH);
        return bytes.toString('latin1', 0, CHECKSUM_LENGTH) === checksum(body) ? decodeSnapshot(body) : undefined;
      } catch {
        return undefined;
      }
    },
    save(snapshot, staleShare) {
      if (staleShare < WORTH_WRITING) return;
      try {
        if (fs.mkdirSync(folder, { recursive: true })) fs.writeFileSync(path.join(folder, '.gitignore'), '*\n');
        if (!fs.existsSync(file)) removeAbandoned(folder);
        const body = encodeSnapshot(snapshot);
        writeAtomically(file, Buffer.concat([Buffer.from(checksum(body)), body]));
      } catch {
        // The next run is slower, and no less right.
      }
    },
  };
}

/** Keeps snapshots in memory, and leaves only the first one on disk. */
export function memoryCache(disk?: Cache): Cache {
  let latest: Snapshot | undefined;
  return {
    load: () => latest ?? disk?.load(),
    save(snapshot, staleShare) {
      if (!latest) disk?.save(snapshot, staleShare);
      latest = snapshot;
    },
  };
}

function cachePlace(root: string): { folder: string; name: string } {
  const modules = path.join(root, 'node_modules');
  if (fs.existsSync(modules)) return { folder: path.join(modules, '.cache', 'arch-check'), name: 'graph.cache' };
  return { folder: path.join(userCacheFolder(), 'arch-check'), name: `${digest(root).slice(0, 16)}.cache` };
}

function userCacheFolder(): string {
  const { XDG_CACHE_HOME, LOCALAPPDATA } = process.env;
  if (XDG_CACHE_HOME && path.isAbsolute(XDG_CACHE_HOME)) return XDG_CACHE_HOME;
  if (process.platform === 'win32' && LOCALAPPDATA) return LOCALAPPDATA;
  const os = process.getBuiltinModule('node:os');
  try {
    return path.join(os.homedir() || os.tmpdir(), process.platform === 'darwin' ? 'Library/Caches' : '.cache');
  } catch {
    return os.tmpdir();
  }
}

/** Caches of projects that are gone, and drafts of runs that were killed. */
function removeAbandoned(folder: string): void {
  for (const name of fs.readdirSync(folder).filter((entry) => entry.includes('.cache'))) {
    const file = path.join(folder, name);
    const age = Date.now() - (fs.statSync(file, { throwIfNoEntry: false })?.mtimeMs ?? Date.now());
    if (age > KEEP_DAYS * 86_400_000) fs.rmSync(file, { force: true });
  }
}
