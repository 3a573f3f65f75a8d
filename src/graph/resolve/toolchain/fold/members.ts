// The properties and methods of objects, texts and lists.
import { type Callable, MAX_LENGTH, type Value, called, joinTexts, listOf } from './values.js';

export function memberOf(owner: Value, key: string): Value {
  if (owner instanceof Map) return owner.get(key);
  if (typeof owner === 'string') return textMethod(owner, key);
  if (!Array.isArray(owner)) return undefined;
  return /^\d+$/.test(key) ? owner[Number(key)] : listMethod(owner, key);
}

function isPattern(value: Value): value is string | RegExp {
  return typeof value === 'string' || value instanceof RegExp;
}

function textMethod(text: string, name: string): Callable | undefined {
  switch (name) {
    case 'toString':
    case 'toLowerCase':
    case 'trim':
      return () => text[name]();
    case 'startsWith':
    case 'endsWith':
    case 'includes':
      return ([part]) => (typeof part === 'string' ? text[name](part) : undefined);
    case 'slice':
    case 'substring':
      return (ends) => (ends.every((end) => typeof end === 'number') ? text[name](ends[0] ?? 0, ends[1]) : undefined);
    case 'split':
      return ([by]) => (isPattern(by) ? text.split(by, MAX_LENGTH) : undefined);
    case 'replace':
      return ([find, by]) =>
        isPattern(find) && typeof by === 'string' ? joinTexts([text.replace(find, by)]) : undefined;
    case 'replaceAll':
      return ([find, by]) => (isPattern(find) && typeof by === 'string' ? joinTexts(text.split(find), by) : undefined);
    default:
      return undefined;
  }
}

function listMethod(list: Value[], name: string): Callable | undefined {
  if (list.length > MAX_LENGTH) return undefined;
  const map = ([each]: readonly Value[]): Value[] =>
    [...list].map((item) => (typeof each === 'function' ? each([item]) : undefined));
  if (name === 'map' || name === 'forEach') return map;
  if (name === 'flatMap') return (args) => map(args).flatMap(listOf).slice(0, MAX_LENGTH);
  if (name === 'push' || name === 'unshift') return (items) => list[name](...items);
  if (name === 'concat') return (items) => [...list, ...items.flatMap(listOf)];
  if (name === 'join') return ([by = ',']) => (typeof by === 'string' ? joinTexts(list, by) : undefined);
  if (name === 'filter') return ([keeps]) => list.filter((item) => called(keeps, item) !== false);
  if (name === 'reduce') return ([step, start]) => list.reduce((sum, item) => called(step, sum, item), start);
  return undefined;
}
