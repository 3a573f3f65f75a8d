// Sheriff's tags: placeholders in those that modules get, and wildcards in those that rules name.
import { escapeRegExp } from '../../../base/glob.js';

export const PLACEHOLDER: RegExp = /<([a-zA-Z_-]+)>/g;

/** Stands for a folder name that no config singles out. */
export const ANY_NAME = 'qzxj';

export function placeholdersOf(text: string): string[] {
  return [...new Set(Array.from(text.matchAll(PLACEHOLDER), ([, name]) => name!))];
}

export function fill(text: string, valueOf: (name: string) => string): string {
  return text.replace(PLACEHOLDER, (_, name: string) => valueOf(name));
}

export function wildcardRegExp(wildcard: string): RegExp {
  return new RegExp(`^${wildcard.split('*').map(escapeRegExp).join('.*')}$`);
}

/** The tag or path as a wildcard that matches it for every value of its placeholders. */
export function widened(text: string): string {
  return fill(text, () => '*');
}

/** Whether the wildcard matches the tag for every value of its placeholders. */
export function alwaysMatches(wildcard: string, tag: string): boolean {
  return wildcardRegExp(wildcard).test(fill(tag, () => '\0'));
}

/** Whether it does so for some value. A placeholder is taken to hold no `:` and no `/`. */
export function mayMatch(wildcard: string, tag: string): boolean {
  const open = fill(tag, () => '\0');
  const tried = new Set<string>();
  const meet = (left: number, right: number): boolean => {
    if (tried.has(`${left} ${right}`)) return false;
    tried.add(`${left} ${right}`);
    const [a, b] = [wildcard[left], open[right]];
    if (a === '*') return meet(left + 1, right) || (b !== undefined && meet(left, right + 1));
    if (b === '\0') return meet(left, right + 1) || (a !== undefined && !':/'.includes(a) && meet(left + 1, right));
    return a === b && (a === undefined || meet(left + 1, right + 1));
  };
  return meet(0, 0);
}
