import { childOf, joinPath } from '../../../base/paths.js';
import { discover } from '../../files/discover.js';
import { type Tree, upward } from '../../files/tree.js';
import { packageEntries } from '../package-entry.js';
import { splitPackage } from '../specifier.js';
import { createManifests } from './manifests.js';
import { createWorkspaces } from './workspaces.js';

const EVERYTHING = { include: [], ignore: [], external: [], importCalls: [], aliases: [], conditions: [] };

/** The paths that a package's name may stand for, installed or in a workspace. It is for use before any scan. */
export function packageEntryAt(tree: Tree, folder: string, specifier: string): string[] {
  const parts = splitPackage(specifier);
  if (!parts) return [];
  const manifests = createManifests(tree);
  const workspaces = createWorkspaces(tree, manifests, discover(tree, EVERYTHING).packageFolders);
  const installed = [...upward(tree, folder)].flatMap(
    (above) => manifests.packageAt(childOf(above, `node_modules/${parts.name}`)) ?? [],
  );
  const home = workspaces.find(folder, parts.name) ?? workspaces.findOutsideRoot(parts.name) ?? installed[0];
  if (!home) return [];
  const { active } = packageEntries(home, parts.subpath, {
    conditions: ['import', 'node'],
    ignoresExports: false,
    isForBrowser: false,
  });
  return [...active, parts.subpath].map((entry) => joinPath(home.folder, entry));
}
