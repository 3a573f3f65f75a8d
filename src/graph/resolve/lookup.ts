// The order in which the kinds of specifier are tried.
import path from 'node:path';
import { firstOf } from '../../base/collections.js';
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
import type { Resolution } from '../types.js';
import { type Candidate, expandAliases } from './aliases.js';
import { asPackage } from './as-package.js';
import { atPath } from './at-path.js';
import { swappedModule } from './browser-field.js';
import type { ResolveContext } from './context.js';
import { inPlaceOfBuiltin } from './hidden-builtin.js';
import { generatedAt, noFileAt } from './missing.js';
import { unresolved } from './near-miss.js';
import { declaredDependency } from './packages/manifests.js';
import type { Site } from './site.js';
import * as specifiers from './specifier.js';

const IMPORT_MAP = /(?:deno|import[_-]?map)\.jsonc?$/i;

export function lookUp(context: ResolveContext, specifier: string, site: Site): Resolution {
  if (specifier === '') return unresolved('the specifier is empty');
  if (context.isExternal(specifier)) return specifiers.asBuiltin(specifier) ?? specifiers.asExternal(specifier);
  if (specifiers.isRelative(specifier)) return relative(context, specifier, site);
  const swap = swappedModule(context, specifier, site);
  if (swap && 'origin' in swap) return swap;
  if (swap && specifiers.isRelative(swap.specifier))
    return relative(context, swap.specifier, { ...site, folder: swap.folder });
  if (swap) return bare(context, swap.specifier, site);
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
  // A framework may write its files into another of the `rootDirs`, and they must lead to one place before and after.
  if (context.toolchains.at(site.folder).generates(target)) return noFileAt(context, specifier, target, site);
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
export function aliased(context: ResolveContext, specifier: string, site: Site): Candidate[] {
  return [...configured(context, specifier, site), ...context.toolchains.at(site.folder).candidates(specifier)];
}

/** What the config's aliases and the tsconfig make of a specifier. */
function configured({ settings }: ResolveContext, specifier: string, { tsconfig }: Site): Candidate[] {
  const candidates = expandAliases(settings.aliases, specifier);
  if (!tsconfig) return candidates;
  const match = specifiers.bestPattern(tsconfig.pathKeys, specifier);
  const via = match?.key === '*' ? undefined : `"${match?.key}" in ${tsconfig.pathsLentBy ?? tsconfig.file}`;
  for (const target of match ? tsconfig.paths[match.key]! : [])
    candidates.push({ target: joinPath('', specifiers.fillPattern(target, match!.star)), isPackage: false, via });
  if (tsconfig.baseUrl !== undefined)
    candidates.push({ target: joinPath(tsconfig.baseUrl, specifier), isPackage: false });
  return candidates;
}

function bare(context: ResolveContext, specifier: string, site: Site): Resolution {
  if (specifier.startsWith('node:')) return specifiers.asBuiltin(specifier)!;
  const follow = (candidate: Candidate): Resolution | undefined => throughAlias(context, specifier, candidate, site);
  // A framework's generated tsconfig leads its own modules into a hidden folder, which a fresh clone lacks.
  const own = configured(context, specifier, site).filter(
    ({ target }) => !(/(?:^|\/)\.\w/.test(target) && context.toolchains.at(site.folder).provides(specifier)),
  );
  const found = firstOf(own, follow);
  if (found) return found;
  const plain = asPackage(context, specifier, site);
  if (plain.origin === 'local') return plain;
  if (plain.origin === 'core') return inPlaceOfBuiltin(context, specifier, site) ?? plain;

  const toolchain = context.toolchains.at(site.folder);
  const isDeclared = isDeclaredAt(context, specifier, site);
  // In a searched folder `redux/store` may be a file, while `redux` stays the package.
  const isPackageItself = isDeclared && specifiers.splitPackage(specifier)!.subpath === '.';
  const ofTools = toolchain.candidates(specifier).filter(({ via }) => via !== undefined || !isPackageItself);
  const bundled = firstOf(ofTools, follow);
  if (bundled) return bundled;

  const generated = isDeclared ? generatedSubpath(context, specifier, site, own) : undefined;
  if (generated) return generated;

  const candidates = [...own, ...ofTools];
  // A path into node_modules only says where a package's types are.
  const isPackage = isDeclared || candidates.some(({ target }) => specifiers.installedPart(target));
  return isPackage || toolchain.provides(specifier) ? plain : withoutFile(context, specifier, site, candidates, plain);
}

/** `paths` may lead one subpath of a package, such as `contentlayer/generated`, to what that package will write. */
function generatedSubpath(
  context: ResolveContext,
  specifier: string,
  site: Site,
  candidates: readonly Candidate[],
): Resolution | undefined {
  if (!site.tsconfig?.pathKeys.includes(specifier) || specifiers.splitPackage(specifier)!.subpath === '.')
    return undefined;
  return firstOf(candidates, ({ target, via }) =>
    via === undefined || specifiers.installedPart(target) || isDeclarationFile(target)
      ? undefined
      : generatedAt(context, target, site),
  );
}

function isDeclaredAt({ manifests }: ResolveContext, specifier: string, { folder }: Site): boolean {
  const name = specifiers.splitPackage(specifier)?.name;
  return name !== undefined && declaredDependency(manifests.packagesAround(folder), name) !== undefined;
}

function throughAlias(
  context: ResolveContext,
  specifier: string,
  candidate: Candidate,
  site: Site,
): Resolution | undefined {
  const { target, isPackage, via } = candidate;
  if (specifiers.installedPart(target)) return undefined;
  const found = isPackage ? asPackage(context, target, site) : atPath(context, target, site);
  if (found?.origin === 'external' && IMPORT_MAP.test(via ?? '')) return { ...found, isProvided: true };
  if (found?.origin !== 'local') return found;
  const name = specifiers.splitPackage(specifier)?.name;
  const home = name === undefined ? undefined : context.workspaces.find(site.folder, name);
  // A path to declarations only gives a package its types. And `typedoc.json` is not `typedoc`.
  const isOnlyTypes =
    isDeclarationFile(found.to!) &&
    !home &&
    (isDeclaredAt(context, specifier, site) || specifiers.asBuiltin(specifier));
  const isNamesake =
    via === undefined && specifier === name && !isSourceFile(found.to!) && nameOf(found.to!) !== nameOf(target);
  if (isOnlyTypes || isNamesake) return undefined;
  return home && isInside(found.to!, home.folder) ? { ...found, packagePath: specifier } : found;
}

/** A specifier that is no declared package, and that no alias led to a file. `plain` is what it is without aliases. */
function withoutFile(
  context: ResolveContext,
  specifier: string,
  site: Site,
  candidates: readonly Candidate[],
  plain: Resolution,
): Resolution {
  const known = candidates.filter(({ via }) => via !== undefined);
  const name = specifiers.splitPackage(specifier)?.name;
  const isExternal = plain.origin === 'external' && known.length === 0;
  if (
    isExternal &&
    (name === undefined || specifiers.hasScheme(specifier) || context.dependencies.isKnown(site.folder, name))
  )
    return plain;
  // A catch-all makes a path of any word, and `.gitignore` files list many words that are also packages.
  const places = known.length > 0 || !specifier.includes('/') ? known : candidates;
  const generated = firstOf(places, ({ target }) => generatedAt(context, target, site));
  if (generated) return generated;
  if (known[0])
    return { ...noFileAt(context, specifier, known[0].target, site, known[0].via), unknownSpecifier: specifier };
  const mayBeAlias =
    plain.place === undefined && (!isExternal || context.manifests.packagesAround(site.folder).length > 0);
  return {
    ...plain,
    unknownSpecifier: specifier,
    likelyAlias: mayBeAlias ? context.guessAlias(specifier, site.folder) : undefined,
    unreadAlias: context.toolchains.at(site.folder).unreadAlias(specifier),
  };
}
