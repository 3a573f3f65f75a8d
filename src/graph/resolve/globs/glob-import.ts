import { matchAny } from '../../../base/glob.js';
import { folderOf, joinPath } from '../../../base/paths.js';
import type { GlobOptions, ViteGlob } from '../../parse/facts.js';
import type { ResolveContext } from '../context.js';
import { aliased } from '../lookup.js';
import type { Site } from '../site.js';
import { isRelative } from '../specifier.js';
import { contextFiles, templateFiles } from './folder-import.js';
import { globFiles } from './glob-files.js';

/** The files that a glob in a file imports. */
export function globMatches(
  context: ResolveContext,
  file: string,
  specifier: string,
  glob: GlobOptions,
  site: Site,
): string[] {
  const { tree } = context;
  let found: string[];
  if (glob.form === 'vite') found = viteMatches(context, specifier, glob, site);
  else if (glob.form === 'context') {
    const fixed = specifier.replace(/\/?$/, '/');
    found = inFolder(context, fixed, site, (folder) => contextFiles(tree, folder, glob));
  } else {
    const [first = '', ...others] = glob.pieces;
    const cut = first.lastIndexOf('/') + 1;
    const pieces = [first.slice(cut), ...others];
    found = inFolder(context, first.slice(0, cut), site, (folder) => templateFiles(tree, folder, pieces, file));
  }
  return found.filter((match) => match !== file);
}

/** Searches the folder that a prefix such as `../a/` or `@/a/` names. Of an alias's targets, the first with a match. */
function inFolder(context: ResolveContext, prefix: string, site: Site, search: (folder: string) => string[]): string[] {
  // The dash stands for any file in the folder. What comes before a `!` names a loader.
  const anyFile = `${prefix.slice(prefix.lastIndexOf('!') + 1)}-`;
  const targets = isRelative(anyFile)
    ? [joinPath(site.folder, anyFile)]
    : anyFile.startsWith('/')
      ? [joinPath(homeOf(context, site), `.${anyFile}`)]
      : aliased(context, anyFile, site).flatMap(({ target, isPackage }) => (isPackage ? [] : target));
  for (const target of targets) {
    const found = search(folderOf(target));
    if (found.length > 0) return found;
  }
  return [];
}

function homeOf({ manifests }: ResolveContext, site: Site): string {
  return manifests.packagesAround(site.folder)[0]?.folder ?? '';
}

function viteMatches(context: ResolveContext, pattern: string, { exclude, base }: ViteGlob, site: Site): string[] {
  const excludedAnywhere = matchAny(exclude.filter((other) => other.startsWith('**')));
  const excluded = new Set(
    exclude.filter((other) => !other.startsWith('**')).flatMap((other) => matches(context, other, site, base)),
  );
  return matches(context, pattern, site, base).filter((match) => !excluded.has(match) && !excludedAnywhere(match));
}

function matches(context: ResolveContext, pattern: string, site: Site, base = '.'): string[] {
  const { tree } = context;
  const home = homeOf(context, site);
  if (isRelative(pattern)) return globFiles(tree, joinPath(base[0] === '/' ? home : site.folder, base), pattern);
  if (/^[/*]/.test(pattern)) return globFiles(tree, home, pattern.replace(/^\//, ''));
  const [, fixed = '', rest = ''] = /^((?:[^/*?{[(]*\/)*)(.*)$/s.exec(pattern)!;
  return inFolder(context, fixed, site, (folder) => globFiles(tree, folder, rest));
}
