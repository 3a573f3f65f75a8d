import fs from 'node:fs';
import path from 'node:path';
import * as v from 'valibot';
import { isRecord, once } from '../../base/collections.js';
import { decodeText } from '../../base/decode.js';
import { ArchCheckError, causeOf, systemCode } from '../../base/errors.js';
import { writeAtomically } from '../../base/files.js';
import { createJsonFinder, parseJsonc, repeatedKey } from '../../base/jsonc.js';
import { type Position, splitLines } from '../../base/lines.js';

export const BASELINE_FILE = 'arch-check.baseline.json';
const VERSION = 2;

/** Equal findings of one file, or one tangle. It has no line numbers, so that edits leave it alone. */
export interface BaselineEntry {
  readonly file: string;
  readonly check: string;
  /** The `forbid` rule: its name, or else its sentence or its `to`. */
  readonly rule?: string;
  /** One of these four says what is imported: a file, a package, something unresolved, or the matches of a glob. */
  readonly target?: string;
  readonly package?: string;
  readonly specifier?: string;
  readonly glob?: string;
  /** These three narrow what the entry covers: only a type import, only these names, only chains to these targets. */
  readonly kind?: 'type';
  readonly names?: readonly string[];
  readonly reached?: readonly string[];
  /** In place of `reached`, version 1 has the package at the end of one chain. */
  readonly reaches?: string;
  /** 1 where it is missing. */
  readonly count?: number;
  /** The files or instances of a tangle. */
  readonly members?: readonly string[];
  /** The imported names, which tell the old import of a target from a new one. */
  readonly takes?: readonly string[];
  /** The rest serves to know files again after a move: their boundaries, a name that each declares, and a digest. */
  readonly from?: string;
  readonly to?: string;
  readonly fileHas?: string;
  readonly targetHas?: string;
  readonly fileText?: string;
  readonly targetText?: string;
  /** The same for the files in `members` or `reached`. */
  readonly membersHave?: Readonly<Record<string, string>>;
  readonly membersText?: Readonly<Record<string, string>>;
}

export interface Baseline {
  readonly entries: readonly BaselineEntry[];
  positionOf(index: number): Position;
}

/** Undefined where there is no baseline. `content` stands in for what is on the disk. */
export function readBaseline(root: string, content?: Buffer): Baseline | undefined {
  let text: string;
  try {
    text = decodeText(content ?? fs.readFileSync(path.join(root, BASELINE_FILE)));
  } catch (error) {
    if (systemCode(error) === 'ENOENT') return undefined;
    throw new ArchCheckError(
      'baseline',
      `cannot read ${BASELINE_FILE}: ${causeOf(error)}. Repair that, or run with --no-baseline.`,
    );
  }
  const damaged = (line: number, fault: string): ArchCheckError =>
    new ArchCheckError(
      'baseline',
      `${BASELINE_FILE}:${line}  the baseline is damaged: ${fault}. Repair it, restore it from git, or delete it and run "arch-check baseline".`,
    );

  const { value, error } = parseJsonc(text);
  if (error) {
    const marker = splitLines(text).findIndex((line) => /^(?:<{7}|={7}|>{7})/.test(line));
    if (marker < 0) throw damaged(error.line, error.message);
    const remedy =
      'Keep the lines of both sides with a comma between entries, remove the markers, then run "arch-check baseline --prune".';
    throw new ArchCheckError(
      'baseline',
      `${BASELINE_FILE}:${marker + 1}  the baseline has merge conflict markers. ${remedy}`,
    );
  }
  if (isRecord(value) && typeof value.version === 'number' && value.version > VERSION) {
    throw new ArchCheckError(
      'baseline',
      `${BASELINE_FILE} has version ${value.version}, which is newer than this arch-check reads (${VERSION}). Upgrade arch-check.`,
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
    entries: (value as { findings: BaselineEntry[] }).findings,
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
export function writeBaseline(root: string, entries: readonly BaselineEntry[]): void {
  const lines = entries.map((entry) => `\n    ${JSON.stringify(entry)}`).toSorted();
  try {
    writeAtomically(
      path.join(root, BASELINE_FILE),
      `{\n  "version": ${VERSION},\n  "findings": [${lines.join(',')}\n  ]\n}\n`,
    );
  } catch (error) {
    throw new ArchCheckError('io', `cannot write ${BASELINE_FILE}: ${causeOf(error)}. The file is as it was.`);
  }
}
