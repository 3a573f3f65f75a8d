// What the scripts of package.json tell the tool on its command line, which its config does not say.
import fs from 'node:fs';
import path from 'node:path';
import { isRecord, stringsOf } from '../../../base/collections.js';
import { decodeText } from '../../../base/decode.js';
import { parseJsonc } from '../../../base/jsonc.js';
import { joinPath } from '../../../base/paths.js';

const COMMAND = /(?<![\w.-])(?:depcruise|dependency-cruiser?) ([^&|;>]*)/g;
/** A run that draws a picture often looks at less than the rules are for. */
const DRAWS = /(?:-T|--output-type)[ =](?!err|json|teamcity|azure|markdown|baseline|null)/;
const WITH_VALUE = /(?<=^| )(?:-[fxIXFRHM]|--(?:exclude|include-only|do-not-follow|focus|reaches|highlight))[ =]\S+/g;

export interface CommandLine {
  /** Files and folders, each up to its first wildcard. */
  readonly starts: readonly string[];
  readonly seesTypes: boolean;
}

export function commandLineIn(root: string, files: readonly string[]): CommandLine {
  const manifest = path.join(root, 'package.json');
  const value = fs.existsSync(manifest) ? parseJsonc(decodeText(fs.readFileSync(manifest))).value : undefined;
  const scripts = isRecord(value) && isRecord(value.scripts) ? stringsOf(Object.values(value.scripts)) : [];
  const runs = scripts
    .flatMap((script) => Array.from(script.matchAll(COMMAND), (match) => match[1]!))
    .filter((run) => !DRAWS.test(run));
  const startsOf = (run: string): string[] =>
    (run.replace(WITH_VALUE, '').match(/[^\s"']+/g) ?? [])
      .filter((word) => !/^-|cruise|\.json$/.test(word))
      .map((word) => joinPath('', word.replace(/[^/]*[*{$].*/, '')))
      .filter((start) => start === '' || files.some((file) => `${file}/`.startsWith(`${start}/`)));
  const starts = runs.map(startsOf);
  const isKnown = starts.every((some) => some.length > 0 && !some.includes(''));
  return {
    starts: isKnown ? starts.flat() : [],
    seesTypes: runs.some((run) => run.includes('--ts-pre-compilation-deps')),
  };
}
