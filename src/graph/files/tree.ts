import fs from 'node:fs';
import path from 'node:path';
import { decodeText } from '../../base/decode.js';
import { causeOf, systemCode } from '../../base/errors.js';
import { foldersUpward } from '../../base/files.js';
import { childOf, folderOf, fromNative, isOutsideRoot, nameOf } from '../../base/paths.js';
import type { FolderStamper } from './folder-stamps.js';
import { createGitAnswers, encodeMemory, isTracked, recall, settingsOf } from './git/answers.js';
import type { GitSettings } from './git/settings.js';
import {
  type Entry,
  type EntryKind,
  type Overlay,
  kindOf,
  overlaidListings,
  parseListing,
  readListing,
} from './listing.js';

export type { Entry, EntryKind, Overlay };

/** A question that was put to the disk or to git, whose first letter is its kind; the answer; and a listed folder's stamp. */
type Observation = readonly [question: string, answer: string, stamp?: string];
export type Observations = readonly Observation[];

/**
 * The only view of the disk that discovery and resolution have. Names come from folder listings, so letter case
 * counts on every system, and every answer is recorded, so the cache can tell exactly when it is out of date.
 */
export interface Tree {
  readonly root: string;
  list(folder: string): ReadonlyMap<string, EntryKind>;
  /** The sorted names in a folder that match. Prefer it to `list`, on which every new file in the folder has a bearing. */
  matching(folder: string, pattern: RegExp): string[];
  /** Why a folder that exists could not be listed. */
  listError(folder: string): string | undefined;
  find(file: string): Entry | undefined;
  /** Where a link leads in the end, or undefined for a dead link or a loop. */
  follow(link: string): Entry | undefined;
  text(file: string): string | undefined;
  /** The folder above, up to the top of the repository or else of the disk. */
  parent(folder: string): string | undefined;
  /** The settings of the repository whose top is this folder. Undefined where git is missing or refuses. */
  gitSettings(top: string): GitSettings | undefined;
  /** Whether that repository tracks a path from its top, or a file below it. Ask only of paths that a rule ignores. */
  isTracked(top: string, file: string): boolean;
  observations(): Observations;
  /** Asks those questions again, except for the listings of folders that are known to be untouched. */
  differences(observations: Observations, isUntouched?: (folder: string) => boolean): Difference[];
  /** Drops the record, so that it holds only what is asked from now on. */
  forgetQuestions(): void;
  /** Whether the content of a file is in the record. */
  hasRead(file: string): boolean;
  /** What git has said, with the stamps for which it holds. It spares a later tree the start of git. */
  gitMemory(): string;
  recallGit(memory: string | undefined): void;
  hasAskedGit(): boolean;
}

export interface Difference {
  readonly kind: 'listing' | 'other';
  readonly path: string;
}

const FAILED = '!';

/** Told of each folder before it is listed, and of each settings file before it is read. */
export type LookListener = (kind: 'file' | 'folder', native: string) => void;

export function createTree(root: string, overlay?: Overlay, onLook?: LookListener, stampOf?: FolderStamper): Tree {
  let answers = new Map<string, Observation>();
  let forgotten = new Map<string, Observation>();
  let listings = new Map<string, ReadonlyMap<string, EntryKind>>();
  let folders = new Map<string, Entry | undefined>();
  const overlaid = overlay && overlaidListings(overlay);
  const native = (file: string): string => nativePath(root, file);
  const top = '../'.repeat(foldersUpward(root).length - 1).slice(0, -1);
  const gitAt = createGitAnswers(root, (file) => onLook?.('file', file));
  const repositories = (): string[] => [...answers.keys()].filter((key) => key[0] === 'C').map((key) => key.slice(1));

  const probes: Record<string, (file: string) => string> = {
    T: (file) => `=${decodeText(overlay?.contents.get(file) ?? fs.readFileSync(native(file)))}`,
    K(file) {
      const stats = fs.statSync(native(file), { throwIfNoEntry: false });
      return stats ? kindOf(stats) : FAILED;
    },
    R: (file) => kindOf(fs.statSync(native(file))) + fromNative(root, fs.realpathSync.native(native(file))),
    C: (folder) => JSON.stringify(settingsOf(gitAt(folder)) ?? null),
    G(subject) {
      const [folder = '', file = ''] = subject.split('\0');
      return isTracked(gitAt(folder), file) ? 'tracked' : '';
    },
  };

  function listing(question: string, folder: string, earlier: Observation | undefined): Observation {
    const place = native(folder);
    onLook?.('folder', place);
    const shown = overlaid?.(folder, place);
    if (shown !== undefined) return [question, shown];
    const stamp = stampOf?.(place);
    if (stamp === undefined) return [question, readListing(folder, place)];
    return stamp === earlier?.[2] ? earlier : [question, readListing(folder, place), stamp];
  }

  function observe(question: string, earlier: Observation | undefined): Observation {
    const [kind, subject] = [question[0]!, question.slice(1)];
    try {
      if (kind === 'L') return listing(question, subject, earlier);
      if (kind === 'T') onLook?.('file', native(subject));
      return [question, probes[kind]!(subject)];
    } catch (error) {
      return [question, systemCode(error) === 'ENOENT' ? FAILED : FAILED + causeOf(error)];
    }
  }

  function ask(question: string, earlier?: Observation): string {
    let known = answers.get(question);
    if (!known) answers.set(question, (known = forgotten.get(question) ?? observe(question, earlier)));
    return known[1];
  }

  function list(folder: string): ReadonlyMap<string, EntryKind> {
    let names = listings.get(folder);
    if (!names) listings.set(folder, (names = parseListing(ask(`L${folder}`))));
    return names;
  }

  function follow(link: string): Entry | undefined {
    const answer = ask(`R${link}`);
    return answer[0] === FAILED ? undefined : { kind: answer[0] as EntryKind, path: answer.slice(1) };
  }

  function findFolder(folder: string): Entry | undefined {
    return folders.get(folder) ?? folders.set(folder, find(folder)).get(folder);
  }

  function find(file: string): Entry | undefined {
    if (file === '') return { path: '', kind: 'd' };
    if (isOutsideRoot(file)) return findOutside(file);
    const folder = findFolder(folderOf(file));
    if (folder?.kind !== 'd') return undefined;
    const name = nameOf(file);
    const kind = list(folder.path).get(name);
    if (kind === undefined) return undefined;
    const found = childOf(folder.path, name);
    if (kind !== 'l') return { path: found, kind };
    const real = follow(found);
    return real && isOutsideRoot(real.path) ? { path: found, kind: real.kind } : real;
  }

  // Folders above the root, such as a temp folder, change all the time. Asking for one name keeps the cache valid.
  function findOutside(file: string): Entry | undefined {
    const direct = fromNative(root, file);
    if (!isOutsideRoot(direct)) return find(direct);
    const kind = ask(`K${direct}`);
    return kind[0] === FAILED ? undefined : { path: direct, kind: kind as EntryKind };
  }

  return {
    root,
    list,
    find,
    follow,
    matching(folder, pattern) {
      const entry = findFolder(folder);
      return entry?.kind === 'd' ? [...list(entry.path).keys()].filter((name) => pattern.test(name)).toSorted() : [];
    },
    listError(folder) {
      const answer = ask(`L${folder}`);
      return answer[0] === FAILED ? answer.slice(1) || 'it vanished during the scan' : undefined;
    },
    text(file) {
      const answer = ask(`T${file}`);
      return answer[0] === FAILED ? undefined : answer.slice(1);
    },
    parent(folder) {
      if (folder !== '' && nameOf(folder) !== '..') return folderOf(folder);
      return folder === top || find(childOf(folder, '.git')) ? undefined : childOf(folder, '..');
    },
    gitSettings(folder) {
      const answer = ask(`C${folder}`);
      return answer[0] === '{' ? JSON.parse(answer) : undefined;
    },
    isTracked: (folder, file) => ask(`G${folder}\0${file}`) === 'tracked',
    hasAskedGit: () => repositories().some((folder) => gitAt(folder).isRenewed),
    gitMemory: () => JSON.stringify(repositories().map((folder) => [folder, encodeMemory(gitAt(folder))])),
    recallGit(memory = '[]') {
      for (const [folder, encoded] of JSON.parse(memory) as [string, string][]) recall(gitAt(folder), encoded);
    },
    observations: () => [...answers.values()],
    hasRead: (file) => answers.has(`T${file}`),
    differences(observations, isUntouched) {
      const found: Difference[] = [];
      for (const observation of observations) {
        const [question, answer] = observation;
        const isListing = question[0] === 'L';
        if (isListing && isUntouched?.(question.slice(1))) answers.set(question, observation);
        else if (ask(question, observation) !== answer)
          found.push({ kind: isListing ? 'listing' : 'other', path: question.slice(1) });
      }
      return found;
    },
    forgetQuestions() {
      [forgotten, answers, listings, folders] = [answers, new Map(), new Map(), new Map()];
    },
  };
}

function nativePath(root: string, file: string): string {
  return isOutsideRoot(file) ? path.resolve(root, file) : `${root}/${file}`;
}

/** The text of a file, with no record made. */
export function readText(root: string, overlay: Overlay | undefined, file: string): string | undefined {
  try {
    return decodeText(overlay?.contents.get(file) ?? fs.readFileSync(nativePath(root, file)));
  } catch {
    return undefined;
  }
}

/** What a folder held when these answers were given. */
export function listedIn(answers: ReadonlyMap<string, string>, folder: string): ReadonlyMap<string, EntryKind> {
  return parseListing(answers.get(`L${folder}`) ?? '');
}

/** The folder and each one above it that can hold settings for it, nearest first. */
export function* upward(tree: Tree, start: string): Generator<string> {
  for (let folder: string | undefined = start; folder !== undefined; folder = tree.parent(folder)) yield folder;
}
