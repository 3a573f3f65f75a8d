// Which findings of one state another state has too.
import { groupBy } from '../../base/collections.js';
import { folderOf, nameOf } from '../../base/paths.js';
import type { Located } from '../../boundaries/describe.js';
import type { Import } from '../../graph/types.js';
import type { Judged } from '../run-checks.js';

export interface Comparison {
  /** Each of today's findings that the base has, with the base's. */
  readonly kept: ReadonlyMap<Judged, Judged>;
  readonly added: readonly Judged[];
  /** A finding that only got graver is added, and not removed. */
  readonly removed: readonly Judged[];
}

type Rename = (path: string) => string;
const unchanged: Rename = (path) => path;

/** `renames` leads from a path of the base to today's. Lines play no part, but to tell equal findings apart. */
export function compareFindings(
  base: readonly Judged[],
  today: readonly Judged[],
  renames: ReadonlyMap<string, string>,
): Comparison {
  const rename: Rename = (path) => renames.get(path) ?? path;
  const moved = new Set(renames.values());
  const open = groupBy(base, (item) => identityOf(item, rename, moved));
  const kept = new Map<Judged, Judged>();
  for (const needsSameLine of [true, false]) {
    for (const item of today) {
      const rivals = kept.has(item) ? [] : (open.get(identityOf(item, unchanged, moved)) ?? []);
      const at = rivals.findIndex((old) => (!needsSameLine || old.line === item.line) && covers(old, item, rename));
      if (at < 0) continue;
      kept.set(item, rivals[at]!);
      // A tangle may have split, and then it covers each of its parts.
      if (!item.members) rivals.splice(at, 1);
    }
  }
  const added = today.filter((item) => !kept.has(item));
  const worsened = added.flatMap((item) =>
    item.members ? [] : (open.get(identityOf(item, unchanged, moved))?.shift() ?? []),
  );
  const paired = new Set([...kept.values(), ...worsened]);
  return { kept, added, removed: base.filter((item) => !paired.has(item)) };
}

/** `moved` holds today's paths. A move may rename an instance and respell a specifier, and the finding is the same. */
function identityOf(item: Judged, rename: Rename, moved: ReadonlySet<string>): string {
  const { check, rule, file, link, members, message, subconfig } = item;
  if (members) return check;
  const hasMoved = (path: string): boolean => moved.has(rename(path));
  const homeOf = (end: Located | undefined): string | undefined =>
    end && hasMoved(end.path) ? end.placement?.boundary.name : end?.placement?.instance.id;
  const isRespelled = link?.import.to === null && link.import.specifier[0] === '.' && hasMoved(file);
  const subject = link
    ? [isRespelled ? nameOf(link.import.specifier) : targetOf(link.import, rename), homeOf(link.from), homeOf(link.to)]
    : message.replaceAll(file, rename(file));
  return JSON.stringify([check, rule, rename(file), subject, subconfig && folderOf(rename(subconfig.file!))]);
}

function targetOf({ origin, to, specifier }: Import, rename: Rename): string {
  return `${origin} ${to === null ? specifier : rename(to)}`;
}

function covers(old: Judged, now: Judged, rename: Rename): boolean {
  if (old.severity !== 'error' && now.severity === 'error') return false;
  if (now.members) return holdsAll(old.members?.map(rename), now.members);
  if (old.link?.import.kind === 'type' && now.link?.import.kind !== 'type') return false;
  const hasNoFurtherName = old.names === undefined || (now.names !== undefined && holdsAll(old.names, now.names));
  return hasNoFurtherName && holdsAll(endsOf(old, rename), endsOf(now, unchanged));
}

function endsOf({ reached, via }: Judged, rename: Rename): string[] {
  return (reached?.() ?? via?.slice(-1) ?? []).map((item) => targetOf(item, rename));
}

function holdsAll(known: readonly string[] | undefined, wanted: readonly string[]): boolean {
  const set = new Set(known);
  return wanted.every((item) => set.has(item));
}
