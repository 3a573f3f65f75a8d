import { matchAny } from '../../base/glob.js';
import { folderOf, joinPath } from '../../base/paths.js';
import type { GlobOptions } from '../parse/facts.js';
import type { ResolveContext } from './context.js';
import { aliased } from './lookup.js';
import type { Site } from './site.js';
import { isRelative } from './specifier.js';
import { globFiles } from './glob-files.js';

/** The files that a glob in a file imports. */
export function globMatches(
  context: ResolveContext,
  file: string,
  pattern: string,
  { exclude, base }: GlobOptions,
  site: Site,
): string[] {
  const excludedAnywhere = matchAny(exclude.filter((other) => other.startsWith('**')));
  const excluded = new Set(
    exclude.filter((other) => !other.startsWith('**')).flatMap((other) => matches(context, other, site, base)),
  );
  return matches(context, pattern, site, base).filter(
    (match) => match !== file && !excluded.has(match) && !excludedAnywhere(match),
  );
}

function matches(context: ResolveContext, pattern: string, site: Site, base = '.'): string[] {
  const { tree, manifests } = context;
  const home = manifests.packagesAround(site.folder)[0]?.folder ?? '';
  if (isRelative(pattern)) return globFiles(tree, joinPath(base[0] === '/' ? home : site.folder, base), pattern);
  if (/^[/*]/.test(pattern)) return globFiles(tree, home, pattern.replace(/^\//, ''));
  const [, fixed = '', rest = ''] = /^((?:[^/*?{[(]*\/)*)(.*)$/s.exec(pattern)!;
  const candidates = aliased(context, `${fixed}-`, site);
  return (
    candidates.map(({ target }) => globFiles(tree, folderOf(target), rest)).find((found) => found.length > 0) ?? []
  );
}
