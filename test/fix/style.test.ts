import { spawnSync } from 'node:child_process';
import { describe, expect, test } from 'vitest';
import { check } from '../../src/index.js';
import { REPO, checkProject, importing, places, project, read } from '../helpers.js';

const CONFIG = {
  boundaries: { app: { dir: 'src/app', alias: '@app', allow: ['lib'] }, lib: { dir: 'src/lib', alias: '@lib' } },
  checks: { 'import-style': 'error' },
};
const X = 'export const x = 1;\n';
const FILES = { 'src/lib/index.ts': X, 'src/lib/x.ts': X, 'src/app/a/g.ts': X, 'src/app/a/sub/index.ts': X };
const PATHS = { '@lib': ['./src/lib/index.ts'], '@lib/*': ['./src/lib/*'], '@app/*': ['./src/app/*'] };
const tsconfig = (paths, more = {}) => ({
  'tsconfig.json': { compilerOptions: { module: 'preserve', noEmit: true, types: [], paths, ...more } },
});
const NODE_NEXT = (paths) => ({ ...tsconfig(paths, { module: 'nodenext' }), 'package.json': { type: 'module' } });

/** What each specifier of one file becomes. */
async function rewritten(specifiers, files, config = CONFIG, file = 'src/app/a/f.ts') {
  const cwd = project({ ...FILES, ...files, [file]: importing(...specifiers) }, config);
  await check({ cwd, cache: false, fix: true });
  expect((await check({ cwd, cache: false, fix: true })).summary.fixed).toBe(0);
  return Array.from(read(cwd, file).matchAll(/'(.*)'/g), ([, specifier]) => specifier);
}

describe('the canonical form', () => {
  test('keeps extensions, queries and loaders', async () => {
    const specifiers = [
      '../../lib',
      '../../lib/x.js',
      '../../lib/x.ts',
      'raw!../../lib/a.svg?url#top',
      '@app/a/g?worker',
    ];
    expect(await rewritten(specifiers, { 'src/lib/a.svg': '' })).toEqual([
      '@lib',
      '@lib/x.js',
      '@lib/x.ts',
      'raw!@lib/a.svg?url#top',
      './g?worker',
    ]);
  });

  test('takes a ? in a file name for part of the name', async () => {
    expect(await rewritten(['../../lib/why?'], { 'src/lib/why?.ts': X })).toEqual(['@lib/why?']);
  });

  test('stays open for other platforms', async () => {
    const files = {
      ...tsconfig(PATHS, { moduleSuffixes: ['.ios', ''] }),
      'src/lib/b.ios.ts': X,
      'src/lib/c/index.ios.ts': X,
    };
    expect(await rewritten(['../../lib/b', '../../lib/c'], files)).toEqual(['@lib/b', '@lib/c']);
  });

  test('names the index where a file has the name of its folder', async () => {
    const files = { 'src/app/a/sub.ts': X, ...tsconfig({ sub: ['./src/app/a/sub/index.ts'] }) };
    expect(await rewritten(['sub', '@app/a/sub/index'], files)).toEqual(['./sub/index', './sub/index']);
  });

  test('adds the extension that NodeNext needs, and the compiler agrees', async () => {
    const paths = { ...PATHS, g: ['./src/app/a/g.ts'], sub: ['./src/app/a/sub/index.ts'] };
    const source = ['g', 'sub', '../../lib/index.js', '../../lib/x.js'].map(
      (from, n) => `export { x as x${n} } from '${from}';\n`,
    );
    const cwd = project({ ...FILES, ...NODE_NEXT(paths), 'src/app/a/f.ts': source.join('') }, CONFIG);
    await check({ cwd, cache: false, fix: true });
    expect(read(cwd, 'src/app/a/f.ts').match(/'.*'/g)).toEqual([
      "'./g.js'",
      "'./sub/index.js'",
      "'@lib'",
      "'@lib/x.js'",
    ]);
    const compiler = spawnSync(process.execPath, [`${REPO}/node_modules/typescript/bin/tsc`], {
      cwd,
      encoding: 'utf8',
    });
    expect(compiler).toMatchObject({ status: 0, stdout: '' });
  });

  test('follows the imports of package.json, which add no extension by themselves', async () => {
    const config = { ...CONFIG, boundaries: { ...CONFIG.boundaries, lib: { dir: 'src/lib', alias: '#lib' } } };
    const manifest = (imports) => ({ 'package.json': { type: 'module', imports } });
    expect(await rewritten(['../../lib/x'], manifest({ '#lib/*': './src/lib/*' }), config)).toEqual(['#lib/x.js']);
    const plain = { ...manifest({ '#g': './src/app/a/h.js' }), 'src/app/a/h.js': X };
    expect(await rewritten(['#g'], plain, config, 'src/app/a/f.js')).toEqual(['./h.js']);
  });
});

describe('there is no finding', () => {
  const findings = async (specifier, files, config = CONFIG) =>
    places(await checkProject({ ...FILES, ...files, 'src/app/a/f.ts': importing(specifier) }, config));

  test.each([
    ['for a bare alias that the tsconfig maps only with a star', '../../lib', tsconfig({ '@lib/*': ['./src/lib/*'] })],
    ['for a subpath of an alias that it maps only bare', '../../lib/x', tsconfig({ '@lib': ['./src/lib'] })],
    ['where it maps the alias elsewhere', '../../lib/x', { ...tsconfig({ '@lib/*': ['./old/*'] }), 'old/x.ts': X }],
    [
      'where the compiler rewrites .ts only in paths',
      '../../lib/x.ts',
      tsconfig(PATHS, { rewriteRelativeImportExtensions: true }),
    ],
    ['for a folder, whatever other imports end in', '..', { 'src/app/index.ts': X }],
    ['where NodeNext would have to find an index', '../../lib/index.js', NODE_NEXT({ '@lib': ['./src/lib'] })],
    [
      'for a #name that differs by condition',
      '#g',
      { 'package.json': { imports: { '#g': { browser: './src/app/a/web.ts', default: './src/app/a/g.ts' } } } },
    ],
  ])('%s', async (_, specifier, files) => {
    expect(await findings(specifier, files)).toEqual([]);
  });

  test('inside declare module, which takes no relative path', async () => {
    const files = { ...FILES, 'src/lib/all.d.ts': "declare module '*.svg' { import { x } from '@lib/x'; }" };
    expect(places(await checkProject(files, CONFIG))).toEqual([]);
  });

  test('for another package of the same boundary that is imported by name', async () => {
    const files = {
      'package.json': { workspaces: ['p/*'] },
      'p/a/package.json': { name: 'a' },
      'p/a/f.ts': importing('b'),
      'p/b/package.json': { name: 'b' },
      'p/b/index.ts': X,
    };
    expect(places(await checkProject(files, { ...CONFIG, boundaries: { all: { dir: 'p' } } }))).toEqual([]);
  });
});

describe('a finding has no fix', () => {
  test('where a tsconfig governs the file and knows nothing of the alias', async () => {
    const { findings } = await checkProject({ ...FILES, ...tsconfig({}), 'src/app/f.ts': importing('../lib') }, CONFIG);
    expect(findings).toMatchObject([{ check: 'import-style', help: expect.stringContaining('"paths"') }]);
    expect(findings[0].fix).toBeUndefined();
  });

  test('where another program that lacks the alias takes the file in', async () => {
    const files = { ...FILES, ...tsconfig(PATHS), 'src/app/f.ts': importing('../lib') };
    const helpWith = async (more) =>
      (await checkProject({ ...files, ...more }, CONFIG)).findings.map(({ fix, help }) => fix ?? help);
    expect(await helpWith({})).toEqual([{ specifier: '@lib' }]);
    expect(await helpWith({ 'tools/tsconfig.json': {}, 'tools/run.ts': importing('../src/app/f?x') })).toContain(
      'Not fixed: tools/run.ts is built or run without that alias, and loads this file',
    );
    expect(await helpWith({ 'eslint.config.js': importing('./src/lib/x') })).toContain(
      'Not fixed: eslint.config.js is built or run without that alias',
    );
  });
});

test.each([
  ['gets the fix', '../../b/src', { main: 'src/index.ts' }, {}, ['@x/b']],
  ['gets a subpath that it exports', '../../b/src/x', { exports: { './*': './src/*.ts' } }, {}, ['@x/b/x']],
  ['needs the dependency', '../../b/src', { main: 'src/index.ts' }, { 'p/a/package.json': { name: 'a' } }, [undefined]],
  ['needs a build for its output', '../../b/src', { exports: './dist/index.js' }, {}, [undefined]],
  ['has no subpath into src without exports', '../../b/src/x', { main: 'src/index.ts' }, {}, []],
  [
    'is not used where it differs by condition',
    '../../b/src',
    { exports: { browser: './src/x.ts', default: './src/index.ts' } },
    {},
    [],
  ],
  [
    'has no exports under node10',
    '../../b/src/x',
    { exports: { './*': './src/*.ts' } },
    tsconfig({}, { module: 'commonjs' }),
    [],
  ],
])('a workspace package as an alias %s', async (_, specifier, manifest, more, fixes) => {
  const files = {
    'package.json': { workspaces: ['p/*'] },
    'p/a/package.json': { name: 'a', dependencies: { '@x/b': '*' } },
    'p/a/src/f.ts': importing(specifier),
    'p/b/package.json': { name: '@x/b', ...manifest },
    'p/b/src/index.ts': X,
    'p/b/src/x.ts': X,
    ...more,
  };
  const boundaries = { a: { dir: 'p/a', allow: 'b' }, b: { dir: 'p/b/src', alias: '@x/b' } };
  expect((await checkProject(files, { ...CONFIG, boundaries })).findings.map(({ fix }) => fix?.specifier)).toEqual(
    fixes,
  );
});
