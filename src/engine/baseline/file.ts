import fs from 'node:fs';
import path from 'node:path';
import * as v from 'valibot';
import { isRecord, once } from '../../base/collections.js';
import { decodeText } from '../../base/decode.js';
import { ArchCheckError, causeOf, systemCode } from '../../base/errors.js';
import { writeAtomically } from '../../base/files.js';
import { createJsonFinder, parseJsonc, repeatedKey } from '../../base/jsonc.js';
import { type Position, splitLines } from '../../base/lines.js';
import { childOf } from '../../base/paths.js';
import type { BaselineEntry } from './entry-type.js';
import { fromFolder, toFolder } from './rebase.js';

export const BASELINE_FILE = 'arch-check.baseline.json';
const VERSION = 2;

export type { BaselineEntry };

export interface Baseline {
  readonly file: string;
  readonly entries: readonly BaselineEntry[];
  positionOf(index: number): Position;
}

/** Undefined where there is no baseline. `content` stands in for what is on the disk. `folder` is that of a subconfig. */
export function readBaseline(root: string, content?: Buffer, folder = ''): Baseline | undefined {
  const file = childOf(folder, BASELINE_FILE);
  let text: string;
  try {
    text = decodeText(content ?? fs.readFileSync(path.join(root, file)));
  } catch (error) {
    if (systemCode(error) === 'ENOENT') return undefined;
    throw new ArchCheckError(
      'baseline',
      `cannot read ${file}: ${causeOf(error)}. Repair that, or run with --no-baseline.`,
    );
  }
  const damaged = (line: number, fault: string): ArchCheckError =>
    new ArchCheckError(
      'baseline',
      `${file}:${line}  the baseline is damaged: ${fault}. Repair it, restore it from git, or delete it and run "arch-check baseline".`,
    );

  const { value, error } = parseJsonc(text);
  if (error) {
    const marker = splitLines(text).findIndex((line) => /^(?:<{7}|={7}|>{7})/.test(line));
    if (marker < 0) throw damaged(error.line, error.message);
    const remedy =
      'Keep the lines of both sides with a comma between entries, remove the markers, then run "arch-check baseline --prune".';
    throw new ArchCheckError('baseline', `${file}:${marker + 1}  the baseline has merge conflict markers. ${remedy}`);
  }
  if (isRecord(value) && typeof value.version === 'number' && value.version > VERSION) {
    throw new ArchCheckError(
      'baseline',
      `${file} has version ${value.version}, which is newer than this arch-check reads (${VERSION}). Upgrade arch-check.`,
    );
  }
  const find = once(() => createJsonFinder(text));
  const [issue] = v.safeParse(baselineShape(), value, { abortEarly: true }).issues ?? [];
  if (issue) {
    const key = (issue.path ?? []).map((part) => part.key as string | number);
    throw damaged(
      find()(key).line,
      key.length === 0 ? 'it holds no baseline' : `"${key.at(-1)}" is missing, unknown or of the wrong kind`,
    );
  }
  const repeated = text.indexOf('"findings"') !== text.lastIndexOf('"findings"') && repeatedKey(text);
  if (repeated) throw damaged(repeated.line, repeated.message);
  return {
    file,
    entries: fromFolder((value as { findings: BaselineEntry[] }).findings, folder),
    positionOf: (index) => find()(['findings', index]),
  };
}

function baselineShape(): v.GenericSchema {
  const [word, words] = [v.optional(v.string()), v.optional(v.array(v.string()))];
  const count = v.optional(v.pipe(v.number(), v.integer(), v.minValue(1)));
  const subject = { rule: word, target: word, package: word, specifier: word, glob: word, count, members: words };
  const limits = { kind: v.optional(v.literal('type')), names: words, reached: words, reaches: word };
  const byPath = v.optional(v.record(v.string(), v.string()));
  const marks = {
    takes: words,
    from: word,
    to: word,
    fileHas: word,
    targetHas: word,
    fileText: word,
    targetText: word,
    membersHave: byPath,
    membersText: byPath,
  };
  const entry = v.strictObject({
    file: v.string(),
    check: v.string(),
    ...subject,
    ...limits,
    ...marks,
  });
  return v.strictObject({ version: v.picklist([1, VERSION]), findings: v.array(entry) });
}

/** One entry a line, sorted, so that branches which touch different files merge cleanly. */
export function writeBaseline(root: string, entries: readonly BaselineEntry[], folder = ''): void {
  const file = childOf(folder, BASELINE_FILE);
  const lines = toFolder(entries, folder)
    .map((entry) => `\n    ${JSON.stringify(entry)}`)
    .toSorted();
  try {
    writeAtomically(path.join(root, file), `{\n  "version": ${VERSION},\n  "findings": [${lines.join(',')}\n  ]\n}\n`);
  } catch (error) {
    throw new ArchCheckError('io', `cannot write ${file}: ${causeOf(error)}. The file is as it was.`);
  }
}
