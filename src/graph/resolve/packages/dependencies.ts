import { firstOf } from '../../../base/collections.js';
import { childOf, isOutsideRoot } from '../../../base/paths.js';
import { type Entry, type Tree, upward } from '../../files/tree.js';
import { createDeclarationFinder } from './declarations.js';
import { createLockFiles } from './lock-files.js';
import { type Manifests, declaredDependency } from './manifests.js';
import { workspaceTarget } from './workspace-protocol.js';
import { createWorkspaceRoots } from './workspace-roots.js';

/** What the manifests, node_modules and the lock files know of a package name, as seen from a folder. */
export interface Dependencies {
  /** The name behind an `npm:` or `jsr:` alias, or else the name itself. */
  realName(folder: string, name: string): string;
  /** Whether it, or its package under `@types`, is declared, installed or locked. */
  isKnown(folder: string, name: string): boolean;
  /** Whether it is declared as a member of the workspace, and so cannot come from a registry or from above the root. */
  mustBeLocal(folder: string, name: string): boolean;
}

export function createDependencies(tree: Tree, manifests: Manifests): Dependencies {
  const roots = createWorkspaceRoots(tree, manifests);
  const declarationOf = createDeclarationFinder(roots);
  const locks = createLockFiles(tree);
  return {
    realName: (folder, name) => declarationOf(folder, name)?.realName ?? name,
    isKnown(folder, name) {
      const names = [name, `@types/${name.replace(/^@(.*)\//, '$1__')}`];
      const around = manifests.packagesAround(folder);
      return (
        names.some((one) => declaredDependency(around, one) ?? installedEntry(tree, folder, one)) ||
        [...upward(tree, folder)].some((above) => names.some((one) => locks.hasPackage(above, one)))
      );
    },
    mustBeLocal(folder, name) {
      const declaration = declarationOf(folder, name);
      if (declaration?.source.kind !== 'workspace') return false;
      return !isOutsideRoot(workspaceTarget(roots, declaration, roots.listedOnDisk)?.folder ?? '');
    },
  };
}

/** The entry of that name in the nearest node_modules that has one. */
export function installedEntry(tree: Tree, folder: string, name: string): Entry | undefined {
  return firstOf(upward(tree, folder), (above) => tree.find(childOf(above, `node_modules/${name}`)));
}
