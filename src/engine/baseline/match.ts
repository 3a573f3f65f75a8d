// Which of today's findings the baseline accepts.
import { groupBy, once } from '../../base/collections.js';
import { count } from '../../base/words.js';
import type { Draft } from '../../checks/check.js';
import { compareJudged } from '../finding.js';
import type { Judged } from '../run-checks.js';
import { withTodaysBoundaries } from './boundary-names.js';
import { type Ledger, type Slot, claim, passAfterMoves, passesInPlace, subjectOf } from './claims.js';
import type { Candidate } from './covers.js';
import { canBaseline, entryOf } from './entry.js';
import { type Baseline, type BaselineEntry } from './file.js';
import type { Files } from './likeness.js';
import { type Moves, findMoves } from './moves.js';
import { toEntries } from './record.js';
import { claimTangles } from './tangles.js';

export { canBaseline, toEntries };

export interface BaselineMatch {
  readonly known: ReadonlySet<Judged>;
  /** The entries for the known findings as they are today. Worked out when asked. */
  readonly pruned: BaselineEntry[];
  readonly stale: Draft[];
  /** How many of the recorded findings are gone. */
  readonly gone: number;
}

export function matchBaseline(baseline: Baseline, judged: readonly Judged[], files: Files): BaselineMatch {
  const candidates = judged
    .filter(canBaseline)
    .toSorted(compareJudged)
    .map((finding) => ({ finding, entry: entryOf(finding) }));
  const entries = withTodaysBoundaries(
    withJoinedChains(baseline.entries),
    candidates.map(({ entry }) => entry),
  );
  const slots = entries.map((entry) => ({ entry, left: entry.count ?? 1 }));
  const ledger: Ledger = { slots, accepted: new Map(), files };

  const unmatched = claimInPlace(ledger, candidates, new Map());
  // No text is read unless a finding and an entry are both left over.
  if (unmatched.length > 0 && slots.some(({ entry, left }) => left > 0 || entry.members)) {
    const moves = findMoves(
      baseline.entries,
      unmatched.map(({ entry }) => entry),
      files,
    );
    claim(ledger, claimInPlace(ledger, unmatched, moves), passAfterMoves(moves, files), moves);
  }

  const known = new Set(ledger.accepted.keys());
  const pruned = once(() => toEntries([...known], files, (finding) => ledger.accepted.get(finding)));
  return {
    known,
    get pruned() {
      return pruned();
    },
    stale: slots.flatMap((slot, index) => (slot.left > 0 ? describeStale(slot, baseline, index) : [])),
    gone: slots.reduce((sum, { left }) => sum + left, 0),
  };
}

function claimInPlace(ledger: Ledger, candidates: readonly Candidate[], moves: Moves): readonly Candidate[] {
  let unmatched = claimTangles(ledger, candidates, moves);
  for (const pass of passesInPlace(ledger.files)) unmatched = claim(ledger, unmatched, pass, moves);
  return unmatched;
}

/** Two branches may each have accepted a further target behind the same import. */
function withJoinedChains(entries: readonly BaselineEntry[]): readonly BaselineEntry[] {
  const keyOf = (entry: BaselineEntry): string =>
    [subjectOf(entry), entry.glob, entry.to, entry.kind, entry.takes].join();
  const chains = groupBy(
    entries.filter(({ reached }) => reached),
    keyOf,
  );
  return entries.map((entry) => {
    const alike = entry.reached && chains.get(keyOf(entry))!;
    return alike && alike.length > 1 ? { ...entry, reached: alike.flatMap(({ reached }) => reached!) } : entry;
  });
}

function describeStale({ entry, left }: Slot, baseline: Baseline, index: number): Draft {
  const subject = entry.target ?? entry.package ?? entry.specifier ?? entry.glob;
  const where = `in ${entry.file}${subject === undefined ? '' : ` for ${subject}`}`;
  const message = `the baseline lists ${count(left, `${entry.rule ?? entry.check} finding`)} ${where} that ${left === 1 ? 'is' : 'are'} gone`;
  return { file: baseline.file, ...baseline.positionOf(index), message, help: 'Run "arch-check baseline --prune".' };
}
