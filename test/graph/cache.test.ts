import { spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import fc from 'fast-check';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { startStampHelper } from '../../src/graph/store/stamp-helper.js';
import { takeStamp } from '../../src/graph/store/stamps.js';
import { buildGraph, check } from '../../src/index.js';
import { BIN, RUNS, TWO, cli, cliJson, commitAll, git, importing, places, project, write } from '../helpers.js';

afterEach(() => vi.restoreAllMocks());

/** Makes every file look old enough for its stamp to be trusted. */
function skipAhead() {
  const now = Date.now;
  vi.spyOn(Date, 'now').mockImplementation(() => now() + 10_000);
}

const FILES = { 'a/f.ts': importing('../b/f'), 'b/f.ts': '', 'node_modules/.keep': '' };
const CACHE = 'node_modules/.cache/arch-check';
const parsedIn = (root) => Number(/(\d+) parsed/.exec(cli(root, ['--timing']).stderr)[1]);

test('only changed files are parsed again, also in a fresh checkout elsewhere', () => {
  const root = project(FILES, TWO);
  expect([parsedIn(root), parsedIn(root), parsedIn(write(root, { 'b/f.ts': '// edit' }))]).toEqual([2, 0, 1]);
  fs.cpSync(root, `${root}-copy`, { recursive: true });
  expect(parsedIn(`${root}-copy`)).toBe(0);
});

test.each([[FILES], [{ 'a/f.ts': '', 'b/f.ts': '' }]])('it never dirties the work tree', (files) => {
  const root = commitAll(project(files, TWO));
  expect([parsedIn(root), parsedIn(root)]).toEqual([2, 0]);
  expect(git(root, 'status', '--porcelain')).toBe('');
});

test.each([
  ['./f0', 0],
  ['./gone', 1],
])('with imports of %s all over, a new file has the cache written %i times in two runs', async (specifier, times) => {
  skipAhead();
  const many = Array.from({ length: 600 }, (_, index) => [`a/f${index}.ts`, importing(specifier)]);
  const root = project({ ...FILES, ...Object.fromEntries(many) }, TWO);
  await check({ cwd: root });
  write(root, { 'b/new.ts': '' });
  const renamed = vi.spyOn(fs, 'renameSync');
  await check({ cwd: root });
  await check({ cwd: root });
  expect(renamed.mock.calls.filter(([, to]) => String(to).includes('graph-'))).toHaveLength(times);
});

test('--no-cache writes nothing', () => {
  const root = project(FILES, TWO);
  cli(root, ['--no-cache']);
  expect(fs.readdirSync(`${root}/node_modules`)).toEqual(['.keep']);
});

test('an edit that keeps the size and the modification time is seen', async () => {
  skipAhead();
  const root = project({ ...FILES, 'a/f.ts': importing('../a/f') }, TWO);
  fs.utimesSync(`${root}/a/f.ts`, 1000, 1000);
  expect(places(await check({ cwd: root }))).toEqual([]);
  await new Promise((resolve) => setTimeout(resolve, 20));
  fs.utimesSync(`${write(root, FILES)}/a/f.ts`, 1000, 1000);
  expect(places(await check({ cwd: root }))).toEqual(['boundary a/f.ts:1']);
});

test('an edit within the same timestamp is seen', async () => {
  const root = project({ ...FILES, 'a/f.ts': importing('../a/f') }, TWO);
  const [real, frozen] = [fs.statSync, fs.statSync(`${root}/a/f.ts`)];
  vi.spyOn(fs, 'statSync').mockImplementation((file, options) =>
    String(file).endsWith('a/f.ts') ? frozen : real(file, options),
  );
  vi.spyOn(Date, 'now').mockReturnValue(frozen.ctimeMs + 500);
  await check({ cwd: root });
  expect(places(await check({ cwd: write(root, FILES) }))).toEqual(['boundary a/f.ts:1']);
});

describe.runIf(process.platform === 'linux')('a folder', () => {
  const BAD = { 'a/new.ts': importing('../b/f') };

  /** Checks once on a file system of this type, and gives the root. */
  async function checkedOn(type) {
    vi.spyOn(fs, 'statfsSync').mockReturnValue({ type });
    const root = project({ ...FILES, 'a/f.ts': '' }, TWO);
    await check({ cwd: root });
    return root;
  }

  function freezeTimes(folder) {
    const [real, frozen] = [fs.statSync, fs.statSync(folder)];
    vi.spyOn(fs, 'statSync').mockImplementation((file, options) => (file === folder ? frozen : real(file, options)));
  }

  test('is listed again only if it has changed, even with its time set back', async () => {
    skipAhead();
    const root = await checkedOn(0xef53);
    const { atime, mtime } = fs.statSync(`${root}/a`);
    await new Promise((resolve) => setTimeout(resolve, 20));
    fs.utimesSync(`${write(root, BAD)}/a`, atime, mtime);
    const listed = vi.spyOn(fs, 'readdirSync');
    expect(places(await check({ cwd: root }))).toEqual(['boundary a/new.ts:1']);
    expect(listed.mock.calls.map(([folder]) => folder)).not.toContain(`${root}/b`);
  });

  test('is always listed on FAT, which leaves its times alone', async () => {
    skipAhead();
    const root = await checkedOn(0x4d44);
    freezeTimes(`${root}/a`);
    expect(places(await check({ cwd: write(root, BAD) }))).toEqual(['boundary a/new.ts:1']);
  });

  test('is listed if it was new, since a change within the same timestamp would not show', async () => {
    vi.spyOn(Date, 'now').mockReturnValue(Date.now());
    const root = await checkedOn(0xef53);
    freezeTimes(`${root}/a`);
    expect(places(await check({ cwd: write(root, BAD) }))).toEqual(['boundary a/new.ts:1']);
  });

  test('that the index shows differently is not taken for the one on the disk, nor the other way', async () => {
    skipAhead();
    vi.spyOn(fs, 'statfsSync').mockReturnValue({ type: 0xef53 });
    const root = write(commitAll(project({ ...FILES, 'a/f.ts': '' }, TWO)), BAD);
    const counts = [];
    for (const staged of [true, false, true]) counts.push((await check({ cwd: root, staged })).summary.files);
    expect(counts).toEqual([2, 3, 2]);
  });
});

test.each([
  ['cut short', (bytes) => bytes.subarray(0, bytes.length >> 1)],
  ['empty', () => ''],
  ['changed in one name', (bytes) => Buffer.from(bytes.toString('latin1').replace('"b/f.ts"', '"a/g.ts"'), 'latin1')],
  ['from another version', (bytes) => Buffer.concat([Buffer.alloc(40, '0'), bytes.subarray(40)])],
])('a cache that is %s costs only time', (_, damage) => {
  const root = project(FILES, TWO);
  const expected = cliJson(root);
  const entry = `${CACHE}/${fs.readdirSync(`${root}/${CACHE}`).find((name) => name.startsWith('graph'))}`;
  write(root, { [entry]: damage(fs.readFileSync(`${root}/${entry}`)) });
  expect(parsedIn(root)).toBe(2);
  expect(cliJson(root)).toEqual(expected);
});

test('a cache that cannot be written is no error', () => {
  expect(cli(project({ ...FILES, 'node_modules/.cache': 'a file' }, TWO))).toMatchObject({ status: 1, stderr: '' });
});

test('runs at the same time leave a whole cache', async () => {
  const root = project(FILES, TWO);
  const codes = await Promise.all(
    [1, 2, 3, 4].map(
      async () => (await once(spawn(process.execPath, [BIN], { cwd: root, stdio: 'ignore' }), 'exit'))[0],
    ),
  );
  expect([...codes, parsedIn(root)]).toEqual([1, 1, 1, 1, 0]);
});

test('after random edits the cached result equals the uncached one', async () => {
  const sources = [
    'a/f.ts',
    'a/x.ts',
    'a/x.js',
    'a/x/index.ts',
    'b/x.ts',
    'b/src/index.ts',
    'b/dist/index.js',
    'gen/g.ts',
  ];
  const lines = [
    ...['./x', '../b/x.js', '@/x', 'lib', '#x', '../gen/g', '../a/x.css'].map(
      (specifier) => `import { type T } from '${specifier}';`,
    ),
    "import.meta.glob('../*/x*');",
    "load('./x');",
    '// arch-check-ignore-file boundary',
    '/** @private */ export const T = 1;',
    'oops(',
  ];
  const choices = {
    'tsconfig.json': [
      '{',
      { extends: './base.json' },
      { compilerOptions: { paths: { '@/*': ['./a/*'] }, verbatimModuleSyntax: true } },
    ],
    'base.json': [{ compilerOptions: { paths: { '@/*': ['./b/*'] } } }, {}],
    'package.json': [{ workspaces: ['b'] }, { imports: { '#x': './b/x.ts' } }],
    'b/package.json': [
      { name: 'lib', main: 'dist/index.js' },
      { name: 'lib', main: 'x.ts' },
    ],
    '.gitignore': ['gen/', 'dist\nx.js'],
    'a/.gitignore': ['x/'],
    'a/x.css': [''],
  };
  const anEdit = fc.oneof(
    fc.tuple(fc.constantFrom(...sources), fc.option(fc.subarray(lines).map((chosen) => chosen.join('\n')))),
    fc.constantFrom(
      ...Object.entries(choices).flatMap(([name, contents]) => [null, ...contents].map((content) => [name, content])),
    ),
    fc.constantFrom(
      ...[{}, { ignore: ['**/x.ts'] }, { importCalls: ['load'] }, { checks: { 'private-export': 'error' } }].map(
        (more) => ['arch-check.config.json', { ...TWO, ...more }],
      ),
    ),
  );
  skipAhead();
  const property = fc.asyncProperty(fc.array(anEdit, { minLength: 8, maxLength: 20 }), async (edits) => {
    const cwd = project({ 'a/main.ts': lines.slice(0, 9).join('\n') }, TWO);
    for (const [name, content] of edits) {
      // A real clock would have moved on; the kernel's moves in steps of a few milliseconds.
      await new Promise((resolve) => setTimeout(resolve, 11));
      write(cwd, { [name]: content });
      expect(await check({ cwd })).toEqual(await check({ cwd, cache: false }));
      expect(await buildGraph({ cwd })).toEqual(await buildGraph({ cwd, cache: false }));
    }
  });
  await fc.assert(property, RUNS(20));
});

test('a check that reads exports, another config and --staged leave the entries of one another', () => {
  const configs = {
    'exports.json': { ...TWO, checks: { 'private-export': 'error' } },
    'other.json': { ...TWO, ignore: ['x'] },
  };
  const root = commitAll(project({ ...FILES, ...configs }, TWO));
  const runs = [[], ['-c', 'exports.json'], ['-c', 'other.json'], ['--staged']];
  const parsed = () => runs.map((args) => Number(/(\d+) parsed/.exec(cli(root, [...args, '--timing']).stderr)[1]));
  expect(parsed()).toEqual([2, 2, 0, 0]);
  expect(parsed()).toEqual([0, 0, 0, 0]);
});

test('the thread that stamps files gives the stamps of the main one', async () => {
  const root = project(FILES);
  await new Promise((resolve) => setTimeout(resolve, 2100));
  const own = new Float64Array(4);
  takeStamp(own, 0, `${root}/b/f.ts`, Date.now());
  const helper = startStampHelper();
  helper.start(root, ['a/gone.ts', 'b/f.ts']);
  await expect.poll(() => helper.stampsWith(0), { timeout: 20_000 }).toBeDefined();
  expect([...helper.stampsWith(0)]).toEqual([0, 0, 0, 0, ...own]);
  expect(own[2]).toBeGreaterThan(0);
});
