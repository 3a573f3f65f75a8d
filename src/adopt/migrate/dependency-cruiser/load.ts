// Loads a dependency-cruiser config, with all that it extends.
import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { isRecord, toList } from '../../../base/collections.js';
import { decodeText } from '../../../base/decode.js';
import { ConfigError, causeOf } from '../../../base/errors.js';
import { parseJsonc } from '../../../base/jsonc.js';
import { fromNative } from '../../../base/paths.js';
import { outlineScript } from '../../../config/outline.js';
import { createRunner } from '../eslint/run.js';
import type { NoteOmission } from '../omissions.js';
import { presetNamed } from './presets.js';
import { type CruiserConfig, type Rule, shapeFaults } from './shape.js';

export function unreadable(root: string, file: string, message: string, line?: number): ConfigError {
  return new ConfigError([{ file: fromNative(root, file), line, key: '', message: `cannot load it: ${message}.` }]);
}

export async function loadConfig(
  root: string,
  file: string,
  noteOmission: NoteOmission,
  extending: readonly string[] = [],
): Promise<CruiserConfig> {
  if (extending.includes(file)) throw unreadable(root, file, 'it extends itself');
  const value = await loadValue(root, file, noteOmission);
  if (!isRecord(value)) throw unreadable(root, file, 'it gives no object');
  const faults = shapeFaults(value);
  if (faults.length > 0) throw new ConfigError(faults.map((fault) => ({ file: fromNative(root, file), ...fault })));
  let config = value as CruiserConfig;
  for (const specifier of toList(config.extends)) {
    const found = locate(specifier, file);
    const base = found ? await loadConfig(root, found, noteOmission, [...extending, file]) : presetNamed(specifier);
    if (base) config = merged(config, base);
    else if (specifier[0] === '.' || path.isAbsolute(specifier))
      throw unreadable(root, file, `it extends ${specifier}, which does not exist`);
    else noteOmission(specifier, 'the config extends it, but it is not installed. Install it, and migrate again');
  }
  return config;
}

export async function loadValue(root: string, file: string, noteOmission: NoteOmission): Promise<unknown> {
  const runner = createRunner(() => undefined);
  let parsed: { value: unknown; error?: { message: string; line: number } };
  try {
    const text = decodeText(fs.readFileSync(file));
    parsed = /\.[cm]?[jt]s$/.test(file) ? { value: await runner.run(file, text) } : parseJson5(text);
  } catch (error) {
    throw unreadable(root, file, causeOf(error).replace(/\.?\s*$/, ''));
  }
  if (parsed.error) throw unreadable(root, file, parsed.error.message, parsed.error.line);
  for (const name of runner.missing)
    noteOmission(name, 'the config imports it, but it is not installed. Install it, and migrate again');
  return parsed.value;
}

/** JSON5 is a JavaScript literal, and so is read without being run. */
function parseJson5(text: string): ReturnType<typeof parseJsonc> {
  const parsed = parseJsonc(text);
  const literal = parsed.error && outlineScript('config.js', `export default ${text}`).literal;
  return literal ? { value: literal } : parsed;
}

function locate(specifier: string, from: string): string | undefined {
  for (const ending of ['', '.cjs', '.mjs']) {
    try {
      return createRequire(from).resolve(specifier + ending);
    } catch {
      // The next ending may fit.
    }
  }
  return undefined;
}

function merged(own: CruiserConfig, base: CruiserConfig): CruiserConfig {
  return {
    forbidden: mergedRules(own.forbidden, base.forbidden),
    required: mergedRules(own.required, base.required),
    allowed: [...(own.allowed ?? []), ...(base.allowed ?? [])],
    allowedSeverity: own.allowedSeverity ?? base.allowedSeverity,
    options: { ...base.options, ...own.options },
  };
}

/** A rule takes the keys that it lacks from the base's rule of the same name. */
function mergedRules(own: readonly Rule[] = [], base: readonly Rule[] = []): Rule[] {
  const namesake = (rule: Rule, others: readonly Rule[]): Rule | undefined =>
    others.find(({ name }) => name && name === rule.name);
  return [...own.map((rule) => ({ ...namesake(rule, base), ...rule })), ...base.filter((rule) => !namesake(rule, own))];
}
