// Telling a moved file from another file, with no help from git.
import { groupBy, memoize, toList } from '../../base/collections.js';
import { type Mention, mentionsOf } from './entry.js';
import type { BaselineEntry } from './file.js';
import { type Files, type Traits, isCommon, ownName, traitsOf } from './likeness.js';

export interface Move {
  readonly formerPath: string;
  /** Enough to accept the file's imports even where they now take further names. */
  readonly isCertain: boolean;
}

/** By the path of today. */
export type Moves = ReadonlyMap<string, Move>;

interface Gone extends Mention {
  /** The name that it declared, where that says which file it is. */
  readonly rareName?: string;
}

/** A file that is gone and a file that has come are alike where they share a key. */
interface Evidence {
  readonly isCertain: boolean;
  before(file: Gone): string | false | undefined;
  after(file: Mention, traits: Traits): readonly string[];
}

function sameCode(declares: boolean): Evidence[] {
  const digestOf = ({ name, digest }: Gone): string | false | undefined => (name !== undefined) === declares && digest;
  return [
    {
      isCertain: declares,
      before: (file) => digestOf(file) && `${file.digest} ${file.context}`,
      after: (file, { digest }) => [`${digest} ${file.context}`],
    },
    { isCertain: declares, before: digestOf, after: (_, { digest }) => [digest] },
  ];
}

/** The strongest first, so that the best match gets the entry. */
const EVIDENCE: readonly Evidence[] = [
  {
    isCertain: true,
    before: (file) => `${ownName(file.path)} ${file.name} ${file.digest}`,
    after: (file, { declared, digest }) =>
      [...declared, undefined].map((name) => `${ownName(file.path)} ${name} ${digest}`),
  },
  {
    isCertain: true,
    before: (file) => file.rareName && `${ownName(file.path)} ${file.name}`,
    after: (file, { declared }) => declared.map((name) => `${ownName(file.path)} ${name}`),
  },
  {
    isCertain: true,
    before: (file) => `${file.name} ${file.digest}`,
    after: (_, { declared, digest }) => declared.map((name) => `${name} ${digest}`),
  },
  { isCertain: false, before: (file) => file.rareName, after: (_, { declared }) => declared },
  {
    isCertain: false,
    before: (file) => `${ownName(file.path)} ${file.name}`,
    after: (file, { declared }) => [...declared, undefined].map((name) => `${ownName(file.path)} ${name}`),
  },
  // Renamed together with what it declares.
  ...sameCode(true),
  // Files that declare nothing are much alike: of an index, only `export * from` is left to compare.
  ...sameCode(false),
  // Version 1 has no digest, so a plain word must do where the other end is as it was.
  {
    isCertain: false,
    before: ({ digest, name, context }) => digest === undefined && name && !isCommon(name) && `${name} ${context}`,
    after: (file, { declared }) => declared.map((name) => `${name} ${file.context}`),
  },
  // Version 1 has nothing on a file that declares nothing, so the other end must be as it was.
  {
    isCertain: false,
    before: (file) => file.digest === undefined && file.name === undefined && file.context,
    after: (file, { declared }) => (declared.length === 0 ? [file.context] : []),
  },
];

/** Pairs files one to one. A copy is no move, as the old path must be gone; nor is a file that the baseline knows. */
export function findMoves(
  recorded: readonly BaselineEntry[],
  unmatched: readonly BaselineEntry[],
  files: Files,
): Moves {
  const mentions = recorded.flatMap(mentionsOf);
  const isGone = memoize((path: string) => !files.find(path));
  const moves = new Map<string, Move>();
  if (!mentions.some(({ path }) => isGone(path))) return moves;
  const declarers = pathsByKey(mentions, ({ name }) => toList(name));
  let gone = mentions
    .filter(({ path }) => isGone(path))
    .map((file): Gone => ({ ...file, rareName: rareNameOf(file, declarers) }));
  const oldPaths = new Set(mentions.map(({ path }) => path));
  let come = unmatched.flatMap(mentionsOf).filter(({ path }) => !oldPaths.has(path) && !isGone(path));
  const traitsAt = memoize((path: string) => traitsOf(files, path));
  const taken = new Set<string>();

  for (const { before, after, isCertain } of EVIDENCE) {
    const comeByKey = pathsByKey(come, (file) => after(file, traitsAt(file.path)));
    for (const [key, formerPaths] of pathsByKey(gone, (file) => [before(file) || []].flat())) {
      const paths = [...(comeByKey.get(key) ?? [])].filter((path) => !moves.has(path));
      const open = [...formerPaths].filter((path) => !taken.has(path));
      for (const { formerPath, path } of pairUp(open, paths)) {
        moves.set(path, { formerPath, isCertain });
        taken.add(formerPath);
      }
    }
    gone = gone.filter(({ path }) => !taken.has(path));
    come = come.filter(({ path }) => !moves.has(path));
  }
  return moves;
}

/** One plain word, such as `query`, may be any project's convention, unless the file is named after it. */
function rareNameOf({ path, name }: Mention, declarers: ReadonlyMap<string, ReadonlySet<string>>): string | undefined {
  if (name === undefined || isCommon(name) || declarers.get(name)!.size > 1) return undefined;
  const isCompound = /[a-z\d][A-Z]|[^_]_[^_]/.test(name);
  return isCompound || ownName(path).toLowerCase().includes(name.toLowerCase()) ? name : undefined;
}

function pathsByKey<T extends Mention>(
  files: readonly T[],
  keysOf: (file: T) => readonly string[],
): Map<string, Set<string>> {
  const paths = new Map<string, Set<string>>();
  for (const file of files)
    for (const key of keysOf(file)) paths.set(key, (paths.get(key) ?? new Set()).add(file.path));
  return paths;
}

/** Among equals, paths that end alike belong together. Where that does not decide, none is paired. */
function pairUp(gone: readonly string[], come: readonly string[], depth = 1): { formerPath: string; path: string }[] {
  if (gone.length === 0 || come.length === 0) return [];
  if (gone.length === 1 && come.length === 1) return [{ formerPath: gone[0]!, path: come[0]! }];
  const endOf = (path: string): string => path.split('/').slice(-depth).join('/');
  const comeByEnd = groupBy(come, endOf);
  return [...groupBy(gone, endOf)].flatMap(([end, group]) => pairUp(group, comeByEnd.get(end) ?? [], depth + 1));
}
