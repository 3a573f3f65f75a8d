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

/** Puts each capture's glob in its place, or `*` where it has none. */
export function withoutCaptures(pattern: string, write: (glob: string) => string = (glob) => glob): string {
  return pattern.replace(/<[^>:]*(?::([^>]*))?>/g, (_, glob = '*') => write(glob));
}
