import fs from 'node:fs';
import path from 'node:path';
import { isRecord } from '../../../base/collections.js';
import { decodeText } from '../../../base/decode.js';
import { parseJsonc } from '../../../base/jsonc.js';

/** In ESLint's order of precedence. */
const FLAT_NAMES = ['js', 'mjs', 'cjs', 'ts', 'mts', 'cts'].map((extension) => `eslint.config.${extension}`);
const LEGACY_NAMES = [...['.js', '.cjs', '.yaml', '.yml', '.json', ''].map((end) => `.eslintrc${end}`), 'package.json'];

export function isFlatName(file: string): boolean {
  return FLAT_NAMES.includes(path.basename(file));
}

/** The ESLint configs in one folder, the one that counts first. */
export function eslintConfigsIn(folder: string): string[] {
  const files = [...FLAT_NAMES, ...LEGACY_NAMES].map((name) => path.join(folder, name));
  return files.filter((file) => fs.existsSync(file) && (path.basename(file) !== 'package.json' || hasEslintKey(file)));
}

function hasEslintKey(manifest: string): boolean {
  const { value } = parseJsonc(decodeText(fs.readFileSync(manifest)));
  return isRecord(value) && 'eslintConfig' in value;
}

/** Where a config's paths start. One with an unusual name is given with --config, and counts from the working folder. */
export function homeOf(file: string, cwd: string): string {
  const folder = path.dirname(file);
  const isFound = [...FLAT_NAMES, ...LEGACY_NAMES].includes(path.basename(file));
  const holdsCode = fs.readdirSync(folder, { withFileTypes: true }).some((entry) => entry.isDirectory());
  return isFound && holdsCode ? folder : cwd;
}
