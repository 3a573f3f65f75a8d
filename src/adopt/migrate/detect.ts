import fs from 'node:fs';
import path from 'node:path';
import { decodeText } from '../../base/decode.js';
import { eslintConfigsIn } from './eslint/find.js';

const RULES = /boundaries\/|plugin-boundaries|strict-dependencies|import-access|import-boundaries|@feature-sliced/;

/** The files in a folder that seem to hold rules which `migrate` reads. Only their text is looked at. */
export function rulesToMigrate(root: string): string[] {
  const holdsRules = (file: string): boolean =>
    fs.statSync(file).isFile() && RULES.test(decodeText(fs.readFileSync(file)));
  return eslintConfigsIn(root)
    .filter(holdsRules)
    .map((file) => path.basename(file));
}
