// Reads the entries of a rule's options, and refuses those that ESLint would refuse.
import { isRecord, toList } from '../../../base/collections.js';
import { ArchCheckError } from '../../../base/errors.js';
import { standsInFor } from '../eslint/run.js';
import { NoCounterpartError, type NoteOmission } from '../omissions.js';

/** One entry, such as a zone. */
export interface Given {
  readonly values: Record<string, unknown>;
  /** Lists a part of it that is not carried over. */
  omit(part: string, why: string): void;
}

class MalformedError extends Error {}

/** What `read` makes of an entry. One that we cannot say is listed, and gives nothing. */
export function readEntry<T>(
  place: string,
  value: unknown,
  keys: readonly string[],
  noteOmission: NoteOmission,
  read: (given: Given) => T[],
): T[] {
  const omit = (part: string, why: string): void => noteOmission(`${place}: ${part}`, why);
  try {
    if (!isRecord(value)) refuse(value, 'it must be an object');
    for (const key of Object.keys(value)) if (!keys.includes(key)) omit(key, 'this key is unknown');
    return read({ values: value, omit });
  } catch (error) {
    if (error instanceof MalformedError)
      throw new ArchCheckError('config', `cannot migrate ${place}: ${error.message}. Correct the ESLint config.`);
    if (!(error instanceof NoCounterpartError)) throw error;
    noteOmission(place, error.message);
    return [];
  }
}

export function refuse(value: unknown, why: string): never {
  const missing = standsInFor(value);
  if (missing !== undefined) throw new NoCounterpartError(`it needs ${missing}, which is not installed`);
  throw new MalformedError(why);
}

export function textsAt({ values }: Given, key: string): string[] | undefined {
  if (values[key] === undefined) return undefined;
  return toList(values[key]).map((item) =>
    typeof item === 'string' ? item : refuse(item, `"${key}" must be a string or a list of strings`),
  );
}

export function textAt({ values }: Given, key: string): string | undefined {
  const value = values[key];
  return value === undefined || typeof value === 'string' ? value : refuse(value, `"${key}" must be a string`);
}

export function listAt({ values }: Given, key: string): readonly unknown[] {
  const value = values[key] ?? [];
  return Array.isArray(value) ? value : refuse(value, `"${key}" must be a list`);
}
