// Patterns over packages. The plugin matches a package's name alone, as it is spelt, and its subpath apart from that.
import { builtinModules } from 'node:module';
import { expandBraces } from '../../../base/glob.js';
import { alternatives, matchesAll, nameGlobs } from '../globs.js';
import { NoCounterpartError } from '../omissions.js';
import { ALWAYS, type Conditions, anyOf, plain } from '../policy/conditions.js';
import { isGlobMatch } from './elements.js';

const BUILTINS = builtinModules.filter((name) => !/[/:]/.test(name));

/** Whether a pattern can match any name: `next/*` and `@acme` cannot. */
export function namesPackage(pattern: string): boolean {
  const parts = pattern.replace(/(?<=[^*])\/\*\*$/, '').split('/');
  return (
    /^(?:\*\*|!|\{\{)/.test(pattern) ||
    /^@[^/]+\/\*\*(?:\/\*)?$/.test(pattern) ||
    parts.length === (pattern[0] === '@' ? 2 : 1)
  );
}

/** Whether the patterns name packages, and no built-in, so that `origin: 'external'` would add nothing. */
export function namesOnlyExternal(sources: readonly string[]): boolean {
  const isBuiltin = (glob: string): boolean => BUILTINS.some((name) => isGlobMatch(name, glob));
  return sources.every((glob) => /^(?!node)[@\w][\w./*-]*$/.test(glob) && !isBuiltin(glob));
}

function sourceLists(sources: readonly string[]): string[][] {
  const bare = (pattern: string): string =>
    /^@[^/]+\/\*\*/.test(pattern) ? pattern.replace(/\*\*.*/, '*') : pattern.replace(/(?<=[^*])\/\*\*$/, '');
  return alternatives(sources, (list) => nameGlobs(list).flatMap(expandBraces).filter(namesPackage).map(bare));
}

/** `spellings` are all the patterns that stand together, among which `fs` and `node:fs` may each have their own. */
export function packageConditions(sources: readonly string[], spellings: readonly string[]): Conditions {
  const covers = (patterns: readonly string[], name: string): boolean =>
    patterns.some((glob) => isGlobMatch(name, glob));
  const tellsApart = (glob: string): boolean =>
    BUILTINS.some(
      (name) =>
        covers([glob], name) !== covers([glob], `node:${name}`) &&
        covers(spellings, name) !== covers(spellings, `node:${name}`),
    );
  return anyOf(
    sourceLists(sources).flatMap((list): Conditions[] => {
      if (list[0]![0] === '!') return [[{ to: { specifier: plain(list.map((glob) => `${glob}/**`)) } }]];
      return list.map((glob) => {
        if (matchesAll(glob)) return ALWAYS;
        // A star stops at the slash of a scoped name.
        if (glob[0] === '*') return [{ to: { specifier: [`${glob}/**`, '!@*/**'] } }];
        return [{ to: tellsApart(glob) ? { specifier: `${glob}/**` } : { package: glob } }];
      });
    }),
  );
}

/** Before version 7 a subpath starts with its slash. */
export function subpathConditions(
  sources: readonly string[],
  subpaths: readonly string[],
  version: number,
): Conditions {
  const names = sourceLists(sources)
    .flat()
    .flatMap((glob) => (glob === '**' ? ['@*/*', '*'] : glob));
  if (names.some((glob) => glob[0] === '!'))
    throw new NoCounterpartError('a subpath of any package but some has no counterpart');
  const usable = subpaths
    .filter((glob) => version >= 7 || /^!|^\/|^\*\*/.test(glob))
    .map((glob) => glob.replace(/^(!?)\//, '$1'));
  return alternatives(usable, nameGlobs).map((list) => {
    const isNegated = list[0]![0] === '!';
    const joined = names.flatMap((name) =>
      list.map((glob) =>
        glob.replace(/^!?/, (sign) => `${sign}${name}/`).replace(/(?<=^[^/]*(?:\/[^/]*)?\/)\*\*$/, '**/*'),
      ),
    );
    return {
      to: {
        specifier: plain([
          ...(isNegated ? names.map((name) => (version >= 7 ? `${name}/**/*` : `${name}/**`)) : []),
          ...joined,
        ]),
      },
    };
  });
}
