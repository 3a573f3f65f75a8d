import { memoize } from '../../base/collections.js';
import { nameOf, withoutExtension } from '../../base/paths.js';
import { partsOf } from '../../boundaries/spelling.js';
import { createExports } from '../../graph/algorithms/reexports.js';
import type { Import, SourceFile } from '../../graph/types.js';

/** Where an exported name comes from in the end. */
interface Binding {
  readonly id: string;
  /** Only a type arrives. */
  readonly isType: boolean;
}

/** Whether another file gives an import the very same bindings. Where that is not certain, it does not. */
export function createBindingTest(
  fileAt: (path: string) => SourceFile | undefined,
): (item: Import, other: string) => boolean {
  const { hops } = createExports(fileAt);
  const exportsOf = memoize((file: string) => fileAt(file)?.exports ?? []);

  /** Every binding that a file offers under a name. More than one means a clash of `export *`, or an unknown module. */
  function bindingsOf(file: string, name: string, seen: Set<string>): Binding[] {
    const id = JSON.stringify([file, name]);
    if (seen.has(id)) return [];
    seen.add(id);
    const own = exportsOf(file).filter((entry) => entry.name === name);
    const isType = own.length > 0 && own.every((entry) => entry.isType);
    const ways = own.length > 0 ? hops(file, name) : starsOf(file, name).map((via) => ({ via, name }));
    if (own.length > 0 && (ways.length === 0 || ways[0]!.name === '*')) return [{ id, isType }];
    return ways.flatMap(({ via, name: inner }) => {
      const isKnown = via.origin === 'local' && fileAt(via.to!) !== undefined;
      const found = isKnown
        ? bindingsOf(via.to!, inner, seen)
        : [{ id: JSON.stringify([via.to ?? id, via.resolution.packagePath, inner]), isType }];
      return found.map((binding) => ({
        id: binding.id + variantOf(via),
        isType: binding.isType || isType || via.kind === 'type',
      }));
    });
  }

  function starsOf(file: string, name: string): Import[] {
    const stars = name === 'default' ? [] : exportsOf(file).filter((entry) => entry.name === '*');
    return stars.flatMap(({ source }) =>
      fileAt(file)!.imports.filter(({ line, column }) => line === source!.line && column === source!.column),
    );
  }

  const bindingOf = memoize((file: string) =>
    memoize((name: string): Binding | undefined => {
      const [first, ...others] = bindingsOf(file, name, new Set());
      return others.every(({ id }) => id === first!.id) ? first : undefined;
    }),
  );

  return (item, other) => {
    const { syntax, names, kind, to } = item;
    return (
      (syntax === 'import' || syntax === 'export') &&
      partsOf(item).path === item.specifier &&
      names.length > 0 &&
      names.every((name) => {
        const [now, then] = name === '*' ? [] : [bindingOf(to!)(name), bindingOf(other)(name)];
        return (
          now !== undefined &&
          then !== undefined &&
          now.id + variantOf(item) === then.id &&
          (kind === 'type' || now.isType || !then.isType)
        );
      })
    );
  };
}

/** A query or a loader makes another module of a file, and `./b` for `b.ios.ts` is another one on each platform. */
function variantOf(item: Import): string {
  if (item.origin !== 'local') return '';
  const { before, path, after } = partsOf(item);
  const [written, stem] = [nameOf(withoutExtension(path)), nameOf(withoutExtension(item.to!))];
  const isOpen = stem !== written && (stem.startsWith(`${written}.`) || stem.startsWith('index.'));
  return before + after + (isOpen ? '*' : '');
}
