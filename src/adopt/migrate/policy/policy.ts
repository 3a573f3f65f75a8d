// An ordered list of rules, of which the last that matches wins. It is worked out for each pair of boundaries, where
// most rules either always or never match, and so the order mostly falls away.
import type { SelectorObject } from '../../../config/types.js';
import type { ImportKind } from '../../../graph/types.js';
import { type Conditions, isAlways } from './conditions.js';

/** One end of an import: a boundary, the files in none, or the packages. */
export interface Party {
  readonly is: 'boundary' | 'unassigned' | 'package';
  readonly name: string;
  /** It has one instance, so it cannot import another of its own. */
  readonly isSingle?: boolean;
  /** It may lie inside another boundary, whose name then covers it. */
  readonly nests?: boolean;
  /** For the others, what stands in place of a name. */
  readonly selector?: SelectorObject;
}

export interface Outcome {
  readonly allows: boolean;
  readonly message?: string;
}

export interface Clause<P extends Party = Party> extends Outcome {
  matches(from: P, to: P, kind: ImportKind): Conditions;
}

export interface Policy<P extends Party = Party> {
  readonly importers: readonly P[];
  readonly targets: readonly P[];
  /** Imports inside an instance are judged too. */
  readonly internals?: boolean;
  readonly clauses: readonly Clause<P>[];
  byDefault(from: P): Outcome;
}

/** What is left of a policy for imports of one kind between two parties. */
export interface PairRuling {
  readonly base: Outcome;
  /** Later ones win. */
  readonly exceptions: readonly (Outcome & { readonly conditions: Conditions })[];
}

export interface Pair extends Readonly<Record<ImportKind, PairRuling>> {
  readonly from: Party;
  readonly to: Party;
  /** What holds for the pairs that no rule speaks of. */
  readonly allowsByDefault: boolean;
}

export function pairsOf<P extends Party>(policy: Policy<P>): Pair[] {
  return policy.importers.flatMap((from) =>
    policy.targets
      .filter((to) => to !== from || !to.isSingle || policy.internals)
      .map((to) => ({
        from,
        to,
        allowsByDefault: policy.byDefault(from).allows,
        value: rulingOf(policy, from, to, 'value'),
        type: rulingOf(policy, from, to, 'type'),
      })),
  );
}

function rulingOf<P extends Party>({ clauses, byDefault }: Policy<P>, from: P, to: P, kind: ImportKind): PairRuling {
  let base = outcomeOf(byDefault(from));
  let exceptions: PairRuling['exceptions'][number][] = [];
  for (const clause of clauses) {
    const [conditions, outcome] = [clause.matches(from, to, kind), outcomeOf(clause)];
    const changesNothing =
      exceptions.length === 0 && outcome.allows === base.allows && outcome.message === base.message;
    if (isAlways(conditions)) [base, exceptions] = [outcome, []];
    else if (conditions.length > 0 && !changesNothing) exceptions.push({ ...outcome, conditions });
  }
  return { base, exceptions };
}

function outcomeOf({ allows, message }: Outcome): Outcome {
  return { allows, message: allows ? undefined : message };
}

/** The messages with which a pair may be refused; none where it always passes. */
export function messagesOf({ value, type }: Pair): (string | undefined)[] {
  const outcomes = [value, type].flatMap(({ base, exceptions }) => [base, ...exceptions]);
  return [...new Set(outcomes.filter(({ allows }) => !allows).map(({ message }) => message))];
}

/** The conditions under which the base does not hold, if order plays no part in that. */
export function turnsOf({ base, exceptions }: PairRuling): Conditions | undefined {
  return exceptions.every(({ allows }) => allows !== base.allows)
    ? exceptions.flatMap(({ conditions }) => conditions)
    : undefined;
}
