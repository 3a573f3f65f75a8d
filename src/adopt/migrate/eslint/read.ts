// Reads a flat config or an eslintrc, with all that it extends, into one list of entries.
import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { isRecord, memoize, stringsOf, toList } from '../../../base/collections.js';
import { decodeText } from '../../../base/decode.js';
import { causeOf } from '../../../base/errors.js';
import { splitLines } from '../../../base/lines.js';
import { fromNative, isOutsideRoot } from '../../../base/paths.js';
import { fileGlobs, flatIgnoreGlobs, globsForFiles, ignoreFileGlobs, negated, rebased, under } from '../globs.js';
import { isBlanketIgnore, isGeneratedPreset, isNxWorkspace } from '../nx/layout.js';
import type { NoteOmission } from '../omissions.js';
import {
  ESLINTRC_KEY,
  ANY_VERSION,
  boundariesPresets,
  boundariesVersion,
  knownExports,
  versionNumber,
} from './installed.js';
import { loadEslintFile } from './load.js';
import { packageName, usualName } from './names.js';
import { createRunner } from './run.js';

export interface Entry {
  /** Lists of globs, all of which a file must match. */
  readonly scope: readonly (readonly string[])[];
  /** By the rule's id under the plugin's usual name. */
  readonly rules: Readonly<Record<string, unknown>>;
  readonly settings: Readonly<Record<string, unknown>>;
}

export interface Reader {
  /** Adds a config whose paths start at a folder. With `inherits`, what it extends and holds there already is left out. */
  read(file: string, folder: string, inherits?: boolean): Promise<void>;
  /** Whether a config takes nothing from those above it. */
  standsAlone(file: string): Promise<boolean>;
  /** Takes a folder out of all that was read so far. */
  forget(folder: string): void;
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
  /** The absolute folder at which its paths start. */
  readonly base: string;
  readonly scope: Entry['scope'];
  readonly trail: readonly string[];
  readonly inherits?: boolean;
}

/** ESLint runs in `home`. `sources` are the files under the root. */
export function createReader(
  root: string,
  home: string,
  sources: readonly string[],
  noteOmission: NoteOmission,
): Reader {
  let entries: Entry[] = [];
  const ignores: string[] = [];
  const plugins = new Map<string, unknown>();
  let version = boundariesVersion(home) ?? ANY_VERSION;
  let isLegacy = false;
  const isNx = isNxWorkspace(home);
  const readAtHome = new Set<string>();
  const runner = createRunner((name) => knownExports(name, version));

  const load = memoize((file: string) => loadEslintFile(root, file, runner, noteOmission));

  function fromRoot(base: string, globs: readonly string[]): string[] {
    const folder = fromNative(root, base);
    return isOutsideRoot(folder) ? rebased(fromNative(base, root), globs) : under(folder, globs);
  }

  const scopeOf = (base: string): string[][] =>
    isOutsideRoot(fromNative(root, base)) || base === root ? [] : [fromRoot(base, ['**'])];

  /** A function in place of a glob can only be asked about today's files. */
  function asked(patterns: unknown): string[] {
    const tests = toList(patterns).filter((pattern) => typeof pattern === 'function');
    if (tests.length === 0) return [];
    noteOmission('a function in "files" or "ignores"', "it cannot be written down, so today's matches are listed");
    return globsForFiles(
      sources.filter((file) => tests.some((test) => test(path.join(root, file)))),
      sources,
    );
  }

  async function addFlat(value: unknown, context: Context): Promise<void> {
    for (const config of (await Promise.all(toList(value))).flat(Infinity).filter(isRecord)) {
      const { basePath, files, ignores: excluded } = config;
      const base = typeof basePath === 'string' ? path.resolve(context.base, basePath) : context.base;
      if (Object.keys(config).every((key) => ['name', 'basePath', 'ignores'].includes(key))) {
        ignores.push(...fromRoot(base, flatIgnoreGlobs(stringsOf(excluded))), ...asked(excluded));
        continue;
      }
      const own = (globs: unknown): string[] => [...fromRoot(base, fileGlobs(stringsOf(globs))), ...asked(globs)];
      // An inner list needs all its globs to match, and a negated glob stands for all other files.
      const isApart = (item: unknown): boolean => Array.isArray(item) || (typeof item === 'string' && item[0] === '!');
      const choices = [
        [own(toList(files).filter((item) => !isApart(item)))],
        ...toList(files)
          .filter(isApart)
          .map((all) => toList(all).map(own)),
      ];
      const around = [...context.scope, ...(base === context.base ? [] : scopeOf(base)), ...exclusion(own(excluded))];
      for (const choice of files === undefined
        ? [[]]
        : choices.filter((lists) => lists.every(({ length }) => length > 0))) {
        const inner = { ...context, base, scope: [...around, ...choice] };
        await addLegacy(config[ESLINTRC_KEY], inner);
        await add(config, inner, addFlat);
      }
    }
  }

  function exclusion(globs: readonly string[]): string[][] {
    for (const glob of globs.filter((text) => text[0] === '!'))
      noteOmission(`the pattern "${glob}"`, 'a scope cannot take back a part of what it leaves out');
    const kept = globs.filter((glob) => glob[0] !== '!');
    return kept.length > 0 ? [kept.map(negated)] : [];
  }

  async function addLegacy(value: unknown, context: Context): Promise<void> {
    for (const config of toList(value).filter(isRecord)) {
      // A pattern without a slash matches a file name at any depth.
      const own = (globs: unknown): string[] =>
        fromRoot(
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
    const patterns = stringsOf(config.ignorePatterns).filter((glob) => !isNx || !isBlanketIgnore(glob));
    ignores.push(...fromRoot(context.base, ignoreFileGlobs(patterns)));
    if (Array.isArray(config.overrides)) await addLegacy(config.overrides, context);
  }

  async function extend(name: string, context: Context): Promise<void> {
    const [, plugin, preset = ''] = /^plugin:(.+)\/([^/]+)$/.exec(name) ?? [];
    if (name.startsWith('eslint:') || isGeneratedPreset(name)) return;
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
      return noteOmission(
        `extends "${name}"`,
        isPath ? 'there is no such file' : 'it is not installed, so its rules were not read',
      );
    }
    if (context.trail.includes(file)) return noteOmission(`extends "${name}"`, 'it leads in a circle');
    if (context.inherits && readAtHome.has(file)) return;
    if (context.base === home) readAtHome.add(file);
    const inner = { ...context, file, trail: [...context.trail, file] };
    if (!file.includes('node_modules'))
      return addLegacy(plugin ? presetOf(await load(file), preset) : await load(file), inner);
    try {
      const loaded: unknown = createRequire(file)(file);
      return await addLegacy(plugin ? presetOf(loaded, preset) : loaded, inner);
    } catch (error) {
      // Some shared configs refuse to load outside ESLint.
      return noteOmission(`extends "${name}"`, `it does not load (${causeOf(error)}), so its rules were not read`);
    }
  }

  return {
    ignores,
    isLegacy: () => isLegacy,
    version: () => version,
    async standsAlone(file) {
      const value = await load(file);
      return isFlat(file, value) || (isRecord(value) && value.root === true);
    },
    forget(folder) {
      entries = entries.map((entry) => ({ ...entry, scope: [...entry.scope, fromRoot(folder, ['!**'])] }));
    },
    async read(file, base, inherits) {
      if (base === home) readAtHome.add(file);
      const value = await load(file);
      const scope = scopeOf(isOutsideRoot(fromNative(home, base)) ? home : base);
      await (isFlat(file, value) ? addFlat : addLegacy)(value, { file, base, scope, trail: [file], inherits });
      isLegacy ||= !isFlat(file, value);
      const ignoreFile = path.join(base, '.eslintignore');
      if (isLegacy && base === home && fs.existsSync(ignoreFile))
        ignores.push(...fromRoot(base, ignoreFileGlobs(splitLines(decodeText(fs.readFileSync(ignoreFile))))));
      for (const missing of runner.missing.filter(
        (other) => !knownExports(other, version) && !isGeneratedPreset(other),
      ))
        noteOmission(`the package ${missing}`, 'it is not installed, so what it adds to the config was not read');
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

function isFlat(file: string, value: object): boolean {
  return (
    Array.isArray(value) ||
    path.basename(file).startsWith('eslint.config.') ||
    (isRecord(value) && isRecord(value.plugins))
  );
}
