import fs from 'node:fs';
import path from 'node:path';
import type * as Yaml from 'yaml';
import { isRecord, once } from '../base/collections.js';
import { decodeText, isGuessed } from '../base/decode.js';
import { ConfigError, causeOf } from '../base/errors.js';
import { type KeyPath, createJsonFinder, parseJsonc, repeatedKey } from '../base/jsonc.js';
import { type Position, createLocator } from '../base/lines.js';
import { loadNow } from '../base/on-demand.js';
import { fromNative } from '../base/paths.js';
import { type ConfigFiles, readFile } from './files.js';
import { PACKAGE_KEY } from './find.js';
import type { Loaded } from './loaded.js';
import type { ConfigSource } from './resolve.js';
import { loadScript } from './script.js';

/** Reads a config file of any format, and notes in `files` what it was made from. */
export async function loadConfigFile(file: string, files: ConfigFiles): Promise<ConfigSource> {
  const name = fromNative(files.root, file);
  const fail = (message: string, position?: Partial<Position>): never => {
    throw new ConfigError([{ file: name, line: position?.line, column: position?.column, key: '', message }]);
  };
  let bytes: Buffer = Buffer.alloc(0);
  try {
    bytes = readFile(files, file);
  } catch (error) {
    fail(`cannot read ${file}: ${causeOf(error)}.`);
  }
  const { value, find, error } = await parseByFormat(file, decodeText(bytes), files);
  const notes = isGuessed(bytes) ? [`${name} is not UTF-8, and was read as Latin-1. Save it as UTF-8.`] : [];
  if (error) fail([`cannot load the config: ${error.message.replace(/\.$/, '')}.`, ...notes].join(' '), error);
  if (value === undefined || value === null)
    fail('the config is empty. Add "boundaries", or run "arch-check init --force".');
  return { ...pathQuestions(path.dirname(file)), value, file: name, find, notes };
}

/** What a config needs to know of the folder it stands in. */
export function pathQuestions(root: string): Pick<ConfigSource, 'exists' | 'relative'> {
  return {
    exists: (file) => fs.existsSync(path.join(root, file)),
    relative: (file) =>
      path.isAbsolute(file) && fs.existsSync(path.dirname(file)) && path.dirname(file) !== path.sep
        ? fromNative(root, file)
        : undefined,
  };
}

async function parseByFormat(file: string, text: string, files: ConfigFiles): Promise<Loaded> {
  const extension = path.extname(file);
  if (/^\.[cm]?[jt]s$/.test(extension)) return loadScript(file, text, files);
  if (/^\.ya?ml$/.test(extension)) return parseYaml(text);
  const json = parseJson(text);
  if (path.basename(file) === 'package.json') {
    const value = isRecord(json.value) ? json.value[PACKAGE_KEY] : undefined;
    return { ...json, value, find: (key) => json.find([PACKAGE_KEY, ...key]) };
  }
  if (!json.error || /^\.jsonc?$/.test(extension)) return json;
  const yaml = parseYaml(text);
  return yaml.error && /^\s*[{/]/.test(text) ? json : yaml;
}

function parseJson(text: string): Loaded {
  const finder = once(() => createJsonFinder(text));
  const { value, error } = parseJsonc(text);
  return { value, error: error ?? repeatedKey(text), find: (key) => finder()(key) };
}

export function parseYaml(written: string): Loaded {
  const { parseDocument, isMap, isSeq, isNode } = loadNow('yaml') as typeof Yaml;
  const text = written.replace(/\r\n?/g, '\n');
  const document = parseDocument(text, { prettyErrors: false, merge: true, logLevel: 'error' });
  const locate = createLocator(text);

  function find(key: KeyPath): Position {
    let [node, offset]: [unknown, number] = [document.contents, 0];
    for (const part of key) {
      const pair = isMap(node) ? node.items.find((item) => String(item.key) === String(part)) : undefined;
      node = pair ? pair.value : isSeq(node) ? node.items[part as number] : undefined;
      const marker = pair?.key ?? node;
      if (isNode(marker)) offset = marker.range?.[0] ?? offset;
    }
    return locate(offset);
  }

  // An unquoted `!x` or `*` is YAML syntax, and would otherwise be dropped or misread.
  const fault = document.errors[0] ?? document.warnings.find(({ code }) => code === 'TAG_RESOLVE_FAILED');
  const hint = (message: string): string =>
    /alias|tag|reserved/i.test(message) ? `${message}. Put quotes around values that start with *, ! or @` : message;
  if (fault) return { value: undefined, find, error: { ...locate(fault.pos[0]), message: hint(fault.message) } };
  try {
    return { value: document.toJS(), find };
  } catch (error) {
    return { value: undefined, find, error: { message: hint(causeOf(error)) } };
  }
}
