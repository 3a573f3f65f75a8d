// Git's differences between two versions, file by file, also inside submodules.
import { ArchCheckError } from '../base/errors.js';
import { type Repository, untrackedFiles } from './repository.js';

export const SUBMODULE = '160000';
export const LINK = '120000';
export const ABSENT = '000000';

/** What git holds for a path in a commit or in the index. */
export interface Version {
  readonly mode: string;
  readonly id: string;
}

export const NO_VERSION: Version = { mode: ABSENT, id: '' };

export interface Difference {
  readonly repository: Repository;
  /** From the root. */
  readonly path: string;
  readonly before: Version;
  readonly isDeleted: boolean;
}

interface Row {
  /** From the top of the repository. */
  readonly file: string;
  readonly before: Version;
  readonly after: Version;
}

/** A plain `git diff` writes the times of files to the index. */
export const READ_ONLY_DIFF: readonly string[] = ['-c', 'diff.autoRefreshIndex=false', 'diff'];

/** `sides` are the arguments of `git diff` that say what is compared. */
export function differencesOf(repository: Repository, sides: readonly string[]): Difference[] {
  const flags = ['--raw', '-z', '--no-abbrev', '--no-renames', '--no-relative', '--ignore-submodules=none'];
  const fields = repository.records([...READ_ONLY_DIFF, ...flags, ...sides, '--']);
  const rows: Row[] = [];
  for (let at = 0; at < fields.length; at += 2) {
    const [oldMode = '', mode = '', oldId = '', id = ''] = fields[at]!.slice(1).split(' ');
    rows.push({ file: fields[at + 1]!, before: { mode: oldMode, id: oldId }, after: { mode, id } });
  }
  return withoutUnchanged(repository, rows).flatMap(({ file, before, after }) =>
    differencesAt(repository, file, before, sides.length > 1 ? after : { ...after, id: '' }),
  );
}

/** A file whose times differ from the index is listed with no id, whatever it holds. */
function withoutUnchanged(repository: Repository, rows: readonly Row[]): readonly Row[] {
  const unsure = rows.filter(
    ({ file, before, after }) =>
      /^0+$/.test(after.id) && after.mode === before.mode && after.mode.startsWith('100') && !/^"|[\r\n]/.test(file),
  );
  if (unsure.length === 0) return rows;
  const ids = repository
    .bytes(['hash-object', '--stdin-paths'], unsure.map(({ file }) => `${file}\n`).join(''))
    .toString()
    .split('\n');
  const same = new Set(unsure.filter(({ before }, index) => before.id === ids[index]));
  return rows.filter((row) => !same.has(row));
}

/** What differs between a commit and the disk, untracked files included. */
export function differencesToDisk(repository: Repository, commit: string): Difference[] {
  const added = untrackedFiles(repository).map((path) => ({ repository, path, before: NO_VERSION, isDeleted: false }));
  return [...added, ...differencesOf(repository, [commit])];
}

/** Git names only the folder of a submodule, so that is asked for its files. An `after` with no id is the disk. */
export function differencesAt(repository: Repository, file: string, before: Version, after: Version): Difference[] {
  const own = { repository, path: repository.fromTop(file), before, isDeleted: after.mode === ABSENT };
  const inner = after.mode === SUBMODULE ? repository.submodule(file) : undefined;
  if (!inner) return [own];
  // A commit that was never fetched counts as empty, so that all the files count as changed.
  const isKnown = before.mode === SUBMODULE && inner.attempt(['cat-file', '-e', before.id]) !== undefined;
  const start = isKnown ? before.id : inner.attempt(['hash-object', '-t', 'tree', '--stdin'])!;
  return after.id === '' ? differencesToDisk(inner, start) : differencesOf(inner, [start, after.id]);
}

/** An overlay holds only files, so it cannot bring back a symbolic link or a removed submodule. */
export function canUndo({ before, isDeleted }: Difference): boolean {
  return before.mode !== LINK && !(before.mode === SUBMODULE && isDeleted);
}

/** Of these only the name matters. Any other file may be read, as a page or a script can name an entry. */
const BINARY_FILE =
  /\.(?:png|jpe?g|gif|webp|avif|ico|bmp|tiff?|psd|mp[34]|webm|mov|wav|ogg|woff2?|[ot]tf|eot|pdf|zip|t?gz|jar|wasm|node|bin)$/i;

export interface Overlaid {
  readonly contents: Map<string, Buffer>;
  readonly hidden: Set<string>;
}

/** The overlay that shows the `before` side of the differences, laid over another. Its maps are changed. */
export function undo(differences: readonly Difference[], { contents, hidden }: Overlaid): Overlaid {
  const wanted = new Map<Repository, Difference[]>();
  for (const difference of differences) {
    const { repository, path, before } = difference;
    if (before.mode === ABSENT) {
      contents.delete(path);
      hidden.add(path);
    } else if (before.mode.startsWith('100')) {
      if (!wanted.has(repository)) wanted.set(repository, []);
      wanted.get(repository)!.push(difference);
    }
  }
  for (const [repository, files] of wanted) {
    for (const { path } of files) {
      hidden.delete(path);
      contents.set(path, Buffer.alloc(0));
    }
    const read = files.filter(({ path }) => !BINARY_FILE.test(path));
    if (read.length > 0) readBlobs(repository, read, contents);
  }
  return { contents, hidden };
}

function readBlobs(repository: Repository, files: readonly Difference[], contents: Map<string, Buffer>): void {
  const output = repository.bytes(['cat-file', '--batch'], files.map(({ before }) => `${before.id}\n`).join(''));
  let at = 0;
  for (const { path } of files) {
    const body = output.indexOf('\n', at) + 1;
    const size = Number(output.toString('latin1', at, body).split(' ')[2]);
    if (Number.isNaN(size))
      throw new ArchCheckError('git', `git has no content for ${path}. Fetch it, or run "git add" on it again.`);
    contents.set(path, output.subarray(body, body + size));
    at = body + size + 1;
  }
}
