import path from 'node:path';
import { firstOf, memoize } from '../../base/collections.js';
import { escapeRegExp } from '../../base/glob.js';
import { childOf, folderOf, withoutExtension } from '../../base/paths.js';
import type { Tree } from '../tree.js';
import type { Manifests } from './manifests.js';
import { type Tsconfig, readTsconfig } from './tsconfig.js';
import type { Workspaces } from './workspaces.js';

/** Knows which tsconfig governs which file. */
export interface Projects {
  load(file: string): Tsconfig | undefined;
  /** The config and all that it references, those first. */
  withReferences(config: Tsconfig): readonly Tsconfig[];
  /** With `chosen`, only that config and its references are asked. */
  governing(file: string, chosen?: Tsconfig): Tsconfig | undefined;
}

export function createProjects(tree: Tree, manifests: Manifests, workspaces: Workspaces): Projects {
  const load = memoize((file: string) => readTsconfig(file, tree, manifests, workspaces));

  const withReferences = memoize((config: Tsconfig) => {
    const all = new Set([config]);
    for (const current of all) for (const file of current.references) all.add(load(file) ?? config);
    return [...[...all].slice(1), config];
  });

  const configsAround = memoize((folder: string): readonly Tsconfig[] => {
    const own = ['tsconfig.json', 'jsconfig.json'].flatMap((name) => load(childOf(folder, name)) ?? []);
    const parent = tree.parent(folder);
    const outer = parent === undefined ? [] : configsAround(parent);
    return own.length > 0 ? [...own, ...outer] : outer;
  });

  // Absolute paths, because a config above the root includes files through the root's own name.
  const nativeRoot = tree.root.replaceAll(path.sep, '/');
  const absolute = (file: string): string => path.posix.join(nativeRoot, file);

  const includes = memoize((config: Tsconfig) => {
    const listed = new Set(config.files?.map(absolute));
    const patterns = config.include ?? (config.files ? [] : [folderOf(config.file)]);
    const wanted = patterns.map((pattern) => patternRegExp(absolute(pattern)));
    const unwanted = config.exclude.map((pattern) => patternRegExp(absolute(pattern)));
    return (file: string): boolean =>
      listed.has(file) || (wanted.some((glob) => glob.test(file)) && !unwanted.some((glob) => glob.test(file)));
  });

  function governing(file: string, chosen?: Tsconfig): Tsconfig | undefined {
    const configs = chosen ? [chosen] : configsAround(folderOf(file));
    const [nearest] = configs;
    if (!nearest || (configs.length === 1 && nearest.references.length === 0)) return nearest;
    // `src/**/*.ts` is meant for the components and scripts beside those files too.
    const names = [absolute(file), absolute(`${withoutExtension(file)}.ts`)];
    const owner = firstOf(configs, (config) =>
      firstOf(names, (name) => withReferences(config).find((candidate) => includes(candidate)(name))),
    );
    // An outer config that takes in everything and defines no alias is a worse guess than the nearest one.
    const isBlanket = owner && configs.includes(owner) && !owner.include && !owner.files;
    return isBlanket && Object.keys(owner.paths).length === 0 && owner.baseUrl === undefined
      ? nearest
      : (owner ?? nearest);
  }

  return { load, withReferences, governing };
}

/** The wildcards of `include` and `exclude` are only `*`, `?` and `**`, and a folder stands for all below it. */
function patternRegExp(pattern: string): RegExp {
  const source = escapeRegExp(pattern.replace(/\/$/, ''))
    .replace(/\\\/\\\*\\\*/g, '(?:/[^/]+)*')
    .replace(/\\\*/g, '[^/]*')
    .replace(/\\\?/g, '[^/]');
  return new RegExp(`^${source}(?:/|$)`);
}
