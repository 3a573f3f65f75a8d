import { isRecord } from '../../../base/collections.js';
import type { ResolveContext } from '../context.js';
import type { PackageInfo } from './package-info.js';

/** What the checks need to know of each package.json. */
export function listPackages({ manifests, discovery }: ResolveContext): PackageInfo[] {
  return discovery.packageFolders.map((folder) => {
    const { manifest = {} } = manifests.packageAt(folder) ?? {};
    const namesIn = (field: string): string[] => (isRecord(manifest[field]) ? Object.keys(manifest[field]) : []);
    const declares = {
      prod: namesIn('dependencies'),
      dev: namesIn('devDependencies'),
      peer: namesIn('peerDependencies'),
      optional: namesIn('optionalDependencies'),
    };
    return { folder, name: typeof manifest.name === 'string' ? manifest.name : undefined, declares };
  });
}
