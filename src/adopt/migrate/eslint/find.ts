import fs from 'node:fs';
import path from 'node:path';
import { isRecord } from '../../../base/collections.js';
import { decodeText } from '../../../base/decode.js';
import { ArchCheckError } from '../../../base/errors.js';
import { foldersUpward } from '../../../base/files.js';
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

/** The config to read, and the folder at which its paths start. */
export function findEslintConfig(cwd: string, named: string | undefined): { file: string; root: string } {
  if (named === undefined) {
    const [file] = foldersUpward(cwd).flatMap(eslintConfigsIn);
    if (file !== undefined) return { file, root: path.dirname(file) };
    const remedy =
      'Name it, as in "arch-check migrate config/eslint.js", or run "arch-check init" to start without one.';
    throw new ArchCheckError(
      'config-missing',
      `no eslint.config.* or .eslintrc.* found in ${cwd} or above it. ${remedy}`,
    );
  }
  const given = path.resolve(cwd, named);
  const stats = fs.statSync(given, { throwIfNoEntry: false });
  const file = stats?.isDirectory() ? eslintConfigsIn(given)[0] : stats && given;
  if (file === undefined)
    throw new ArchCheckError('config-missing', `there is no ESLint config at ${named}. Correct the path.`);
  // ESLint finds a config with a usual name by itself. Any other is given with --config, and counts from the working folder.
  const folder = fs.realpathSync.native(path.dirname(file));
  const isFound = [...FLAT_NAMES, ...LEGACY_NAMES].includes(path.basename(file));
  const holdsCode = fs.readdirSync(folder, { withFileTypes: true }).some((entry) => entry.isDirectory());
  return { file: path.join(folder, path.basename(file)), root: isFound && holdsCode ? folder : cwd };
}
