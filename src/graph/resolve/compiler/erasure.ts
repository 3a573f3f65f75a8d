import type { IdleName, Usage } from '../../parse/usage.js';
import type { Import, Resolution } from '../../types.js';
import type { Tsconfig } from './tsconfig.js';

export interface Modules {
  usageOf(file: string): Usage | undefined;
  optionsOf(file: string): Tsconfig['options'];
  resolve(file: string, specifier: string): Resolution;
}

/** Tells whether the compiler drops an import, so that it loads nothing at run time. In doubt, it does not. */
export function createErasureTest(modules: Modules): (item: Import) => boolean {
  return (item) => {
    if (item.kind === 'type') return true;
    if (item.syntax !== 'import' && item.syntax !== 'export' && item.syntax !== 'require') return false;
    const options = modules.optionsOf(item.from);
    const keepsStatements = /^(?:preserve|error)$/i.test(String(options.importsNotUsedAsValues));
    if (options.verbatimModuleSyntax === true || keepsStatements) return false;
    const idle = modules.usageOf(item.from)?.idle[`${item.line}:${item.column}`];
    const isDropped = (name: IdleName): boolean =>
      !isKeptIfValue(name, item.from, options) || exportsAs(modules, item.to ?? '', name.name) === 'type';
    return idle?.every(isDropped) ?? false;
  };
}

function isKeptIfValue({ use, inJsx }: IdleName, file: string, options: Tsconfig['options']): boolean {
  // Svelte and Astro keep unused values, by a tsconfig base that a fresh clone lacks.
  if (use === 'exported' || options.preserveValueImports === true || /\.(?:svelte|astro)$/.test(file)) return true;
  if (use === 'decorated' && options.emitDecoratorMetadata === true) return true;
  const factories = [options.jsxFactory, options.jsxFragmentFactory, options.reactNamespace ?? 'React'];
  return factories.some((factory) => typeof factory === 'string' && factory.split('.')[0] === inJsx);
}

/** What a name is in a file, through any re-exports. Undefined where the file is not known to export it. */
function exportsAs(
  modules: Modules,
  file: string,
  name: string,
  seen = new Set<string>(),
): 'type' | 'value' | undefined {
  const key = `${name} ${file}`;
  if (name === '*' || seen.has(key)) return undefined;
  seen.add(key);
  const exports = modules.usageOf(file)?.exports ?? [];
  const own = exports.filter((entry) => entry.name === name);
  const entries = own.length > 0 || name === 'default' ? own : exports.filter((entry) => entry.name === '*');
  const kinds = entries.map(({ name: exported, isType, specifier, imported }) => {
    const isStar = exported === '*';
    if (isType && !isStar) return 'type';
    const target = specifier === undefined ? undefined : modules.resolve(file, specifier);
    const kind =
      target?.origin !== 'local' ? undefined : exportsAs(modules, target.to!, isStar ? name : imported!, seen);
    return isStar ? (isType && kind ? 'type' : kind) : (kind ?? 'value');
  });
  return kinds.includes('value') ? 'value' : kinds.find((kind) => kind === 'type');
}
