import { isBuiltin } from 'node:module';
import { type OneOrMany, isRecord, memoize, toList } from '../base/collections.js';
import { SLOT, type TextTest, escapeRegExp, nameRegExp } from '../base/glob.js';
import type { Regex } from '../config/types.js';
import { type Link, describeFile, describeImport } from './describe.js';

/** What a selector is asked about, beside the file itself. */
export interface Context extends Partial<Link> {
  /** The imported name under judgement. */
  readonly name?: string;
  /** Further values for templates. */
  readonly data?: Readonly<Record<string, unknown>>;
}

/** A list of globs, split by sign. */
export interface ValueSet {
  readonly hasWanted: boolean;
  wants(text: string, context: Context): boolean;
  rejects(text: string, context: Context): boolean;
  /** False where it has only negations, and a template in one of them has no value. */
  applies(context: Context): boolean;
}

const TEMPLATE = /\{\{\s*([^{}]*?)\s*\}\}/g;

export function isRegex(values: OneOrMany<string> | Regex | undefined): values is Regex {
  return isRecord(values);
}

export function compileValues(
  values: OneOrMany<string> | Regex,
  toRegExp: (glob: string) => RegExp = nameRegExp,
): ValueSet {
  // The group keeps a leading `!` from reading as a negation.
  if (isRegex(values)) return compileValues(`(?:${values.regex})`, (source) => new RegExp(source));
  const all = toList(values);
  const wanted = all.filter((value) => value[0] !== '!').map((value) => compileValue(value, toRegExp));
  const unwanted = all.filter((value) => value[0] === '!').map((value) => compileValue(value.slice(1), toRegExp));
  return {
    hasWanted: wanted.length > 0,
    wants: (text, context) => wanted.length === 0 || wanted.some((value) => value(context)?.(text)),
    rejects: (text, context) => unwanted.some((value) => value(context)?.(text)),
    applies: (context) => wanted.length > 0 || unwanted.every((value) => value(context)),
  };
}

/** Whether something that has these texts, such as a file with its roles, is in the set. */
export function holds(set: ValueSet, texts: readonly string[], context: Context): boolean {
  if (!set.applies(context) || texts.some((text) => set.rejects(text, context))) return false;
  return !set.hasWanted || texts.some((text) => set.wants(text, context));
}

function compileValue(value: string, toRegExp: (glob: string) => RegExp): (context: Context) => TextTest | undefined {
  const paths: string[][] = [];
  const glob = value.replace(TEMPLATE, (_, path: string) => `${SLOT}${paths.push(path.split('.')) - 1}${SLOT}`);
  const { source, flags } = toRegExp(glob);
  const testFor = memoize((filled: string): TextTest => {
    const regExp = new RegExp(filled, flags);
    return (text) => regExp.test(text);
  });
  const fixed = paths.length === 0 ? testFor(source) : undefined;
  return (context) => {
    if (fixed) return fixed;
    const fills = paths.map((path) => lookUp(path, context));
    if (fills.some((texts) => texts.length === 0)) return undefined;
    const fill = (_: string, index: string): string => `(?:${fills[Number(index)]!.map(escapeRegExp).join('|')})`;
    return testFor(source.replace(/\uE000(\d+)\uE000/g, fill));
  };
}

/** A text for people, such as a reason, with its templates about the import filled in. Other braces stay. */
export function fillText(text: string, link: Link): string {
  return text.replace(TEMPLATE, (whole, path: string) =>
    /^(?:from|to|import)\./.test(path) ? lookUp(path.split('.'), link).join(', ') : whole,
  );
}

/** The texts at a template's path; a list gives several. */
function lookUp([subject = '', ...rest]: readonly string[], context: Context): string[] {
  let value = subjectOf(subject, context);
  for (const part of rest) {
    value =
      (isRecord(value) || Array.isArray(value)) && Object.hasOwn(value, part) ? Reflect.get(value, part) : undefined;
  }
  return toList(value).flatMap((item) => (['string', 'number', 'boolean'].includes(typeof item) ? String(item) : []));
}

function subjectOf(subject: string, context: Context): unknown {
  if (context.data && Object.hasOwn(context.data, subject)) return context.data[subject];
  if (subject === 'from' || subject === 'to') return context[subject] && describeFile(context[subject]);
  return subject === 'import' && context.from && context.import ? describeImport(context as Link).import : undefined;
}

/** `fs` is `node:fs`, and `lodash` also covers `lodash/fp`. */
export function packageRegExp(pattern: string): RegExp {
  const { source } = nameRegExp(normalPackage(pattern));
  const builtin = /[*{]/.test(pattern) && !pattern.includes(':') && pattern[0] !== '*' ? '(?:node:)?' : '';
  return new RegExp(source.replace(/^\^/, `^${builtin}`).replace(/\$$/, '(?:/|$$)'), 's');
}

export function normalPackage(pattern: string): string {
  return !pattern.startsWith('node:') && isBuiltin(pattern.replace(/\/\*+$/, '')) ? `node:${pattern}` : pattern;
}
