import type semverSatisfies from 'semver/functions/satisfies.js';
import { isRecord, stringsOf } from '../../../base/collections.js';
import { loadNow } from '../../../base/on-demand.js';
import { joinPath } from '../../../base/paths.js';
import type { Package } from '../packages/manifests.js';
import { bestPattern, fillPattern } from '../specifier.js';

/** Ranges set old compilers apart, so any recent version picks the same one. */
const COMPILER_VERSION = '5.9.3';

/** Where `typesVersions` sends a subpath, from the package's folder. */
export function versionedEntries({ manifest }: Package, subpath: string): string[] {
  if (!isRecord(manifest.typesVersions)) return [];
  const paths = Object.entries(manifest.typesVersions).find(([range]) => fitsCompiler(range))?.[1];
  if (!isRecord(paths)) return [];
  const [main = 'index'] = [manifest.typings, manifest.types, manifest.main].flatMap(stringsOf);
  const match = bestPattern(Object.keys(paths), joinPath('', subpath === '.' ? main : subpath));
  return match ? stringsOf(paths[match.key]).map((target) => fillPattern(target, match.star)) : [];
}

function fitsCompiler(range: string): boolean {
  return range === '*' || (loadNow('semver/functions/satisfies.js') as typeof semverSatisfies)(COMPILER_VERSION, range);
}
