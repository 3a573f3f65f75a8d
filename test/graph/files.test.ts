import { execFileSync, spawnSync } from 'node:child_process';
import fs from 'node:fs';
import { expect, test, vi } from 'vitest';
import { readAll } from '../../src/graph/parse/pool.js';
import { scan } from '../../src/graph/scan.js';
import { buildGraph, check } from '../../src/index.js';
import {
  BIN,
  TWO,
  checkProject,
  cliJson,
  git,
  graphOf,
  importing,
  messages,
  places,
  project,
  utf16,
} from '../helpers.js';

const SETTINGS = { include: [], ignore: [], external: [], importCalls: ['jest.mock'], aliases: [], conditions: [] };
const paths = ({ files }) => files.map(({ path }) => path);
const BAD = importing('../b/f');

test('discovery agrees with git', async () => {
  const names = [
    '.dot/a.ts',
    'gen/a.ts',
    'tools/gen/a.ts',
    'src/build/a.ts',
    'src/a.tmp.ts',
    'src/keep.tmp.ts',
    'src/[id]/x.ts',
    'src/[id]/y.ts',
    'Gen/a.ts',
    'top.ts',
    'src/top.ts',
    'a b.ts',
    'deep/x/y/z.ts',
  ];
  const root = project({
    ...Object.fromEntries(names.map((name) => [name, ''])),
    '.gitignore': '# note\ngen/\n*.tmp.ts\n/top.ts\na\\ b.ts\ndeep/**\n',
    'tools/.gitignore': '!gen/\n',
    'src/.gitignore': '!keep.tmp.ts\r\n',
    'src/[id]/.gitignore': '/[wx].ts',
  });
  git(root, 'init', '-q');
  const listed = (cwd) =>
    git(cwd, 'ls-files', '-zo', '--exclude-standard')
      .split('\0')
      .filter((name) => name.endsWith('.ts'));
  expect(listed(root)).toHaveLength(7);
  for (const cwd of [root, `${root}/src`]) expect(paths(await buildGraph({ cwd }))).toEqual(listed(cwd));
});

test('include narrows and ignore wins', async () => {
  const files = { 'src/a.ts': '', 'src/gen/b.ts': '', 'c.ts': '', 'src/node_modules/d.ts': '' };
  expect(paths(await graphOf(files, { include: 'src', ignore: ['**/gen'] }))).toEqual(['src/a.ts']);
});

const source = "// é\n/* é */ import '../b/é';\n";
test.each([
  ['a byte-order mark', Buffer.from(`\uFEFF${source}`)],
  ['UTF-16 LE', utf16(source)],
  ['UTF-16 BE', utf16(source).swap16()],
  ['UTF-16 without a mark', Buffer.from(source, 'utf16le')],
  ['Latin-1', Buffer.from(source, 'latin1')],
  ['one stray byte', Buffer.concat([Buffer.from(source), Buffer.from('// \x92', 'latin1')])],
  ['a decomposed accent', source.replace('/é', '/e\u0301')],
  ['CRLF', source.replaceAll('\n', '\r\n')],
  ['CR', source.replaceAll('\n', '\r')],
])('a source file with %s', async (_, content) => {
  const { findings } = await checkProject({ 'a/名 [1].ts': content, 'b/é.ts': '' }, TWO);
  expect(findings).toMatchObject([{ check: 'boundary', file: 'a/名 [1].ts', line: 2, column: 16, target: 'b/é.ts' }]);
});

test('settings files in UTF-16', async () => {
  const files = {
    '.gitignore': utf16('a/gen.ts\r\n'),
    'tsconfig.json': utf16('{"compilerOptions": {"paths": {"@b": ["./b/f.ts"]}}}'),
    'a/f.ts': importing('@b'),
    'a/gen.ts': BAD,
    'b/f.ts': '',
  };
  expect(places(await checkProject(files, utf16(JSON.stringify(TWO))))).toEqual(['boundary a/f.ts:1']);
});

test.each([
  [
    'a video',
    Buffer.from(Array.from({ length: 4000 }, (_, index) => (index % 188 === 0 ? 0x47 : (index * 7) % 256))),
    'binary data',
  ],
  ['a dead link', { link: 'nowhere.ts' }, 'dead symbolic link'],
  ['a link to itself', { link: 'bad.ts' }, 'loop'],
  ['a file past the size limit', Buffer.alloc(17 * 2 ** 20, ' '), 'limit of 16 MB'],
])('%s costs one finding', async (_, content, cause) => {
  const result = await checkProject({ 'a/bad.ts': content, 'a/f.ts': BAD, 'b/f.ts': '' }, TWO);
  expect(places(result)).toEqual(['unparsed a/bad.ts:1', 'boundary a/f.ts:1']);
  expect(messages(result)[0]).toContain(cause);
});

test('a named pipe is reported, and never opened', async () => {
  const root = project({ 'a/f.ts': '', 'b/f.ts': '' }, TWO);
  execFileSync('mkfifo', [`${root}/a/pipe.ts`]);
  expect(places(await check({ cwd: root }))).toEqual(['unparsed a/pipe.ts:1']);
});

test('an unreadable file or folder costs one finding each', async () => {
  const root = project({ 'a/locked.ts': '', 'a/shut/f.ts': '', 'a/f.ts': BAD, 'b/f.ts': '' }, TWO);
  // Permissions do not stop root, so the refusal is staged.
  const refusing = (method, name) => {
    const real = fs[method];
    return vi.spyOn(fs, method).mockImplementation((file, ...rest) => {
      if (String(file).endsWith(name)) throw Object.assign(new Error('no'), { code: 'EACCES' });
      return real(file, ...rest);
    });
  };
  const spies = [refusing('openSync', 'locked.ts'), refusing('readdirSync', 'shut')];
  const result = await check({ cwd: root }).finally(() => spies.forEach((spy) => spy.mockRestore()));
  expect(messages(result)).toEqual([
    'a may not import b',
    'cannot read this file: permission denied',
    'cannot list this folder: permission denied',
  ]);
});

test('a file that vanishes mid-scan costs one finding', async () => {
  const root = project({ 'a.ts': '', 'b.ts': importing('x') });
  const { graph } = await scan({ root, settings: SETTINGS, onPhase: () => fs.rmSync(`${root}/a.ts`, { force: true }) });
  expect(graph.problems).toMatchObject([{ file: 'a.ts', message: expect.stringContaining('vanished') }]);
  expect(graph.files[1].imports).toHaveLength(1);
});

test('links: inside the root a file has one name, outside code is read, and loops end', async () => {
  const outside = project({ 'o.ts': '', again: { link: '.' } });
  const graph = await graphOf({
    'a/f.ts': importing('./alias/f'),
    'b/f.ts': '',
    'a/alias': { link: '../b' },
    'a/up': { link: '..' },
    'a/out': { link: outside },
  });
  expect(paths(graph)).toEqual(['a/f.ts', 'a/out/o.ts', 'b/f.ts']);
  expect(graph.imports[0].to).toBe('b/f.ts');
  expect(graph.notes).toHaveLength(2);
});

const many = () =>
  Object.fromEntries(
    Array.from({ length: 600 }, (_, index) => [
      `a/f${index}.tsx`,
      `/** @private é */\nexport const x = () => import('./f${index + 1}');\nimport { type T, u } from 'p${index % 7}';\nrequire('../b/f');${index % 50 === 0 ? ' oops(' : ''}`,
    ]),
  );

test('one thread, several threads and the standard parser mode give the same graph', async () => {
  const root = project(many());
  const graphWith = async (options) => {
    const { graph } = await scan({ root, settings: SETTINGS, withExports: true, ...options });
    return { ...graph, files: graph.files.map(({ path, imports, exports }) => ({ path, imports, exports })) };
  };
  const single = await graphWith({ threads: 1, parserMode: 'lazy' });
  expect(single.files.flatMap(({ imports }) => imports)).toHaveLength(1800);
  expect(await graphWith({ threads: 1, parserMode: 'standard' })).toEqual(single);
  // The main thread waits, so that the workers surely take a share.
  const onProgress = (done) => done === 1 && Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 1500);
  expect(await graphWith({ threads: 3, onProgress })).toEqual(single);
});

test('the files of a worker that dies are still read', async () => {
  const files = many();
  const root = project({
    ...files,
    'dies.cjs': "Atomics.add(require('worker_threads').workerData.next, 0, 1); throw new Error('boom')",
  });
  const [seen, notes] = [new Set(), []];
  const onResult = (index) =>
    seen.add(index).size === 1 && Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 1500);
  const jobs = Object.keys(files).map((path) => ({ path }));
  await readAll(
    jobs,
    { root, importCalls: [], mode: 'lazy' },
    { threads: 2, workerFile: `${root}/dies.cjs`, onResult, onNote: (note) => notes.push(note) },
  );
  expect(seen.size).toBe(600);
  expect(notes).toEqual([expect.stringContaining('boom')]);
});

test.runIf(process.platform === 'linux').each(['1', '4'])(
  'under ulimit -v the graph is the same, with %s threads',
  (threads) => {
    const root = project(many());
    const args = [BIN, 'graph', '--no-cache', '--threads', threads];
    const limited = spawnSync('bash', ['-c', 'ulimit -v 4000000 && exec "$@"', '-', process.execPath, ...args], {
      cwd: root,
      encoding: 'utf8',
    });
    expect(JSON.parse(limited.stdout)).toEqual(cliJson(root, 'graph'));
  },
);
