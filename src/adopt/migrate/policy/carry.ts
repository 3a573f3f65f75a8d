import { groupBy } from '../../../base/collections.js';
import type { CheckId } from '../../../config/types.js';
import { type Draft, addEachForbid, setCheck } from '../draft.js';
import type { Step } from '../eslint/scopes.js';
import { blocksOf, toContracts } from './contracts.js';
import { takeEntries, takeLists, takePackages } from './lists.js';
import { type Pair, type Party, type Policy, messagesOf, pairsOf } from './policy.js';

/** The checks whose keys a policy may be written in. */
export type ListCheck = Extract<CheckId, 'boundary' | 'package' | 'entry'>;

/** The plugins judge assets too, and only importers that they know. */
const ENTRY_OPTIONS = { assets: true, fromUnassigned: false };

/** A condition that more boundaries than this would repeat is better said once. */
const MOST_REPEATS = 3;

/** The pairs with a condition that many importers share, and that one or two `forbid` rules can say. */
function sharedByMany(pairs: readonly Pair[], internals?: boolean): Set<Pair> {
  const conditional = pairs.filter(
    (pair) => pair.value.exceptions.length + pair.type.exceptions.length > 0 && messagesOf(pair).length > 0,
  );
  const groups = groupBy(conditional, ({ to, value, type }) => JSON.stringify([to.is, value, type])).values();
  const isShared = (alike: readonly Pair[]): boolean =>
    new Set(alike.map(({ from }) => from)).size > MOST_REPEATS && blocksOf(alike, internals).length <= 2;
  return new Set([...groups].filter(isShared).flat());
}

/** The commonest message, where several boundaries would repeat it, or one has another reason already. */
function reasonOfCheck(draft: Draft, check: ListCheck, pairs: readonly Pair[]): string | undefined {
  const uses = pairs
    .filter(({ from, to }) => from.is === 'boundary' && to.is === (check === 'package' ? 'package' : 'boundary'))
    .flatMap((pair) =>
      messagesOf(pair).map((message) => ({ message, owner: check === 'entry' ? pair.to : pair.from })),
    );
  const [commonest = []] = [...groupBy(uses, ({ message }) => message).values()].toSorted(
    (a, b) => b.length - a.length,
  );
  const owners = [...new Set(commonest.map(({ owner }) => owner.name))];
  return owners.length > 1 || owners.some((name) => draft.explained.has(name)) ? commonest[0]!.message : undefined;
}

/** Writes a policy into the draft. A check has one set of levels, so only the first policy gets its keys. */
export function carryPolicy<P extends Party>(
  draft: Draft,
  name: string,
  policy: Policy<P>,
  steps: readonly Step<undefined>[],
  checks: readonly ListCheck[],
): void {
  const boundaries = policy.importers.filter(({ is }) => is === 'boundary');
  let left = pairsOf(policy);
  const shared = sharedByMany(left, policy.internals);
  const takers: Record<ListCheck, (pairs: readonly Pair[], reason?: string) => Pair[]> = {
    boundary: (pairs, reason) => takeLists(draft, pairs, boundaries, policy.internals, shared, reason),
    package: (pairs, reason) =>
      takePackages(
        draft,
        pairs.filter((pair) => !shared.has(pair)),
        reason,
      ),
    entry: (pairs, reason) => takeEntries(draft, pairs, boundaries, reason),
  };
  // An import that `boundary` refuses gets no `entry` finding, so a warning there would hide an error here.
  const warns = [draft, ...draft.overrides].some((part) => part.checks?.boundary === 'warn');
  const isHidden = (id: ListCheck): boolean => id === 'entry' && warns && steps.some(({ level }) => level === 'error');
  for (const check of checks.filter((id) => !(id in draft.checks) && !isHidden(id))) {
    const reason = reasonOfCheck(draft, check, left);
    const taken = new Set(takers[check](left, reason));
    left = left.filter((pair) => !taken.has(pair));
    if (taken.size > 0 || check === 'boundary')
      setCheck(
        draft,
        check,
        steps.map((step) => ({ ...step, options: { ...(check === 'entry' && ENTRY_OPTIONS), reason } })),
      );
  }
  addEachForbid(draft, name, toContracts(left, boundaries, policy.internals), steps);
}
