import { expect, test } from 'vitest';
import { TWO, checkProject, importing, messages } from '../helpers.js';

const FILES = { 'a/f.ts': '', 'b/f.ts': '' };
const notesOf = async (files, config = {}, options = {}) =>
  (await checkProject({ ...FILES, ...files }, { ...TWO, ...config }, options)).notes ?? [];

test('configs below the root get one note, unless they are ignored', async () => {
  const files = {
    'p/x/arch-check.config.ts': '',
    'p/y/package.json': { 'arch-check': {} },
    'p/z/package.json': { devDependencies: { 'arch-check': '1' } },
    'samples/.arch-checkrc': '{}',
    'out/.arch-checkrc': '{}',
    '.gitignore': 'out',
  };
  expect(await notesOf(files, { include: ['a', 'b'], ignore: 'samples' })).toEqual([
    expect.stringContaining('The configs p/x/arch-check.config.ts, p/y/package.json are not read'),
  ]);
});

test('files that cannot be parsed get one note, if they lie in a boundary', async () => {
  const files = { 'a/x.gts': '', 'a/y.gjs': '', 'b/z.mdx': '', 'docs/page.mdx': '' };
  expect(await notesOf(files)).toEqual([expect.stringContaining('3 such files: a/x.gts, a/y.gjs, b/z.mdx.')]);
  expect(await notesOf(files, { ignore: ['**/*.{gts,gjs,mdx}'] })).toEqual([]);
});

test.each([
  ['a/lib/x.ts', 'git leaves out'],
  ['a/lib', 'git leaves out'],
  ['a/old.ts', '"ignore" leaves out'],
  ['c/x.ts', '"include" leaves out'],
  ['c', '"include" leaves out'],
  ['a/x.css', 'not a kind of file'],
  ['node_modules/p/x.js', 'node_modules is never read'],
])('%s is named and not read', async (path, reason) => {
  const files = {
    '.gitignore': 'lib',
    'a/lib/x.ts': '',
    'a/old.ts': '',
    'c/x.ts': '',
    'a/x.css': '',
    'node_modules/p/x.js': '',
  };
  const paths = [path, 'a/f.ts', 'b', 'arch-check.config.json'];
  expect(await notesOf(files, { include: ['a', 'b'], ignore: 'a/old.ts' }, { paths })).toEqual([
    expect.stringContaining(`${path} was not checked: ${reason}`),
  ]);
});

test.each([
  [{}, { include: 'a' }, '"include" leaves out b/f.ts'],
  [{}, { ignore: 'b' }, '"ignore" leaves out b/f.ts'],
  [{ '.gitignore': 'b/' }, {}, 'git leaves out b/'],
  [{ 'b/.gitignore': '*.ts' }, {}, 'git leaves out b/f.ts'],
])('an emptied boundary names the cause', async (files, config, cause) => {
  expect(messages(await checkProject({ ...FILES, ...files }, { ...TWO, ...config }))).toEqual([
    `the boundary "b" holds no file that is read: ${cause}`,
  ]);
});

test('an imported boundary that "include" empties gets a note', async () => {
  expect(await notesOf({ 'b/f.ts': importing('../a/f') }, { include: 'b' })).toEqual([
    expect.stringContaining('The imports of the boundary "a" are not checked'),
  ]);
});
