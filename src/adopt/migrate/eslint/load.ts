// Loads one file of an ESLint config, in any format.
import fs from 'node:fs';
import path from 'node:path';
import { isRecord } from '../../../base/collections.js';
import { decodeText, isGuessed } from '../../../base/decode.js';
import { ConfigError, causeOf } from '../../../base/errors.js';
import { parseJsonc } from '../../../base/jsonc.js';
import { fromNative } from '../../../base/paths.js';
import { parseYaml } from '../../../config/load.js';
import type { NoteOmission } from '../omissions.js';
import { type Runner, standsInFor } from './run.js';

export async function loadEslintFile(
  root: string,
  file: string,
  runner: Runner,
  noteOmission: NoteOmission,
): Promise<object> {
  const fail = (message: string, line?: number): never => {
    throw new ConfigError([
      { file: fromNative(root, file), line, key: '', message: `cannot load the ESLint config: ${message}.` },
    ]);
  };
  let parsed: { value: unknown; error?: { message: string; line?: number } };
  try {
    const bytes = fs.readFileSync(file);
    if (isGuessed(bytes))
      noteOmission(
        `the accented and non-Latin text in ${fromNative(root, file)}`,
        'the file is not UTF-8, and was read as Latin-1',
      );
    const text = decodeText(bytes);
    const isJson = /\.jsonc?$/.test(file) || (!/\.ya?ml$/.test(file) && /^\s*[{/]/.test(text));
    parsed = /\.[cm]?[jt]s$/.test(file)
      ? { value: await runner.run(file, text) }
      : isJson
        ? parseJsonc(text)
        : parseYaml(text);
  } catch (error) {
    const line = (error as Error | undefined)?.stack?.split(`${path.basename(file)}:`)[1];
    return fail(causeOf(error).replace(/\.?\s*$/, ''), Number.parseInt(line ?? '') || undefined);
  }
  const { value, error } = parsed;
  if (error) fail(error.message, error.line);
  const config = path.basename(file) === 'package.json' && isRecord(value) ? value.eslintConfig : value;
  if (standsInFor(config) !== undefined) fail(`it all comes from ${standsInFor(config)}, which is not installed`);
  return typeof config === 'object' && config !== null ? config : fail('it gives neither an object nor a list');
}
