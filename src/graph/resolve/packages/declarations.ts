import { firstOf, memoize } from '../../../base/collections.js';
import { childOf } from '../../../base/paths.js';
import { upward } from '../../files/tree.js';
import { type Package, declaredDependency, valueAt } from './manifests.js';
import { RUSH_PNPM_CONFIG, overrideFor, overridesAt } from './overrides.js';
import { type Source, sourceOf } from './ranges.js';
import type { WorkspaceRoots } from './workspace-roots.js';

/** A dependency as the package manager reads it: after catalogs and overrides. */
export interface Declaration {
  readonly by: Package;
  readonly name: string;
  /** The value in `package.json`. */
  readonly written: string;
  /** The value that counts. */
  readonly value: string;
  readonly source: Source;
  /** Where a path in the value starts. */
  readonly base: string;
  /** The name behind an alias. An override keeps the name, since rules on packages are written for the declared one. */
  readonly realName: string;
}

export type DeclarationFinder = (folder: string, name: string) => Declaration | undefined;

interface Value {
  readonly value: string;
  readonly base: string;
}

export function createDeclarationFinder(roots: WorkspaceRoots): DeclarationFinder {
  const overridesOf = memoize((root: string) => overridesAt(roots, root));
  return (folder, name) => {
    const found = declaredDependency(roots.manifests.packagesAround(folder), name);
    if (!found) return undefined;
    const { by, range: written } = found;
    const own = throughCatalog(roots, name, { value: written, base: by.folder });
    const source = sourceOf(name, own.value);
    const realName = source.kind === 'folder' ? name : source.name;
    const declared = { by, name, written, ...own, source, realName };

    const override = overrideFor(overridesOf(roots.rootOf(by.folder)).get(name) ?? [], by, own.value);
    if (!override) return declared;
    const { value, base } = throughCatalog(roots, name, override);
    const replaced = sourceOf(name, value);
    const staysMember = source.kind === 'workspace' && replaced.kind !== 'workspace' && replaced.kind !== 'folder';
    return staysMember ? declared : { ...declared, value, base, source: replaced };
  };
}

function throughCatalog(roots: WorkspaceRoots, name: string, given: Value): Value {
  if (!given.value.startsWith('catalog:')) return given;
  const catalog = given.value.slice('catalog:'.length).trim() || 'default';
  const entry = firstOf(upward(roots.tree, given.base), (base) => {
    const value = catalogEntry(roots, base, catalog, name);
    return value === undefined ? undefined : { value, base };
  });
  // A missing entry excludes no version.
  return entry ?? { value: '*', base: given.base };
}

function catalogEntry({ manifests }: WorkspaceRoots, root: string, catalog: string, name: string): string | undefined {
  const manifest = manifests.packageAt(root)?.manifest;
  const holders = [
    () => manifests.readYaml(childOf(root, 'pnpm-workspace.yaml')),
    () => manifest?.workspaces,
    () => manifest,
    () => manifests.readYaml(childOf(root, '.yarnrc.yml')),
    () => ({ catalogs: manifests.read(childOf(root, RUSH_PNPM_CONFIG))?.globalCatalogs }),
  ];
  return firstOf(holders, (read) => {
    const inDefault = catalog === 'default' ? valueAt(read(), 'catalog', name) : undefined;
    const value = inDefault ?? valueAt(read(), 'catalogs', catalog, name);
    // YAML reads `2` and `2.1` as numbers.
    return typeof value === 'string' || typeof value === 'number' ? String(value) : undefined;
  });
}
