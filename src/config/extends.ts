// Finds and loads the configs that a config extends.
import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { firstOf, isRecord } from '../base/collections.js';
import { ConfigError } from '../base/errors.js';
import { fromNative } from '../base/paths.js';
import { type ConfigFiles, hasFile } from './files.js';
import { CONFIG_NAMES } from './find.js';
import { loadConfigFile } from './load.js';
import { mergeConfigs, placeIn } from './merge.js';
import { type ConfigSource, refuse } from './resolve.js';
import { stated } from './resolved.js';
import { type CheckShape, checkShape, configSchema } from './schema.js';
import type { Config } from './types.js';

export interface BaseSearch {
  readonly files: ConfigFiles;
  readonly checks: readonly CheckShape[];
  /** The file behind the name of a workspace package, which need not be installed. */
  inWorkspace(specifier: string, folder: string): string | undefined;
}

const ENDINGS = ['', '.ts', '.mts', '.js', '.mjs', '.cjs', '.json', '.jsonc', '.yaml', '.yml'];

/** The config with all that it extends merged in. */
export async function withBases(source: ConfigSource, search: BaseSearch): Promise<ConfigSource> {
  if (!isRecord(source.value) || source.value.extends === undefined) return source;
  const sources: ConfigSource[] = [];
  await collect(source, [], sources, search);
  return mergeConfigs(sources);
}

/** `trail` holds the files that led here. A base that two configs share counts once. */
async function collect(
  source: ConfigSource,
  trail: readonly string[],
  sources: ConfigSource[],
  search: BaseSearch,
): Promise<void> {
  const { root } = search.files;
  refuse(checkShape(configSchema(search.checks), source.value), (key) => placeIn(source, key));
  const folder = source.file === undefined ? root : path.dirname(path.resolve(root, source.file));
  const chain = source.file === undefined ? trail : [...trail, source.file];
  for (const { value: specifier, key } of stated((source.value as Config).extends, ['extends'])) {
    const fault = (message: string): ConfigError => new ConfigError([{ ...placeIn(source, key), message }]);
    const file = findBase(specifier, folder, search);
    if (file === undefined) {
      const remedy = isPath(specifier)
        ? 'The path starts at the folder of this file.'
        : `Install that package, or write "./${specifier}" for a file.`;
      throw fault(`there is no config at "${specifier}". ${remedy}`);
    }
    const name = fromNative(root, file);
    if (chain.includes(name))
      throw fault(`"extends" leads in a circle: ${[...chain, name].join(' → ')}. Remove one of them.`);
    if (!sources.some((other) => other.file === name))
      await collect(await loadConfigFile(file, search.files), chain, sources, search);
  }
  sources.push(source);
}

function isPath(specifier: string): boolean {
  return /^\.\.?(?:[/\\]|$)/.test(specifier) || path.isAbsolute(specifier);
}

function findBase(specifier: string, folder: string, search: BaseSearch): string | undefined {
  const { files } = search;
  if (isPath(specifier)) return configAt(path.resolve(folder, specifier.replaceAll('\\', '/')), files);
  const require = createRequire(path.join(folder, 'arch-check.config.js'));
  try {
    const main = require.resolve(specifier);
    if (path.isAbsolute(main)) return main;
  } catch {
    // It is not installed, has no main file, or exports only for `import`.
  }
  const installed = (require.resolve.paths(specifier) ?? []).map((modules) => path.join(modules, specifier));
  return (
    firstOf(installed, (place) => (fs.existsSync(path.dirname(place)) ? configAt(place, files) : undefined)) ??
    search.inWorkspace(specifier, folder)
  );
}

/** A file, whose ending may be left out, or a folder with a config. */
export function configAt(place: string, files: ConfigFiles): string | undefined {
  const inFolder = CONFIG_NAMES.filter((name) => name !== 'package.json').map((name) => path.join(place, name));
  return [...ENDINGS.map((ending) => place + ending), ...inFolder].find((file) => hasFile(files, file));
}
