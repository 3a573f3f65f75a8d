// Under the condition `browser`, that field of a package.json swaps files and modules, as it does in bundlers.
import { isRecord } from '../../base/collections.js';
import { childOf, folderOf, isInside, joinPath, withoutExtension } from '../../base/paths.js';
import type { Resolution } from '../types.js';
import type { ResolveContext } from './context.js';
import { noFileAt } from './missing.js';
import type { Package } from './packages/manifests.js';
import type { Site } from './site.js';
import { asExternal, isRelative } from './specifier.js';

export function isForBrowser({ settings }: ResolveContext, { tsconfig }: Site): boolean {
  return settings.conditions.includes('browser') || tsconfig?.customConditions.includes('browser') === true;
}

/** What stands in for a path, if the package around it swaps it. `fileAt` gives the file that a path means. */
export function swappedFile(
  context: ResolveContext,
  target: string,
  site: Site,
  fileAt: (path: string) => string | undefined,
): Resolution | undefined {
  const file = fileAt(target);
  const [home] = context.manifests.packagesAround(file === undefined ? target : folderOf(file));
  if (!home || !isRecord(home.manifest.browser)) return undefined;
  // A key such as `http` names a module, even where there is an `http.js`.
  const keys = Object.keys(home.manifest.browser).filter((key) => /[./]/.test(key));
  // A file may exist only in its browser form.
  const isMeant = (path: string): boolean =>
    file === undefined
      ? [path, withoutExtension(path), path.replace(/\/index\.\w+$/, '')].includes(target)
      : fileAt(path) === file;
  const key = keys.find((written) => isMeant(joinPath(home.folder, written)));
  const swap = key === undefined ? undefined : home.manifest.browser[key];
  if (swap === false) return emptyModule(context, home, site);
  if (typeof swap !== 'string') return undefined;
  const place = joinPath(home.folder, swap);
  const found = fileAt(place);
  if (found !== undefined) return context.local(found);
  const via = `"browser" in ${childOf(home.folder, 'package.json')}`;
  return isRelative(swap) ? noFileAt(context, swap, place, site, via) : asExternal(swap);
}

/** What stands in for a package or built-in: a resolution, or the specifier to follow from `folder`. */
export function swappedModule(
  context: ResolveContext,
  specifier: string,
  site: Site,
): Resolution | { specifier: string; folder: string } | undefined {
  const home = isForBrowser(context, site) ? context.manifests.packagesAround(site.folder)[0] : undefined;
  const swap = home && isRecord(home.manifest.browser) ? home.manifest.browser[specifier] : undefined;
  if (swap === false) return emptyModule(context, home!, site);
  return typeof swap === 'string' ? { specifier: swap, folder: home!.folder } : undefined;
}

/** `false` loads nothing. The import leads to the package.json that says so, and counts only from another package. */
function emptyModule({ local }: ResolveContext, home: Package, site: Site): Resolution {
  const manifest = local(childOf(home.folder, 'package.json'));
  return isInside(site.folder, home.folder) ? { ...manifest, ignored: true } : manifest;
}
