// Resolution through the entries of a package.json under the root.
import { firstOf, isRecord } from '../../base/collections.js';
import { childOf, isSourceFile, joinPath } from '../../base/paths.js';
import { nearMiss } from '../../base/words.js';
import type { Resolution } from '../types.js';
import { fileAt, probeAt } from './at-path.js';
import { isForBrowser, swappedFile } from './browser-field.js';
import type { ResolveContext } from './context.js';
import { noFileAt } from './missing.js';
import { unresolved } from './near-miss.js';
import { angularEntries } from './output/angular.js';
import { type Entries, fileOfEntries, keysOf, mappedEntries, packageEntries } from './package-entry.js';
import type { Package } from './packages/manifests.js';
import { type Site, conditionsAt, ignoresExports } from './site.js';
import { isRelative } from './specifier.js';

/** Follows `#x` through the nearest `imports`. Where that names a package, it gives that package's specifier. */
export function subpathImport(context: ResolveContext, specifier: string, site: Site): Resolution | string {
  const home = context.manifests.packagesAround(site.folder).find(({ manifest }) => isRecord(manifest.imports));
  const entries = mappedEntries(home?.manifest.imports, specifier, conditionsAt(context, site));
  const first = entries.active[0] ?? entries.others[0];
  if (!home || first === undefined || first[0] === '#') {
    return unresolved(
      'no "imports" entry of a package.json, and no alias, covers it',
      nearMiss(specifier, keysOf(home?.manifest.imports)),
    );
  }
  if (!isRelative(first)) return first;
  const via = `"imports" in ${childOf(home.folder, 'package.json')}`;
  return (
    amongEntries(context, home, entries, site) ?? noFileAt(context, specifier, joinPath(home.folder, first), site, via)
  );
}

export function inPackage(
  context: ResolveContext,
  home: Package,
  subpath: string,
  specifier: string,
  site: Site,
): Resolution {
  const manifestFile = childOf(home.folder, 'package.json');
  const declared = packageEntries(home, subpath, {
    conditions: conditionsAt(context, site),
    ignoresExports: ignoresExports(site),
    isForBrowser: isForBrowser(context, site),
  });
  const angular = angularEntries(context.manifests, joinPath(home.folder, subpath));
  const entries = { ...declared, customary: [...declared.customary, ...angular.map((entry) => `${subpath}/${entry}`)] };
  const first = entries.active[0] ?? entries.others[0];
  if (first !== undefined)
    return (
      amongEntries(context, home, entries, site) ??
      noFileAt(context, specifier, joinPath(home.folder, first), site, manifestFile)
    );
  const guess = nearMiss(subpath, keysOf(home.manifest.exports));
  const name = specifier.slice(0, specifier.length - subpath.length + 1);
  return {
    ...unresolved(`"exports" in ${manifestFile} does not offer "${subpath}"`, guess && name + guess.slice(1)),
    place: joinPath(home.folder, subpath === '.' ? 'index' : subpath),
  };
}

function amongEntries(context: ResolveContext, home: Package, entries: Entries, site: Site): Resolution | undefined {
  const file = fileOfEntries(home, entries, {
    find: (target) => probeAt(context, target, site),
    findSource: context.findSource,
    isKept: (found) => !isSourceFile(found) || context.isScanned(found) || context.isIgnored(found),
  });
  const targets = file === undefined ? entries.active.map((entry) => joinPath(home.folder, entry)) : [file];
  const swapped = firstOf(isForBrowser(context, site) ? targets : [], (target) =>
    swappedFile(context, target, site, (path) => fileAt(context, path, site, false)),
  );
  return swapped ?? (file === undefined ? undefined : context.local(file));
}
