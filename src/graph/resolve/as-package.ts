// Specifiers that no alias claims: built-ins, `#imports`, members of the workspace and packages.
import { childOf } from '../../base/paths.js';
import { nearMiss } from '../../base/words.js';
import { upward } from '../files/tree.js';
import type { Resolution } from '../types.js';
import type { ResolveContext } from './context.js';
import { inPackage, subpathImport } from './in-package.js';
import { unresolved } from './near-miss.js';
import { declaredDependency } from './packages/manifests.js';
import { type Site, conditionsAt } from './site.js';
import { asBuiltin, asExternal, asProvided, hasScheme, splitPackage } from './specifier.js';

export function asPackage(context: ResolveContext, specifier: string, site: Site): Resolution {
  const { toolchains, workspaces, dependencies } = context;
  const builtin = asBuiltin(specifier);
  if (builtin) return isBundledInstead(context, specifier, site) ? asExternal(specifier) : builtin;
  const registered = /^(?:npm|jsr):\/?(@?[^@/]+(?:(?<=@[^/]+)\/[^@/]+)?)(?:@[^/]*)?(.*)$/.exec(specifier);
  if (registered) return { ...asExternal(registered[1]! + registered[2]!), writtenPackagePath: specifier };
  if (hasScheme(specifier)) return asExternal(specifier);
  if (toolchains.at(site.folder).provides(specifier)) return asProvided(specifier);
  if (specifier.startsWith('#')) {
    const found = subpathImport(context, specifier, site);
    return typeof found === 'string' ? asPackage(context, found, site) : found;
  }
  const parts = splitPackage(specifier);
  if (!parts) return withoutPackageName(context, specifier, site);
  const home = workspaces.find(site.folder, parts.name);
  if (home) {
    const found = inPackage(context, home, parts.subpath, specifier, site);
    return { ...found, packagePath: found.packagePath ?? specifier };
  }
  if (dependencies.mustBeLocal(site.folder, parts.name))
    return unresolved(`it is a "workspace:" dependency, and no member of the workspace is named ${parts.name}`);
  const realName = dependencies.realName(site.folder, parts.name);
  if (realName === parts.name) return asExternal(specifier);
  return { ...asExternal(realName + parts.subpath.slice(1)), writtenPackagePath: specifier };
}

/** A browser has no built-ins, so a declared `events` or `buffer` is the package of that name. */
function isBundledInstead(context: ResolveContext, specifier: string, site: Site): boolean {
  const name = splitPackage(specifier)?.name;
  return (
    name !== undefined &&
    conditionsAt(context, site).includes('browser') &&
    declaredDependency(context.manifests.packagesAround(site.folder), name) !== undefined
  );
}

function withoutPackageName({ settings, tree }: ResolveContext, specifier: string, site: Site): Resolution {
  const [first = '', ...rest] = specifier.split('/');
  // Generators write into node_modules under names that no registry would take. Prisma's is known before it has run.
  const isInstalled = (folder: string): boolean => tree.find(childOf(folder, `node_modules/${first}`)) !== undefined;
  if (first === '.prisma' || (/^[._]\w/.test(first) && [...upward(tree, site.folder)].some(isInstalled)))
    return { ...asExternal(specifier), to: [first, ...rest.slice(0, 1)].join('/') };
  const prefixes = [...settings.aliases.map(({ prefix }) => prefix), ...Object.keys(site.tsconfig?.paths ?? {})];
  const guess = nearMiss(first, prefixes.map((prefix) => prefix.replace(/\/?\*$/, '')).filter(Boolean));
  const cause = 'it is not a package name, and no tsconfig path or alias covers it';
  return unresolved(cause, guess && [guess, ...rest].join('/'));
}
