import { below } from '../base/paths.js';
import type { ImportKind, ImportOrigin, ImportSyntax, Resolution } from '../graph/types.js';
import type { Placement } from './assign.js';
import type { Declared } from './declared.js';

export type Relation = 'internal' | 'child' | 'descendant' | 'parent' | 'ancestor' | 'sibling' | 'uncle' | 'nephew';

/** A file as rules see it. */
export interface Located {
  readonly path: string;
  readonly placement: Placement | undefined;
  roles(): readonly string[];
  roleCaptured(): Readonly<Record<string, string>>;
  directives(): readonly string[];
  /** How the package of an import is listed for the file that holds the import, which in a chain is not this one. */
  declared(item: ImportTraits): readonly Declared[];
}

/** What rules read of an import. */
export interface ImportTraits {
  readonly specifier: string;
  readonly origin: ImportOrigin;
  readonly kind: ImportKind;
  readonly syntax: ImportSyntax;
  readonly names: readonly string[];
  readonly resolution: Pick<Resolution, 'packagePath' | 'writtenPackagePath' | 'place' | 'folderPlace'>;
}

/** An import between two files, or from a file to a package. */
export interface Link<Traits extends ImportTraits = ImportTraits> {
  readonly from: Located;
  readonly to: Located | undefined;
  readonly import: Traits;
}

export interface FileDescription {
  readonly path: string;
  readonly boundary: string | null;
  /** The folder of its instance. */
  readonly instance: string | null;
  /** Its path from that folder. */
  readonly internalPath: string | null;
  readonly captured: Readonly<Record<string, string>>;
  /** Those of its own and its enclosing boundaries. */
  readonly tags: readonly string[];
  readonly roles: readonly string[];
  /** What the globs of its roles capture; missing where that is nothing. */
  readonly roleCaptured?: Readonly<Record<string, string>>;
  /** The same file, as seen from the nearest enclosing boundary. */
  readonly parent: FileDescription | null;
}

export interface ImportDescription {
  readonly from: FileDescription;
  /** Null for a package and for an unresolved import. */
  readonly to: FileDescription | null;
  readonly import: {
    readonly specifier: string;
    readonly origin: ImportOrigin;
    /** With its subpath. */
    readonly package: string | null;
    readonly kind: ImportKind;
    readonly syntax: ImportSyntax;
    readonly names: readonly string[];
    readonly relation: Relation | null;
  };
}

export function describeFile(file: Located): FileDescription {
  const { path, placement } = file;
  return {
    path,
    boundary: placement?.boundary.name ?? null,
    instance: placement?.folder ?? null,
    internalPath: placement ? below(placement.folder, path) : null,
    captured: { ...placement?.captured },
    tags: [...new Set(placement?.chain.flatMap(({ tags }) => tags))],
    roles: [...file.roles()],
    ...(Object.keys(file.roleCaptured()).length > 0 && { roleCaptured: { ...file.roleCaptured() } }),
    parent: placement?.parent ? describeFile({ ...file, placement: placement.parent }) : null,
  };
}

export function describeImport({ from, to, import: traits }: Link): ImportDescription {
  const { specifier, origin, kind, syntax, names, resolution } = traits;
  const relation = relationOf(from.placement, to?.placement) ?? null;
  return {
    from: describeFile(from),
    to: to ? describeFile(to) : null,
    import: { specifier, origin, package: resolution.packagePath ?? null, kind, syntax, names, relation },
  };
}

/** What the target's instance is to the importer's. The root stands as the parent of top-level boundaries. */
export function relationOf(from: Placement | undefined, to: Placement | undefined): Relation | undefined {
  if (!from || !to) return undefined;
  const depthIn = (inner: Placement, outer: Placement | undefined): number =>
    outer ? inner.chain.findIndex(({ instance }) => instance === outer.instance) : inner.chain.length;
  const [down, up] = [depthIn(to, from), depthIn(from, to)];
  if (down >= 0) return down === 0 ? 'internal' : down === 1 ? 'child' : 'descendant';
  if (up > 0) return up === 1 ? 'parent' : 'ancestor';
  if (from.parent?.instance === to.parent?.instance) return 'sibling';
  if (depthIn(from, to.parent) > 1) return 'uncle';
  return depthIn(to, from.parent) > 1 ? 'nephew' : undefined;
}

/** Whether a file lies in the placement's instance, or in a boundary nested in it. */
export function isWithin(file: Located, outer: Placement): boolean {
  return file.placement?.chain.some(({ instance }) => instance === outer.instance) ?? false;
}

/** A file's instance, or else its path. */
export function labelOf(file: Located): string {
  return file.placement?.instance.label ?? file.path;
}
