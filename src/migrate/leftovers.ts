// What else a user would lose by turning ESLint's import rules off.
import fs from 'node:fs';
import path from 'node:path';
import { decodeText } from '../base/decode.js';
import { splitLines } from '../base/lines.js';
import type { Migration } from './source.js';

const PLUGIN_RULE = /(?<![\w-])(?:boundaries|import-boundaries|strict-dependencies|import-access)\/[\w-]+/g;

/** Rules of other plugins that do our kind of work, each with what does it here. */
const KINDRED: readonly [RegExp, string][] = [
  [/(?:^|\/)no-restricted-(?:imports|paths|modules)$/, 'a "forbid" rule says the same'],
  [/^import(?:-x)?\/no-cycle$/, 'the check "file-cycle" does the same'],
  [/^import(?:-x)?\/no-internal-modules$/, '"entry" or the check "index-only" does the same'],
  [/\/enforce-module-boundaries$/, 'boundaries with "tags" say the same'],
];

export function mentionsPlugin(file: string): boolean {
  return decodeText(fs.readFileSync(file)).search(PLUGIN_RULE) >= 0;
}

export function listOtherRules({ scopes, leave }: Migration, carried: readonly string[]): void {
  for (const id of scopes.ruleIds.filter((other) => !carried.includes(other))) {
    const remedy = KINDRED.find(([pattern]) => pattern.test(id))?.[1];
    if (remedy !== undefined) leave(id, `it is of no plugin that migrate reads; ${remedy}`);
    else if (id.search(PLUGIN_RULE) === 0) leave(id, 'this rule is unknown');
  }
}

/** Comments in the code are not ours to change. */
export function listComments({ root, scan, leave }: Migration): void {
  for (const { path: file } of scan.graph.files) {
    const bytes = fs.existsSync(path.join(root, file)) ? scan.tree.text(file) : undefined;
    if (!bytes?.includes('eslint')) continue;
    for (const [index, line] of splitLines(bytes).entries()) {
      const comment = /(?:\/\/|\/\*|<!--)\s*eslint(-disable(?:-next-line|-line)?)?\s(.*)/.exec(line);
      const ids = comment?.[2]!.match(PLUGIN_RULE);
      if (!ids) continue;
      const ours = comment![1]?.endsWith('line') ? 'arch-check-ignore-next-line' : 'arch-check-ignore-file';
      leave(
        `the comment for ${ids.join(', ')} at ${file}:${index + 1}`,
        `write an ${ours} comment, or run "arch-check baseline"`,
      );
    }
  }
}
