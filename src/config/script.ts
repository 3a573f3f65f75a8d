import fs from 'node:fs';
import path from 'node:path';
import type * as Jiti from 'jiti';
import { isRecord } from '../base/collections.js';
import { causeOf } from '../base/errors.js';
import { escapeRegExp } from '../base/glob.js';
import { loadNow } from '../base/on-demand.js';
import { defineConfig } from './define.js';
import type { Loaded } from './load.js';
import { outlineScript } from './outline.js';

/** Node keeps a module for good, with all that it imports. Only a first load can be left to it. */
const loadedBefore = new Set<string>();

/** Loads a JavaScript or TypeScript config. One that is plain data, as most are, is read and not run. */
export async function loadScript(file: string, text: string): Promise<Loaded> {
  const { find, error, literal } = outlineScript(file, text);
  if (error || literal) return { value: literal, find, error };
  try {
    const exported = await run(file, text);
    const value: unknown = await (isRecord(exported) && 'default' in exported ? exported.default : exported);
    const isMissing = value === undefined || (value === exported && !/\bmodule\.exports\b|\bexports\./.test(text));
    return isMissing
      ? { value, find, error: { message: 'it has no default export. Write "export default { … }"' } }
      : { value, find };
  } catch (thrown) {
    const frame = new RegExp(`${escapeRegExp(path.basename(file))}:(\\d+)`).exec(
      (thrown as Error | undefined)?.stack ?? '',
    );
    return { value: undefined, find, error: { message: causeOf(thrown), line: frame ? Number(frame[1]) : undefined } };
  }
}

async function run(file: string, text: string): Promise<unknown> {
  const isFirst = !loadedBefore.has(file);
  loadedBefore.add(file);
  const nodeCanRun =
    /\.[cm]js$/.test(file) || (file.endsWith('.mts') && Boolean(Reflect.get(process.features, 'typescript')));
  if (isFirst && nodeCanRun && isOnDisk(file, text)) {
    try {
      return loadNow(file);
    } catch {
      // It imports arch-check where that is not installed, or awaits at the top. jiti can do both, or fails alike.
    }
  }
  const { createJiti } = loadNow('jiti') as typeof Jiti;
  const jiti = createJiti(file, {
    moduleCache: false,
    interopDefault: false,
    virtualModules: { 'arch-check': { defineConfig } },
  });
  return jiti.evalModule(text, { filename: file, async: true, forceTranspile: true });
}

function isOnDisk(file: string, text: string): boolean {
  return fs.existsSync(file) && fs.readFileSync(file, 'utf8') === text;
}
