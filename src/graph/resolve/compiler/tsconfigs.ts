import path from 'node:path';
import { firstOf, memoize } from '../../../base/collections.js';
import { childOf, folderOf, withoutExtension } from '../../../base/paths.js';
import type { Tree } from '../../files/tree.js';
import type { Manifests } from '../packages/manifests.js';
import type { Workspaces } from '../packages/workspaces.js';
import { type Coverage, coverageOf } from './coverage.js';
import { type Tsconfig, readTsconfig } from './tsconfig.js';

/** Knows which tsconfig governs which file. */
export interface Tsconfigs {
  load(file: string): Tsconfig | undefined;
  /** The config and all that it references, those first. */
  withReferences(config: Tsconfig): readonly Tsconfig[];
  /** With `chosen`, only that config and its references are asked. */
  governing(file: string, chosen?: Tsconfig): Tsconfig | undefined;
}

interface Survey extends Pick<Tsconfigs, 'withReferences'> {
  absolute(file: string): string;
  coverage(config: Tsconfig): Coverage;
}

export function createTsconfigs(tree: Tree, manifests: Manifests, workspaces: Workspaces): Tsconfigs {
  const load = memoize((file: string) => readTsconfig(file, tree, manifests, workspaces));

  const withReferences = memoize((config: Tsconfig) => {
    const all = new Set([config]);
    for (const current of all) for (const file of current.references) all.add(load(file) ?? config);
    return [...[...all].slice(1), config];
  });

  const nativeRoot = tree.root.replaceAll(path.sep, '/');
  const absolute = (file: string): string => path.posix.join(nativeRoot, file);
  const survey = { withReferences, absolute, coverage: memoize((config: Tsconfig) => coverageOf(config, absolute)) };

  const named = (folder: string, names: string[]): Tsconfig[] =>
    names.flatMap((name) => load(childOf(folder, name)) ?? []);
  const configsAround = gatherUpward(tree, (folder) => named(folder, ['tsconfig.json', 'jsconfig.json']));
  const scriptConfigsAround = gatherUpward(tree, (folder) => {
    const own = named(folder, ['tsconfig.json', 'jsconfig.json']);
    return own[0]?.options.allowJs === true ? own : own.toReversed();
  });
  const appsAround = gatherUpward(tree, (folder) => named(folder, ['tsconfig.app.json']));
  const basesAround = gatherUpward(tree, (folder) => named(folder, ['tsconfig.base.json']));

  /** Nx gives the `paths` of its base config to every project, also to one that does not extend it. */
  const withNxPaths = memoize((config: Tsconfig): Tsconfig => {
    const base = basesAround(folderOf(config.file)).find(({ file }) => tree.find(childOf(folderOf(file), 'nx.json')));
    return base && hasPaths(base)
      ? { ...config, paths: base.paths, pathKeys: base.pathKeys, pathsLentBy: base.file }
      : config;
  });

  function governing(file: string, chosen?: Tsconfig): Tsconfig | undefined {
    if (chosen) return ownerAmong(survey, [chosen], file);
    const folder = folderOf(file);
    const owner = ownerAmong(survey, (/\.[cm]?jsx?$/.test(file) ? scriptConfigsAround : configsAround)(folder), file);
    if (owner && hasPaths(owner)) return owner;
    // Angular builds with `tsconfig.app.json`, whether or not a config references it.
    const app = appsAround(folder).find((config) => hasPaths(config) && takesIn(survey, config, file));
    if (app && (!owner || folderOf(owner.file) === folderOf(app.file))) return app;
    return owner ? withNxPaths(owner) : basesAround(folder)[0];
  }

  return { load, withReferences, governing };
}

/** For a folder, the configs that it and the folders above it hold, nearest first. */
function gatherUpward(tree: Tree, own: (folder: string) => Tsconfig[]): (folder: string) => readonly Tsconfig[] {
  const around = memoize((folder: string): readonly Tsconfig[] => {
    const [here, parent] = [own(folder), tree.parent(folder)];
    const outer = parent === undefined ? [] : around(parent);
    return here.length > 0 ? [...here, ...outer] : outer;
  });
  return around;
}

function ownerAmong(survey: Survey, configs: readonly Tsconfig[], file: string): Tsconfig | undefined {
  const [nearest] = configs;
  if (!nearest || (configs.length === 1 && nearest.references.length === 0)) return nearest;
  // `src/**/*.ts` is meant for the components and scripts beside those files too.
  const names = [survey.absolute(file), survey.absolute(`${withoutExtension(file)}.ts`)];
  const listing = (config: Tsconfig): Tsconfig | undefined =>
    firstOf(names, (name) => survey.withReferences(config).find((other) => survey.coverage(other).lists(name)));
  // A guess must not cost a file the aliases that it would have had without it.
  const owner = firstOf(configs, (config) => listing(config) ?? reaching(survey, config, names[0]!).find(hasAliases));
  // An outer config that takes in everything and defines no alias is a worse guess than the nearest one.
  const isBlanket = owner && configs.includes(owner) && !owner.include && !owner.files && !hasAliases(owner);
  if (owner && (!isBlanket || owner === nearest)) return owner;
  if (hasAliases(nearest)) return nearest;
  const beside = survey.withReferences(nearest).filter((other) => folderOf(other.file) === folderOf(nearest.file));
  return reaching(survey, nearest, names[0]!)[0] ?? beside.find(hasPaths) ?? nearest;
}

/** Of a config and its references, those with an entry point in a folder around the file, likeliest first. */
function reaching({ withReferences, coverage }: Survey, config: Tsconfig, file: string): Tsconfig[] {
  const isForTests = (other: Tsconfig): number => Number(/\.(?:spec|test)\.json$/.test(other.file));
  return withReferences(config)
    .filter((other) => coverage(other).nearness(file) > 0)
    .toSorted((a, b) => coverage(b).nearness(file) - coverage(a).nearness(file) || isForTests(a) - isForTests(b));
}

function takesIn({ absolute, coverage }: Survey, config: Tsconfig, file: string): boolean {
  return coverage(config).lists(absolute(file)) || coverage(config).nearness(absolute(file)) > 0;
}

function hasPaths(config: Tsconfig): boolean {
  return config.pathKeys.length > 0;
}

function hasAliases(config: Tsconfig): boolean {
  return hasPaths(config) || config.baseUrl !== undefined;
}
