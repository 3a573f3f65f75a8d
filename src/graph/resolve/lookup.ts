import path from 'node:path';
import { firstOf, isRecord, memoize, once } from '../../base/collections.js';
import { matchAny, matchAnyList, nameRegExp } from '../../base/glob.js';
import {
  below,
  childOf,
  folderOf,
  fromNative,
  isDeclarationFile,
  isInside,
  isSourceFile,
  joinPath,
  nameOf,
} from '../../base/paths.js';
import { nearMiss } from '../../base/words.js';
import type { Tree } from '../tree.js';
import type { GraphSettings, Resolution } from '../types.js';
import { type Candidate, expandAliases } from './aliases.js';
import { type Origin, createSourceFinder, isHandWritten } from './build-output.js';
import { frameworkOf } from './frameworks.js';
import { type Manifests, type Package, declaredDependency } from './manifests.js';
import { createExplainer, unresolved } from './near-miss.js';
import { type Entries, fileOfEntries, keysOf, mappedEntries, packageEntries } from './package-entry.js';
import { createProbe, mainFields } from './probe.js';
import type { Projects } from './projects.js';
import * as specifiers from './specifier.js';
import type { Tsconfig } from './tsconfig.js';
import type { Workspaces } from './workspaces.js';

/** All about an importer that can change where its specifiers lead. */
export interface Site {
  readonly folder: string;
  readonly tsconfig: Tsconfig | undefined;
  readonly condition: 'import' | 'require';
}

export interface Surroundings {
  readonly tree: Tree;
  readonly manifests: Manifests;
  readonly workspaces: Workspaces;
  readonly projects: Projects;
  readonly settings: GraphSettings;
  readonly files: readonly string[];
  readonly packageFolders: readonly string[];
}

export interface Lookup {
  resolve(specifier: string, site: Site): Resolution;
  local(file: string): Resolution;
  aliased(specifier: string, site: Site): Candidate[];
}

export function createLookup({
  tree,
  manifests,
  workspaces,
  projects,
  settings,
  files,
  packageFolders,
}: Surroundings): Lookup {
  const probe = createProbe(tree, manifests);
  const findSource = createSourceFinder(tree, manifests, projects, probe, packageFolders);
  const explain = createExplainer(tree, probe, files);
  const scanned = once(() => new Set(files));
  const isIgnored = matchAnyList(settings.ignore);
  const isExternal = matchAny(settings.external, nameRegExp);
  const frameworkAround = memoize(frameworkOf);
  const patternsOf = memoize((tsconfig: Tsconfig) => Object.keys(tsconfig.paths));

  const local = memoize((file: string): Resolution => {
    return isIgnored(file) ? { origin: 'local', to: file, ignored: true } : { origin: 'local', to: file };
  });

  function atPath(target: string, site: Site, folderOnly = false): Resolution | undefined {
    const installed = specifiers.installedPart(target);
    if (installed !== undefined) return specifiers.asExternal(installed);
    const found = probe(target, site.tsconfig?.moduleSuffixes, folderOnly);
    if (found !== undefined && isHandWritten(found)) return local(found);
    const built = findSource(target) ?? firstOf(mainsOf(target), findSource);
    const isOutput = built && !isInside(site.folder, built.output) && isGenerated(built, found, site);
    const file = isOutput ? built.source : found;
    return file === undefined ? undefined : local(file);
  }

  /** A folder such as `lib` often holds source. It is output only if the package ships it, and it is not read as source. */
  function isGenerated({ output, certain }: Origin, found: string | undefined, site: Site): boolean {
    if (certain) return true;
    const { manifest = {} } = manifests.packageAt(folderOf(output)) ?? {};
    const isShipped = new RegExp(`"(?:\\./)?${nameOf(output)}[/"]`).test(
      JSON.stringify([mainFields(manifest), manifest.exports]),
    );
    return isShipped && !scanned().has(found ?? '') && !isInside(site.folder, childOf(folderOf(output), 'src'));
  }

  function mainsOf(folder: string): string[] {
    return mainFields(manifests.packageAt(folder)?.manifest ?? {}).map((main) => joinPath(folder, main));
  }

  function relative(specifier: string, site: Site): Resolution {
    const target = joinPath(site.folder, specifier);
    const folderOnly = /(?:^|[/\\])\.{0,2}$/.test(specifier);
    const found = atPath(target, site, folderOnly);
    if (found) return found;
    const rootDirs = site.tsconfig?.rootDirs ?? [];
    const home = rootDirs.filter((folder) => isInside(target, folder)).toSorted((a, b) => b.length - a.length)[0];
    const merged = home === undefined ? [] : rootDirs.map((folder) => joinPath(folder, below(home, target)));
    const elsewhere = firstOf(merged, (other) => atPath(other, site, folderOnly));
    if (elsewhere) return elsewhere;
    const isVirtual = frameworkAround(manifests.packagesAround(site.folder))?.virtual.test(specifier);
    return isVirtual ? specifiers.asExternal(specifier) : explain(specifier, target, site.folder);
  }

  /** Bundlers read `/x` from the project's folder, or its `public` folder. */
  function absolute(specifier: string, site: Site): Resolution {
    const home = manifests.packagesAround(site.folder)[0]?.folder ?? '';
    const targets = [home, childOf(home, 'public'), ''].map((folder) => joinPath(folder, specifier));
    const found = firstOf([...targets, fromNative(tree.root, specifier)], (target) => atPath(target, site));
    return found ?? explain(specifier, targets[0]!, site.folder);
  }

  function aliased(specifier: string, { folder, tsconfig }: Site): Candidate[] {
    const match = tsconfig && specifiers.bestPattern(patternsOf(tsconfig), specifier);
    const via = match?.key === '*' ? undefined : `"${match?.key}" in ${tsconfig?.file}`;
    const mapped = match ? tsconfig.paths[match.key]!.map((target) => specifiers.fillPattern(target, match.star)) : [];
    return [
      ...expandAliases(settings.aliases, specifier),
      ...mapped.map((target) => ({ target: joinPath('', target), isPackage: false, via })),
      ...(tsconfig?.baseUrl === undefined ? [] : [{ target: joinPath(tsconfig.baseUrl, specifier), isPackage: false }]),
      ...expandAliases(frameworkAround(manifests.packagesAround(folder))?.aliases ?? [], specifier),
    ];
  }

  function bare(specifier: string, site: Site): Resolution {
    if (specifier.startsWith('node:')) return specifiers.asBuiltin(specifier)!;
    const candidates = aliased(specifier, site);
    const name = specifiers.splitPackage(specifier)?.name ?? '';
    const isDeclared = once(() => declaredDependency(manifests.packagesAround(site.folder), name) !== undefined);
    const home = once(() => (name === '' ? undefined : workspaces.find(site.folder, name)));

    // A path into node_modules, or to declarations, only says where a package's types are. And `typedoc.json` is not `typedoc`.
    const usable = candidates.filter(({ target }) => !specifiers.installedPart(target));
    function follow({ target, isPackage, via }: Candidate): Resolution | undefined {
      const found = isPackage ? asPackage(target, site) : atPath(target, site);
      if (found?.origin !== 'local') return found;
      const isOnlyTypes = isDeclarationFile(found.to!) && !home() && (isDeclared() || specifiers.asBuiltin(specifier));
      const isNamesake =
        via === undefined && specifier === name && !isSourceFile(found.to!) && nameOf(found.to!) !== nameOf(target);
      if (isOnlyTypes || isNamesake) return undefined;
      return home() && isInside(found.to!, home()!.folder) ? { ...found, packagePath: specifier } : found;
    }

    const found = firstOf(usable, follow);
    if (found) return found;
    const result = asPackage(specifier, site);
    const known = candidates.find(({ via }) => via !== undefined);
    const isPackage = usable.length < candidates.length || result.origin === 'local' || result.origin === 'core';
    return !known || isPackage || isDeclared() ? result : explain(specifier, known.target, site.folder, known.via);
  }

  function asPackage(specifier: string, site: Site): Resolution {
    const around = manifests.packagesAround(site.folder);
    const builtin = specifiers.asBuiltin(specifier);
    if (builtin) return builtin;
    if (specifiers.hasScheme(specifier) || frameworkAround(around)?.virtual.test(specifier))
      return specifiers.asExternal(specifier);
    if (specifier.startsWith('#')) return subpathImport(specifier, around, site);
    const parts = specifiers.splitPackage(specifier);
    if (!parts) {
      const prefixes = [...settings.aliases.map(({ prefix }) => prefix), ...Object.keys(site.tsconfig?.paths ?? {})];
      const [first = '', ...rest] = specifier.split('/');
      const guess = nearMiss(first, prefixes.map((prefix) => prefix.replace(/\/?\*$/, '')).filter(Boolean));
      const cause = 'it is not a package name, and no tsconfig path or alias covers it';
      return unresolved(cause, guess && [guess, ...rest].join('/'));
    }
    const home = workspaces.find(site.folder, parts.name);
    if (!home) return specifiers.asExternal(specifier);
    const found = inPackage(home, parts.subpath, specifier, site);
    return { ...found, packagePath: found.packagePath ?? specifier };
  }

  function conditionsAt({ tsconfig, condition }: Site): string[] {
    return [...settings.conditions, ...(tsconfig?.customConditions ?? []), condition, 'node'];
  }

  function subpathImport(specifier: string, around: readonly Package[], site: Site): Resolution {
    const home = around.find(({ manifest }) => isRecord(manifest.imports));
    const entries = mappedEntries(home?.manifest.imports, specifier, conditionsAt(site));
    const first = entries.active[0] ?? entries.others[0];
    if (!home || first === undefined || first[0] === '#') {
      return unresolved(
        'no "imports" entry of a package.json, and no alias, covers it',
        nearMiss(specifier, keysOf(home?.manifest.imports)),
      );
    }
    if (!specifiers.isRelative(first)) return asPackage(first, site);
    const via = `"imports" in ${childOf(home.folder, 'package.json')}`;
    return amongEntries(home, entries, site) ?? explain(specifier, joinPath(home.folder, first), site.folder, via);
  }

  function inPackage(home: Package, subpath: string, specifier: string, site: Site): Resolution {
    const manifestFile = childOf(home.folder, 'package.json');
    const entries = packageEntries(home, subpath, conditionsAt(site));
    const first = entries.active[0] ?? entries.others[0];
    if (first !== undefined)
      return (
        amongEntries(home, entries, site) ?? explain(specifier, joinPath(home.folder, first), site.folder, manifestFile)
      );
    const guess = nearMiss(subpath, keysOf(home.manifest.exports));
    const name = specifier.slice(0, specifier.length - subpath.length + 1);
    return unresolved(`"exports" in ${manifestFile} does not offer "${subpath}"`, guess && name + guess.slice(1));
  }

  function amongEntries(home: Package, entries: Entries, site: Site): Resolution | undefined {
    const file = fileOfEntries(home, entries, {
      find: (target) => probe(target, site.tsconfig?.moduleSuffixes),
      findSource,
      isKept: (found) => !isSourceFile(found) || scanned().has(found) || isIgnored(found),
    });
    return file === undefined ? undefined : local(file);
  }

  function resolve(specifier: string, site: Site): Resolution {
    if (specifier === '') return unresolved('the specifier is empty');
    if (isExternal(specifier)) return specifiers.asBuiltin(specifier) ?? specifiers.asExternal(specifier);
    if (specifiers.isRelative(specifier)) return relative(specifier, site);
    if (!path.isAbsolute(specifier) || specifiers.hasScheme(specifier)) return bare(specifier, site);
    const viaAlias = aliased(specifier, site).filter(({ via }) => via !== undefined);
    return firstOf(viaAlias, ({ target }) => atPath(target, site)) ?? absolute(specifier, site);
  }

  return { resolve, local, aliased };
}
