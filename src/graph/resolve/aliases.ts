import { joinPath } from '../../base/paths.js';
import type { Alias } from '../types.js';
import { isRelative } from './specifier.js';

/** A path or a package that an alias offers for a specifier. */
export interface Candidate {
  readonly target: string;
  readonly isPackage: boolean;
  /** Names the alias in messages; missing for a catch-all, which makes nothing unresolved. */
  readonly via?: string;
}

/** What the aliases make of a specifier, the longest prefix first. A `<capture>` in a prefix takes one part. */
export function expandAliases(aliases: readonly Alias[], specifier: string): Candidate[] {
  const parts = specifier.split('/');
  return aliases
    .filter(({ prefix }) => prefix.includes('<') || specifier.startsWith(prefix))
    .toSorted((a, b) => b.prefix.split('/').length - a.prefix.split('/').length)
    .flatMap(({ prefix, targets }) => {
      const wanted = prefix.split('/');
      if (!wanted.every((part, index) => part === parts[index] || (part[0] === '<' && parts[index]))) return [];
      return targets.map((written) => {
        const filled = written.replace(/<\w+>/g, (capture) => parts[wanted.indexOf(capture)] ?? capture);
        const target = [filled, ...parts.slice(wanted.length)].join('/');
        const isPackage = !isRelative(written);
        return { target: isPackage ? target : joinPath('', target), isPackage, via: `the alias "${prefix}"` };
      });
    });
}
