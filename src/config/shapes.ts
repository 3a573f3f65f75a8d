// The building blocks of the schema. Each picks its form from the value at hand, so that an error names the one
// thing that is wrong and not every form that failed. Asked without a value, they give all forms, for JSON Schema.
import * as v from 'valibot';
import { isRecord } from '../base/collections.js';
import { suggest } from '../base/words.js';

export type Shape = v.GenericSchema;

function shown(value: unknown): string {
  if (Array.isArray(value)) return 'a list';
  if (value instanceof RegExp) return 'a regular expression; write a glob instead';
  if (typeof value === 'function') return 'a function';
  return isRecord(value) ? 'an object' : typeof value === 'string' ? JSON.stringify(value) : String(value);
}

export function expected(what: string): (issue: { input: unknown }) => string {
  return ({ input }) => `expected ${what}, but found ${shown(input)}.`;
}

/** The first form whose test passes. */
export function either(what: string, ...forms: [test: (value: unknown) => boolean, shape: Shape][]): Shape {
  const all = forms.length === 1 ? forms[0]![1] : v.union(forms.map(([, shape]) => shape));
  const none = v.never(expected(what));
  return v.lazy((value) => (value === undefined ? all : (forms.find(([test]) => test(value))?.[1] ?? none)));
}

export const isString = (value: unknown): boolean => typeof value === 'string';

export function isPlainObject(value: unknown): boolean {
  return Object.prototype.toString.call(value) === '[object Object]';
}

export const text: Shape = v.pipe(
  v.string(expected('a string')),
  v.minLength(1, 'expected some text, but the string is empty.'),
);
export const flag: Shape = v.boolean(expected('true or false'));

export function list(item: Shape): Shape {
  return v.array(item, expected('a list'));
}

export function oneOrMany(item: Shape): Shape {
  return either('a value or a list', [Array.isArray, list(item)], [() => true, item]);
}

export const texts: Shape = oneOrMany(text);

export function choice(...options: string[]): Shape {
  return v.picklist(options, ({ input }) =>
    typeof input === 'string'
      ? `"${input}" is not valid here. ${suggest(input, options)}`
      : expected(options.join(', '))({ input }),
  );
}

export function optional(shape: Shape, description: string): Shape {
  return v.optional(v.pipe(shape, v.description(description)));
}

export function object(entries: Record<string, Shape>, keyNoun = 'key'): Shape {
  const known = Object.keys(entries);
  const strict = v.strictObject(entries, (issue) => {
    if (issue.expected !== 'never')
      return issue.expected === 'Object' ? expected('an object')(issue) : 'this key is required.';
    const key = String(issue.input);
    return `unknown ${keyNoun} "${key}". ${known.length > 0 ? suggest(key, known) : 'There are none to set here.'}`;
  });
  return either('an object', [isPlainObject, strict]);
}

/** Keys of the user's choice. `v.record` alone would pass over those named `constructor` and `prototype`. */
export function dictionary(item: Shape): Shape {
  const any = v.record(v.string(), item, expected('an object'));
  return v.lazy((value) => {
    if (value === undefined) return any;
    if (!isPlainObject(value)) return v.never(expected('an object with a key for each name'));
    return v.object(Object.fromEntries(Object.keys(value as object).map((key) => [key, item])));
  });
}
