// `<name>` and `<name:glob>` in the patterns of boundaries and roles.
import { escapeRegExp } from './glob.js';

export const CAPTURE: RegExp = /<([a-z_][\w-]*)(?::([^<>/]+))?>/gi;

export function captureNames(pattern: string): string[] {
  return Array.from(pattern.matchAll(CAPTURE), ([, name]) => name!);
}

/** What a capture matches, as the inside of a regular expression's group. With a glob it takes as little as it can. */
export function captureSource(glob: string | undefined): string {
  if (glob === undefined) return '[^/]+';
  const choice = (text: string): string => escapeRegExp(text).replace(/(?:\\\*)+/g, '[^/]*?');
  return glob === '**' ? '.+?' : glob.split('|').map(choice).join('|');
}
