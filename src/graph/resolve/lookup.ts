import path from 'node:path';
import { firstOf, isRecord, memoize, once } from '../../base/collections.js';
import { matchAny } from '../../base/glob.js';
import { below, childOf, fromNative, isDeclarationFile, isInside, isSourceFile, joinPath } from '../../base/paths.js';
import { nearMiss } from '../../base/words.js';
import type { Tree } from '../tree.js';
import type { Alias, GraphSettings, Resolution } from '../types.js';
import { createSourceFinder } from './build-output.js';
import { mapTargets } from './export-map.js';
import { frameworkOf } from './frameworks.js';
import { type Manifests, type Package, declaredDependency } from './manifests.js';
import { createExplainer, unresolved } from './near-miss.js';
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
}

/** A path or a package that an alias offers for a specifier. */
export interface Candidate {
  readonly target: string;
  readonly isPackage: boolean;
  /** Names the alias in messages; missing for a catch-all, which makes nothing unresolved. */
  readonly via?: string;
}

export interface Lookup {
  resolve(specifier: string, site: Site): Resolution;
  local(file: string): Resolution;
  aliased(specifier: string, site: Site): Candidate[];
}

export function createLookup({ tree, manifests, workspaces, projects, settings, files }: Surroundings): Lookup {
  const probe = createProbe(tree, manifests);
  const findSource = createSourceFinder(tree, manifests, projects, probe);
  const explain = createExplainer(tree, probe, files);
  const scanned = once(() => new Set(files));
  const isIgnored = matchAny(settings.ignore);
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
    const isOutput = built && !isInside(site.folder, built.output) && (built.certain || !scanned().has(found ?? ''));
    const file = isOutput ? built.source : found;
    return file === undefined ? undefined : local(file);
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
    return firstOf(merged, (other) => atPath(other, site, folderOnly)) ?? explain(specifier, target, site.folder);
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
    // A path into node_modules only says where a package's types are.
    const usable = candidates.filter(({ target }) => !specifiers.installedPart(target));
    const found = firstOf(usable, ({ target, isPackage }) =>
      isPackage ? asPackage(target, site) : atPath(target, site),
    );
    const result = found ?? asPackage(specifier, site);
    const name = specifiers.splitPackage(specifier)?.name ?? '';
    if (found?.origin === 'local' && name !== '') {
      const home = workspaces.find(site.folder, name);
      return home && isInside(found.to!, home.folder) ? { ...found, packagePath: specifier } : found;
    }
    const known = candidates.find(({ via }) => via !== undefined);
    if (found || !known || usable.length < candidates.length || result.origin === 'local' || result.origin === 'core')
      return result;
    if (declaredDependency(manifests.packagesAround(site.folder), name)) return result;
    return explain(specifier, known.target, site.folder, known.via);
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
    const targets = mapTargets(home?.manifest.imports, specifier, conditionsAt(site)).filter(
      (target) => target[0] !== '#',
    );
    if (!home || targets.length === 0) {
      const guess = nearMiss(specifier, Object.keys(home?.manifest.imports ?? {}));
      return unresolved('no "imports" entry of a package.json, and no alias, covers it', guess);
    }
    if (!specifiers.isRelative(targets[0]!)) return asPackage(targets[0]!, site);
    const via = `"imports" in ${childOf(home.folder, 'package.json')}`;
    return bestOf(home, targets, site) ?? explain(specifier, joinPath(home.folder, targets[0]!), site.folder, via);
  }

  function inPackage(home: Package, subpath: string, specifier: string, site: Site): Resolution {
    const { exports = null } = home.manifest;
    const manifestFile = childOf(home.folder, 'package.json');
    const plain = subpath === '.' ? [...mainFields(home.manifest), 'index'] : [subpath];
    const targets = exports === null ? plain : mapTargets(exports, subpath, conditionsAt(site));
    if (targets.length === 0) {
      const guess = nearMiss(subpath, isRecord(exports) ? Object.keys(exports) : []);
      const name = specifier.slice(0, specifier.length - subpath.length + 1);
      return unresolved(`"exports" in ${manifestFile} does not offer "${subpath}"`, guess && name + guess.slice(1));
    }
    // A bundler may name its output freely, and the source is then by custom named like the subpath.
    const custom =
      subpath === '.' ? [...mainFields({ source: home.manifest.source }), 'src/index', 'src/main'] : [`src/${subpath}`];
    return (
      bestOf(home, targets, site, custom) ??
      explain(specifier, joinPath(home.folder, targets[0]!), site.folder, manifestFile)
    );
  }

  /** Source comes first, so that the answer is the same before and after a build. */
  function bestOf(
    home: Package,
    targets: readonly string[],
    site: Site,
    custom: readonly string[] = [],
  ): Resolution | undefined {
    const find = (target: string): string | undefined =>
      probe(joinPath(home.folder, target), site.tsconfig?.moduleSuffixes);
    const source = firstOf(targets, (target) => {
      const found = find(target);
      if (found !== undefined && isHandWritten(found)) return found;
      const built = findSource(joinPath(home.folder, target));
      if (built || found === undefined) return built?.source;
      const isKept = !isSourceFile(found) || scanned().has(found) || isIgnored(found);
      return isKept && !isInside(found, childOf(home.folder, 'dist')) ? found : undefined;
    });
    const file = source ?? firstOf(custom, find) ?? firstOf(targets, find);
    return file === undefined ? undefined : local(file);
  }

  function resolve(specifier: string, site: Site): Resolution {
    if (specifier === '') return unresolved('the specifier is empty');
    if (specifiers.isRelative(specifier)) return relative(specifier, site);
    if (!path.isAbsolute(specifier) || specifiers.hasScheme(specifier)) return bare(specifier, site);
    const viaAlias = aliased(specifier, site).filter(({ via }) => via !== undefined);
    return firstOf(viaAlias, ({ target }) => atPath(target, site)) ?? absolute(specifier, site);
  }

  return { resolve, local, aliased };
}

/** No build writes TypeScript, other than declarations. */
function isHandWritten(file: string): boolean {
  return /\.(?:[cm]?ts|tsx)$/.test(file) && !isDeclarationFile(file);
}

/** What the aliases make of a specifier, the longest prefix first. A `<capture>` in a prefix takes one part. */
function expandAliases(aliases: readonly Alias[], specifier: string): Candidate[] {
  const parts = specifier.split('/');
  return aliases
    .filter(({ prefix }) => prefix.includes('<') || specifier.startsWith(prefix))
    .toSorted((a, b) => b.prefix.split('/').length - a.prefix.split('/').length)
    .flatMap(({ prefix, targets }) => {
      const wanted = prefix.split('/');
      if (!wanted.every((part, index) => part === parts[index] || (part[0] === '<' && parts[index]))) return [];
      return targets.map((written) => {
        const filled = written.replace(/<\w+>/g, (capture) => parts[wanted.indexOf(capture)] ?? capture);
        const target = [filled, ...parts.slice(wanted.length)].join('/');
        const isPackage = !specifiers.isRelative(written);
        return { target: isPackage ? target : joinPath('', target), isPackage, via: `the alias "${prefix}"` };
      });
    });
}
