// Merges a config with those that it extends, and remembers which file each part comes from.
import { toList } from '../base/collections.js';
import type { ConfigPlace } from '../base/errors.js';
import type { KeyPath } from '../base/jsonc.js';
import { type ConfigSource, keyText } from './resolve.js';
import type { BoundaryConfig, Config } from './types.js';

const APPENDED = ['include', 'ignore', 'importCalls', 'subconfigs', 'layers', 'forbid', 'overrides'];
const BY_NAME = ['boundaries', 'roles', 'checks'];

/** For a key of the merged config, the source that states it and its key there. */
type Origins = Map<string, { readonly source: ConfigSource; readonly key: KeyPath }>;
type Table = Record<string, unknown>;

/** The sources have the right form. Bases come first, and the last is the config that extends them. */
export function mergeConfigs(sources: readonly ConfigSource[]): ConfigSource {
  const own = sources.at(-1)!;
  const merged: Table = {};
  const origins: Origins = new Map();
  for (const source of sources) addSource(merged, source, origins);

  function place(key: KeyPath): ConfigPlace {
    for (let length = key.length; length > 0; length -= 1) {
      const origin = origins.get(JSON.stringify(key.slice(0, length)));
      if (origin) return placeIn(origin.source, [...origin.key, ...key.slice(length)]);
    }
    return placeIn(own, key);
  }
  return { ...own, value: merged, place, notes: sources.flatMap(({ notes = [] }) => notes) };
}

export function placeIn({ file, find }: ConfigSource, key: KeyPath): ConfigPlace {
  return { file, ...find?.(key), key: keyText(key) };
}

function addSource(merged: Table, source: ConfigSource, origins: Origins): void {
  const config = source.value as Config & Table;
  const note = (key: KeyPath, ownKey = key): void => void origins.set(JSON.stringify(key), { source, key: ownKey });
  function append(into: Table, from: Table, name: string, at: KeyPath): void {
    if (from[name] === undefined) return;
    const list = (into[name] ??= []) as unknown[];
    note([...at, name]);
    for (const [index, item] of toList(from[name]).entries())
      note([...at, name, list.push(item) - 1], Array.isArray(from[name]) ? [...at, name, index] : [...at, name]);
  }

  if (restatesLayers(merged as Config, config)) delete merged.layers;
  for (const name of APPENDED) append(merged, config, name, []);
  for (const table of BY_NAME) {
    for (const [name, value] of definedEntries(config[table])) {
      const into = (merged[table] ??= Object.create(null)) as Table;
      const amends = table === 'boundaries' && name in into && !saysWhere(value as BoundaryConfig);
      into[name] = amends ? { ...(into[name] as object), ...(value as object) } : value;
      if (!amends) note([table, name]);
      // Also for a replaced boundary, whose keys may have been amended before.
      for (const [key] of table === 'boundaries' ? definedEntries(value) : []) note([table, name, key]);
    }
  }
  if (!config.resolve) return;
  const resolve = (merged.resolve ??= {}) as Table;
  for (const name of ['conditions', 'external']) append(resolve, config.resolve, name, ['resolve']);
  resolve.alias = { ...(resolve.alias as object), ...config.resolve.alias };
  resolve.tsconfig = config.resolve.tsconfig ?? resolve.tsconfig;
}

function definedEntries(table: unknown): [string, unknown][] {
  return Object.entries(table ?? {}).filter(([, value]) => value !== undefined);
}

/** A boundary that says where it lies replaces its namesake. One that does not can only mean to change some keys. */
function saysWhere(boundary: BoundaryConfig): boolean {
  return ['dir', 'files', 'projects'].some((key) => key in boundary);
}

/** A name cannot stand in two layers, so a list that repeats one takes the place of the base's. */
function restatesLayers({ layers = [] }: Config, config: Config): boolean {
  const names = new Set(layers.flat());
  return (config.layers ?? []).flat().some((name) => names.has(name));
}
