// The config while it is being put together.
import { stringsOf, toList } from '../../base/collections.js';
import type { BoundaryConfig, CheckId, Config, ForbidConfig, Level } from '../../config/types.js';
import { type Step, stepsThatCount } from './eslint/scopes.js';
import { negated } from './globs.js';

type Mutable<T> = { -readonly [Key in keyof T]: T[Key] };
export type BoundaryDraft = Mutable<BoundaryConfig>;

interface Override {
  readonly files: readonly string[];
  checks?: Record<string, unknown>;
  forbid?: Record<string, Level>;
}

export interface Draft {
  readonly include: string[];
  readonly ignore: (string | string[])[];
  readonly importCalls: string[];
  readonly resolve: { alias?: Record<string, string>; tsconfig?: string; external?: string[] };
  readonly boundaries: Map<string, BoundaryDraft>;
  readonly roles: Map<string, string[]>;
  readonly forbid: ForbidConfig[];
  readonly checks: Partial<Record<CheckId, unknown>>;
  readonly overrides: Override[];
  /** The boundaries whose `reason` is settled, if only as none. All findings of a boundary's keys share it. */
  readonly explained: Set<string>;
}

export function emptyDraft(): Draft {
  const lists = { include: [], ignore: [], importCalls: [], forbid: [], overrides: [] };
  return { ...lists, resolve: {}, boundaries: new Map(), roles: new Map(), checks: {}, explained: new Set() };
}

/** Sets a check as the steps say. Outside all of them it is off. */
export function setCheck(draft: Draft, id: CheckId, steps: readonly Step<object | undefined>[]): void {
  const { base, changes } = fromBase(steps);
  const settingOf = ({ level, options }: Step<object | undefined>, withOptions: boolean): unknown =>
    withOptions && level !== 'off' ? [level, options ?? {}] : level;
  const text = ({ options }: Step<object | undefined>): string => JSON.stringify(options ?? {});
  const vary = changes.some((step) => step.level !== 'off' && text(step) !== text(base));
  draft.checks[id] = settingOf(base, text(base) !== '{}');
  addOverrides(
    draft,
    'checks',
    id,
    changes.map((step) => [step.files, settingOf(step, vary)]),
  );
}

/** Adds rules under one name that no other has, for the files and at the levels that the steps say. */
export function addForbid(
  draft: Draft,
  wanted: string,
  rules: readonly ForbidConfig[],
  steps: readonly Step<undefined>[],
): void {
  const { base, changes } = fromBase(steps);
  if (rules.length === 0 || base.level === 'off') return;
  let name = wanted;
  for (let number = 2; draft.forbid.some((rule) => rule.name === name); number += 1) name = `${wanted}-${number}`;
  for (const rule of rules)
    draft.forbid.push({ name, ...rule, severity: rule.severity ?? (base.level === 'warn' ? 'warn' : undefined) });
  addOverrides(
    draft,
    'forbid',
    name,
    changes.map(({ files, level }) => [files, level]),
  );
}

/** Adds rules that come from one of the old tool's, each under a name that says whom it is about. */
export function addEachForbid(
  draft: Draft,
  stem: string,
  rules: readonly ForbidConfig[],
  steps: readonly Step<undefined>[],
): void {
  for (const rule of rules) {
    const [from, to] = [wordFor(rule.from), wordFor(rule.to)];
    const isOwn = (side: 'from' | 'to'): boolean =>
      rules.every((other) => other === rule || wordFor(other[side]) !== wordFor(rule[side]));
    const words = from && isOwn('from') ? ['from', from] : to && isOwn('to') ? ['to', to] : [from, to && 'to', to];
    addForbid(draft, [stem, ...(rules.length > 1 ? words : [])].filter(Boolean).join('-'), [rule], steps);
  }
}

/** The first name in some selectors, fit for a suppression comment. */
function wordFor(selectors: ForbidConfig['from']): string {
  const [first] = toList(selectors);
  const named = typeof first === 'object' ? (first.boundary ?? first.package ?? first.path ?? first.role) : first;
  return (stringsOf(named)[0]?.match(/[\p{L}\d_]+/gu) ?? []).join('-');
}

/** The first step that is on stands as the setting for all files, and those outside it are then turned off. */
function fromBase<Options>(all: readonly Step<Options | undefined>[]): {
  base: Step<Options | undefined>;
  changes: Step<Options | undefined>[];
} {
  const steps = stepsThatCount(all);
  const first = steps.findIndex(({ level }) => level !== 'off');
  const off = (files: readonly string[]): Step<undefined> => ({ files, level: 'off', options: undefined });
  const base = steps[first];
  if (!base) return { base: off([]), changes: [] };
  const outside = [base.files.filter((glob) => glob[0] !== '!'), base.files.filter((glob) => glob[0] === '!')];
  const changes = [
    ...outside.filter(({ length }) => length > 0).map((globs) => off(globs.map(negated))),
    ...steps.slice(first + 1),
  ];
  const firstChange = changes.findIndex(
    (step) => step.level !== base.level || JSON.stringify(step.options) !== JSON.stringify(base.options),
  );
  return { base, changes: firstChange < 0 ? [] : changes.slice(firstChange) };
}

/** Shares an entry with other rules where the order allows. */
function addOverrides(
  draft: Draft,
  part: 'checks' | 'forbid',
  name: string,
  changes: readonly [readonly string[], unknown][],
): void {
  let after = -1;
  for (const [files, setting] of changes) {
    const shared = draft.overrides.findIndex((other, index) => index >= after && String(other.files) === String(files));
    after = shared >= 0 ? shared : draft.overrides.push({ files }) - 1;
    Object.assign((draft.overrides[after]![part] ??= {}), { [name]: setting });
  }
}

/** The finished config, without the keys that are empty. */
export function toConfig(draft: Draft): Config {
  const all = {
    $schema: './node_modules/arch-check/schema.json',
    include: draft.include,
    ignore: draft.ignore,
    importCalls: draft.importCalls,
    resolve: draft.resolve,
    boundaries: Object.fromEntries(draft.boundaries),
    roles: Object.fromEntries(draft.roles),
    forbid: draft.forbid,
    checks: draft.checks,
    overrides: draft.overrides,
  };
  const filled = Object.entries(all).filter(([, value]) => Object.keys(value).length > 0);
  return JSON.parse(JSON.stringify(Object.fromEntries(filled))) as Config;
}
