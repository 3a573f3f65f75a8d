import { firstOf } from '../../base/collections.js';
import { childOf, folderOf, isInside, joinPath, nameOf } from '../../base/paths.js';
import type { Resolution } from '../types.js';
import { isForBrowser, swappedFile } from './browser-field.js';
import type { ResolveContext } from './context.js';
import { isHandWritten } from './output/build-output.js';
import type { Origin } from './output/origin.js';
import { mainFields } from './probe.js';
import { type Site, suffixesAt } from './site.js';
import { asExternal, installedPart } from './specifier.js';

/** What a path from the root stands for: a file, the source of a built file, or an installed package. */
export function atPath(
  context: ResolveContext,
  target: string,
  site: Site,
  folderOnly = false,
): Resolution | undefined {
  const installed = installedPart(target);
  if (installed !== undefined) return asExternal(installed);
  if (isForBrowser(context, site)) {
    const main = browserMain(context, target);
    const path = main !== undefined && fileAt(context, main, site, false) !== undefined ? main : target;
    const find = (other: string): string | undefined => fileAt(context, other, site, folderOnly && other === target);
    return swappedFile(context, path, site, find) ?? asLocal(context, find(path));
  }
  return asLocal(context, fileAt(context, target, site, folderOnly));
}

function asLocal({ local }: ResolveContext, file: string | undefined): Resolution | undefined {
  return file === undefined ? undefined : local(file);
}

/** The file that a path means, or its source if it is built. */
export function fileAt(context: ResolveContext, target: string, site: Site, folderOnly: boolean): string | undefined {
  const { findSource } = context;
  const found = probeAt(context, target, site, folderOnly);
  if (found !== undefined && isHandWritten(found)) return found;
  const built = findSource(target) ?? firstOf(mainsOf(context, target), findSource);
  const isOutput = built && !isInside(site.folder, built.output) && isBuilt(context, built, found, site);
  return isOutput ? built.source : found;
}

/** The file that is there for a path. `require` tries `x.json` before the folder `x`, where the compiler has no say. */
export function probeAt(
  { probe, tree }: ResolveContext,
  target: string,
  site: Site,
  folderOnly = false,
): string | undefined {
  const found = probe(target, suffixesAt(site), folderOnly);
  if (site.condition !== 'require' || folderOnly || !found?.startsWith(`${target}/`) || isHandWritten(found))
    return found;
  const json = tree.find(`${target}.json`);
  return json?.kind === 'f' ? json.path : found;
}

function browserMain({ manifests }: ResolveContext, folder: string): string | undefined {
  const main = manifests.packageAt(folder)?.manifest.browser;
  return typeof main === 'string' ? joinPath(folder, main) : undefined;
}

/** A folder such as `lib` often holds source. It is output only if the package ships it, and it is not read as source. */
function isBuilt(context: ResolveContext, { output, certain }: Origin, found: string | undefined, site: Site): boolean {
  if (certain) return true;
  const { manifest = {} } = context.manifests.packageAt(folderOf(output)) ?? {};
  const isShipped = new RegExp(`"(?:\\./)?${nameOf(output)}[/"]`).test(
    JSON.stringify([mainFields(manifest), manifest.exports]),
  );
  return isShipped && !context.isScanned(found ?? '') && !isInside(site.folder, childOf(folderOf(output), 'src'));
}

function mainsOf({ manifests }: ResolveContext, folder: string): string[] {
  return mainFields(manifests.packageAt(folder)?.manifest ?? {}).map((main) => joinPath(folder, main));
}
