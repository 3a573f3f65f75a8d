// Whether a package manager links a member, or fetches the registry's package of the same name.
import path from 'node:path';
import { firstOf, stringsOf } from '../../../base/collections.js';
import { childOf, fromNative } from '../../../base/paths.js';
import type { Declaration } from './declarations.js';
import type { LockFiles } from './lock-files.js';
import { type Package, valueAt } from './manifests.js';
import { type Source, isVersionRange, satisfies } from './ranges.js';
import { type Manager, type WorkspaceRoots, pinnedManager, rushProjects } from './workspace-roots.js';

/** The lock file decides if it can, and else the rules of the package manager. In doubt, the member is linked. */
export function isLinked(roots: WorkspaceRoots, locks: LockFiles, declaration: Declaration, member: Package): boolean {
  const { by, source } = declaration;
  if (source.kind !== 'registry') return false;
  const locked = isLockedAsLink(roots, locks, declaration);
  if (locked !== undefined) return locked;
  const root = roots.rootOf(member.folder);
  const manager = roots.managerAt(root);
  if (!fits(member, source, manager)) return false;
  if (source.isAlias && !linksAliases(roots, root, manager)) return false;
  if (manager === 'rush') return !isDecoupled(roots, root, by, source.name);
  // A peer comes from whoever uses the package, and a private member is in no registry.
  if (isOnlyPeer(declaration) || (member.manifest.private === true && source.range === '*')) return true;
  return linksRanges(roots, locks, root, manager);
}

function isLockedAsLink(roots: WorkspaceRoots, locks: LockFiles, declaration: Declaration): boolean | undefined {
  const { folder } = declaration.by;
  const root = roots.rootOf(folder);
  const manager = roots.managerAt(root);
  const importer = fromNative(path.join(roots.tree.root, root), path.join(roots.tree.root, folder));
  return manager && locks.isLink(root, manager, importer, declaration);
}

function fits({ manifest }: Package, { range }: Source & { kind: 'registry' }, manager: Manager | undefined): boolean {
  const isAny = range === '*' || range === '';
  // pnpm reads a dist-tag as any version of a member.
  if (!isAny && !isVersionRange(range)) return manager === 'pnpm' && manifest.version !== undefined;
  // For `*` Yarn wants a release, and pnpm some version.
  const takesAny = manager === 'pnpm' ? manifest.version !== undefined : manager !== 'yarn';
  return (isAny && (takesAny || manifest.private === true)) || satisfies(manifest.version, range);
}

function linksAliases({ tree, manifests }: WorkspaceRoots, root: string, manager: Manager | undefined): boolean {
  if (manager !== 'yarn') return manager === 'pnpm' || manager === 'bun';
  const major = /^yarn@\D*(\d+)/.exec(pinnedManager(manifests, root))?.[1];
  return major === undefined ? tree.find(childOf(root, '.yarnrc.yml')) !== undefined : Number(major) > 1;
}

function isDecoupled({ manifests }: WorkspaceRoots, root: string, by: Package, name: string): boolean {
  const project = rushProjects(manifests, root).find(({ packageName }) => packageName === by.manifest.name);
  return [project?.decoupledLocalDependencies, project?.cyclicDependencyProjects].flatMap(stringsOf).includes(name);
}

function isOnlyPeer({ by, name }: Declaration): boolean {
  const fields = ['dependencies', 'devDependencies', 'optionalDependencies'];
  return fields.every((field) => valueAt(by.manifest, field, name) === undefined);
}

/** Whether a range without `workspace:` may lead to a member at all. */
function linksRanges(roots: WorkspaceRoots, locks: LockFiles, root: string, manager: Manager | undefined): boolean {
  const { manifests } = roots;
  if (manager === 'yarn')
    return String(manifests.readYaml(childOf(root, '.yarnrc.yml'))?.enableTransparentWorkspaces) !== 'false';
  if (manager === 'bun') return settingIn(roots, childOf(root, 'bunfig.toml'), 'linkWorkspacePackages') !== 'false';
  if (manager !== 'pnpm') return true;
  const setting =
    manifests.readYaml(childOf(root, 'pnpm-workspace.yaml'))?.linkWorkspacePackages ??
    settingIn(roots, childOf(root, '.npmrc'), 'link-workspace-packages');
  if (setting !== undefined) return String(setting) !== 'false';
  // The default changed with pnpm 9, which also brought format 9 of the lock file.
  return (pnpmMajor(roots, root) ?? locks.pnpmFormat(root) ?? 0) < 9;
}

/** The lowest major version that the manifest admits, unless it leaves the side of 9 open. */
function pnpmMajor({ manifests }: WorkspaceRoots, root: string): number | undefined {
  const pinned = /^pnpm@(.+)/.exec(pinnedManager(manifests, root))?.[1];
  const ranges = [pinned, valueAt(manifests.packageAt(root)?.manifest, 'engines', 'pnpm')].flatMap(stringsOf);
  return firstOf(ranges, (range) => {
    const [, sign, major] = /^(>=?|[\^~=]?)\s*v?(\d+)/.exec(range) ?? [];
    return major === undefined || (sign?.[0] === '>' && Number(major) < 9) ? undefined : Number(major);
  });
}

/** The last `key = value` line of an INI or TOML file. */
function settingIn({ tree }: WorkspaceRoots, file: string, key: string): string | undefined {
  const line = new RegExp(String.raw`^[ \t]*${key}[ \t]*=[ \t]*["']?(\w+)`, 'gm');
  return tree.find(file) ? [...(tree.text(file) ?? '').matchAll(line)].at(-1)?.[1] : undefined;
}
