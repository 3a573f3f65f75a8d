// The order in which the kinds of specifier are tried.
import path from 'node:path';
import { firstOf, once } from '../../base/collections.js';
import {
  below,
  childOf,
  fromNative,
  isDeclarationFile,
  isInside,
  isSourceFile,
  joinPath,
  nameOf,
} from '../../base/paths.js';
import { nearMiss } from '../../base/words.js';
import type { Resolution } from '../types.js';
import { type Candidate, expandAliases } from './aliases.js';
import { atPath } from './at-path.js';
import type { ResolveContext } from './context.js';
import { inPackage, subpathImport } from './in-package.js';
import { declaredDependency } from './manifests.js';
import { noFileAt } from './missing.js';
import { unresolved } from './near-miss.js';
import type { Site } from './site.js';
import * as specifiers from './specifier.js';

export function lookUp(context: ResolveContext, specifier: string, site: Site): Resolution {
  if (specifier === '') return unresolved('the specifier is empty');
  if (context.isExternal(specifier)) return specifiers.asBuiltin(specifier) ?? specifiers.asExternal(specifier);
  if (specifiers.isRelative(specifier)) return relative(context, specifier, site);
  if (!path.isAbsolute(specifier) || specifiers.hasScheme(specifier)) return bare(context, specifier, site);
  const viaAlias = aliased(context, specifier, site).filter(({ via }) => via !== undefined);
  return firstOf(viaAlias, ({ target }) => atPath(context, target, site)) ?? absolute(context, specifier, site);
}

function relative(context: ResolveContext, specifier: string, site: Site): Resolution {
  const target = joinPath(site.folder, specifier);
  const folderOnly = /(?:^|[/\\])\.{0,2}$/.test(specifier);
  const found = atPath(context, target, site, folderOnly);
  if (found) return found;
  const rootDirs = site.tsconfig?.rootDirs ?? [];
  const home = rootDirs.filter((folder) => isInside(target, folder)).toSorted((a, b) => b.length - a.length)[0];
  const merged = home === undefined ? [] : rootDirs.map((folder) => joinPath(folder, below(home, target)));
  return (
    firstOf(merged, (other) => atPath(context, other, site, folderOnly)) ?? noFileAt(context, specifier, target, site)
  );
}

/** Bundlers read `/x` from the project's folder, or its `public` folder. */
function absolute(context: ResolveContext, specifier: string, site: Site): Resolution {
  const home = context.manifests.packagesAround(site.folder)[0]?.folder ?? '';
  const targets = [home, childOf(home, 'public'), ''].map((folder) => joinPath(folder, specifier));
  const found = firstOf([...targets, fromNative(context.tree.root, specifier)], (target) =>
    atPath(context, target, site),
  );
  return found ?? noFileAt(context, specifier, targets[0]!, site);
}

/** What every alias makes of a specifier, best first. */
export function aliased(context: ResolveContext, specifier: string, { folder, tsconfig }: Site): Candidate[] {
  const match = tsconfig && specifiers.bestPattern(Object.keys(tsconfig.paths), specifier);
  const via = match?.key === '*' ? undefined : `"${match?.key}" in ${tsconfig?.file}`;
  const mapped = match ? tsconfig.paths[match.key]!.map((target) => specifiers.fillPattern(target, match.star)) : [];
  return [
    ...expandAliases(context.settings.aliases, specifier),
    ...mapped.map((target) => ({ target: joinPath('', target), isPackage: false, via })),
    ...(tsconfig?.baseUrl === undefined ? [] : [{ target: joinPath(tsconfig.baseUrl, specifier), isPackage: false }]),
    ...context.toolchains.at(folder).candidates(specifier),
  ];
}

function bare(context: ResolveContext, specifier: string, site: Site): Resolution {
  if (specifier.startsWith('node:')) return specifiers.asBuiltin(specifier)!;
  const candidates = aliased(context, specifier, site);
  const name = specifiers.splitPackage(specifier)?.name ?? '';
  const isDeclared = once(() => declaredDependency(context.manifests.packagesAround(site.folder), name) !== undefined);
  const home = once(() => (name === '' ? undefined : context.workspaces.find(site.folder, name)));

  // A path into node_modules, or to declarations, only says where a package's types are. And `typedoc.json` is not `typedoc`.
  const usable = candidates.filter(({ target }) => !specifiers.installedPart(target));
  function follow({ target, isPackage, via }: Candidate): Resolution | undefined {
    const found = isPackage ? asPackage(context, target, site) : atPath(context, target, site);
    if (found?.origin !== 'local') return found;
    const isOnlyTypes = isDeclarationFile(found.to!) && !home() && (isDeclared() || specifiers.asBuiltin(specifier));
    const isNamesake =
      via === undefined && specifier === name && !isSourceFile(found.to!) && nameOf(found.to!) !== nameOf(target);
    if (isOnlyTypes || isNamesake) return undefined;
    return home() && isInside(found.to!, home()!.folder) ? { ...found, packagePath: specifier } : found;
  }

  const found = firstOf(usable, follow);
  if (found) return found;
  const result = asPackage(context, specifier, site);
  const known = candidates.find(({ via }) => via !== undefined);
  const isPackage = usable.length < candidates.length || result.origin === 'local' || result.origin === 'core';
  return !known || isPackage || isDeclared() ? result : noFileAt(context, specifier, known.target, site, known.via);
}

function asPackage(context: ResolveContext, specifier: string, site: Site): Resolution {
  const { settings, toolchains, workspaces, dependencies } = context;
  const builtin = specifiers.asBuiltin(specifier);
  if (builtin) return builtin;
  if (specifiers.hasScheme(specifier) || toolchains.at(site.folder).provides(specifier))
    return specifiers.asExternal(specifier);
  if (specifier.startsWith('#')) {
    const found = subpathImport(context, specifier, site);
    return typeof found === 'string' ? asPackage(context, found, site) : found;
  }
  const parts = specifiers.splitPackage(specifier);
  if (!parts) {
    const prefixes = [...settings.aliases.map(({ prefix }) => prefix), ...Object.keys(site.tsconfig?.paths ?? {})];
    const [first = '', ...rest] = specifier.split('/');
    const guess = nearMiss(first, prefixes.map((prefix) => prefix.replace(/\/?\*$/, '')).filter(Boolean));
    const cause = 'it is not a package name, and no tsconfig path or alias covers it';
    return unresolved(cause, guess && [guess, ...rest].join('/'));
  }
  const home = workspaces.find(site.folder, parts.name);
  if (home) {
    const found = inPackage(context, home, parts.subpath, specifier, site);
    return { ...found, packagePath: found.packagePath ?? specifier };
  }
  if (dependencies.mustBeLocal(site.folder, parts.name) && !workspaces.findOutsideRoot(parts.name))
    return unresolved(`it is a "workspace:" dependency, and no member of the workspace is named ${parts.name}`);
  return specifiers.asExternal(dependencies.realName(site.folder, parts.name) + parts.subpath.slice(1));
}
