import { firstOf, memoize, once } from '../../../base/collections.js';
import { isOutsideRoot, joinPath } from '../../../base/paths.js';
import { type Tree, upward } from '../../files/tree.js';
import { installedPart } from '../specifier.js';
import { type Declaration, type DeclarationFinder, createDeclarationFinder } from './declarations.js';
import { installedEntry } from './dependencies.js';
import { isLinked } from './linking.js';
import { type LockFiles, createLockFiles } from './lock-files.js';
import type { Manifests, Package } from './manifests.js';
import { workspaceTarget } from './workspace-protocol.js';
import { type WorkspaceRoots, createWorkspaceRoots } from './workspace-roots.js';

export interface Workspaces {
  /** The package of this repository that a name means in a folder, whether or not anything is installed. */
  find(folder: string, name: string): Package | undefined;
  /** A member of a workspace that encloses the root. Such a package is external, but may hold a tsconfig base. */
  findOutsideRoot(name: string): Package | undefined;
  /** The members, by name, of the workspace whose root is the folder. */
  membersAt(folder: string): ReadonlyMap<string, Package>;
}

interface Evidence {
  readonly roots: WorkspaceRoots;
  readonly locks: LockFiles;
  readonly declarationOf: DeclarationFinder;
  readonly membersOf: (root: string) => readonly Package[];
  readonly membersAt: Workspaces['membersAt'];
}

export function createWorkspaces(tree: Tree, manifests: Manifests, packageFolders: readonly string[]): Workspaces {
  const roots = createWorkspaceRoots(tree, manifests);
  const membersOf = memoize((root: string) => withNested(roots, root, packageFolders));
  const membersAt = memoize((root: string) => byName(membersOf(root)));
  const declarationOf = createDeclarationFinder(roots);
  const evidence = { roots, locks: createLockFiles(tree), declarationOf, membersOf, membersAt };
  const outsideRoot = once(() => byName([...upward(tree, '')].slice(1).flatMap(roots.listedOnDisk)));
  return {
    find: (folder, name) => find(evidence, folder, name),
    findOutsideRoot: (name) => outsideRoot().get(name),
    membersAt,
  };
}

/** Under Yarn, the members of a member belong to the workspace too. */
function withNested(roots: WorkspaceRoots, root: string, candidates: readonly string[]): Package[] {
  const members = new Set(roots.listedAmong(root, candidates));
  for (const { folder, manifest } of members) {
    if (manifest.workspaces === undefined || (roots.managerAt(root) ?? 'yarn') !== 'yarn') continue;
    for (const nested of roots.listedAmong(folder, candidates)) members.add(nested);
  }
  return [...members];
}

function byName(packages: readonly Package[]): Map<string, Package> {
  const named = new Map<string, Package>();
  for (const member of packages) {
    const { name } = member.manifest;
    if (typeof name === 'string' && !named.has(name)) named.set(name, member);
  }
  return named;
}

function find(evidence: Evidence, folder: string, name: string): Package | undefined {
  const { roots, locks } = evidence;
  const self = roots.manifests.packagesAround(folder).find(({ manifest }) => manifest.name !== undefined);
  if (self?.manifest.name === name && self.manifest.exports !== undefined) return self;
  const declaration = evidence.declarationOf(folder, name);
  const source = declaration?.source;
  if (source?.kind === 'folder') return packageInRoot(roots, joinPath(declaration!.base, source.path));
  if (source?.kind === 'workspace') return byProtocol(evidence, declaration!) ?? linkedPackage(roots, folder, name);

  const member = namesake(evidence, folder, source?.name ?? name, declaration);
  if (!member) return linkedPackage(roots, folder, name);
  const installed = installedAs(roots, folder, name);
  if (installed === 'copy') return undefined;
  if (installed === 'injected') return member;
  return installed ?? (!declaration || isLinked(roots, locks, declaration, member) ? member : undefined);
}

function byProtocol({ roots, membersOf }: Evidence, declaration: Declaration): Package | undefined {
  const found =
    workspaceTarget(roots, declaration, membersOf) ?? workspaceTarget(roots, declaration, roots.listedOnDisk);
  return found && packageInRoot(roots, found.folder);
}

/** The member that a range, or an import with no declaration, could mean. */
function namesake(
  { roots, membersAt }: Evidence,
  folder: string,
  name: string,
  declaration: Declaration | undefined,
): Package | undefined {
  const member = firstOf(upward(roots.tree, folder), (above) => membersAt(above).get(name));
  if (!declaration) return member;
  const top = roots.manifests.packageAt(roots.rootOf(declaration.by.folder));
  const isTopMember = top?.manifest.name === name && ['pnpm', 'yarn'].includes(roots.managerAt(top.folder) ?? '');
  const found = member ?? (isTopMember ? packageInRoot(roots, top.folder) : undefined);
  return found === declaration.by ? undefined : found;
}

/** What the nearest node_modules with that name holds: a link to a package of ours, pnpm's copy of one, or another copy. */
function installedAs(roots: WorkspaceRoots, folder: string, name: string): Package | 'injected' | 'copy' | undefined {
  const { tree } = roots;
  const entry = installedEntry(tree, folder, name);
  if (entry?.kind !== 'd') return undefined;
  // A link that leaves the root keeps its own path, and may lead to a member in another checkout.
  const real = installedPart(entry.path) ? (tree.follow(entry.path)?.path ?? entry.path) : entry.path;
  if (!installedPart(real)) return packageInRoot(roots, real);
  return /\.pnpm\/(?:[^/]*@)?file\+/.test(real) ? 'injected' : 'copy';
}

/** Other tools, and `npm link`, leave only a link in node_modules. */
function linkedPackage(roots: WorkspaceRoots, folder: string, name: string): Package | undefined {
  const entry = installedEntry(roots.tree, folder, name);
  return entry && packageInRoot(roots, entry.path);
}

function packageInRoot({ tree, manifests }: WorkspaceRoots, folder: string): Package | undefined {
  const entry = tree.find(folder);
  if (entry?.kind !== 'd' || isOutsideRoot(entry.path) || installedPart(entry.path)) return undefined;
  return manifests.packageAt(entry.path) ?? { folder: entry.path, manifest: {} };
}
