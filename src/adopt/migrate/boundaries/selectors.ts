// Reads the selectors of every version of the plugin into one form.
import { isRecord, toList } from '../../../base/collections.js';

/** Patterns by path, such as `to.captured.family` or `import.kind`. All must match. */
export type FieldPatterns = Readonly<Record<string, unknown>>;

/** One of them must be met. */
export type SelectorChoices = readonly FieldPatterns[];

export const ANY: SelectorChoices = [{}];

/** Both; but where the two speak of the same thing, the plugin lets the later stand. */
export function merge(...parts: readonly SelectorChoices[]): SelectorChoices {
  return parts.reduce((all, part) => all.flatMap((a) => part.map((b) => ({ ...a, ...b }))), ANY);
}

export function isTuple(value: unknown): value is [string, unknown] {
  return Array.isArray(value) && value.length === 2 && typeof value[0] === 'string' && isOptions(value[1]);
}

/** `['a', { type: 'b' }]` could be two selectors, and `['a', { element: … }]` is. */
function isOptions(value: unknown): boolean {
  return toList(value).every(
    (item) =>
      isRecord(item) &&
      Object.values(item)
        .flat()
        .every((inner) => typeof inner === 'string'),
  );
}

export function listOf(value: unknown): readonly unknown[] {
  return isTuple(value) ? [value] : toList(value);
}

const IMPORT_KEYS = ['kind', 'specifiers', 'nodeKind', 'source'];

function keyed(value: unknown, each: (key: string, inner: unknown) => SelectorChoices): SelectorChoices {
  if (value === undefined) return ANY;
  return toList(value).flatMap((item) =>
    isRecord(item)
      ? merge(
          ...Object.entries(item)
            .filter(([, inner]) => inner !== undefined)
            .map(([key, inner]) => each(key, inner)),
        )
      : [{ 'a selector': item }],
  );
}

const captures = (lead: string, value: unknown): SelectorChoices =>
  keyed(value ?? undefined, (name, patterns) => [{ [`${lead}.${name}`]: patterns }]);

/** A selector for one end of an import: a type, a tuple, an element as an object, or `{ element, file, module }`. */
export function readEnd(value: unknown, side: string, version: number): SelectorChoices {
  if (value === undefined) return ANY;
  return listOf(value).flatMap((item): SelectorChoices => {
    if (typeof item === 'string') return [{ [`${side}.type`]: item }];
    if (Array.isArray(item)) return merge([{ [`${side}.type`]: item[0] }], captures(`${side}.captured`, item[1]));
    // `path` was that of the file, and is now that of the element unless other old keys stand beside it.
    const isOld =
      version < 7 || (isRecord(item) && ['origin', 'elementPath', 'internalPath'].some((key) => key in item));
    const element =
      (isLegacy: boolean) =>
      (key: string, inner: unknown): SelectorChoices => {
        if (key === 'captured') return captures(`${side}.captured`, inner);
        if (key === 'relationship') return [{ [`import.relationship.${side}`]: inner }];
        if (IMPORT_KEYS.includes(key)) return [{ [`import.${key}`]: inner }];
        const renamed = {
          path: isLegacy ? 'file.path' : 'elementPath',
          filePath: 'file.path',
          origin: 'module.origin',
          baseSource: 'module.source',
        }[key];
        return [{ [`${side}.${renamed ?? key}`]: inner }];
      };
    return keyed(item, (key, inner) => {
      if (key === 'element')
        return typeof toList(inner)[0] === 'string' ? readEnd(inner, side, version) : keyed(inner, element(false));
      if (key !== 'file' && key !== 'module') return element(isOld)(key, inner);
      return keyed(inner, (field, patterns) =>
        field === 'captured'
          ? captures(`${side}.file.captured`, patterns)
          : [{ [`${side}.${key}.${field}`]: patterns }],
      );
    });
  });
}

/** The `dependency` part of a policy. */
export function readImport(value: unknown): SelectorChoices {
  return keyed(value, (key, inner) => {
    if (key === 'relationship') return captures('import.relationship', inner);
    return [{ [key === 'module' ? 'to.module.source' : `import.${key}`]: inner }];
  });
}

/** An entry inside its policy. Two selectors for a parent are merged too, and from version 7 their captures. */
function within(outer: FieldPatterns, inner: FieldPatterns, version: number): FieldPatterns {
  const both = (a: Record<string, unknown>, b: Record<string, unknown>): object => ({
    ...a,
    ...b,
    ...(version >= 7 && isRecord(a.captured) && isRecord(b.captured) && { captured: { ...a.captured, ...b.captured } }),
  });
  const parents = ['from.parent', 'to.parent']
    .filter((key) => outer[key] && inner[key])
    .map((key) => {
      const [above, below] = [toList(outer[key]).filter(isRecord), toList(inner[key]).filter(isRecord)];
      return [key, above.flatMap((a) => below.map((b) => both(a, b)))];
    });
  return { ...outer, ...inner, ...Object.fromEntries(parents) };
}

/** A selector's own `kind` beats the policy's `importKind`, except that version 6 adds the latter to a list. */
export function withImportKind(choices: SelectorChoices, importKind: unknown, version: number): SelectorChoices {
  if (!importKind) return choices;
  return choices.map((demands) => {
    const own = demands['import.kind'];
    const adds = Array.isArray(own) && Math.floor(version) === 6;
    return { 'import.kind': importKind, ...demands, ...(adds && { 'import.kind': own.concat(importKind) }) };
  });
}

/** What an `allow` or `disallow` of the rule `dependencies` matches, with the rest of its policy. */
export function readEffect(policy: Record<string, unknown>, effect: unknown, version: number): SelectorChoices {
  const parts = ({ from, to, dependency }: Record<string, unknown>): SelectorChoices =>
    merge(readEnd(from, 'from', version), readEnd(to, 'to', version), readImport(dependency));
  return listOf(effect).flatMap((entry) => {
    if (isRecord(entry) && ['from', 'to', 'dependency'].some((key) => key in entry))
      return parts(policy).flatMap((outer) => parts(entry).map((inner) => within(outer, inner, version)));
    // A bare selector is for the end that the policy leaves open, and the policy's `dependency` then counts for nothing.
    const isFrom = policy.from === undefined && policy.to !== undefined;
    return parts(isFrom ? { from: [entry], to: policy.to } : { from: policy.from, to: [entry] });
  });
}
