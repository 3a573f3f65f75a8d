import { memoize } from '../base/collections.js';
import { childOf, folderOf, isDeclarationFile, isOutsideRoot } from '../base/paths.js';
import type { DependencyKind, PackageInfo } from '../graph/resolve/packages/package-info.js';
import type { Import } from '../graph/types.js';

export type Declared = DependencyKind | 'none';
export type DeclaredImport = Pick<Import, 'from' | 'to' | 'origin' | 'kind' | 'resolution'>;

/** How the package.json files around an importer list the package that it imports. */
export interface Listing {
  /** The name to list: for an `npm:` alias, the alias. */
  readonly name: string;
  readonly own: PackageInfo;
  /** The package of a local target. */
  readonly target?: PackageInfo;
  /** The nearest one that lists it, and how. */
  readonly by?: PackageInfo;
  readonly kinds: readonly DependencyKind[];
  /** How its package under `@types` is listed, where it is not listed itself. */
  readonly types?: readonly DependencyKind[];
}

/** Undefined for an import that no package.json needs to list. */
export type ListingFinder = (item: DeclaredImport, inherit?: boolean) => Listing | undefined;

/** The packages around a file, nearest first, and the listings of registry packages already worked out for them. */
interface Scope {
  readonly packages: readonly PackageInfo[];
  readonly listingOf: (packagePath: string) => Listing | undefined;
}

const KINDS: readonly DependencyKind[] = ['prod', 'dev', 'peer', 'optional'];
/** It fits no scheme, and nothing that a generator writes, such as `.prisma`. */
const PACKAGE_NAME = /^(?:@[\w-][\w.-]*\/[\w.-]+|[a-z\d][\w.-]*)(?=$|\/)/i;

export function manifestOf({ folder }: PackageInfo): string {
  return childOf(folder, 'package.json');
}

/** Tells how the importer's package.json lists the target's package. Empty inside one package, and for a built-in. */
export function createDeclaredLookup(packages: readonly PackageInfo[]): (item: DeclaredImport) => readonly Declared[] {
  const find = createListingFinder(packages);
  return (item) => {
    const listing = find(item);
    if (!listing) return [];
    if (listing.by) return listing.kinds;
    return listing.types && (item.kind === 'type' || isDeclarationFile(item.from)) ? listing.types : ['none'];
  };
}

export function createListingFinder(packages: readonly PackageInfo[]): ListingFinder {
  const scopeOf = createScopes(packages);
  return ({ from, to, origin, resolution }, inherit = true) => {
    if (origin === 'core' || origin === 'unresolved' || resolution.isProvided) return undefined;
    const scope = scopeOf(from);
    const own = scope.packages[0];
    if (!own) return undefined;
    const written = resolution.writtenPackagePath ?? resolution.packagePath;
    if (origin === 'external') return inherit ? scope.listingOf(written ?? to!) : listingIn([own], written ?? to!);
    if (isOutsideRoot(to!)) return written === undefined ? undefined : listingIn([own], written);
    const target = scopeOf(to!).packages[0];
    return target && target !== own ? localListing(own, target, written) : undefined;
  };
}

function createScopes(packages: readonly PackageInfo[]): (file: string) => Scope {
  const byFolder = new Map(packages.map((info) => [info.folder, info]));
  const above = scopeWith(packages.filter(({ folder }) => isOutsideRoot(folder)).toReversed());
  const scopeAt = memoize((folder: string): Scope => {
    const outer = folder === '' ? above : scopeAt(folderOf(folder));
    const own = byFolder.get(folder);
    return own ? scopeWith([own, ...outer.packages]) : outer;
  });
  return memoize((file: string) => scopeAt(folderOf(file)));
}

function scopeWith(packages: readonly PackageInfo[]): Scope {
  return { packages, listingOf: memoize((packagePath: string) => listingIn(packages, packagePath)) };
}

function listingIn(packages: readonly PackageInfo[], packagePath: string): Listing | undefined {
  const own = packages[0]!;
  const name = PACKAGE_NAME.exec(packagePath)?.[0];
  if (name === undefined || isFromHost(packages, name)) return undefined;
  if (name === own.name && kindsIn(own, name).length === 0) return undefined;
  const listerOf = (wanted: string): PackageInfo | undefined => packages.find((one) => kindsIn(one, wanted).length > 0);
  const by = listerOf(name);
  if (by) return { name, own, by, kinds: kindsIn(by, name) };
  const typesName = `@types/${name.replace(/^@(.*)\//, '$1__')}`;
  const typesBy = listerOf(typesName);
  return { name, own, kinds: [], types: typesBy && kindsIn(typesBy, typesName) };
}

/** VS Code provides its API, and Next.js its two marker modules, whether or not a package of that name is installed. */
function isFromHost(packages: readonly PackageInfo[], name: string): boolean {
  if (name === 'vscode') return packages.some(({ engines }) => engines?.includes(name));
  return (name === 'server-only' || name === 'client-only') && packages.some((one) => kindsIn(one, 'next').length > 0);
}

function localListing(own: PackageInfo, target: PackageInfo, written: string | undefined): Listing {
  // A `workspace:` or `file:` dependency may have another name than the package behind it.
  const name = PACKAGE_NAME.exec(written ?? '')?.[0] ?? target.name ?? target.folder;
  const kinds = KINDS.filter((kind) => own.declares[kind].some((one) => one === name || one === target.name));
  return { name, own, target, by: kinds.length > 0 ? own : undefined, kinds };
}

function kindsIn({ declares }: PackageInfo, name: string): DependencyKind[] {
  return KINDS.filter((kind) => declares[kind].includes(name));
}
