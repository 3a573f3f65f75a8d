import { expect, test } from 'vitest';
import { check } from '../../src/index.js';
import { TWO, checkProject, cli, importing, places, project, targets, write } from '../helpers.js';

const manifest = (dependencies = {}) => ({ name: 'shop', dependencies });

test.each([
  ['a typo', '../b/pirce'],
  ['a wrong letter case', '../B/price'],
  ['a missing folder of a sparse checkout', '../c'],
  ['a missing file behind an alias', '@/b/gone'],
])('%s is unresolved, and judged by its place', async (_, specifier) => {
  const config = {
    boundaries: { ...TWO.boundaries, c: { dir: 'c' } },
    resolve: { alias: { '@': '.' } },
    checks: { config: 'off' },
  };
  const result = await checkProject({ 'a/x.ts': importing(specifier), 'b/price.ts': '' }, config);
  expect(places(result)).toEqual(['boundary a/x.ts:1', 'unresolved a/x.ts:1']);
});

test('forbid and entry judge a missing place too, and an ignored place is left alone', async () => {
  const config = {
    boundaries: { a: { dir: 'a', allow: ['b'] }, b: { dir: 'b', entry: true } },
    forbid: ['a/ cannot import lost/'],
    ignore: ['b/old'],
    checks: { unresolved: 'off' },
  };
  const files = { 'a/x.ts': importing('../b/inner', '../lost/y', '../b/old/z'), 'b/index.ts': '' };
  expect(places(await checkProject(files, config))).toEqual(['entry a/x.ts:1', 'forbid a/x.ts:2']);
});

test.each([
  ['b/gen', '../b/gen', 'b/gen/index.ts'],
  ['b/gen/*\n!.gitkeep', '../b/gen/client', 'b/gen/client.ts'],
  ['gen/', '../b/gen/client.js', 'b/gen/client.ts'],
  ['*.gen.ts\nroutes.ts', '../b/routes', 'b/routes.ts'],
  ['*.gen.ts', '../b/api.gen', 'b/api.gen.ts'],
  ['/b/env.json', '../b/env.json', 'b/env.json'],
])('what git ignores by %j is judged alike before and after it is generated', async (rule, specifier, file) => {
  const root = project({ '.gitignore': rule, 'tsconfig.json': {}, 'a/x.ts': importing(specifier), 'b/y.ts': '' }, TWO);
  expect(places(await check({ cwd: root }))).toEqual(['boundary a/x.ts:1']);
  cli(root, ['baseline']);
  write(root, { [file]: '{}' });
  expect(places(await check({ cwd: root, baseline: false }))).toEqual(['boundary a/x.ts:1']);
  expect(places(await check({ cwd: root }))).toEqual([]);
});

test('ignoring every .js file does not make a typo a generated file', async () => {
  expect(await targets({ '.gitignore': '*.js', 'a.ts': importing('./b', './c.js') })).toEqual([
    './b -> unresolved',
    './c.js -> unresolved',
  ]);
});

test.each([
  ['@vault/keys', '"@vault": "./src/vault"'],
  ['vault/keys', '"vault": "./src/vault"'],
  ['Vault/keys', '"Vault": "./src/vault"'],
  ['vault', '"vault": "./src/vault"'],
  ['@app/vault/keys', '"@app": "./src"'],
  ['~/vault/keys', '"~": "./src"'],
  ['@art/logo.svg', '"@art": "./src/art"'],
])('%s fits a file, so the hint gives the alias, and that mends it', async (specifier, line) => {
  const files = {
    'package.json': manifest(),
    'src/main.js': importing(specifier),
    'src/vault/keys.js': '',
    'src/vault/index.js': '',
    'src/art/logo.svg': '',
  };
  const { findings } = await checkProject(files, {});
  expect(findings).toMatchObject([{ check: 'unresolved', help: expect.stringContaining(line) }]);
  const added = JSON.parse(`{${/"resolve".*/.exec(findings[0].help)[0]}}`);
  expect((await targets(files, added))[0]).toMatch(/ -> src\//);
});

test.each([
  ['vite.config.js', 'export default { resolve: { alias: { store: run() } } }', 'store/keys', 'store'],
  [
    'vite.config.js',
    'export default { resolve: { alias: [{ find: /^store$/, replacement: run() }] } }',
    'store',
    'store',
  ],
  ['webpack.config.js', "module.exports = { resolve: { alias: { '@my/store$': run() } } }", '@my/store', '@my/store'],
  ['babel.config.js', "module.exports = { plugins: [['module-resolver', { alias: { '@st': run() } }]] }", '@st', '@st'],
])(
  'an alias in %s whose target cannot be read is reported, though no file fits (%#)',
  async (file, text, specifier, key) => {
    const files = { 'package.json': manifest(), [file]: text, 'src/main.js': importing(specifier, 'stores') };
    const { findings } = await checkProject(files, {
      checks: { 'undeclared-package': ['error', { ignore: 'stores' }] },
    });
    expect(findings).toMatchObject([
      { check: 'unresolved', message: expect.stringContaining(file), help: expect.stringContaining(`{ "${key}": "./`) },
    ]);
  },
);

test('an unread alias of a known package, one for tests and one that is switched off are no findings', async () => {
  const files = {
    'package.json': manifest({ vue: '1' }),
    'vite.config.js':
      'export default { resolve: { alias: { vue: run(), off: false } }, test: { alias: { kit: run() } } }',
    'src/main.js': importing('vue', 'off', 'kit'),
  };
  expect(places(await checkProject(files, {}))).toEqual([]);
});

test('a specifier that no package could have gets the line for an alias', async () => {
  const { findings } = await checkProject({ 'main.js': importing('~/store') }, {});
  expect(findings).toMatchObject([{ help: expect.stringContaining('"alias": { "~": "./its/folder" }') }]);
});

test('a known package, a wrapper and a name that fits nothing are no aliases', async () => {
  const files = {
    'package.json': manifest({ vault: '1' }),
    'node_modules/cart/index.js': '',
    'src/redis.js': importing('redis', 'vault/keys', 'cart', 'left-pad', 'lodash/keys'),
    'src/vault/keys.js': '',
    'src/cart.js': '',
  };
  expect(places(await checkProject(files, {}))).toEqual([]);
});

test('declare module accounts for a module, but a pattern for types hides no missing file', async () => {
  const files = {
    'package.json': manifest(),
    'env.d.ts': "declare module '~shapes/*';\ndeclare module 'vault/keys';\ndeclare module '*.svg';\n",
    'a.ts': importing('~shapes/bell', 'vault/keys', './gone.svg', '~art/gone.svg'),
    'vault/keys.ts': '',
  };
  expect(places(await checkProject(files, {}))).toEqual(['unresolved a.ts:3', 'unresolved a.ts:4']);
});

test('a package behind an npm: alias is judged by its real name, unless a list names the alias', async () => {
  const files = { 'package.json': manifest({ pg7: 'npm:pg@7' }), 'a/x.ts': importing('pg7/lib', 'npm:pg@8/lib') };
  const judge = async (packages) => places(await checkProject(files, { boundaries: { a: { dir: 'a', packages } } }));
  expect(await judge({ deny: ['pg'] })).toEqual(['package a/x.ts:1', 'package a/x.ts:2']);
  expect(await judge({ deny: ['pg7'] })).toEqual(['package a/x.ts:1']);
  expect(await judge({ allow: ['pg7'] })).toEqual(['package a/x.ts:2']);
});

test('a declared namesake of a built-in is a package only in the browser', async () => {
  const files = { 'package.json': manifest({ events: '3' }), 'a.js': importing('events', 'path') };
  expect(await targets(files)).toEqual(['events -> core node:events', 'path -> core node:path']);
  expect(await targets(files, { resolve: { conditions: ['browser'] } })).toEqual([
    'events -> external events',
    'path -> core node:path',
  ]);
});

test('generated folders of node_modules and URL escapes resolve', async () => {
  const files = {
    'node_modules/.made/index.js': '',
    'b c.mjs': '',
    'a.mjs': importing('.prisma/client', '.made', '.typo', './b%20c.mjs'),
  };
  expect(await targets(files)).toEqual([
    '.prisma/client -> external .prisma/client',
    '.made -> external .made',
    '.typo -> unresolved',
    './b%20c.mjs -> b c.mjs',
  ]);
});

const NATIVE = { 'package.json': manifest({ 'react-native': '0.76.0' }) };

test('a React Native import has an edge to the file of each platform, and one finding', async () => {
  const files = {
    ...NATIVE,
    'a/x.js': importing('../b/buzz', './bell.png'),
    'a/bell@2x.png': '',
    'b/buzz.ios.js': '',
    'b/buzz.native.js': '',
    'b/buzz.js': '',
  };
  expect(await targets(files)).toEqual([
    '../b/buzz -> b/buzz.js',
    '../b/buzz -> b/buzz.ios.js',
    '../b/buzz -> b/buzz.native.js',
    './bell.png -> a/bell@2x.png',
  ]);
  expect(places(await checkProject(files, TWO))).toEqual(['boundary a/x.js:1']);
});

test("a chain through one platform's file is found, and its index is an entry", async () => {
  const files = { ...NATIVE, 'a/x.js': importing('../b'), 'b/index.ios.js': '', 'b/index.android.js': importing('pg') };
  const config = {
    boundaries: { a: { dir: 'a', allow: ['b'] }, b: { dir: 'b', entry: true } },
    forbid: [{ from: 'a', to: { package: 'pg' }, reach: 'transitive' }],
    checks: { 'index-only': 'error' },
  };
  expect(places(await checkProject(files, config))).toEqual(['forbid a/x.js:1']);
});

test('a missing tsconfig base gets a note only where an import is unaccounted for', async () => {
  const notes = async (specifier) =>
    (
      await checkProject(
        {
          'package.json': manifest({ zod: '3' }),
          'tsconfig.json': { extends: '@acme/base' },
          'a/x.ts': importing(specifier),
          'b/y.ts': '',
        },
        TWO,
      )
    ).notes;
  expect(await notes('zod')).toBeUndefined();
  expect(await notes('@acme/thing')).toEqual([expect.stringContaining('@acme/base')]);
});

test('a searched folder may hold files under the name of a declared package', async () => {
  const files = {
    'package.json': manifest({ redux: '5' }),
    'webpack.config.js': "module.exports = { resolve: { modules: ['node_modules', 'src'] } };",
    'src/redux/index.js': '',
    'src/redux/store.js': importing('redux', 'redux/store'),
  };
  expect(await targets(files)).toEqual(['redux -> external redux', 'redux/store -> src/redux/store.js']);
});

test("a framework's own modules lead to the same place before and after generation", async () => {
  const files = {
    'package.json': manifest({ nuxt: '4', '@tanstack/react-router': '1' }),
    'tsconfig.json': { extends: './.nuxt/tsconfig.json' },
    '.gitignore': '.nuxt',
    'a.ts': importing('#imports', './routeTree.gen'),
  };
  const generated = {
    '.nuxt/tsconfig.json': { compilerOptions: { paths: { '#imports': ['./imports'] } } },
    '.nuxt/imports.d.ts': '',
    'routeTree.gen.ts': '',
  };
  const expected = ['#imports -> external #imports', './routeTree.gen -> routeTree.gen.ts'];
  expect(await targets(files)).toEqual(expected);
  expect(await targets({ ...files, ...generated })).toEqual(expected);
});
