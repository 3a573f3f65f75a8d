import { groupBy, memoize } from '../base/collections.js';
import { folderOf, nameOf, withoutExtension } from '../base/paths.js';
import { count } from '../base/words.js';
import type { Draft } from '../checks/check.js';
import { compareJudged } from '../checks/finding.js';
import type { Judged } from '../checks/run.js';
import type { Tree } from '../graph/tree.js';
import { BASELINE_FILE, type Baseline, type BaselineEntry } from './baseline-file.js';

type Files = Pick<Tree, 'find' | 'text'>;

export interface BaselineMatch {
  readonly known: ReadonlySet<Judged>;
  /** The entries, cut down to what is still found. */
  readonly pruned: BaselineEntry[];
  readonly stale: Draft[];
}

/** Findings about the config and the exceptions themselves are for mending, not for keeping. */
export function canBaseline({ check }: Judged): boolean {
  return check !== 'config' && check !== 'unused-suppression' && check !== 'stale-baseline';
}

function entryOf({ file, check, name, link, members }: Judged): BaselineEntry {
  if (members) return { file, check, members };
  const item = link?.import;
  return {
    file,
    check,
    rule: name,
    target: item?.origin === 'local' ? item.to! : undefined,
    package: item?.origin === 'local' ? undefined : (item?.to ?? undefined),
    specifier: item?.origin === 'unresolved' ? item.specifier : undefined,
    from: link?.from.placement?.boundary.name,
    to: link?.to?.placement?.boundary.name,
    names: item?.names.length ? item.names.toSorted() : undefined,
  };
}

const identity = (entry: BaselineEntry): string =>
  [entry.file, entry.check, entry.rule, entry.target, entry.package, entry.specifier, entry.members].join('\0');

/** A rough reading is enough: it only has to tell a renamed file from another file. */
function exportedNames(files: Files, file: string): string[] {
  const declaration =
    /^export\s+(?:(?:default|declare|abstract|async)\s+)*(?:const|let|var|function\*?|class|interface|type|enum)\s+([\w$]+)/gm;
  return Array.from((files.text(file) ?? '').matchAll(declaration), ([, name]) => name!);
}

export function toEntries(judged: readonly Judged[], files: Files): BaselineEntry[] {
  const groups = groupBy(judged.filter(canBaseline).toSorted(compareJudged).map(entryOf), identity);
  return Array.from(groups.values(), ([first, ...more]) => ({
    ...first!,
    exports: first!.members || first!.check === 'unparsed' ? undefined : exportedNames(files, first!.file)[0],
    count: more.length > 0 ? more.length + 1 : undefined,
  }));
}

export function matchBaseline(baseline: Baseline, judged: readonly Judged[], files: Files): BaselineMatch {
  const slots = baseline.entries.map((entry) => ({ entry, left: entry.count ?? 1, members: new Set<string>() }));
  const candidates = judged
    .filter(canBaseline)
    .toSorted(compareJudged)
    .map((item) => ({ item, entry: entryOf(item) }));
  const known = new Set<Judged>();
  const isGone = (path: string | undefined): boolean => path !== undefined && !files.find(path);
  const exportsOf = memoize((file: string) => exportedNames(files, file));

  function claim(
    keyOf: (entry: BaselineEntry) => string,
    fits: (old: BaselineEntry, now: BaselineEntry) => boolean,
  ): void {
    const open = groupBy(
      slots.filter(({ entry, left }) => left > 0 && !entry.members),
      ({ entry }) => keyOf(entry),
    );
    for (const { item, entry } of open.size > 0 ? candidates : []) {
      const slot = known.has(item)
        ? undefined
        : open.get(keyOf(entry))?.find((old) => old.left > 0 && fits(old.entry, entry));
      if (!slot) continue;
      slot.left -= 1;
      known.add(item);
    }
  }

  // Something counts as moved only where its old path is gone, so a copy is a new finding.
  function isMove(old: BaselineEntry, now: BaselineEntry): boolean {
    const sameNames = String(old.names) === String(now.names);
    const sameExports = (): boolean =>
      old.exports === undefined
        ? exportsOf(now.file).length === 0 && sameNames
        : exportsOf(now.file).includes(old.exports);
    const sameFile =
      old.file === now.file ||
      (isGone(old.file) && (sameName(old.file, now.file) || (old.check !== 'unparsed' && sameExports())));
    if (!sameFile || old.specifier !== undefined)
      return sameFile && old.file !== now.file && nameOf(old.specifier!) === nameOf(now.specifier ?? '');
    return (
      old.target === now.target ||
      (isGone(old.target) && now.target !== undefined && (sameName(old.target!, now.target) || sameNames))
    );
  }

  // Of several imports of one target, the one with the recorded names is the old one.
  claim(identity, (old, now) => String(old.names) === String(now.names));
  claim(identity, () => true);
  claim(({ check, rule, from, to, package: name }) => [check, rule, from, to, name].join('\0'), isMove);

  const tangles = slots
    .filter(({ entry }) => entry.members)
    .map((slot) => ({ slot, all: new Set(slot.entry.members) }));
  for (const { item } of candidates.filter(({ entry }) => entry.members)) {
    for (const { slot, all } of tangles.filter((tangle) => tangle.slot.entry.check === item.check)) {
      const former = formerMembers(
        item.members!,
        all,
        item.check === 'file-cycle' ? isGone : (id) => isGone(id.split(' at ')[1]),
      );
      if (!former) continue;
      for (const member of former) slot.members.add(member);
      slot.left = 0;
      known.add(item);
      break;
    }
  }

  const pruned = slots.flatMap(({ entry, left, members }): BaselineEntry[] => {
    const kept = (entry.count ?? 1) - left;
    if (kept === 0) return [];
    return [
      entry.members
        ? { ...entry, members: entry.members.filter((member) => members.has(member)) }
        : { ...entry, count: kept > 1 ? kept : undefined },
    ];
  });
  const stale = slots.flatMap(({ entry, left }, index) =>
    left > 0 ? describeStale(entry, left, baseline, index) : [],
  );
  return { known, pruned, stale };
}

/** `index.ts` says nothing, so its folder's name counts. */
function sameName(before: string, after: string): boolean {
  const name = (path: string): string =>
    nameOf(withoutExtension(path)) === 'index' ? nameOf(folderOf(path)) : nameOf(withoutExtension(path));
  return name(before) === name(after);
}

/** The recorded members that a tangle consists of, or undefined where a new one has joined. */
function formerMembers(
  members: readonly string[],
  recorded: ReadonlySet<string>,
  isGone: (member: string) => boolean,
): string[] | undefined {
  const [stayed, joined] = [
    members.filter((member) => recorded.has(member)),
    members.filter((member) => !recorded.has(member)),
  ];
  if (joined.length === 0) return stayed;
  const gone = [...recorded].filter(isGone);
  const strangers = joined.filter((member) => {
    const at = gone.findIndex((old) => sameName(old, member) || nameOf(old) === nameOf(member));
    if (at >= 0) stayed.push(...gone.splice(at, 1));
    return at < 0;
  });
  // One file gone and one new in the same tangle is a rename.
  const isRename = strangers.length === 1 && gone.length === 1 && stayed.length > 0;
  return strangers.length === 0 ? stayed : isRename ? [...stayed, ...gone] : undefined;
}

function describeStale(entry: BaselineEntry, left: number, baseline: Baseline, index: number): Draft {
  const subject = entry.target ?? entry.package ?? entry.specifier;
  const where = `in ${entry.file}${subject === undefined ? '' : ` for ${subject}`}`;
  const message = `the baseline lists ${count(left, `${entry.rule ?? entry.check} finding`)} ${where} that ${left === 1 ? 'is' : 'are'} gone`;
  return { file: BASELINE_FILE, ...baseline.positionOf(index), message, help: 'Run "arch-check baseline --prune".' };
}
