import { groupBy } from '../../base/collections.js';
import { nameOf, withoutExtension } from '../../base/paths.js';
import { count } from '../../base/words.js';
import type { Draft } from '../../checks/check.js';
import type { Tree } from '../../graph/files/tree.js';
import { compareJudged } from '../finding.js';
import type { Judged } from '../run-checks.js';
import { BASELINE_FILE, type Baseline, type BaselineEntry } from './file.js';
import { createMoves } from './moves.js';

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

function entryOf({ file, check, rule, link, names, via, members }: Judged): BaselineEntry {
  if (members) return { file, check, members };
  const item = link?.import;
  const last = via && via.length > 1 ? via.at(-1) : undefined;
  return {
    file,
    check,
    rule,
    target: item?.origin === 'local' ? item.to! : undefined,
    package: item?.origin === 'local' ? undefined : (item?.to ?? undefined),
    specifier: item?.origin === 'unresolved' ? item.specifier : undefined,
    kind: item?.kind === 'type' ? 'type' : undefined,
    names: names?.length ? names.toSorted() : undefined,
    reaches: last?.origin === 'local' ? undefined : (last?.to ?? undefined),
    takes: item?.names.length ? item.names.toSorted() : undefined,
    from: link?.from.placement?.boundary.name,
    to: link?.to?.placement?.boundary.name,
  };
}

const subjectOf = (entry: BaselineEntry): string =>
  [entry.file, entry.check, entry.rule, entry.target, entry.package, entry.specifier].join('\0');

/** Before it is generated, `gen/index.ts` may be known as `gen/index.js` or `gen.ts`. */
const moduleOf = (target: string): string => withoutExtension(target).replace(/\/index$/, '');

/** A finding may get milder and stay known, but not graver. */
function covers(old: BaselineEntry, now: BaselineEntry): boolean {
  const hasNames =
    old.names === undefined || old.names.includes('*') || (now.names ?? []).every((name) => old.names!.includes(name));
  return hasNames && (old.kind === undefined || now.kind === 'type') && old.reaches === now.reaches;
}

export function toEntries(judged: readonly Judged[], files: Files): BaselineEntry[] {
  const { markOf } = createMoves(files);
  const groups = groupBy(judged.filter(canBaseline).toSorted(compareJudged).map(entryOf), (entry) =>
    JSON.stringify({ ...entry, takes: undefined }),
  );
  return Array.from(groups.values(), (group) => {
    const entry = group[0]!;
    if (entry.members) {
      const marked = entry.members.map((member) => [member, markOf(member)]).filter(([, mark]) => mark !== undefined);
      return { ...entry, membersHave: marked.length > 0 ? Object.fromEntries(marked) : undefined };
    }
    const fileHas = entry.check === 'unparsed' ? undefined : markOf(entry.file);
    return {
      ...entry,
      fileHas,
      targetHas: entry.target && markOf(entry.target),
      count: group.length > 1 ? group.length : undefined,
    };
  });
}

export function matchBaseline(baseline: Baseline, judged: readonly Judged[], files: Files): BaselineMatch {
  const slots = baseline.entries.map((entry) => ({ entry, left: entry.count ?? 1, members: new Set<string>() }));
  const candidates = judged
    .filter(canBaseline)
    .toSorted(compareJudged)
    .map((item) => ({ item, entry: entryOf(item) }));
  const known = new Set<Judged>();
  const { isGone, likeness } = createMoves(files);

  function claim(
    keyOf: (entry: BaselineEntry) => string,
    fits: (old: BaselineEntry, now: BaselineEntry) => boolean,
  ): void {
    const open = groupBy(
      slots.filter(({ entry, left }) => left > 0 && !entry.members),
      ({ entry }) => keyOf(entry),
    );
    for (const { item, entry } of open.size > 0 ? candidates : []) {
      const rivals = known.has(item) ? undefined : open.get(keyOf(entry));
      const slot = rivals?.find((old) => old.left > 0 && covers(old.entry, entry) && fits(old.entry, entry));
      if (!slot) continue;
      slot.left -= 1;
      known.add(item);
    }
  }

  function isMove(old: BaselineEntry, now: BaselineEntry): boolean {
    const file = likeness(old.file, old.fileHas, now.file);
    if (file === 'other') return false;
    if (old.specifier !== undefined) return file !== 'same' && nameOf(old.specifier) === nameOf(now.specifier ?? '');
    if (old.target === undefined || now.target === undefined)
      return old.target === now.target && (old.check !== 'unparsed' || file === 'likely');
    const target = likeness(old.target, old.targetHas, now.target);
    // A file with nothing to know it by counts as moved only where the other end is as it was.
    return (
      target !== 'other' && (file !== 'possible' || target === 'same') && (target !== 'possible' || file === 'same')
    );
  }

  claim(subjectOf, (old, now) => old.kind === now.kind && String(old.takes) === String(now.takes));
  claim(subjectOf, () => true);
  claim(
    (entry) => subjectOf({ ...entry, target: entry.target && moduleOf(entry.target) }),
    (old, now) => isGone(old.target) || isGone(now.target),
  );
  claim(({ check, rule, from, to, package: name }) => [check, rule, from, to, name].join('\0'), isMove);

  const tangles = slots
    .filter(({ entry }) => entry.members)
    .map((slot) => ({ slot, all: new Set(slot.entry.members) }));
  for (const { item } of candidates.filter(({ entry }) => entry.members)) {
    for (const { slot, all } of tangles.filter((tangle) => tangle.slot.entry.check === item.check)) {
      const former = formerMembers(item.members!, all, (old, now) => {
        if (item.check === 'file-cycle') return likeness(old, slot.entry.membersHave?.[old], now) !== 'other';
        return isGone(old.split(' at ')[1]) && nameOf(old) === nameOf(now);
      });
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

/** The recorded members that a tangle consists of, or undefined where a new one has joined. */
function formerMembers(
  members: readonly string[],
  recorded: ReadonlySet<string>,
  isMoved: (old: string, now: string) => boolean,
): string[] | undefined {
  const current = new Set(members);
  const former = members.filter((member) => recorded.has(member));
  const absent = [...recorded].filter((member) => !current.has(member));
  for (const member of members.filter((other) => !recorded.has(other))) {
    const at = absent.findIndex((old) => isMoved(old, member));
    if (at < 0) return undefined;
    former.push(...absent.splice(at, 1));
  }
  return former;
}

function describeStale(entry: BaselineEntry, left: number, baseline: Baseline, index: number): Draft {
  const subject = entry.target ?? entry.package ?? entry.specifier;
  const where = `in ${entry.file}${subject === undefined ? '' : ` for ${subject}`}`;
  const message = `the baseline lists ${count(left, `${entry.rule ?? entry.check} finding`)} ${where} that ${left === 1 ? 'is' : 'are'} gone`;
  return { file: BASELINE_FILE, ...baseline.positionOf(index), message, help: 'Run "arch-check baseline --prune".' };
}
