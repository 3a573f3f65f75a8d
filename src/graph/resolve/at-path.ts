import { firstOf } from '../../base/collections.js';
import { childOf, folderOf, isInside, joinPath, nameOf } from '../../base/paths.js';
import type { Resolution } from '../types.js';
import { type Origin, isHandWritten } from './build-output.js';
import type { ResolveContext } from './context.js';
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
  const { probe, findSource, local } = context;
  const installed = installedPart(target);
  if (installed !== undefined) return asExternal(installed);
  const found = probe(target, suffixesAt(site), folderOnly);
  if (found !== undefined && isHandWritten(found)) return local(found);
  const built = findSource(target) ?? firstOf(mainsOf(context, target), findSource);
  const isOutput = built && !isInside(site.folder, built.output) && isBuilt(context, built, found, site);
  const file = isOutput ? built.source : found;
  return file === undefined ? undefined : local(file);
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
