import path from 'node:path';
import { isRecord } from '../base/collections.js';
import { causeOf } from '../base/errors.js';
import { escapeRegExp } from '../base/glob.js';
import type { ConfigFiles } from './files.js';
import type { Loaded } from './loaded.js';
import { runModule } from './modules.js';
import { outlineScript } from './outline.js';

/** Loads a JavaScript or TypeScript config. One that is plain data, as most are, is read and not run. */
export async function loadScript(file: string, text: string, files: ConfigFiles): Promise<Loaded> {
  const { find, error, literal } = outlineScript(file, text);
  if (error || literal) return { value: literal, find, error };
  try {
    const exported = await runModule(file, files);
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
