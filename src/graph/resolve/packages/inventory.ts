import { isRecord, stringsOf } from '../../../base/collections.js';
import { isOutsideRoot } from '../../../base/paths.js';
import type { ResolveContext } from '../context.js';
import type { Package } from './manifests.js';
import type { PackageInfo } from './package-info.js';

/** What the checks need to know of each package.json. Those above the root come first, outermost first. */
export function listPackages({ manifests, discovery }: ResolveContext): PackageInfo[] {
  const above = manifests.packagesAround('').filter(({ folder }) => isOutsideRoot(folder));
  const inside = discovery.packageFolders.flatMap((folder) => manifests.packageAt(folder) ?? []);
  return [...above.toReversed(), ...inside].map(describe).filter(isPackage);
}

function describe({ folder, manifest }: Package): PackageInfo {
  const namesIn = (field: string): string[] => (isRecord(manifest[field]) ? Object.keys(manifest[field]) : []);
  const bundled = stringsOf(manifest.bundleDependencies ?? manifest.bundledDependencies);
  const declares = {
    prod: [...new Set([...namesIn('dependencies'), ...bundled])],
    dev: namesIn('devDependencies'),
    peer: [...new Set([...namesIn('peerDependencies'), ...namesIn('peerDependenciesMeta')])],
    optional: namesIn('optionalDependencies'),
  };
  const name = typeof manifest.name === 'string' ? manifest.name : undefined;
  return { folder, name, isPrivate: manifest.private === true, declares, engines: namesIn('engines') };
}

/** Below the root, one with no name and no dependencies only sets "type" or "main" for a folder of another package. */
function isPackage({ folder, name, declares }: PackageInfo): boolean {
  return folder === '' || name !== undefined || Object.values(declares).some((names) => names.length > 0);
}
