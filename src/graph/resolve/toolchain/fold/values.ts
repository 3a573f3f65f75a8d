import path from 'node:path';

/** What an expression of a config folds to. `undefined` stands for all that only running it would tell. */
export type Value = string | number | boolean | null | undefined | RegExp | Value[] | Fields | Callable;
export type Fields = Map<string, Value>;
export type Callable = (args: readonly Value[]) => Value;

/** Longer texts and lists are no paths or aliases, and a config that doubles them must not fill the memory. */
export const MAX_LENGTH = 4096;
/** As deep as `renderer.resolve.alias` lies. It also ends the merging of objects that hold themselves. */
const MERGE_DEPTH = 4;

// Configs compute absolute paths. A made-up root keeps them apart from `/src`, and the same on every system.
const ABOVE = '/\0';
const ROOT = ABOVE.repeat(24);

export function toAbsolute(file: string): string {
  return path.posix.join(ROOT, file);
}

/** The path of ours for one that a config computed; undefined for any other text. */
export function fromAbsolute(text: string): string | undefined {
  return text.startsWith(ABOVE) ? path.posix.relative(ROOT, text) : undefined;
}

export function fields(entries: Readonly<Record<string, Value>> = {}): Fields {
  return new Map(Object.entries(entries));
}

export function fieldAt(value: Value, ...keys: string[]): Value {
  return keys.reduce((inner, key) => (inner instanceof Map ? inner.get(key) : undefined), value);
}

export function entriesOf(value: Value): [string, Value][] {
  return value instanceof Map ? [...value] : [];
}

export function listOf(value: Value): Value[] {
  return Array.isArray(value) ? value : value === undefined ? [] : [value];
}

export function textsOf(value: Value): string[] {
  return listOf(value).filter((item) => typeof item === 'string');
}

/** A setting may be a function that returns it. */
export function called(value: Value, ...args: Value[]): Value {
  return typeof value === 'function' ? value(args) : value;
}

export function fromJson(json: unknown, room = 16): Value {
  if (typeof json !== 'object' || json === null) return json as Value;
  if (room === 0) return undefined;
  if (Array.isArray(json)) return json.map((item) => fromJson(item, room - 1));
  return new Map(Object.entries(json).map(([key, item]) => [key, fromJson(item, room - 1)]));
}

export function joinTexts(parts: readonly Value[], separator = ''): string | undefined {
  const text = parts.every((part) => typeof part === 'string') ? parts.join(separator) : undefined;
  return text !== undefined && text.length <= MAX_LENGTH ? text : undefined;
}

/** As the tools merge configs: lists are joined, and the later value wins. */
export function merged(early: Value, late: Value): Value {
  return combine(early, late, MERGE_DEPTH, (a, b) => b ?? a);
}

/** Both sides of a condition that cannot be decided. Two texts become a list, of which the first that fits counts. */
export function either(first: Value, second: Value): Value {
  return combine(first, second, MERGE_DEPTH, (a, b) => {
    if (typeof a === 'string' && typeof b === 'string') return [a, b];
    const known = a || b;
    return typeof known === 'boolean' || !known ? undefined : known;
  });
}

function combine(a: Value, b: Value, room: number, choose: (a: Value, b: Value) => Value): Value {
  if (a === b) return a;
  if (Array.isArray(a) && Array.isArray(b)) return [...a, ...b].slice(0, MAX_LENGTH);
  if (!(a instanceof Map && b instanceof Map) || room === 0) return choose(a, b);
  const both = new Map(a);
  for (const [key, value] of b) both.set(key, a.has(key) ? combine(a.get(key), value, room - 1, choose) : value);
  return both;
}
