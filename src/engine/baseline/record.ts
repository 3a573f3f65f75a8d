// The entries to write for a set of findings.
import { groupBy } from '../../base/collections.js';
import { compareJudged } from '../finding.js';
import type { Judged } from '../run-checks.js';
import { canBaseline, endsOf, entryOf, mentionsOf, placeOf } from './entry.js';
import type { BaselineEntry } from './file.js';
import { type Files, type Hints, createHints } from './likeness.js';

interface Recorded {
  readonly finding: Judged;
  readonly entry: BaselineEntry;
}

/** `formerOf` gives the entry that accepted a finding so far. The new one then covers no more than that did. */
export function toEntries(
  judged: readonly Judged[],
  files: Files,
  formerOf?: (finding: Judged) => BaselineEntry | undefined,
): BaselineEntry[] {
  const recorded = judged
    .filter(canBaseline)
    .toSorted(compareJudged)
    .map((finding) => ({ finding, entry: entryFor(finding, formerOf?.(finding)) }));
  const groups = groupBy(recorded, ({ entry }) =>
    JSON.stringify({ ...entry, takes: undefined, reached: entry.glob ? undefined : entry.reached }),
  );
  const entries = Array.from(groups.values(), joined);
  const hintsOf = createHints(files, new Set(entries.flatMap(mentionsOf).map(({ path }) => path)));
  return entries.map((entry) => withHints(entry, hintsOf));
}

function entryFor(finding: Judged, former: BaselineEntry | undefined): BaselineEntry {
  const entry = entryOf(finding);
  if (entry.members) return entry;
  const isGlob = entry.glob !== undefined && (!former || former.glob !== undefined);
  return {
    ...entry,
    target: isGlob ? undefined : entry.target,
    glob: isGlob ? entry.glob : undefined,
    names: namesFor(finding, entry, former),
  };
}

/** A chain's finding has the names of one end only, and which end that is depends on the order of imports. */
function namesFor(finding: Judged, { names, takes }: BaselineEntry, former?: BaselineEntry): BaselineEntry['names'] {
  if (!names) return former?.names;
  if (!finding.via || names.every((name) => takes?.includes(name))) return names;
  const otherEnds = endsOf(finding).filter((end) => end.to !== finding.via!.at(-1)!.to);
  const others = otherEnds.flatMap((end) => end.names).filter((name) => former?.names?.includes(name) ?? name !== '*');
  return [...new Set([...names, ...others])].toSorted();
}

function joined(group: readonly Recorded[]): BaselineEntry {
  const { entry } = group[0]!;
  if (entry.members) return entry;
  const count = entry.glob ? new Set(group.map(({ finding }) => placeOf(finding))).size : group.length;
  const takes = [...new Set(group.flatMap((other) => other.entry.takes ?? []))].toSorted();
  return {
    ...entry,
    reached: entry.reached && [...new Set(group.flatMap((other) => other.entry.reached!))].toSorted(),
    takes: takes.length > 0 ? takes : undefined,
    count: count > 1 ? count : undefined,
  };
}

function withHints({ count, ...entry }: BaselineEntry, hintsOf: (path: string) => Hints): BaselineEntry {
  const file = entry.members ? undefined : hintsOf(entry.file);
  const target = entry.target === undefined ? undefined : hintsOf(entry.target);
  const listed = mentionsOf(entry).filter(({ context }) => context === entry.check);
  const table = (hint: keyof Hints): Record<string, string> | undefined => {
    const pairs = listed.map(({ path }) => [path, hintsOf(path)[hint]]).filter(([, value]) => value !== undefined);
    return pairs.length > 0 ? Object.fromEntries(pairs) : undefined;
  };
  return {
    ...entry,
    fileHas: entry.check === 'unparsed' ? undefined : file?.name,
    fileText: file?.digest,
    targetHas: target?.name,
    targetText: target?.digest,
    membersHave: table('name'),
    membersText: table('digest'),
    count,
  };
}
