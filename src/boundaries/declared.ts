import { isInside } from '../base/paths.js';
import type { DependencyKind, PackageInfo } from '../graph/resolve/packages/package-info.js';
import type { Import } from '../graph/types.js';

export type Declared = DependencyKind | 'none';
export type DeclaredImport = Pick<Import, 'from' | 'to' | 'origin' | 'kind' | 'resolution'>;

/** Tells how the importer's package.json lists the target's package. Empty inside one package, and for a built-in. */
export function createDeclaredLookup(packages: readonly PackageInfo[]): (item: DeclaredImport) => readonly Declared[] {
  const around = (file: string): PackageInfo[] => packages.filter(({ folder }) => isInside(file, folder)).toReversed();
  return ({ from, to, origin }) => {
    const [own, ...above] = around(from);
    const target = origin === 'local' ? around(to!)[0] : undefined;
    if (!own || origin === 'core' || origin === 'unresolved' || target === own) return [];
    const name = origin === 'local' ? target?.name : to;
    const kinds = [own, ...(origin === 'local' ? [] : above)].flatMap(({ declares }) =>
      (Object.keys(declares) as DependencyKind[]).filter((kind) => declares[kind].includes(name ?? '')),
    );
    return kinds.length > 0 ? kinds : ['none'];
  };
}
