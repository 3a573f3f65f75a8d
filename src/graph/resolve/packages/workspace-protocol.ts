import { firstOf } from '../../../base/collections.js';
import { fromNative, joinPath } from '../../../base/paths.js';
import { upward } from '../../files/tree.js';
import type { Declaration } from './declarations.js';
import type { Package } from './manifests.js';
import { isVersionRange, satisfies } from './ranges.js';
import type { WorkspaceRoots } from './workspace-roots.js';

/** The package that a `workspace:` dependency means, inside our root or not. */
export function workspaceTarget(
  roots: WorkspaceRoots,
  { by, source, base }: Declaration,
  membersOf: (root: string) => readonly Package[],
): Package | undefined {
  if (source.kind !== 'workspace') return undefined;
  const { name, range } = source;
  const top = roots.rootOf(by.folder);
  const isRange = range === '' || isVersionRange(range);
  if (!isRange) {
    // pnpm's paths start at the declaring package, and Yarn's at the top of the project.
    const isFromTop = range[0] !== '.' || roots.managerAt(top) === 'yarn';
    const found = firstOf(isFromTop ? [top, base] : [base, top], (start) => packageAt(roots, joinPath(start, range)));
    if (found || range[0] === '.') return found;
  }
  return firstOf(upward(roots.tree, by.folder), (above) => {
    const home = above === top ? roots.manifests.packageAt(top) : undefined;
    const named = [...membersOf(above), ...(home ? [home] : [])].filter(({ manifest }) => manifest.name === name);
    // pnpm lets members share a name if their versions differ.
    return (named.length > 1 && named.find(({ manifest }) => satisfies(manifest.version, range))) || named[0];
  });
}

function packageAt({ tree, manifests }: WorkspaceRoots, folder: string): Package | undefined {
  const entry = tree.find(fromNative(tree.root, folder));
  return entry && manifests.packageAt(entry.path);
}
