// Giving each finding about an import or a file the entry that fits it best.
import { groupBy } from '../../base/collections.js';
import { folderOf, nameOf } from '../../base/paths.js';
import type { Judged } from '../run-checks.js';
import { type Candidate, covers, moduleOf, writtenPackages } from './covers.js';
import { placeOf } from './entry.js';
import type { BaselineEntry } from './file.js';
import type { Files } from './likeness.js';
import type { Moves } from './moves.js';

/** An entry, and how much of it no finding has claimed yet. */
export interface Slot {
  readonly entry: BaselineEntry;
  left: number;
  /** The places of the globs that have claimed it. */
  globs?: Set<string>;
}

export interface Ledger {
  readonly slots: readonly Slot[];
  readonly accepted: Map<Judged, BaselineEntry>;
  readonly files: Files;
}

/** One way for a finding to meet an entry. Keys keep the work linear; `fits` decides among those with the same key. */
export interface Pass {
  keyOf(old: BaselineEntry): string | undefined;
  keysOf(now: Candidate): readonly string[];
  fits?(old: BaselineEntry, now: Candidate): boolean;
}

export const subjectOf = (entry: BaselineEntry): string =>
  `${scopeOf(entry)}\0${entry.target}\0${entry.package}\0${entry.specifier}`;
const scopeOf = ({ file, check, rule }: BaselineEntry): string => `${file}\0${check}\0${rule}`;

const SAME_SUBJECT: Pass = {
  keyOf: (old) => (old.glob === undefined ? subjectOf(old) : undefined),
  keysOf: ({ entry }) => [subjectOf(entry)],
};

const SAME_GLOB: Pass = {
  keyOf: (old) => old.glob && `${scopeOf(old)}\0${old.glob}\0${old.to}`,
  keysOf: ({ entry }) => (entry.glob ? [SAME_GLOB.keyOf(entry)!] : []),
};

/** For files that are where they were. */
export function passesInPlace(files: Files): Pass[] {
  const isAsItWas = (old: BaselineEntry, { entry }: Candidate): boolean =>
    old.kind === entry.kind &&
    (old.count === undefined ? String(old.takes) === String(entry.takes) : takesNoMore(old, entry));
  return [SAME_GLOB, { ...SAME_SUBJECT, fits: isAsItWas }, SAME_SUBJECT, resolvedOtherwise(files)];
}

/** The same import, whose target has since been generated, removed or better understood. */
function resolvedOtherwise(files: Files): Pass {
  return {
    keyOf(old) {
      if (old.target !== undefined) return `${scopeOf(old)}\0file ${moduleOf(old.target)}`;
      if (old.specifier !== undefined) return `${scopeOf(old)}\0specifier ${old.specifier}`;
      return old.fileText === undefined ? old.package && `${scopeOf(old)}\0package ${old.package}` : undefined;
    },
    keysOf({ entry, finding }) {
      const item = finding.link?.import;
      if (!item) return [];
      const path = entry.target ?? item.resolution.place;
      const packages = writtenPackages(item).map((name) => `package ${name}`);
      const keys = [
        ...(path === undefined ? [] : [`file ${moduleOf(path)}`]),
        `specifier ${item.specifier}`,
        ...packages,
      ];
      return keys.map((key) => `${scopeOf(entry)}\0${key}`);
    },
    fits: ({ target }, { entry, finding }) =>
      target === undefined ||
      entry.target === undefined ||
      finding.link!.import.resolution.isOneOfSeveral === true ||
      !(files.find(target) && files.find(entry.target)),
  };
}

/** For a file or a target that has moved within its boundary. */
export function passAfterMoves(moves: Moves, files: Files): Pass {
  const keyOf = (entry: BaselineEntry): string =>
    [
      subjectOf({ ...entry, specifier: entry.specifier && nameOf(entry.specifier) }),
      entry.glob && nameOf(entry.glob),
      entry.from,
      entry.to,
    ].join('\0');
  const formerOf = (path: string): string => moves.get(path)?.formerPath ?? path;
  return {
    keyOf,
    keysOf({ entry }) {
      const former = { ...entry, file: formerOf(entry.file), target: entry.target && formerOf(entry.target) };
      const asFile = keyOf({ ...former, glob: undefined });
      return entry.glob ? [keyOf({ ...former, target: undefined }), asFile] : [asFile];
    },
    fits(old, { entry }) {
      const move = moves.get(entry.file);
      if (old.specifier !== undefined && !move) return old.specifier === entry.specifier;
      if (old.glob !== undefined && !isSameGlob(old.glob, entry.glob!, files)) return false;
      const ends = [move, entry.target === undefined ? undefined : moves.get(entry.target)];
      return ends.every((end) => end?.isCertain ?? true) || takesNoMore(old, entry);
    },
  };
}

function takesNoMore({ takes: before = [] }: BaselineEntry, { takes = [] }: BaselineEntry): boolean {
  return before.includes('*') || takes.every((name) => before.includes(name));
}

/** Equal, or the same pattern in a folder that has replaced the old one. */
function isSameGlob(before: string, after: string, files: Files): boolean {
  const fixedOf = (glob: string): string => /^[^*?{[($]*/.exec(glob)![0];
  const restOf = (glob: string): string => glob.slice(fixedOf(glob).length);
  if (before === after) return true;
  const isFromRoot = files.find(folderOf(fixedOf(after))) !== undefined;
  return isFromRoot && restOf(before) === restOf(after) && !files.find(folderOf(fixedOf(before)));
}

/** Returns the findings that are still without an entry. */
export function claim(
  ledger: Ledger,
  candidates: readonly Candidate[],
  pass: Pass,
  moves: Moves,
): readonly Candidate[] {
  if (candidates.length === 0) return candidates;
  const open = groupBy(
    ledger.slots.filter(({ entry, left, globs }) => (left > 0 || globs) && !entry.members),
    ({ entry }) => pass.keyOf(entry),
  );
  open.delete(undefined);
  if (open.size === 0) return candidates;
  return candidates.filter((now) => {
    const rivals = now.entry.members ? [] : pass.keysOf(now).flatMap((key) => open.get(key) ?? []);
    const isClaimed = ({ globs }: Slot): boolean => globs?.has(placeOf(now.finding)) ?? false;
    const slot = rivals.find(
      (old) =>
        (old.left > 0 || isClaimed(old)) &&
        (pass.fits?.(old.entry, now) ?? true) &&
        covers(old.entry, now, moves, ledger.files),
    );
    if (!slot) return true;
    if (!isClaimed(slot)) slot.left -= 1;
    if (slot.entry.glob !== undefined) (slot.globs ??= new Set()).add(placeOf(now.finding));
    ledger.accepted.set(now.finding, slot.entry);
    return false;
  });
}
