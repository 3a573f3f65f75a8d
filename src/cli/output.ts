import fs from 'node:fs';
import path from 'node:path';
import { ArchCheckError, causeOf } from '../base/errors.js';
import { isSourceFile } from '../base/paths.js';
import { formatJson } from '../report/json.js';
import { NO_PAINT, type Paint } from '../report/report.js';
import { type Arguments, textFlag, usageError } from './command.js';
import { STDOUT, paintFor, write } from './terminal.js';

/** A slip such as `-o src/a.ts` must not cost the user a file. */
export function checkOutputFile(file: string | undefined): void {
  const isOurs = /^(?:arch-check\.(?:config|baseline)\.|\.arch-checkrc|(?:package|tsconfig)\.json$)/.test(
    path.basename(file ?? ''),
  );
  if (file !== undefined && (isOurs || isSourceFile(file)) && fs.existsSync(file)) {
    throw usageError(`a report would overwrite ${file}, which is an input. Choose another file.`);
  }
}

/** Writes to the file, or to stdout where there is none. */
export async function deliver(file: string | undefined, pieces: Iterable<string>): Promise<void> {
  if (file === undefined || file === '-') {
    for (const piece of pieces) await write(STDOUT, piece);
    return;
  }
  checkOutputFile(file);
  try {
    fs.mkdirSync(path.dirname(file), { recursive: true });
    const descriptor = fs.openSync(file, 'w');
    for (const piece of pieces) fs.writeFileSync(descriptor, piece);
    fs.closeSync(descriptor);
  } catch (error) {
    throw new ArchCheckError('io', `cannot write ${file}: ${causeOf(error)}. Choose another file.`);
  }
}

/** Delivers the answer of `explain` or `why` as the flags ask. */
export function deliverAnswer<T>(
  args: Arguments,
  answer: T,
  asText: (answer: T, paint: Paint) => string,
): Promise<void> {
  const file = textFlag(args, 'output');
  return deliver(file, [
    args.flags.format === 'json'
      ? formatJson(answer)
      : asText(answer, file === undefined ? paintFor(STDOUT) : NO_PAINT),
  ]);
}
