// Each short cut of the cold run gives what the long way gives.
import fs from 'node:fs';
import path from 'node:path';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { createTree } from '../../src/graph/files/tree.js';
import { assessRisk } from '../../src/graph/parse/limits.js';
import { globFiles, libraryMatches } from '../../src/graph/resolve/globs/glob-files.js';
import { simpleMatches } from '../../src/graph/resolve/globs/simple-glob.js';
import { numberTexts } from '../../src/graph/store/numbering.js';
import { TextList } from '../../src/graph/store/text-list.js';
import { RUNS, project } from '../helpers.js';

test('a simple glob matches what the library matches', () => {
  const folders = ['', 'a/', 'a/a/', 'a/b/', 'a/b/c/', 'a/.hidden/', 'a/node_modules/', 'b/', 'b/a.ts.d/', 'b/(x y)/'];
  const names = ['a.ts', 'ab.vue', 'A.TS', '.a.ts', 'a.b.ts', 'plain', 'a.'];
  const root = project(Object.fromEntries(folders.flatMap((folder) => names.map((name) => [folder + name, '']))));
  fs.symlinkSync('../b', path.join(root, 'a/link'));
  fs.symlinkSync('a.ts', path.join(root, 'a/link.ts'));
  const tree = createTree(root);
  const real = (files) => [...new Set(files.map((file) => tree.find(file).path))].toSorted();
  const globs = fc
    .tuple(
      fc.array(fc.constantFrom('a', 'b', 'link', 'none', '*', '**', 'a*', '{a,b}'), { maxLength: 3 }),
      fc.constantFrom('*', '*.*', '*.ts', 'a*', 'a.ts', '*.{ts,vue}', '{a,ab}.*', '*.b.*', 'b'),
    )
    .map(([parts, last]) => [...parts, last].join('/'));
  let matched = 0;
  const agrees = fc.property(globs, (glob) => {
    const found = simpleMatches(tree, 'a', glob);
    fc.pre(found !== undefined);
    matched += found.length;
    expect(real(found)).toEqual(real(libraryMatches(tree, 'a', glob)));
  });
  fc.assert(agrees, RUNS(500));
  expect(matched).toBeGreaterThan(500);
});

test.each(['../**/*.ts', '../**/?.ts'])('%s comes down into its own folder too', (glob) => {
  const tree = createTree(project({ 'a/x.ts': '', 'b/y.ts': '', 'node_modules/z.ts': '' }));
  expect(globFiles(tree, 'a', glob)).toEqual(['a/x.ts', 'b/y.ts']);
});

test.each(['[ab].ts', '?.ts', '.hidden/*', 'a/**', '@(a|b).ts', '{1..3}.ts', 'node_modules/*', '**/**/a'])(
  '%s is left to the library',
  (glob) => expect(simpleMatches(createTree(project({})), '', glob)).toBeUndefined(),
);

test('a text keeps its number while the table grows', () => {
  // The last two have one hash.
  const texts = ['', 'é😀', ...Array.from({ length: 5000 }, (_, index) => `./a/${index}`), 'costarring', 'liquid'];
  const { items, numberOf } = numberTexts();
  const numbers = texts.map((_, index) => index);
  expect([texts.map(numberOf), texts.map(numberOf)]).toEqual([numbers, numbers]);
  expect(items).toEqual(texts);
});

test('a list of texts gives them back after any storing and growing, and finds those with a word', () => {
  const text = fc.oneof(
    fc.constantFrom('./a/Word', 'a\nb', '\ud800', '"word"', 'plain'),
    fc.string({ unit: 'binary' }),
  );
  const part = fc.oneof(
    fc.array(text),
    fc.nat(700).map((length) => Array.from({ length }, (_, at) => `./${at}`)),
  );
  const holds = fc.property(fc.array(fc.tuple(part, fc.boolean()), { maxLength: 5 }), (steps) => {
    let list = new TextList();
    for (const [more, isStored] of steps) {
      list = list.concat(more);
      if (isStored) list = TextList.decode(Buffer.concat(list.encode()), list.length);
    }
    const all = steps.flatMap(([more]) => more);
    const wanted = all.flatMap((one, at) => (/word|a\nb/i.test(one) ? at : []));
    expect(list.numbersWith(['word', 'a\nb'])).toEqual(expect.arrayContaining(wanted));
    expect(Array.from({ length: list.length }, (_, at) => list.at(at))).toEqual(all);
  });
  fc.assert(holds, RUNS(50));
});

test('deep nesting is refused wherever it stands in a script', () => {
  const refused = fc.property(fc.nat(20_000), fc.nat(20_000), (before, after) => {
    const code = ' '.repeat(before) + '('.repeat(2001) + ' '.repeat(after);
    expect(assessRisk(code)).toEqual({ level: 'refuse', at: before + 2000 });
  });
  fc.assert(refused, RUNS(100));
});
