import { groupBy, stringsOf, toList } from '../../../base/collections.js';
import type { Selector, SelectorObject } from '../../../config/types.js';

/** What must hold of an import, beside the boundaries at its two ends. */
export interface Condition {
  readonly from?: SelectorObject;
  readonly to?: SelectorObject;
}

/** One of them must hold. */
export type Conditions = readonly Condition[];

export const ALWAYS: Conditions = [{}];
export const NEVER: Conditions = [];

export function when(holds: boolean): Conditions {
  return holds ? ALWAYS : NEVER;
}

export function isAlways(conditions: Conditions): boolean {
  return conditions.some(({ from, to }) => !from && !to);
}

export function anyOf(choices: readonly Conditions[]): Conditions {
  const all = choices.flat();
  return isAlways(all) ? ALWAYS : distinct(all);
}

export function allOf(parts: readonly Conditions[]): Conditions {
  return parts.reduce(
    (all, part) => all.flatMap((a) => part.map((b) => ({ from: bothOf(a.from, b.from), to: bothOf(a.to, b.to) }))),
    ALWAYS,
  );
}

/** A selector for what matches both. */
export function bothOf(a: SelectorObject | undefined, b: SelectorObject | undefined): SelectorObject | undefined {
  if (!a || !b) return a ?? b;
  const clashes = (x: object = {}, y: object = {}, joinable: readonly string[] = []): boolean =>
    Object.entries(y).some(
      ([key, value]) =>
        key in x && !joinable.includes(key) && JSON.stringify(Reflect.get(x, key)) !== JSON.stringify(value),
    );
  // A key can stand only once, so the second selector goes in under a double negation.
  if (clashes(a, b, ['not', 'same', 'captured']) || clashes(a.captured, b.captured))
    return bothOf(a, { not: { not: b } });
  return {
    ...a,
    ...b,
    ...(a.captured && b.captured && { captured: { ...a.captured, ...b.captured } }),
    ...(a.same && b.same && { same: distinct([a.same, b.same].flat()) }),
    ...(a.not && b.not && { not: distinct([...toList(a.not), ...toList(b.not)]) }),
  };
}

export function distinct<T>(items: readonly T[]): T[] {
  return [...new Map(items.map((item) => [JSON.stringify(item), item])).values()];
}

/** Selectors that differ only in the boundary, or only in the package, as one. */
export function joined(selectors: readonly Selector[]): Selector[] {
  return joinedBy('package', joinedBy('boundary', selectors));
}

function joinedBy(key: 'boundary' | 'package', selectors: readonly Selector[]): Selector[] {
  const namesIn = (selector: Selector): string[] => (typeof selector === 'string' ? [] : stringsOf(selector[key]));
  // A negation or a template would act on the names beside it, and a lone star means something else in a list.
  const isJoinable = (selector: Selector): selector is SelectorObject =>
    namesIn(selector).length > 0 && !namesIn(selector).some((name) => /^!|^\*+$|\{\{/.test(name));
  const groups = groupBy(selectors, (item) => JSON.stringify(isJoinable(item) ? { ...item, [key]: [] } : item));
  return Array.from(groups.values(), (alike) =>
    isJoinable(alike[0]!) ? { ...alike[0], [key]: plain(distinct(alike.flatMap(namesIn))) } : alike[0]!,
  );
}

/** A list of one reads better as that one. */
export function plain<T>(items: readonly T[]): T | readonly T[] {
  return items.length === 1 ? items[0]! : items;
}
