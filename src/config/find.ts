import fs from 'node:fs';
import path from 'node:path';
import { ExplorerSync } from 'cosmiconfig/dist/ExplorerSync.js';
import { isRecord } from '../base/collections.js';
import { decodeText } from '../base/decode.js';
import { foldersUpward } from '../base/files.js';
import { parseJsonc } from '../base/jsonc.js';

export const PACKAGE_KEY = 'arch-check';
const EXTENSIONS = ['ts', 'mts', 'js', 'mjs', 'cjs', 'json', 'jsonc', 'yaml', 'yml'];

/** In order of precedence. */
export const CONFIG_NAMES: readonly string[] = [
  ...EXTENSIONS.map((extension) => `arch-check.config.${extension}`),
  '.arch-checkrc',
  ...EXTENSIONS.map((extension) => `.arch-checkrc.${extension}`),
  'package.json',
];

/** The config files in one folder, in order of precedence. */
export function configsIn(folder: string): string[] {
  return CONFIG_NAMES.filter((name) => fs.existsSync(path.join(folder, name))).flatMap(
    (name) => search(folder, name) ?? [],
  );
}

/** The config files of the nearest folder that has any. */
export function findConfigs(cwd: string): string[] {
  for (const folder of foldersUpward(cwd)) {
    const found = configsIn(folder);
    if (found.length > 0) return found;
  }
  return [];
}

/**
 * cosmiconfig only finds the file; `load.ts` reads it, in any encoding and with positions. Its explorer is used
 * directly because its front door first parses the working folder's package.json, and throws at a byte-order mark.
 */
function search(folder: string, name: string): string | undefined {
  const explorer = new ExplorerSync({
    moduleName: PACKAGE_KEY,
    searchPlaces: [name],
    searchStrategy: 'none',
    loaders: { default: (file) => (name === 'package.json' ? packageWithKey(file) : {}) },
    transform: (result) => result,
  });
  const result = explorer.search(folder);
  if (name === 'package.json') return result && !result.isEmpty ? result.filepath : undefined;
  // It passes over a file that it cannot read. Going on to another config would check the wrong rules.
  return result?.filepath ?? path.join(folder, name);
}

function packageWithKey(file: string): object {
  const { value } = parseJsonc(decodeText(fs.readFileSync(file)));
  return isRecord(value) && PACKAGE_KEY in value ? { [PACKAGE_KEY]: {} } : {};
}
