// What else a user would lose by turning ESLint's import rules off.
import fs from 'node:fs';
import path from 'node:path';
import { decodeText } from '../../../base/decode.js';
import { splitLines } from '../../../base/lines.js';
import { shortList } from '../../../base/words.js';
import type { Migration } from './migration.js';

export const PLUGIN_RULE: RegExp =
  /(?<![\w-])(?:(?:boundaries|import-boundaries|strict-dependencies|import-access)\/[\w-]+|import(?:-x)?\/no-(?:restricted-paths|cycle)|(?:@typescript-eslint\/)?no-restricted-imports|@(?:nrwl\/)?nx\/enforce-module-boundaries)/g;

/** Rules of other plugins that do our kind of work, each with what does it here. */
const KINDRED: readonly [RegExp, string][] = [
  [/(?:^|\/)no-restricted-(?:modules|import|require)$/, 'a "forbid" rule says the same'],
  [/\/no-(?:restricted-(?:imports|paths)|cycle)$/, 'give its plugin the usual name, and migrate again'],
  [/^import(?:-x)?\/no-internal-modules$/, '"entry" or the check "index-only" does the same'],
];

export function listOtherRules({ scopes, noteOmission }: Migration, carried: readonly string[]): void {
  for (const id of scopes.ruleIds.filter((other) => !carried.includes(other))) {
    const remedy = KINDRED.find(([pattern]) => pattern.test(id))?.[1];
    if (remedy !== undefined) noteOmission(id, `it is of no plugin that migrate reads; ${remedy}`);
    else if (id.search(PLUGIN_RULE) === 0) noteOmission(id, 'this rule is unknown');
  }
}

/** Comments in the code are not ours to change. One that names no rule is listed if it covers an import. */
export function listComments({ home, scan, noteOmission }: Migration): void {
  const remedy = (scope: string): string => `write an arch-check-ignore-${scope} comment, or run "arch-check baseline"`;
  const bare: string[] = [];
  for (const { path: file, imports } of scan.graph.files) {
    const text = scan.tree.text(file);
    for (const [index, line] of text?.includes('eslint') ? splitLines(text).entries() : []) {
      const [, how, rest] =
        /(?:\/\/|\/\*|<!--)\s*eslint(-disable(?:-next-line|-line)?)?(?=\s|\*|$)(.*)/.exec(line) ?? [];
      if (rest === undefined) continue;
      const ids = rest.match(PLUGIN_RULE);
      const covered = index + (how === '-disable-next-line' ? 2 : 1);
      const coversImport = imports.some((item) => (how === '-disable' ? item.line >= covered : item.line === covered));
      if (ids)
        noteOmission(
          `the comment for ${ids.join(', ')} at ${file}:${index + 1}`,
          remedy(how?.endsWith('line') ? 'next-line' : 'file'),
        );
      else if (how && coversImport && /^\s*(?:$|--|\*\/)/.test(rest)) bare.push(`${file}:${index + 1}`);
    }
  }
  if (bare.length > 0) noteOmission(`the comments that disable every rule, at ${shortList(bare, 10)}`, remedy('…'));
  const bulk = path.join(home, 'eslint-suppressions.json');
  if (fs.existsSync(bulk) && decodeText(fs.readFileSync(bulk)).search(PLUGIN_RULE) >= 0)
    noteOmission('eslint-suppressions.json', 'run "arch-check baseline", which does the same');
}
