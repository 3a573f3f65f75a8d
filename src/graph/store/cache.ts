import fs from 'node:fs';
import path from 'node:path';
import { writeAtomically } from '../../base/files.js';
import { digest } from '../../base/on-demand.js';

/** Named entries of bytes. One that cannot be read or written, for any reason, is no entry. */
export interface Cache {
  read(name: string): Buffer | undefined;
  /** Of the entries whose names start like this. */
  readNewest(start: string): Buffer | undefined;
  write(name: string, body: Buffer): void;
}

/** Set by the build to a hash of the program, so that no other version's cache is trusted. */
declare const BUILD_ID: string | undefined;

const CHECKSUM_LENGTH = 40;
const KEEP_DAYS = 30;
const MAX_ENTRIES = 8;

export function diskCache(root: string): Cache {
  const { folder, prefix } = cachePlace(root);
  const fileOf = (name: string): string => path.join(folder, `${prefix}${name}.cache`);
  return {
    read: (name) => orNothing(() => readChecked(fileOf(name))),
    readNewest: (start) => orNothing(() => readChecked(newestFirst(folder, prefix + start)[0]!.file)),
    write(name, body) {
      orNothing(() => {
        if (fs.mkdirSync(folder, { recursive: true })) fs.writeFileSync(path.join(folder, '.gitignore'), '*\n');
        if (!fs.existsSync(fileOf(name))) makeRoom(folder, prefix);
        writeAtomically(fileOf(name), Buffer.concat([Buffer.from(checksum(body)), body]));
      });
    },
  };
}

/** Without the cache a run is slower, and no less right. */
function orNothing<T>(attempt: () => T): T | undefined {
  try {
    return attempt();
  } catch {
    return undefined;
  }
}

function checksum(body: Buffer): string {
  return digest(`${typeof BUILD_ID === 'string' ? BUILD_ID : ''}${digest(body)}`);
}

function readChecked(file: string): Buffer | undefined {
  const bytes = fs.readFileSync(file);
  const body = bytes.subarray(CHECKSUM_LENGTH);
  return bytes.toString('latin1', 0, CHECKSUM_LENGTH) === checksum(body) ? body : undefined;
}

function cachePlace(root: string): { folder: string; prefix: string } {
  const modules = path.join(root, 'node_modules');
  if (fs.existsSync(modules)) return { folder: path.join(modules, '.cache', 'arch-check'), prefix: '' };
  return { folder: path.join(userCacheFolder(), 'arch-check'), prefix: `${digest(root).slice(0, 16)}-` };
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

function newestFirst(folder: string, start: string): { file: string; time: number }[] {
  return fs
    .readdirSync(folder)
    .filter((name) => name.startsWith(start) && name.includes('.cache'))
    .map((name) => path.join(folder, name))
    .map((file) => ({ file, time: fs.statSync(file, { throwIfNoEntry: false })?.mtimeMs ?? 0 }))
    .toSorted((a, b) => b.time - a.time);
}

/** Removes this project's oldest entries, those of projects that are gone, and the drafts of runs that were killed. */
function makeRoom(folder: string, prefix: string): void {
  const abandoned = newestFirst(folder, '').filter(({ time }) => Date.now() - time > KEEP_DAYS * 86_400_000);
  for (const { file } of [...abandoned, ...newestFirst(folder, prefix).slice(MAX_ENTRIES - 1)])
    fs.rmSync(file, { force: true });
}
