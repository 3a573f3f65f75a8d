// A tangle stays known as long as no new file or instance joins it.
import { groupBy } from '../../base/collections.js';
import { nameOf } from '../../base/paths.js';
import type { Ledger, Slot } from './claims.js';
import type { Candidate } from './covers.js';
import type { Files } from './likeness.js';
import type { Moves } from './moves.js';

/** Returns the findings that are still without an entry. */
export function claimTangles(ledger: Ledger, candidates: readonly Candidate[], moves: Moves): readonly Candidate[] {
  if (!candidates.some(({ entry }) => entry.members)) return candidates;
  const slots = ledger.slots.filter(({ entry }) => entry.members);
  const tangleOf = joinOverlapping(slots);
  const goneByName = goneInstances(slots, ledger.files);
  return candidates.filter(({ finding, entry: { check, members } }) => {
    if (!members) return true;
    const formerMembers = members.map((member) => {
      if (tangleOf.has(`${check} ${member}`)) return member;
      if (check === 'file-cycle') return moves.get(member)?.formerPath;
      const namesakes = goneByName.get(nameOf(member));
      return namesakes?.length === 1 ? namesakes[0] : undefined;
    });
    const tangles = new Set(formerMembers.map((member) => member && tangleOf.get(`${check} ${member}`)));
    const [tangle] = tangles;
    if (!tangle || tangles.size > 1 || new Set(formerMembers).size < members.length) return true;
    for (const slot of tangle) slot.left = 0;
    ledger.accepted.set(finding, tangle[0]!.entry);
    return false;
  });
}

/** The tangles of one run share no member, so entries that do are what two branches left for one tangle. */
function joinOverlapping(slots: readonly Slot[]): Map<string, readonly Slot[]> {
  const keysOf = ({ entry }: Slot): string[] => entry.members!.map((member) => `${entry.check} ${member}`);
  const tangleOf = new Map<string, readonly Slot[]>();
  for (const slot of slots) {
    const overlapping = new Set(keysOf(slot).map((key) => tangleOf.get(key) ?? []));
    const tangle = [slot, ...[...overlapping].flat()];
    for (const key of tangle.flatMap(keysOf)) tangleOf.set(key, tangle);
  }
  return tangleOf;
}

/** The recorded instances whose folder is gone, by that folder's name. */
function goneInstances(slots: readonly Slot[], files: Files): Map<string, string[]> {
  const instances = new Set(slots.flatMap(({ entry }) => (entry.check === 'file-cycle' ? [] : entry.members!)));
  const gone = [...instances].filter((instance) => {
    const folder = instance.split(' at ')[1];
    return folder !== undefined && !files.find(folder);
  });
  return groupBy(gone, nameOf);
}
