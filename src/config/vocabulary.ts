// Checks that each name in a selector means something. A misspelt name would match nothing, and pass silently.
import { captureNames, withoutCaptures } from '../base/captures.js';
import { isRecord, toList } from '../base/collections.js';
import { causeOf } from '../base/errors.js';
import { nameRegExp } from '../base/glob.js';
import type { KeyPath } from '../base/jsonc.js';
import { SYNTAXES } from '../base/syntaxes.js';
import { suggest } from '../base/words.js';
import { type Complaint, stated } from './resolved.js';
import type { ImportSelector, Selector, SelectorObject } from './types.js';

export interface Vocabulary {
  readonly boundaries: readonly string[];
  readonly aliases: readonly string[];
  readonly tags: readonly string[];
  /** Projects bring tags of their own, which only the scan tells. */
  readonly hasProjects: boolean;
  readonly roles: readonly string[];
  readonly captures: readonly string[];
  readonly roleCaptures: readonly string[];
  /** The caller brings template data of its own, so any path in a template may have a value. */
  readonly hasTemplateData?: boolean;
}

const FIXED: Readonly<Record<string, readonly string[]>> = {
  relation: ['internal', 'child', 'descendant', 'parent', 'ancestor', 'sibling', 'uncle', 'nephew'],
  origin: ['local', 'external', 'core', 'unresolved'],
  kind: ['value', 'type'],
  syntax: SYNTAXES,
  declared: ['prod', 'dev', 'peer', 'optional', 'none'],
};
const IMPORT_KEYS = ['same', 'relation', 'origin', 'package', 'declared', 'specifier', 'kind', 'syntax', 'names'];
const FILE_FIELDS = [
  'path',
  'boundary',
  'instance',
  'internalPath',
  'captured',
  'tags',
  'roles',
  'roleCaptured',
  'parent',
];
const IMPORT_FIELDS = ['specifier', 'origin', 'package', 'kind', 'syntax', 'names', 'relation'];

export function* checkSelectors(
  selectors: ImportSelector['to'] | null,
  at: KeyPath,
  side: 'from' | 'to',
  words: Vocabulary,
): Generator<Complaint> {
  for (const { value, key } of stated<Selector>(selectors ?? undefined, at)) {
    if (typeof value === 'string') yield* checkName(value, key, words);
    else yield* checkObject(value, key, side, words);
  }
}

function* checkName(written: string, key: KeyPath, words: Vocabulary): Generator<Complaint> {
  const name = written.replace(/^!/, '');
  if (name.startsWith('tag:')) yield* checkTag(name.slice(4), key, words);
  else yield* checkValue(name, key, words, 'no boundary is named', [...words.boundaries, ...words.aliases]);
}

/** Whether some instance may turn out to have the tag. The `config` check holds such tags against the scan. */
function isOpenTag(tag: string, { hasProjects, tags }: Vocabulary): boolean {
  const mayGive = (written: string): boolean =>
    /[*?{]/.test(tag) || nameRegExp(withoutCaptures(written, () => '**')).test(tag);
  return hasProjects || tags.some((written) => captureNames(written).length > 0 && mayGive(written));
}

function checkTag(tag: string, key: KeyPath, words: Vocabulary): Iterable<Complaint> {
  return isOpenTag(tag, words)
    ? checkTemplates(tag, key, words)
    : checkValue(tag, key, words, 'no boundary has the tag', words.tags);
}

/** A layer holds whole boundaries, so a tag that only some instances have cannot name one. */
export function checkLayerName(written: string, key: KeyPath, words: Vocabulary): Iterable<Complaint> {
  const tag = written.slice(4);
  if (!written.startsWith('tag:') || !isOpenTag(tag, words)) return checkName(written, key, words);
  if (words.tags.some((known) => nameRegExp(tag).test(known))) return [];
  const message = `no boundary has the tag "${tag}" as a whole, and a layer holds whole boundaries. For the tags of projects or captures, write a "forbid" rule.`;
  return [{ key, message }];
}

function* checkObject(
  selector: SelectorObject,
  at: KeyPath,
  side: 'from' | 'to',
  words: Vocabulary,
): Generator<Complaint> {
  const present = Object.entries(selector).filter(([, value]) => value !== undefined);
  if (present.every(([name]) => name === 'nested'))
    yield { key: at, message: 'this selector says nothing. Give it a key such as "boundary" or "path".' };
  for (const [name, given] of present) {
    const key = [...at, name];
    if (side === 'from' && IMPORT_KEYS.includes(name)) {
      yield { key, message: `"${name}" describes an import, so it belongs in the selector for the target ("to").` };
    } else if (Array.isArray(given) && given.length === 0) {
      yield { key, message: 'an empty list matches nothing. Add a value, or remove the key.' };
    } else if (name === 'not' || name === 'parent') {
      yield* checkSelectors(given, key, name === 'not' ? side : 'from', words);
    } else if (name === 'captured' || name === 'roleCaptured') {
      for (const [capture, values] of Object.entries(selector[name]!)) {
        yield* checkCapture(capture, [...key, capture], words, name);
        for (const value of toList(values)) yield* checkTemplates(value, [...key, capture], words);
      }
    } else if (isRecord(given)) {
      yield* checkRegex(String(given.regex), [...key, 'regex'], words);
    } else if (name !== 'nested') {
      for (const item of stated<string>(given ?? undefined, key))
        yield* checkKeyValue(name, item.value, item.key, words);
    }
  }
}

function* checkRegex(source: string, key: KeyPath, words: Vocabulary): Generator<Complaint> {
  yield* checkTemplates(source, key, words);
  try {
    RegExp(source);
  } catch (error) {
    yield { key, message: `"${source}" is no regular expression: ${causeOf(error).split(': ').at(-1)}.` };
  }
}

function checkKeyValue(name: string, written: string, key: KeyPath, words: Vocabulary): Iterable<Complaint> {
  const value = written.replace(/^!/, '');
  if (name === 'same') return checkCapture(written, key, words);
  if (name === 'boundary')
    return checkValue(value, key, words, 'no boundary is named', [...words.boundaries, ...words.aliases]);
  if (name === 'tag') return checkTag(value, key, words);
  if (name === 'role') return checkValue(value, key, words, 'no role is named', words.roles);
  return FIXED[name]
    ? checkValue(value, key, words, `there is no ${name}`, FIXED[name])
    : checkTemplates(value, key, words);
}

function* checkValue(
  value: string,
  key: KeyPath,
  words: Vocabulary,
  lead: string,
  known: readonly string[],
): Generator<Complaint> {
  if (value.includes('{{')) return yield* checkTemplates(value, key, words);
  if (value === '*' || known.includes(value)) return;
  const pattern = nameRegExp(value);
  if (!known.some((name) => pattern.test(name))) yield { key, message: `${lead} "${value}". ${suggest(value, known)}` };
}

export function* checkCapture(name: string, key: KeyPath, words: Vocabulary, field = 'captured'): Generator<Complaint> {
  const captures = field === 'captured' ? words.captures : words.roleCaptures;
  if (!captures.includes(name)) yield { key, message: `no pattern captures "${name}". ${suggest(name, captures)}` };
}

function* checkTemplates(value: string, key: KeyPath, words: Vocabulary): Generator<Complaint> {
  const template = /\{\{\s*([^{}]*?)\s*\}\}/g;
  if (value.replace(template, '').includes('{{'))
    yield { key, message: `a template in "${value}" is never closed with }}.` };
  for (const [whole, path = ''] of words.hasTemplateData ? [] : value.matchAll(template)) {
    const [subject = '', ...rest] = path.split('.');
    while (rest[0] === 'parent' && rest.length > 1) rest.shift();
    const [field = '', capture = ''] = rest;
    const fields = subject === 'import' ? IMPORT_FIELDS : FILE_FIELDS;
    const subjects = ['from', 'to', 'import'];
    if (!subjects.includes(subject))
      yield { key, message: `${whole} starts with "${subject}". ${suggest(subject, subjects)}` };
    else if (!fields.includes(field))
      yield { key, message: `in ${whole}, ${subject} has no "${field}". ${suggest(field, fields)}` };
    else if (field === 'captured' || field === 'roleCaptured') yield* checkCapture(capture, key, words, field);
  }
}
