// What we know of ESLint's packages without loading them.
import fs from 'node:fs';
import path from 'node:path';
import { firstOf, isRecord, stringsOf } from '../../../base/collections.js';
import { decodeText } from '../../../base/decode.js';
import { foldersUpward } from '../../../base/files.js';
import { parseJsonc } from '../../../base/jsonc.js';
import { lockedVersion } from './locked.js';

export const BOUNDARIES_PACKAGES: readonly string[] = ['eslint-plugin-boundaries', '@boundaries/eslint-plugin'];
/** Under this key a flat entry holds an eslintrc that `FlatCompat` was given. */
export const ESLINTRC_KEY = 'eslintrc';
/** For a project that names no version. It is read as the newest does, but old syntax keeps its old meaning. */
export const ANY_VERSION: number = Infinity;

/** Major and minor, as in 5.4. */
export function versionNumber(text: unknown): number | undefined {
  const [, major, minor = '0'] = /(\d+)(?:\.(\d))?/.exec(typeof text === 'string' ? text : '') ?? [];
  return major === undefined ? undefined : Number(`${major}.${minor}`);
}

function manifestIn(folder: string): Record<string, unknown> {
  const file = path.join(folder, 'package.json');
  const { value } = parseJsonc(fs.existsSync(file) ? decodeText(fs.readFileSync(file)) : '');
  return isRecord(value) ? value : {};
}

/** The version of eslint-plugin-boundaries that is installed, or else locked, or else declared, and how we know. */
function findVersion(root: string): { text: string; basis?: string } | undefined {
  const search = <T>(find: (folder: string, name: string) => T | undefined): T | undefined =>
    firstOf(foldersUpward(root), (folder) => firstOf(BOUNDARIES_PACKAGES, (name) => find(folder, name)));
  const installed = search((folder, name) => stringsOf(manifestIn(path.join(folder, 'node_modules', name)).version)[0]);
  if (installed !== undefined) return { text: installed };
  const range = search((folder, name) => {
    const { dependencies, devDependencies } = manifestIn(folder);
    return firstOf([devDependencies, dependencies].filter(isRecord), (ranges) => stringsOf(ranges[name])[0]);
  });
  const locked = search((folder, name) => lockedVersion(folder, name, range));
  if (locked) return { text: locked.version, basis: `as in ${locked.file}` };
  const lowest = range !== undefined && !range.startsWith('catalog:') ? /\d+(?:\.\d+)*/.exec(range) : null;
  return lowest ? { text: lowest[0], basis: `the lowest that "${range}" in package.json allows` } : undefined;
}

export function boundariesVersion(root: string): number | undefined {
  return versionNumber(findVersion(root)?.text);
}

/** Says which version was assumed. `used` may also come from a plugin that the config has loaded. */
export function versionNotes(root: string, used: number): string[] {
  const found = findVersion(root);
  const lead = 'eslint-plugin-boundaries is not installed, so';
  if (used === ANY_VERSION) return [`${lead} its newest version was assumed.`];
  return found?.basis && versionNumber(found.text) === used
    ? [`${lead} version ${found.text} was assumed, ${found.basis}.`]
    : [];
}

/** The presets of eslint-plugin-boundaries. Its other rules do nothing without options, so they are left out. */
export function boundariesPresets(version: number): Record<string, unknown> {
  const settings = version < 5 ? { 'boundaries/ignore': ['**/*.spec?.js', '**/*.test?.js'] } : {};
  const rules = version < 6 ? { 'boundaries/no-private': [2, { allowUncles: true }] } : {};
  const strictWith = (suffix: string): object => ({
    settings,
    rules: {
      ...rules,
      [`boundaries/no-ignored${suffix}`]: 2,
      [`boundaries/no-unknown${suffix}`]: 2,
      'boundaries/no-unknown-files': 2,
    },
  });
  return {
    recommended: { settings, rules },
    strict: strictWith(version < 7 ? '' : '-dependencies'),
    'strict-legacy': strictWith(''),
  };
}

/** Takes the place of ESLint's own, which turns globs into functions and throws for a preset that is not installed. */
export class FlatCompat {
  config = (eslintrc: unknown): object[] => [{ [ESLINTRC_KEY]: eslintrc }];
  extends = (...names: unknown[]): object[] => this.config({ extends: names });
  env = (): object[] => [];
  plugins = (): object[] => [];
}

/** The exports of a missing package that matter to us, if we know them all. */
export function knownExports(name: string, version: number): Record<string, unknown> | undefined {
  if (name === 'eslint/config' || name === '@eslint/config-helpers')
    return { globalIgnores: (ignores: unknown) => ({ ignores }) };
  if (/^eslint-plugin-(?:import-boundaries|strict-dependencies|import-access)\b/.test(name)) return {};
  const plugin = BOUNDARIES_PACKAGES.find((own) => name === own || name.startsWith(`${own}/`));
  if (plugin === undefined) return undefined;
  const presets = boundariesPresets(version);
  const preset = presets[name.slice(plugin.length + 1)];
  return isRecord(preset)
    ? { ...preset, default: preset }
    : { ...presets, configs: presets, createConfig: (config: unknown) => config };
}
