// Reads a flat config or an eslintrc, with all that it extends, into one list of entries.
import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { isRecord, stringsOf, toList } from '../../base/collections.js';
import { decodeText } from '../../base/decode.js';
import { ConfigError, causeOf } from '../../base/errors.js';
import { parseJsonc } from '../../base/jsonc.js';
import { splitLines } from '../../base/lines.js';
import { childOf, fromNative } from '../../base/paths.js';
import { parseYaml } from '../../config/load.js';
import type { Leave } from '../draft.js';
import { fileGlobs, folderGlobs, ignoreFileGlobs, negated, under } from '../globs.js';
import {
  BOUNDARIES_PACKAGES,
  NEWEST_BOUNDARIES,
  boundariesPresets,
  boundariesVersion,
  knownExports,
  versionNumber,
} from './installed.js';
import { createRunner, standsInFor } from './run.js';

export interface Entry {
  /** Lists of globs, all of which a file must match. */
  readonly scope: readonly (readonly string[])[];
  /** By the rule's id under the plugin's usual name. */
  readonly rules: Readonly<Record<string, unknown>>;
  readonly settings: Readonly<Record<string, unknown>>;
}

export interface Reader {
  /** Adds a config whose paths start at a folder, given from the root. */
  read(file: string, base: string): Promise<void>;
  /** Later entries win. */
  entries(): Entry[];
  /** Globs for the files that ESLint does not lint. Later ones win. */
  readonly ignores: readonly string[];
  isLegacy(): boolean;
  /** Of eslint-plugin-boundaries. */
  version(): number;
}

interface Context {
  readonly file: string;
  readonly base: string;
  readonly scope: Entry['scope'];
  readonly trail: readonly string[];
}

export function createReader(root: string, leave: Leave): Reader {
  const entries: Entry[] = [];
  const ignores: string[] = [];
  const plugins = new Map<string, unknown>();
  let version = boundariesVersion(root) ?? NEWEST_BOUNDARIES;
  let isLegacy = false;
  const runner = createRunner((name) => knownExports(name, version));

  async function load(file: string): Promise<unknown> {
    const fail = (message: string, line?: number): never => {
      throw new ConfigError([
        { file: fromNative(root, file), line, key: '', message: `cannot load the ESLint config: ${message}.` },
      ]);
    };
    const isScript = /\.[cm]?[jt]s$/.test(file);
    let parsed: { value: unknown; error?: { message: string; line?: number } };
    try {
      const text = decodeText(fs.readFileSync(file));
      const isJson = /\.jsonc?$/.test(file) || (!/\.ya?ml$/.test(file) && /^\s*[{/]/.test(text));
      parsed = isScript ? { value: await runner.run(file, text) } : isJson ? parseJsonc(text) : parseYaml(text);
    } catch (error) {
      const line = (error as Error | undefined)?.stack?.split(`${path.basename(file)}:`)[1];
      return fail(causeOf(error).replace(/\.?\s*$/, ''), Number.parseInt(line ?? '') || undefined);
    }
    const { value, error } = parsed;
    if (error) fail(error.message, error.line);
    const config = path.basename(file) === 'package.json' && isRecord(value) ? value.eslintConfig : value;
    return typeof config === 'object' && config !== null ? config : fail('it gives neither an object nor a list');
  }

  async function addFlat(value: unknown, context: Context): Promise<void> {
    for (const config of (await Promise.all(toList(value))).flat(Infinity).filter(isRecord)) {
      const { basePath, files, ignores: excluded } = config;
      const base =
        typeof basePath === 'string' ? fromNative(root, path.resolve(root, context.base, basePath)) : context.base;
      if (Object.keys(config).every((key) => ['name', 'basePath', 'ignores'].includes(key))) {
        ignores.push(...under(base, folderGlobs(stringsOf(excluded))));
        continue;
      }
      if ([...toList(files), ...toList(excluded)].flat().some((pattern) => typeof pattern === 'function'))
        leave('a function in "files" or "ignores"', 'only globs carry over');
      const own = (globs: unknown): string[] => under(base, fileGlobs(stringsOf(globs)));
      const positive = stringsOf(files).filter((glob) => glob[0] !== '!');
      const choices = [
        ...(positive.length > 0 ? [[own(positive)]] : []),
        ...toList(files)
          .filter((item) => Array.isArray(item) || String(item)[0] === '!')
          .map((all) => toList(all).map(own)),
      ];
      const around = [
        ...context.scope,
        ...(base === context.base ? [] : [[`${base}/**`]]),
        ...exclusion(own(excluded)),
      ];
      for (const choice of files === undefined ? [[]] : choices) {
        if (!choice.some(({ length }) => length === 0))
          await add(config, { ...context, base, scope: [...around, ...choice] }, addFlat);
      }
    }
  }

  function exclusion(globs: readonly string[]): string[][] {
    for (const glob of globs.filter((text) => text[0] === '!'))
      leave(`the pattern "${glob}"`, 'a scope cannot take back a part of what it leaves out');
    const kept = globs.filter((glob) => glob[0] !== '!');
    return kept.length > 0 ? [kept.map(negated)] : [];
  }

  async function addLegacy(value: unknown, context: Context): Promise<void> {
    for (const config of toList(value).filter(isRecord)) {
      // A pattern without a slash matches a file name at any depth.
      const own = (globs: unknown): string[] =>
        under(
          context.base,
          fileGlobs(stringsOf(globs).map((glob) => (glob.includes('/') ? glob : glob.replace(/^!?/, '$&**/')))),
        );
      const files = config.files === undefined ? [] : [own(config.files)];
      if (files[0]?.length === 0) continue;
      await add(
        config,
        { ...context, scope: [...context.scope, ...files, ...exclusion(own(config.excludedFiles))] },
        addLegacy,
      );
    }
  }

  async function add(config: Record<string, unknown>, context: Context, addMore: typeof addFlat): Promise<void> {
    for (const [name, plugin] of Object.entries(isRecord(config.plugins) ? config.plugins : {}))
      plugins.set(name, plugin);
    for (const base of toList(config.extends))
      await (typeof base === 'string' ? extend(base, context) : addMore(base, context));
    const { rules, settings } = config;
    entries.push({
      scope: context.scope,
      rules: isRecord(rules) ? rules : {},
      settings: isRecord(settings) ? settings : {},
    });
    ignores.push(...under(context.base, ignoreFileGlobs(stringsOf(config.ignorePatterns))));
    if (Array.isArray(config.overrides)) await addLegacy(config.overrides, context);
  }

  async function extend(name: string, context: Context): Promise<void> {
    const [, plugin, preset = ''] = /^plugin:(.+)\/([^/]+)$/.exec(name) ?? [];
    if (name.startsWith('eslint:')) return;
    const ofFlatPlugin = plugins.has(name.replace(/\/[^/]+$/, '')) ? name.split('/').at(-1)! : undefined;
    if (/^(?:plugin:)?@?boundaries\//.test(name))
      return addLegacy(boundariesPresets(version)[ofFlatPlugin ?? preset], context);
    const presetOf = (owner: unknown, key: string): unknown =>
      isRecord(owner) && isRecord(owner.configs) && owner.configs[key];
    if (ofFlatPlugin !== undefined)
      return addFlat(presetOf(plugins.get(name.replace(/\/[^/]+$/, '')), ofFlatPlugin), context);
    const isPath = /^[./]/.test(name) || path.isAbsolute(name);
    let file: string;
    try {
      file = createRequire(context.file).resolve(
        isPath ? name : packageName(plugin ?? name, plugin ? 'plugin' : 'config'),
      );
    } catch {
      return leave(
        `extends "${name}"`,
        isPath ? 'there is no such file' : 'it is not installed, so its rules were not read',
      );
    }
    if (context.trail.includes(file)) return leave(`extends "${name}"`, 'it leads in a circle');
    const inner = { ...context, file, trail: [...context.trail, file] };
    if (!file.includes('node_modules'))
      return addLegacy(plugin ? presetOf(await load(file), preset) : await load(file), inner);
    try {
      const loaded: unknown = createRequire(file)(file);
      return await addLegacy(plugin ? presetOf(loaded, preset) : loaded, inner);
    } catch (error) {
      // Some shared configs refuse to load outside ESLint.
      return leave(`extends "${name}"`, `it does not load (${causeOf(error)}), so its rules were not read`);
    }
  }

  return {
    ignores,
    isLegacy: () => isLegacy,
    version: () => version,
    async read(file, base) {
      const value = await load(file);
      const name = path.basename(file);
      const isFlat =
        Array.isArray(value) || name.startsWith('eslint.config.') || (isRecord(value) && isRecord(value.plugins));
      const context = { file, base, scope: base === '' ? [] : [[`${base}/**`]], trail: [file] };
      await (isFlat ? addFlat : addLegacy)(value, context);
      isLegacy ||= !isFlat;
      const ignoreFile = path.join(root, childOf(base, '.eslintignore'));
      if (!isFlat && base === '' && fs.existsSync(ignoreFile))
        ignores.push(...ignoreFileGlobs(splitLines(decodeText(fs.readFileSync(ignoreFile)))));
      for (const missing of runner.missing.filter((other) => !knownExports(other, version)))
        leave(`the package ${missing}`, 'it is not installed, so what it adds to the config was not read');
      for (const plugin of plugins.values()) {
        if (usualName(plugin) === 'boundaries' && isRecord(plugin) && isRecord(plugin.meta))
          version = versionNumber(plugin.meta.version) ?? version;
      }
    },
    entries() {
      const renamed = (id: string): string =>
        id.replace(
          /^(.+)(?=\/[^/]+$)/,
          (name) => usualName(plugins.get(name)) ?? name.replace(/^@boundaries$/, 'boundaries'),
        );
      return entries.map((entry) => ({
        ...entry,
        rules: Object.fromEntries(Object.entries(entry.rules).map(([id, setting]) => [renamed(id), setting])),
      }));
    },
  };
}

/** `airbnb` is `eslint-config-airbnb`, and `@acme` is `@acme/eslint-config`. */
function packageName(short: string, kind: 'config' | 'plugin'): string {
  const [, scope = '', rest = ''] = /^(@[^/]+(?:\/|$))?(.*)$/s.exec(short)!;
  if (rest.startsWith(`eslint-${kind}`)) return short;
  return `${scope.replace(/(?<=[^/])$/, '/')}eslint-${kind}${rest && `-${rest}`}`;
}

/** A flat config may give a plugin any name. */
function usualName(plugin: unknown): string | undefined {
  const missing = standsInFor(plugin);
  if (missing !== undefined)
    return BOUNDARIES_PACKAGES.includes(missing) ? 'boundaries' : /^eslint-plugin-([\w-]+)/.exec(missing)?.[1];
  const rules = isRecord(plugin) && isRecord(plugin.rules) ? Object.keys(plugin.rules) : [];
  if (rules.includes('no-unknown-files')) return 'boundaries';
  if (rules.includes('enforce') && rules.length <= 3) return 'import-boundaries';
  return rules.length === 1
    ? { 'strict-dependencies': 'strict-dependencies', jsdoc: 'import-access' }[rules[0]!]
    : undefined;
}
