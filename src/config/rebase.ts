// A subconfig's paths start at its own folder. This makes them start at the root, so that one graph serves all.
import { type OneOrMany, isRecord, toList } from '../base/collections.js';
import { escapeRegExp } from '../base/glob.js';
import { joinPath } from '../base/paths.js';
import { parseSentence } from './patterns.js';
import { type ConfigSource, resolveConfig } from './resolve.js';
import type { ResolvedConfig } from './resolved.js';
import type { CheckShape } from './schema.js';
import type { Config } from './types.js';

type Rebase = (glob: string) => string;

/** The options of checks that hold paths. */
const PATH_OPTIONS: Readonly<Record<string, readonly string[]>> = {
  'private-export': ['ignore', 'packageFolders'],
  'dev-dependency': ['files'],
  'unreachable-file': ['entries'],
};
const BOUNDARY_PATHS = ['dir', 'files', 'projects', 'except', 'standalone'];
const LISTS = ['allow', 'deny', 'allowTypes'];

export function resolveSubconfig(source: ConfigSource, folder: string, checks: readonly CheckShape[]): ResolvedConfig {
  // First as it is written, so that an error shows the user's own words.
  const written = resolveConfig(source, checks);
  const rebase: Rebase = (glob) => rebaseGlob(folder, glob);
  const moved = resolveConfig({ ...source, value: rebaseConfig(source.value as Config, rebase) }, checks);
  const aliases = written.graph.aliases.map(({ prefix, targets }) => ({
    prefix,
    targets: targets.map((target) => (target.startsWith('./') ? `./${joinPath(folder, target)}` : target)),
  }));
  const { tsconfig } = written.graph;
  return {
    ...moved,
    folder,
    graph: { ...moved.graph, aliases, tsconfig: tsconfig && joinPath(folder, tsconfig) },
    forbid: moved.forbid.map((rule, index) => ({
      ...rule,
      sentence: written.forbid[index]!.sentence,
      writtenTo: written.forbid[index]!.to,
    })),
  };
}

function rebaseGlob(folder: string, glob: string): string {
  if (glob[0] === '!') return `!${rebaseGlob(folder, glob.slice(1))}`;
  // These templates give a whole path, which starts at the root already.
  if (/^\{\{\s*(?:from|to)(?:\.parent)*\.(?:path|instance)\b/.test(glob)) return glob;
  const [lead = ''] = /^(?:\.{0,2}(?:[/\\]|$))*/.exec(glob)!;
  return [joinPath(folder, lead), glob.slice(lead.length)].filter(Boolean).join('/') || '.';
}

/** It matches only below the folder, and its `^` stands for the place after the folder's name. */
function rebaseRegex(folder: string, source: string): string {
  const start = `^${escapeRegExp(`${folder}/`)}`;
  const moved = source.replace(/\\.|\[(?:\\.|[^\]\\])*\]|\^/g, (piece) => (piece === '^' ? `(?<=${start})` : piece));
  return `${start}.*?(?:${moved})`;
}

function rebaseConfig(config: Config, rebase: Rebase): unknown {
  const globs = (value: unknown): unknown => mapDeep(value, rebase);
  const selectors = (value: unknown): unknown => rebaseSelectors(value, rebase);
  const pair = (value: unknown): unknown => withKeys(value, ['from', 'to'], selectors);
  const checks = (table: unknown): unknown =>
    mapValues(table, (setting, id) =>
      Array.isArray(setting) ? setting.map((part) => withKeys(part, PATH_OPTIONS[id] ?? [], globs)) : setting,
    );
  return {
    ...(withKeys(config, ['include', 'ignore'], globs) as object),
    boundaries: mapValues(config.boundaries, (boundary) =>
      withKeys(withKeys(boundary, BOUNDARY_PATHS, globs), LISTS, selectors),
    ),
    roles: mapValues(config.roles, globs),
    forbid: config.forbid?.map((rule) => {
      if (typeof rule !== 'string')
        return withKeys(withKeys(rule, ['from', 'to', 'stopAt'], selectors), ['unless'], (unless) =>
          mapOneOrMany(unless, pair),
        );
      const { from, to } = parseSentence(rule)!;
      return { from: { path: rebase(from) }, to: { path: rebase(to) } };
    }),
    checks: checks(config.checks),
    overrides: config.overrides?.map((override) => withKeys(withKeys(override, ['files'], globs), ['checks'], checks)),
  };
}

function rebaseSelectors(selectors: unknown, rebase: Rebase): unknown {
  return mapOneOrMany(selectors, (selector) => {
    const moved = withKeys(selector, ['path', 'instance'], (value) =>
      isRecord(value) ? { regex: rebaseRegex(rebase('.'), String(value.regex)) } : mapDeep(value, rebase),
    );
    return withKeys(moved, ['not', 'parent'], (inner) => rebaseSelectors(inner, rebase));
  });
}

function mapOneOrMany(value: OneOrMany<unknown>, change: (item: unknown) => unknown): unknown {
  return Array.isArray(value) ? toList(value).map(change) : change(value);
}

function mapDeep(value: unknown, rebase: Rebase): unknown {
  return Array.isArray(value)
    ? value.map((item) => mapDeep(item, rebase))
    : typeof value === 'string'
      ? rebase(value)
      : value;
}

function mapValues(table: unknown, change: (value: unknown, key: string) => unknown): unknown {
  if (!isRecord(table)) return table;
  return Object.fromEntries(
    Object.entries(table).map(([key, value]) => [key, value === undefined ? value : change(value, key)]),
  );
}

/** Changes the values of some keys of an object. Anything else stays as it is. */
function withKeys(table: unknown, keys: readonly string[], change: (value: unknown) => unknown): unknown {
  return mapValues(table, (value, key) => (keys.includes(key) ? change(value) : value));
}
