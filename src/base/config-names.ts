import { isRecord } from './collections.js';
import { parseJsonc } from './jsonc.js';

export const PACKAGE_KEY = 'arch-check';
const EXTENSIONS = ['ts', 'mts', 'js', 'mjs', 'cjs', 'json', 'jsonc', 'yaml', 'yml'];

/** In order of precedence. */
export const CONFIG_NAMES: readonly string[] = [
  ...EXTENSIONS.map((extension) => `arch-check.config.${extension}`),
  '.arch-checkrc',
  ...EXTENSIONS.map((extension) => `.arch-checkrc.${extension}`),
  'package.json',
];

/** Whether a file of this name is a config, whatever it holds. */
export function isConfigName(name: string): boolean {
  return name.includes(PACKAGE_KEY) && CONFIG_NAMES.includes(name);
}

/** Whether the text of a `package.json` has our key. */
export function holdsConfig(manifest: string | undefined): boolean {
  const value = manifest?.includes(`"${PACKAGE_KEY}"`) ? parseJsonc(manifest).value : undefined;
  return isRecord(value) && PACKAGE_KEY in value;
}
