// What we know of ESLint's packages without loading them.
import fs from 'node:fs';
import path from 'node:path';
import { firstOf, isRecord } from '../../../base/collections.js';
import { decodeText } from '../../../base/decode.js';
import { foldersUpward } from '../../../base/files.js';
import { parseJsonc } from '../../../base/jsonc.js';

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

/** The version of eslint-plugin-boundaries that is installed, or else declared. */
export function boundariesVersion(root: string): number | undefined {
  const manifest = (...parts: string[]): Record<string, unknown> => {
    const file = path.join(...parts, 'package.json');
    const { value } = parseJsonc(fs.existsSync(file) ? decodeText(fs.readFileSync(file)) : '');
    return isRecord(value) ? value : {};
  };
  const search = (find: (folder: string, name: string) => unknown): number | undefined =>
    firstOf(foldersUpward(root), (folder) => firstOf(BOUNDARIES_PACKAGES, (name) => versionNumber(find(folder, name))));
  return (
    search((folder, name) => manifest(folder, 'node_modules', name).version) ??
    search((folder, name) => {
      const { dependencies, devDependencies } = manifest(folder);
      return firstOf([devDependencies, dependencies].filter(isRecord), (ranges) => ranges[name]);
    })
  );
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
