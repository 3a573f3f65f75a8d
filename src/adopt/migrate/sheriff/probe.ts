// Finds out what a function in `depRules` allows, by calling it with sample tags.
import { memoize } from '../../../base/collections.js';
import { NoCounterpartError } from '../omissions.js';
import type { RuleFunction } from './load.js';
import { ANY_NAME, fill, mayMatch, placeholdersOf, widened, wildcardRegExp } from './tags.js';

/** An importer whose tag matches `from` may import those with a tag that matches `to`. */
export interface Grant {
  readonly from: string;
  /** A placeholder stands for the importer's value. */
  readonly to: string;
}

export interface Vocabulary {
  /** Those of all modules, with their placeholders. */
  readonly tags: readonly string[];
  readonly words: readonly string[];
}

type Values = Readonly<Record<string, string>>;

/** What the function at `key` allows to modules with `tag`. It throws where wildcards cannot say that. */
export function probeRule(rule: RuleFunction, key: string, tag: string, { tags, words }: Vocabulary): Grant[] {
  const names = placeholdersOf(tag);
  const singled = words.flatMap((word) => [`${word}*`, `*${word}`]).concat(words);
  const targets = targetsFor(tag, tags, singled);
  const regExpOf = memoize(wildcardRegExp);
  const grants: Grant[] = [];
  const importers = [{}, ...singled.flatMap((word) => names.map((name) => ({ [name]: word })))]
    .map((chosen: Values) => ({
      wildcard: fill(tag, (name) => chosen[name] ?? '*'),
      valueOf: (name: string) =>
        (chosen[name] ?? '*').replace('*', ANY_NAME + 'f'.repeat(names.indexOf(name) + 1) + 'k'),
    }))
    .filter(({ valueOf }) => regExpOf(key).test(fill(tag, valueOf)));
  // The first round collects, widest first. The second holds all that was collected against every sample.
  for (const isCollecting of [true, false]) {
    for (const { wildcard, valueOf } of importers) {
      const from = fill(tag, valueOf);
      const granted = grants
        .filter((grant) => regExpOf(grant.from).test(from))
        .map(({ to }) => regExpOf(fill(to, valueOf)));
      for (const target of targets) {
        const filled = target.includes('<') ? fill(target, valueOf) : target;
        const to = filled.replaceAll('*', ANY_NAME);
        if (ask(rule, from, to) === granted.some((regExp) => regExp.test(to))) continue;
        if (!isCollecting) throw new NoCounterpartError('its answers fit no list of tags');
        if (!ask(rule, from, to)) continue;
        grants.push({ from: wildcard, to: target });
        granted.push(regExpOf(filled));
      }
    }
  }
  return grants;
}

/** Wildcards for the target's tag, widest first: any value, one of the importer's, and a word of the config. */
function targetsFor(own: string, tags: readonly string[], singled: readonly string[]): string[] {
  const shared = ['*', ...placeholdersOf(own).map((name) => `<${name}>`)];
  const variants = (tag: string, values: readonly string[]): string[] =>
    placeholdersOf(tag).reduce(
      (made, name) => made.flatMap((text) => values.map((value) => text.replaceAll(`\0${name}\0`, value))),
      [fill(tag, (name) => `\0${name}\0`)],
    );
  const open = tags.filter((tag) => placeholdersOf(tag).length > 0);
  const withWords = singled.flatMap((word) => open.flatMap((tag) => variants(tag, [...shared, word])));
  const plain = [...open.map(widened), own, ...open.flatMap((tag) => variants(tag, shared))];
  const fixed = tags.filter((tag) => !open.includes(tag));
  return [...new Set([...plain, ...fixed, ...withWords])].filter((target) =>
    tags.some((tag) => mayMatch(widened(target), tag)),
  );
}

const PATHS = Object.defineProperties(
  {},
  Object.fromEntries(
    ['fromModulePath', 'toModulePath', 'fromFilePath', 'toFilePath'].map((name) => [
      name,
      {
        get(): never {
          throw new NoCounterpartError(`it reads ${name}`);
        },
      },
    ]),
  ),
);

function ask(rule: RuleFunction, from: string, to: string): boolean {
  try {
    return Boolean(rule(Object.assign(Object.create(PATHS) as object, { from, to })));
  } catch (error) {
    throw error instanceof NoCounterpartError ? error : new NoCounterpartError(`it throws for ${from} and ${to}`);
  }
}
