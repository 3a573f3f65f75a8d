// Carries over which files an ESLint set-up lints.
import { matchAny } from '../../../base/glob.js';
import { globsForFiles, negated } from '../globs.js';
import type { Migration } from './migration.js';

/** ESLint still judges an import of a file that it does not lint, and so do we for a file outside `include`. */
export function carryIgnores({ draft, scan, noteOmission }: Migration, ignores: readonly string[]): void {
  const tests = ignores.map((glob) => matchAny([glob.replace(/^!/, '')]));
  const isLinted = (file: string): boolean => (ignores[tests.findLastIndex((test) => test(file))] ?? '!')[0] === '!';
  const files = scan.graph.files.map((file) => file.path);
  const linted = files.filter(isLinted);
  const globs = ignores.flatMap((glob, index) => {
    if (glob[0] === '!' || /^(?:\*\*\/)?node_modules\b/.test(glob)) return [];
    if (!linted.some(tests[index]!)) return glob;
    noteOmission(
      `the ignore pattern "${glob}"`,
      'a later one takes a part of it back, so what it leaves out today is listed in "include"',
    );
    return globsForFiles(
      files.filter((file) => tests[index]!(file) && !isLinted(file)),
      files,
    );
  });
  draft.include.push(...new Set(globs.map(negated)));
}
