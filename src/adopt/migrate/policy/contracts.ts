// Says any pairs of a policy as `forbid` rules: each refusal, unless something later in the order matches.
import { groupBy } from '../../../base/collections.js';
import type { ForbidConfig, Selector, SelectorObject } from '../../../config/types.js';
import { ALWAYS, type Conditions, bothOf, distinct, joined, plain } from './conditions.js';
import type { PairRuling, Pair, Party } from './policy.js';

interface Refusal {
  readonly conditions: Conditions;
  readonly unless: Conditions;
  readonly message: string | undefined;
  readonly kind?: string;
}

/** Importers that are refused the same targets. */
interface Block {
  readonly importers: readonly Party[];
  readonly targets: readonly Party[];
  /** The pairs of those that pass all the same. */
  readonly spared?: readonly Block[];
}

export function toContracts(pairs: readonly Pair[], boundaries: readonly Party[], internals = false): ForbidConfig[] {
  const cells = pairs.flatMap((pair) => refusalsOf(pair).map((refusal) => ({ ...pair, refusal })));
  return [...groupBy(cells, ({ refusal }) => JSON.stringify(refusal)).values()].flatMap((alike) => {
    const { refusal } = alike[0]!;
    const blocks = blocksOf(alike, internals);
    // One rule gives its reason once.
    const written = refusal.message === undefined ? blocks : [asOneBlock(blocks)];
    return written.flatMap((block) => rulesFor(block, refusal, boundaries, internals));
  });
}

/** Importers with the same targets share a block. One that cannot import itself may be counted as doing so. */
export function blocksOf(pairs: readonly Pair[], internals = false): Block[] {
  const rows = [...groupBy(pairs, ({ from }) => from)].map(([from, row]) => ({
    from,
    targets: row.map(({ to }) => to),
  }));
  const keyOf = (targets: readonly Party[]): string =>
    JSON.stringify([...new Set(targets.map(({ name }) => name))].toSorted());
  const widened = ({ from, targets }: (typeof rows)[number]): Party[] =>
    from.isSingle && !internals ? [...targets, from] : targets;
  const shared = groupBy(rows, (row) => keyOf(widened(row)));
  const blocks = groupBy(rows, (row) =>
    keyOf(shared.get(keyOf(widened(row)))!.length > 1 ? widened(row) : row.targets),
  );
  return Array.from(blocks.values(), (block) => ({
    importers: block.map(({ from }) => from),
    targets: [...new Set(block.flatMap((row) => row.targets))],
  }));
}

function asOneBlock(blocks: readonly Block[]): Block {
  const all = [...new Set(blocks.flatMap(({ targets }) => targets))];
  return {
    importers: blocks.flatMap(({ importers }) => importers),
    targets: all,
    spared: blocks
      .map(({ importers, targets }) => ({ importers, targets: all.filter((to) => !targets.includes(to)) }))
      .filter(({ targets }) => targets.length > 0),
  };
}

function rulesFor(
  { importers, targets, spared = [] }: Block,
  { conditions, unless, message, kind }: Refusal,
  boundaries: readonly Party[],
  internals: boolean,
): ForbidConfig[] {
  const meets = !internals && importers.some((from) => from.is === 'boundary' && targets.includes(from));
  const extra = bothOf(
    kind === undefined ? undefined : { kind },
    meets ? { not: { relation: 'internal' } } : undefined,
  );
  const named = (parties: readonly Party[]): ForbidConfig['to'] => plain(selectorsFor(parties, undefined, boundaries));
  const passing = spared.map((block) => ({ from: named(block.importers), to: named(block.targets) }));
  // Often no file is outside every boundary, and a `from` that matches none would be a `config` finding.
  const mayBeIdle = importers.every(({ is }) => is === 'unassigned');
  return Array.from(groupBy(conditions, ({ from }) => JSON.stringify(from)).values(), (group) => {
    const from = plain(selectorsFor(importers, group[0]!.from, boundaries));
    const excused = [...(mayBeIdle ? [{ from: { not: from } }] : []), ...passing, ...unless];
    return {
      from: mayBeIdle ? undefined : from,
      to: plain(joined(group.flatMap(({ to }) => selectorsFor(targets, bothOf(to, extra), boundaries)))),
      unless: excused.length > 0 ? excused : undefined,
      reason: message,
    };
  });
}

function refusalsOf(pair: Pair): Refusal[] {
  const [values, types] = [refusalsIn(pair.value), refusalsIn(pair.type)];
  const has = (list: readonly Refusal[], refusal: Refusal): boolean =>
    list.some((other) => JSON.stringify(other) === JSON.stringify(refusal));
  return [
    ...values.map((refusal) => (has(types, refusal) ? refusal : { ...refusal, kind: 'value' })),
    ...types.filter((refusal) => !has(values, refusal)).map((refusal) => ({ ...refusal, kind: 'type' })),
  ];
}

function refusalsIn({ base, exceptions }: PairRuling): Refusal[] {
  const all = [{ ...base, conditions: ALWAYS }, ...exceptions];
  return all.flatMap(({ allows, conditions, message }, index) =>
    allows ? [] : { conditions, message, unless: distinct(all.slice(index + 1).flatMap((later) => later.conditions)) },
  );
}

/** Selectors for exactly these parties, and none that is nested in them. */
export function selectorsFor(
  parties: readonly Party[],
  extra: SelectorObject | undefined,
  boundaries: readonly Party[],
): Selector[] {
  const named = boundaries.filter((party) => parties.includes(party));
  const names = named.length === boundaries.length && named.length > 2 ? ['*'] : named.map(({ name }) => name);
  const coversMore = boundaries.some((party) => party.nests && !named.includes(party));
  const own = { boundary: plain(names), ...(coversMore && { nested: false }) };
  const others = parties
    .filter(({ is }) => is !== 'boundary')
    .map(({ selector }) => {
      // A condition on the same key is the narrower one.
      const open = Object.entries(selector!).filter(([key]) => key === 'boundary' || !extra || !(key in extra));
      return bothOf(Object.fromEntries(open), extra)!;
    });
  return [...(named.length === 0 ? [] : extra || coversMore ? [bothOf(own, extra)!] : names), ...others];
}
