import { childOf } from '../../base/paths.js';
import { type Tree, upward } from '../tree.js';
import { type Manifests, declaredDependency } from './manifests.js';

/** What the manifests, node_modules and the lock files know of a package name, as seen from a folder. */
export interface Dependencies {
  /** The name behind an `npm:` alias, or else the name itself. */
  realName(folder: string, name: string): string;
  /** Whether it is declared, installed or locked. */
  isKnown(folder: string, name: string): boolean;
  /** Whether it is declared as a member of the workspace, and so cannot come from a registry. */
  mustBeLocal(folder: string, name: string): boolean;
}

export function createDependencies(tree: Tree, manifests: Manifests): Dependencies {
  const rangeOf = (folder: string, name: string): string | undefined =>
    declaredDependency(manifests.packagesAround(folder), name)?.range;
  return {
    realName: (folder, name) => /^npm:(@?[^@]+)/.exec(rangeOf(folder, name) ?? '')?.[1] ?? name,
    isKnown: (folder, name) =>
      rangeOf(folder, name) !== undefined ||
      [...upward(tree, folder)].some((above) => tree.find(childOf(above, `node_modules/${name}`))),
    mustBeLocal: (folder, name) => rangeOf(folder, name)?.startsWith('workspace:') ?? false,
  };
}
