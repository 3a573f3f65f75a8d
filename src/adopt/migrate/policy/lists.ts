// Says pairs of a policy in a boundary's own keys where those can say them. Each function returns the pairs that it took.
import { groupBy, stringsOf } from '../../../base/collections.js';
import type { Selector, SelectorObject } from '../../../config/types.js';
import type { Draft } from '../draft.js';
import { negated } from '../globs.js';
import { bothOf, distinct, joined, plain } from './conditions.js';
import { selectorsFor } from './contracts.js';
import { type PairRuling, type Pair, type Party, messagesOf, turnsOf } from './policy.js';

const text = (value: unknown): string => JSON.stringify(value ?? null);
const nonEmpty = <T>(list: readonly T[]): readonly T[] | undefined => (list.length > 0 ? list : undefined);

/** The target's side of the conditions that turn a ruling, where there is no other side. */
function targetsOf(ruling: PairRuling): SelectorObject[] | undefined {
  const turns = turnsOf(ruling);
  return turns?.every(({ from }) => !from) ? distinct(turns.map(({ to }) => to!)) : undefined;
}

/** Of pairs that a boundary's keys could say, those whose message can be its `reason`. */
function withOneReason(draft: Draft, owner: string, pairs: readonly Pair[], ofCheck?: string): Pair[] {
  if (ofCheck !== undefined) return pairs.filter((pair) => messagesOf(pair).every((message) => message === ofCheck));
  const boundary = draft.boundaries.get(owner)!;
  const single = pairs.map(messagesOf).filter(({ length }) => length === 1);
  const [commonest] = [...groupBy(single, ([message]) => message)].toSorted(([, a], [, b]) => b.length - a.length);
  if (commonest && !draft.explained.has(owner)) {
    draft.explained.add(owner);
    boundary.reason = commonest[0];
  }
  return pairs.filter((pair) => messagesOf(pair).every((message) => message === boundary.reason));
}

/** `allow`, `deny` and `allowTypes`. They let the other pairs pass, for `forbid` to judge. */
export function takeLists(
  draft: Draft,
  pairs: readonly Pair[],
  boundaries: readonly Party[],
  internals = false,
  leftOut: ReadonlySet<Pair> = new Set(),
  reason?: string,
): Pair[] {
  const nests = boundaries.some((party) => party.nests);
  const isListable = ({ from, to, value, type }: Pair): boolean => {
    const [values, types] = [targetsOf(value), targetsOf(type)];
    if (!values || !types || (internals && from === to)) return false;
    const denies = (value.base.allows && values.length > 0) || (type.base.allows && types.length > 0);
    return !denies || (value.base.allows && type.base.allows && !nests);
  };

  const local = pairs.filter(({ from, to }) => from.is === 'boundary' && to.is === 'boundary');
  return [...groupBy(local, ({ from }) => from)].flatMap(([from, row]) => {
    const taken = withOneReason(
      draft,
      from.name,
      row.filter((pair) => isListable(pair) && !leftOut.has(pair)),
      reason,
    );
    const entries = { allow: [] as Selector[], deny: [] as Selector[], allowTypes: [] as Selector[] };
    const [open, typed, closed]: [Party[], Party[], Party[]] = [
      row.filter((pair) => !taken.includes(pair)).map(({ to }) => to),
      [],
      [],
    ];
    for (const { to, value, type } of taken) {
      const [values, types] = [targetsOf(value)!, targetsOf(type)!];
      const add = (list: Selector[], conditions: readonly (SelectorObject | undefined)[], kind?: string): void => {
        for (const condition of conditions)
          list.push(...selectorsFor([to], bothOf(condition, kind ? { kind } : undefined), boundaries));
      };
      const inBoth = values.filter((condition) => types.some((other) => text(other) === text(condition)));
      const without = (list: readonly SelectorObject[]): SelectorObject[] =>
        list.filter((item) => !inBoth.some((other) => text(other) === text(item)));
      if (value.base.allows && type.base.allows) {
        open.push(to);
        add(entries.deny, inBoth);
        add(entries.deny, without(values), 'value');
        add(entries.deny, without(types), 'type');
        continue;
      }
      closed.push(to);
      add(entries.allow, inBoth);
      add(entries.allow, value.base.allows ? [undefined] : without(values), type.base.allows ? undefined : 'value');
      if (type.base.allows) typed.push(to);
      else add(entries.allowTypes, without(types));
    }

    const named = (parties: readonly Party[]): Selector[] => selectorsFor(parties, undefined, boundaries);
    // A `*` in `deny` would only set the default, and an object there would outrank a name in `allowTypes`.
    const spelt = (parties: readonly Party[]): Selector[] =>
      named(parties).flatMap((entry) => (entry === '*' ? parties.map(({ name }) => name) : entry));
    const types =
      nests && typed.length > 0 ? [{ boundary: plain(typed.map(({ name }) => name)), nested: false }] : spelt(typed);
    const isOpen = row[0]!.allowsByDefault;
    const deny = [...(isOpen ? spelt(closed) : []), ...entries.deny];
    const needsStar = isOpen && (deny.length === 0 || entries.allow.length > 0);
    const allow = [...(isOpen ? (needsStar ? ['*'] : []) : spelt(open)), ...entries.allow];
    Object.assign(draft.boundaries.get(from.name)!, {
      allow: isOpen ? nonEmpty(joined(allow)) : joined(allow),
      deny: nonEmpty(joined(deny)),
      allowTypes: nonEmpty(joined([...types, ...entries.allowTypes])),
    });
    return taken;
  });
}

/** The globs under one key, where every condition has only that key, and no negation or template in it. */
function globsUnder(key: 'package' | 'internalPath', ruling: PairRuling): string[] | undefined {
  const targets = targetsOf(ruling);
  const globs = targets?.flatMap((target) => stringsOf(target[key])) ?? [];
  const isPlain =
    targets?.every((target) => text(Object.keys(target)) === text([key])) &&
    !globs.some((glob) => /^!|\{\{/.test(glob));
  return isPlain ? [...new Set(globs)] : undefined;
}

/** `packages`, where it is a list of the allowed or of the denied. */
export function takePackages(draft: Draft, pairs: readonly Pair[], reason?: string): Pair[] {
  return pairs.filter((pair) => {
    const { from, to, value, type } = pair;
    const [values, types] = [globsUnder('package', value), globsUnder('package', type)];
    if (from.is !== 'boundary' || to.is !== 'package' || !values || !types || messagesOf(pair).length === 0)
      return false;
    const freesTypes = type.base.allows && types.length === 0;
    const lists = value.base.allows
      ? (freesTypes || (type.base.allows && text(values) === text(types))) && {
          deny: values,
          allowTypes: freesTypes ? values : undefined,
        }
      : (freesTypes || (!type.base.allows && values.every((glob) => types.includes(glob)))) && {
          allow: values,
          allowTypes: freesTypes ? ['*'] : nonEmpty(types.filter((glob) => !values.includes(glob))),
        };
    if (!lists || withOneReason(draft, from.name, [pair], reason).length === 0) return false;
    draft.boundaries.get(from.name)!.packages = lists;
    return true;
  });
}

/** `entry`, where it is the same for every importer. It would not keep out a boundary that is nested in the target. */
export function takeEntries(
  draft: Draft,
  pairs: readonly Pair[],
  boundaries: readonly Party[],
  reason?: string,
): Pair[] {
  const local = pairs.filter(({ from, to }) => from.is === 'boundary' && to.is === 'boundary');
  if (boundaries.some(({ nests }) => nests)) return [];
  return [...groupBy(local, ({ to }) => to)].flatMap(([to, column]) => {
    const { value } = column[0]!;
    const globs = globsUnder('internalPath', value);
    const isUniform = column.every((pair) => text([pair.value, pair.type]) === text([value, value]));
    if (!isUniform || !globs?.length || withOneReason(draft, to.name, column, reason).length < column.length) return [];
    draft.boundaries.get(to.name)!.entry = value.base.allows ? globs.map(negated) : globs;
    return column;
  });
}
