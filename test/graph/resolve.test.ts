import { expect, test } from 'vitest';
import { buildGraph } from '../../src/index.js';
import { checkProject, graphOf, importing, messages, places, project, targets, utf16 } from '../helpers.js';

const options = (compilerOptions, rest) => ({ compilerOptions, ...rest });
const empty = (...names) => Object.fromEntries(names.map((name) => [name, '']));

test('extensions, index files and decorations', async () => {
  const expected = {
    './a.js': 'a.ts',
    './b.js': 'b.tsx',
    './c.mjs': 'c.mts',
    './d': 'd.js',
    './e.js': 'e.d.ts',
    './f.service': 'f.service.ts',
    './g': 'g.ts',
    './g/': 'g/index.ts',
    './h.svelte': 'h.svelte.ts',
    './i.svg?url': 'i.svg',
    '!!raw-loader?x=1!./i.svg': 'i.svg',
    './j#k!.ts': 'j#k!.ts',
    './data': 'data.json',
    '/logo.png': 'public/logo.png',
    './A': 'unresolved',
  };
  const files = empty(
    'a.ts',
    'a.js',
    'b.tsx',
    'c.mts',
    'd.js',
    'd.d.ts',
    'e.d.ts',
    'f.service.ts',
    'g.ts',
    'g/index.ts',
    'h.svelte.ts',
    'i.svg',
    'j#k!.ts',
    'data.json',
    'public/logo.png',
  );
  expect(await targets({ ...files, 'main.ts': importing(...Object.keys(expected)) })).toEqual(
    Object.entries(expected).map((pair) => pair.join(' -> ')),
  );
});

test('origins', async () => {
  const source = importing(
    'fs/promises',
    'node:test',
    'test',
    '@a/b/c',
    'bun:ffi',
    'https://x.example/a.js',
    '@/x',
    '~/x',
    '#x',
    './node_modules/p/q.js',
  );
  expect(await targets({ 'a.ts': source })).toEqual([
    'fs/promises -> core node:fs/promises',
    'node:test -> core node:test',
    'test -> external test',
    '@a/b/c -> external @a/b',
    'bun:ffi -> external bun:ffi',
    'https://x.example/a.js -> external https://x.example/a.js',
    '@/x -> unresolved',
    '~/x -> unresolved',
    '#x -> unresolved',
    './node_modules/p/q.js -> external p',
  ]);
});

test('a known alias with no file is unresolved, and a catch-all leaves packages alone', async () => {
  const files = {
    'tsconfig.json': options({
      baseUrl: 'src',
      paths: { '*': ['types/*'], '@app/*': ['gone/*', 'app/*'], '@app/x/*': ['x/*'] },
    }),
    'package.json': { dependencies: { '@app/installed': '1' } },
    'src/main.ts': importing('@app/a', '@app/x/b', '@app/none', '@app/installed', 'react', 'constants'),
    ...empty('src/app/a.ts', 'src/x/b.ts', 'src/constants.ts'),
  };
  expect(await targets(files)).toEqual([
    '@app/a -> src/app/a.ts',
    '@app/x/b -> src/x/b.ts',
    '@app/none -> unresolved',
    '@app/installed -> external @app/installed',
    'react -> external react',
    'constants -> src/constants.ts',
  ]);
});

test('each file follows the project that includes it, or else the nearest', async () => {
  const files = {
    'tsconfig.json': options(
      { paths: { '@/*': ['./other/*'] } },
      { files: [], references: [{ path: './tsconfig.app.json' }, { path: './tools' }] },
    ),
    'tsconfig.app.json': options({ paths: { '@/*': ['./src/*'] } }, { include: ['src/**/*.ts'] }),
    'tools/tsconfig.json': options({ paths: { '@/*': ['./*'] } }),
    'web/jsconfig.json': options({ paths: { '@/*': ['./*'] } }),
    'src/m.vue': `<script>${importing('@/x')}</script>`,
    ...Object.fromEntries(['tools/m.ts', 'web/m.js', 'z/m.ts'].map((name) => [name, importing('@/x')])),
    ...empty('src/x.ts', 'tools/x.ts', 'web/x.js', 'other/x.ts'),
  };
  expect(await targets(files)).toEqual(
    ['src/x.ts', 'tools/x.ts', 'web/x.js', 'other/x.ts'].map((file) => `@/x -> ${file}`),
  );
});

test.each([
  ['a file', './conf/base', { 'conf/base.json': options({ paths: { '@/*': ['../src/*'] } }) }],
  [
    'a list with a missing file',
    ['./.gen/tsconfig.json', './b.json'],
    { 'b.json': options({ baseUrl: 'src', paths: { '@/*': ['*'] } }) },
  ],
  [
    'an installed package with exports',
    'conf/strict',
    {
      'node_modules/conf/package.json': { exports: { './strict': './files/s.json' } },
      'node_modules/conf/files/s.json': options({ paths: { '@/*': ['${configDir}/src/*'] } }),
    },
  ],
  [
    'a workspace package that is not installed',
    '@w/conf/base.json',
    {
      'package.json': { workspaces: ['conf'] },
      'conf/package.json': { name: '@w/conf' },
      'conf/base.json': options({ paths: { '@/*': ['../src/*'] } }),
    },
  ],
])('extends %s', async (_, base, files) => {
  expect(
    await targets({ ...files, 'tsconfig.json': { extends: base }, 'src/m.ts': importing('@/x'), 'src/x.ts': '' }),
  ).toEqual(['@/x -> src/x.ts']);
});

test('rootDirs and moduleSuffixes', async () => {
  const files = {
    'tsconfig.json': options({ rootDirs: ['src', 'gen'], moduleSuffixes: ['.ios', ''] }),
    'src/p/m.ts': importing('./$types', './menu', './menu.js'),
    ...empty('gen/p/$types.d.ts', 'src/p/menu.ts', 'src/p/menu.ios.ts'),
  };
  expect(await targets(files)).toEqual([
    './$types -> gen/p/$types.d.ts',
    './menu -> src/p/menu.ios.ts',
    './menu.js -> src/p/menu.ios.ts',
  ]);
});

test('imports, self-reference and conditions', async () => {
  const files = {
    'package.json': {
      name: 'me',
      exports: { './x': { custom: './c.ts', require: './r.ts', default: './d.ts' }, './p/*': './*.ts', './p/r': null },
      imports: { '#a/*': './*.js', '#dep': 'lodash/fp' },
    },
    'm.ts': `${importing('me/x', 'me/p/c', 'me/p/r', '#a/d', '#dep')}require('me/x')`,
    ...empty('c.ts', 'r.ts', 'd.ts'),
  };
  expect(await targets(files)).toEqual([
    'me/x -> d.ts',
    'me/p/c -> c.ts',
    'me/p/r -> unresolved',
    '#a/d -> d.ts',
    '#dep -> external lodash',
    'me/x -> r.ts',
  ]);
  expect((await targets(files, { resolve: { conditions: ['custom'] } }))[0]).toBe('me/x -> c.ts');
  expect((await targets({ ...files, 'tsconfig.json': options({ customConditions: ['custom'] }) }))[0]).toBe(
    'me/x -> c.ts',
  );
});

test.each([
  ['npm', { 'package.json': { workspaces: ['libs/*'] } }],
  ['yarn', { 'package.json': { workspaces: { packages: ['./libs/**'] } } }],
  [
    'pnpm',
    { 'pnpm-workspace.yaml': "packages:\n  - 'libs/*'\n  - '!libs/old'\n", 'libs/old/package.json': { name: 'other' } },
  ],
  ['a file: dependency', { 'app/package.json': { dependencies: { lib: 'file:../libs/lib' } } }],
  ['a link in node_modules', { 'node_modules/lib': { link: '../libs/lib' } }],
  ['UTF-16 manifests', { 'package.json': utf16('{"workspaces": ["libs/*"]}') }],
])('a workspace package by %s', async (_, files) => {
  const lib = {
    'libs/lib/package.json': { name: 'lib', main: 'main.js' },
    ...empty('libs/lib/main.js', 'libs/lib/deep.ts'),
  };
  expect(await targets({ ...lib, ...files, 'app/m.ts': importing('lib', 'lib/deep', 'other') })).toEqual([
    'lib -> libs/lib/main.js',
    'lib/deep -> libs/lib/deep.ts',
    'other -> external other',
  ]);
});

test.each([
  ['outDir and rootDir', 'out/x.js', 'code/x.ts', { 'lib/tsconfig.json': options({ outDir: 'out', rootDir: 'code' }) }],
  [
    'outDir and include',
    'built/x.js',
    'code/x.tsx',
    { 'lib/tsconfig.json': options({ outDir: 'built' }, { include: ['code/**/*'] }) },
  ],
  [
    'a referenced tsconfig',
    'o/x.d.ts',
    'code/x.ts',
    {
      'lib/tsconfig.json': { references: [{ path: './conf/b.json' }] },
      'lib/conf/b.json': options({ outDir: '../o', rootDir: '../code' }),
    },
  ],
  [
    'an extended tsconfig',
    'o/x.mjs',
    'code/x.mts',
    {
      'lib/tsconfig.json': { extends: '../base.json' },
      'base.json': options({ outDir: '${configDir}/o', rootDir: '${configDir}/code' }),
    },
  ],
  ['the src convention', 'dist/esm/x.mjs', 'src/x.ts', {}],
  ['a bundle with a name of its own', 'dist/lib.umd.js', 'src/index.ts', {}],
])('build output maps to source by %s, built or not', async (_, output, source, settings) => {
  const files = {
    ...settings,
    'package.json': { workspaces: ['lib'] },
    'lib/package.json': { name: 'lib', exports: { '.': `./${output}` } },
    [`lib/${source}`]: '',
    'm.ts': importing('lib'),
  };
  const built = { ...files, [`lib/${output}`]: '', 'node_modules/lib': { link: '../lib' } };
  for (const state of [files, built, { ...built, '.gitignore': `/lib/${output}` }])
    expect(await targets(state)).toEqual([`lib -> lib/${source}`]);
});

test('a hand-written lib folder is not taken for output', async () => {
  expect(await targets({ 'package.json': {}, 'm.js': importing('./lib/a'), ...empty('lib/a.js', 'src/a.js') })).toEqual(
    ['./lib/a -> lib/a.js'],
  );
});

test('the resolve options and boundary aliases', async () => {
  const config = {
    resolve: { alias: { '~': './src', 'ui/*': 'src/ui/*', react: 'preact/compat' }, tsconfig: 'conf/ts.json' },
    boundaries: { feature: { dir: 'src/f/<name>/lib', alias: '@f/<name>' } },
  };
  const files = {
    'conf/ts.json': options({ paths: { $x: ['../src/a.ts'] } }),
    'm.ts': importing('~/a', 'ui/b', 'react', 'react-dom', '$x', '@f/one', '~/none'),
    ...empty('src/a.ts', 'src/ui/b.ts', 'src/f/one/lib/index.ts'),
  };
  expect(await targets(files, config)).toEqual([
    '~/a -> src/a.ts',
    'ui/b -> src/ui/b.ts',
    'react -> external preact',
    'react-dom -> external react-dom',
    '$x -> src/a.ts',
    '@f/one -> src/f/one/lib/index.ts',
    '~/none -> unresolved',
  ]);
});

test('SvelteKit resolves before its tsconfig is generated', async () => {
  const files = {
    'package.json': { devDependencies: { '@sveltejs/kit': '2' } },
    'src/m.ts': importing('$lib/a', '$app/state', './$types'),
    'src/lib/a.ts': '',
  };
  expect(await targets(files)).toEqual([
    '$lib/a -> src/lib/a.ts',
    '$app/state -> external $app/state',
    './$types -> src/$types',
  ]);
});

test('a tsconfig above the root applies', async () => {
  const top = project({
    'tsconfig.json': options({ paths: { '@/*': ['./src/*'] } }),
    'src/m.ts': importing('@/x', '../up'),
    'src/x.ts': '',
    'up.ts': '',
  });
  expect((await buildGraph({ cwd: `${top}/src` })).imports.map(({ to }) => to)).toEqual(['x.ts', '../up.ts']);
});

test('an unresolved import names its cause and the near miss', async () => {
  const files = {
    'tsconfig.json': options({ paths: { '@/*': ['./*'] } }),
    'm.ts': importing('./Ui/card', '@/ui/crad', './moved.js', './ui'),
    ...empty('ui/card.ts', 'ui/moved.ts'),
  };
  expect(messages(await checkProject(files, {}))).toEqual([
    'cannot resolve "./Ui/card": the letter case differs from ui/card.ts. Did you mean "./ui/card"?',
    'cannot resolve "@/ui/crad": "@/*" in tsconfig.json leads to ui/crad, but no file is there. Did you mean "@/ui/card"?',
    'cannot resolve "./moved.js": there is no file at moved.js. Did you mean "./ui/moved.js"?',
    'cannot resolve "./ui": the folder ui has no index file',
  ]);
});

test.each([
  ['malformed', '{\n"compilerOptions": {{', 2],
  ['circular', { extends: './tsconfig.json' }, 1],
])('a %s tsconfig is reported once, and relative imports still resolve', async (_, tsconfig, line) => {
  const files = { 'tsconfig.json': tsconfig, 'a.ts': importing('./b'), 'b.ts': importing('./a') };
  expect(places(await checkProject(files, {}))).toEqual([`unparsed tsconfig.json:${line}`]);
  expect(await targets(files)).toEqual(['./b -> b.ts', './a -> a.ts']);
});

test('a missing base tsconfig gets a note, if some import is unaccounted for', async () => {
  const notesFor = async (source) => (await graphOf({ 'tsconfig.json': { extends: 'gone' }, 'a.ts': source })).notes;
  expect(await notesFor(importing('@/x'))).toEqual([expect.stringContaining('extends "gone"')]);
  expect(await notesFor('')).toBeUndefined();
});

test('a lib folder that is not read, or a missing file in it, is not its namesake in src', async () => {
  const files = {
    'package.json': {},
    'src/db.js': importing('../lib/db', '../lib/x'),
    ...empty('lib/db.js', 'src/x.js'),
  };
  expect(await targets(files, { include: 'src' })).toEqual(['../lib/db -> lib/db.js', '../lib/x -> unresolved']);
});

test('a member whose version does not fit leaves the dependency to the registry', async () => {
  const files = {
    'package.json': { workspaces: ['p/*'], dependencies: { old: '^4.0.0', fits: '^1.0.0' } },
    'p/old/package.json': { name: 'old', version: '0.0.0' },
    'p/fits/package.json': { name: 'fits', version: '1.2.0' },
    'm.ts': importing('old', 'fits'),
    ...empty('p/old/index.js', 'p/fits/index.js'),
  };
  expect(await targets(files)).toEqual(['old -> external old', 'fits -> p/fits/index.js']);
});

test("a tool's settings file and local declarations do not stand in for a package", async () => {
  const files = {
    'tsconfig.json': options({ baseUrl: '.', paths: { '*': ['types/*'] } }),
    'package.json': { dependencies: { pg: '8' } },
    'm.ts': importing('firebase', 'pg', 'own'),
    ...empty('firebase.json', 'types/pg.d.ts', 'types/own.d.ts'),
  };
  expect(await targets(files)).toEqual(['firebase -> external firebase', 'pg -> external pg', 'own -> types/own.d.ts']);
});

test('a tsconfig base in a workspace above the root is found with nothing installed', async () => {
  const top = project({
    'package.json': { workspaces: ['p/*'] },
    'p/conf/package.json': { name: 'conf' },
    'p/conf/base.json': options({ paths: { '@app/*': ['${configDir}/src/*'] } }),
    'p/web/tsconfig.json': { extends: 'conf/base.json' },
    'p/web/src/m.ts': importing('@app/m'),
  });
  expect((await buildGraph({ cwd: `${top}/p/web` })).imports).toMatchObject([{ to: 'src/m.ts' }]);
});

test('a jsconfig counts beside a tsconfig', async () => {
  const files = {
    'tsconfig.json': { include: ['server'] },
    'jsconfig.json': options({ baseUrl: 'client' }, { include: ['client'] }),
  };
  expect(await targets({ ...files, 'client/m.js': importing('u/a'), 'client/u/a.js': '' })).toEqual([
    'u/a -> client/u/a.js',
  ]);
});

test.each([
  [
    'an inactive condition',
    'lib/q',
    'lib/src/q.ts',
    {
      'lib/package.json': { name: 'lib', exports: { './q': { development: './mock.ts', default: './dist/query.js' } } },
      'lib/mock.ts': '',
    },
    'lib/dist/query.js',
  ],
  [
    'a Svelte package',
    'lib',
    'lib/src/lib/index.ts',
    { 'lib/package.json': { name: 'lib', exports: { svelte: './dist/index.js' } } },
    'lib/dist/index.js',
  ],
  [
    'output beside the manifest',
    'lib/x',
    'lib/code/x.ts',
    { 'lib/package.json': { name: 'lib' }, 'lib/tsconfig.json': options({ outDir: '.', rootDir: 'code' }) },
    'lib/x.js',
  ],
  [
    'an Angular library',
    'ng',
    'lib/src/api.ts',
    {
      'tsconfig.json': options({ paths: { ng: ['./dist/ng'] } }),
      'lib/package.json': {},
      'lib/ng-package.json': { dest: '../dist/ng', lib: { entryFile: 'src/api.ts' } },
    },
    'dist/ng/index.d.ts',
  ],
])('%s leads to the same source before and after a build', async (_, specifier, source, settings, output) => {
  const files = {
    ...settings,
    'package.json': { workspaces: ['lib'] },
    '.gitignore': `/${output}`,
    [source]: '',
    'm.ts': importing(specifier),
  };
  for (const state of [files, { ...files, [output]: '' }])
    expect(await targets(state)).toEqual([`${specifier} -> ${source}`]);
});
