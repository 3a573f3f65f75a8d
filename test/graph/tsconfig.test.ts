import { describe, expect, test } from 'vitest';
import { checkProject, importing, places, targets } from '../helpers.js';

const options = (compilerOptions, rest) => ({ compilerOptions, ...rest });
const empty = (...names) => Object.fromEntries(names.map((name) => [name, '']));
const solution = (...names) => ({ files: [], references: names.map((name) => ({ path: `./${name}` })) });
/** A config under which `own` leads to the file of that name. */
const marked = (name, rest) => options({ paths: { own: [`./${name}.ts`] } }, rest);
const leads = async (...args) => (await targets(...args)).map((line) => line.split(' -> ')[1]);

describe('which tsconfig', () => {
  test.each([
    ['a last wildcard stops at its folder', { include: ['*'] }, { include: ['src'] }],
    ['an entry point reaches the files around it', { files: ['vite.config.ts'] }, { files: ['src/main.ts'] }],
    ['the deepest entry point wins', { files: ['server.ts'] }, { include: ['src/*.ts'] }],
    ['a listing beats an entry point', { files: ['src/deep/main.ts'] }, { include: ['src'] }],
    ['tests are no entry point', { files: ['src/test.ts'], include: ['**/*.spec.ts'] }, { files: ['src/main.ts'] }],
    ['what is excluded is not reached', { files: ['src/a.ts'], exclude: ['src/deep'] }, { files: ['main.ts'] }],
  ])('%s', async (_, first, second) => {
    const files = {
      'tsconfig.json': solution('a.json', 'b.json'),
      'a.json': marked('wrong', first),
      'b.json': marked('right', second),
      'src/deep/m.ts': importing('own'),
      ...empty('wrong.ts', 'right.ts'),
    };
    expect(await leads(files)).toEqual(['right.ts']);
  });

  test.each([
    [
      'a near entry point beats an outer config that lists everything',
      { 'tsconfig.json': marked('wrong'), 'src/tsconfig.json': marked('../right', { files: ['main.ts'] }) },
    ],
    [
      'an entry point takes no aliases away',
      { 'tsconfig.json': marked('right', solution('a.json')), 'a.json': { files: ['src/main.ts'] } },
    ],
    [
      'a file beside the sources has the paths of the referenced config',
      { 'tsconfig.json': solution('a.json'), 'a.json': marked('right', { files: ['app/main.ts'] }) },
    ],
    [
      'tsconfig.app.json counts without a reference',
      { 'tsconfig.json': {}, 'tsconfig.app.json': marked('right', { files: ['src/main.ts'] }) },
    ],
    ['tsconfig.base.json counts where there is no other', { 'tsconfig.base.json': marked('right') }],
    [
      'Nx lends its paths to a project that does not extend them',
      { 'nx.json': {}, 'tsconfig.base.json': marked('right'), 'src/tsconfig.json': {} },
    ],
    [
      'a project with paths of its own borrows none',
      { 'nx.json': {}, 'tsconfig.base.json': marked('wrong'), 'tsconfig.json': marked('right') },
    ],
  ])('%s', async (_, configs) => {
    const files = { ...configs, 'src/deep/m.ts': importing('own'), ...empty('wrong.ts', 'right.ts') };
    expect(await leads(files)).toEqual(['right.ts']);
  });

  test('outside Nx, a base that is not extended lends nothing', async () => {
    const files = { 'tsconfig.base.json': marked('x'), 'tsconfig.json': {}, 'x.ts': importing('own') };
    expect(await leads(files)).toEqual(['external own']);
  });

  test('scripts follow the jsconfig beside a tsconfig without allowJs', async () => {
    const files = { 'tsconfig.json': marked('t'), 'jsconfig.json': marked('j'), ...empty('t.ts', 'j.ts') };
    expect(await leads({ ...files, 'a.js': importing('own'), 'b.ts': importing('own') })).toEqual(['j.ts', 't.ts']);
  });
});

describe('conditions', () => {
  const imports = {
    '#format': { import: './esm.ts', require: './cjs.ts' },
    '#platform': { node: './node.ts', default: './any.ts' },
    '#sync': { 'module-sync': './sync.ts', default: './any.ts' },
    '#either': { browser: './any.ts', node: './node.ts' },
  };
  test.each([
    [{ moduleResolution: 'Bundler' }, undefined, 'm.ts', 'esm any any node'],
    [{ module: 'preserve' }, undefined, 'm.cts', 'cjs any any node'],
    [{ module: 'nodenext' }, undefined, 'm.ts', 'cjs node sync node'],
    [{ module: 'nodenext' }, 'module', 'm.ts', 'esm node sync node'],
    [{ module: 'node16' }, undefined, 'm.mts', 'esm node sync node'],
    [{ module: 'node16' }, undefined, 'm.js', 'esm node sync node'],
    [{ module: 'commonjs' }, undefined, 'm.ts', 'cjs node sync node'],
    [{}, undefined, 'm.ts', 'esm node sync node'],
  ])('%j, type %s, from %s', async (settings, type, from, expected) => {
    const files = {
      'tsconfig.json': options(settings),
      'package.json': { type, imports },
      [from]: importing(...Object.keys(imports)),
      ...empty('esm.ts', 'cjs.ts', 'node.ts', 'any.ts', 'sync.ts'),
    };
    expect(await leads(files)).toEqual(expected.split(' ').map((name) => `${name}.ts`));
  });
});

describe('a package', () => {
  const workspace = (manifest, ...files) => ({
    'package.json': { workspaces: ['lib'] },
    'lib/package.json': { name: 'lib', ...manifest },
    ...empty(...files.map((file) => `lib/${file}`)),
  });

  test.each([
    [{ moduleResolution: 'node10' }, 'lib/src/inner.ts'],
    [{ moduleResolution: 'bundler', resolvePackageJsonExports: false }, 'lib/src/inner.ts'],
    [{ moduleResolution: 'bundler' }, 'unresolved'],
  ])('is open past its exports only where the compiler ignores them: %j', async (settings, inner) => {
    const files = {
      ...workspace({ exports: { './a': './src/b.ts' } }, 'src/b.ts', 'src/inner.ts'),
      'tsconfig.json': options(settings),
      'm.ts': importing('lib/a', 'lib/src/inner', 'lib/inner'),
    };
    expect(await leads(files)).toEqual(['lib/src/b.ts', inner, 'unresolved']);
  });

  test('leads through typesVersions, but to an implementation before its declarations', async () => {
    const typesVersions = { '<4.0': { '*': ['old/*'] }, '>=4.0': { '*': ['none/*', 'code/*'] } };
    const files = workspace({ typesVersions }, 'old/a.ts', 'code/a.ts', 'code/index.ts', 'b.js', 'code/b.d.ts');
    expect(await leads({ ...files, 'm.ts': importing('lib', 'lib/a', 'lib/b') })).toEqual([
      'lib/code/index.ts',
      'lib/code/a.ts',
      'lib/b.js',
    ]);
  });

  const BROWSER = { resolve: { conditions: ['browser'] } };

  test.each([['./web.js'], [{ './main.js': './web.js' }], [{ 'main.js': 'web.js' }]])(
    'has another entry in the browser: %j',
    async (browser) => {
      const files = {
        ...workspace({ main: 'main.js', browser }, 'main.js', 'web.js'),
        'm.js': importing('lib', './lib'),
      };
      expect(await leads(files, BROWSER)).toEqual(['lib/web.js', 'lib/web.js']);
      expect(await leads(files)).toEqual(['lib/main.js', 'lib/main.js']);
    },
  );

  test('swaps its own files in the browser, also by their built names', async () => {
    const browser = { './dist/a.js': './dist/a.web.js', './src/b.ts': false, './src/c.ts': './gone.js' };
    const files = workspace({ browser }, 'src/a.ts', 'src/a.web.ts', 'src/b.ts', 'src/c.ts');
    expect(await leads({ ...files, 'lib/src/m.ts': importing('./a', './b.js', './c') }, BROWSER)).toEqual([
      'lib/src/a.web.ts',
      'lib/package.json',
      'unresolved',
    ]);
  });

  test('swaps the modules that it imports in the browser', async () => {
    const browser = { fs: false, http: 'stream-http', ws: './shims/ws.js' };
    const files = {
      ...workspace({ browser }, 'shims/ws.js'),
      'lib/src/m.js': importing('fs', 'http', 'ws'),
      'm.js': importing('fs'),
    };
    expect(await leads(files, BROWSER)).toEqual([
      'lib/package.json',
      'external stream-http',
      'lib/shims/ws.js',
      'core node:fs',
    ]);
  });

  test('whose file is empty in the browser is still judged from outside', async () => {
    const files = { ...workspace({ browser: { './x.js': false } }, 'x.js'), 'app/m.js': importing('lib/x.js') };
    const config = { ...BROWSER, boundaries: { app: { dir: 'app' }, lib: { dir: 'lib' } } };
    expect(places(await checkProject(files, config))).toEqual(['boundary app/m.js:1']);
  });

  test('of Angular has secondary entries under its own name', async () => {
    const files = {
      ...workspace({}, 'forms/api.ts'),
      'lib/forms/ng-package.json': { lib: { entryFile: 'api.ts' } },
      'm.ts': importing('lib/forms'),
    };
    expect(await leads(files)).toEqual(['lib/forms/api.ts']);
  });
});

test.each([
  [
    'a secondary entry of Angular',
    'dist/kit/forms/date',
    'kit/forms/date/src/public-api.ts',
    {
      'kit/package.json': {},
      'kit/ng-package.json': { dest: '../dist/kit' },
      'kit/forms/date/ng-package.json': {},
    },
  ],
  [
    'outputPath and main',
    'out/money',
    'libs/shared/money/code/api.ts',
    {
      'nx.json': {},
      'libs/shared/money/project.json': {
        name: 'money',
        targets: { build: { options: { outputPath: 'out/{projectName}', main: '{projectRoot}/code/api.ts' } } },
      },
    },
  ],
  [
    'a file below outputPath',
    'dist/money/lib/sum',
    'libs/money/src/lib/sum.ts',
    { 'nx.json': {}, 'libs/money/project.json': { targets: { build: { options: { outputPath: 'dist/money' } } } } },
  ],
  ['the same path beside dist', 'dist/libs/a/b', 'libs/a/b/src/index.ts', {}],
  ['a file below that path', 'dist/libs/a/src/lib/x', 'libs/a/src/lib/x.ts', {}],
])('the top-level output of %s leads to its source, built or not', async (_, output, source, settings) => {
  const files = {
    ...settings,
    'package.json': {},
    'tsconfig.base.json': options({ paths: { it: [output], '@no/lib': ['dist/libs/none'] } }),
    [source]: '',
    'm.ts': importing('it', '@no/lib'),
  };
  for (const state of [files, { ...files, [`${output}/index.d.ts`]: '' }])
    expect(await leads(state)).toEqual([source, 'unresolved']);
});

test('at equal prefixes paths take the first key, and imports the longest', async () => {
  const files = {
    'tsconfig.json': options({ paths: { '@/*': ['./a/*'], '@/*.x': ['./b/*'] } }),
    'package.json': { imports: { '#p/*': './a/*.ts', '#p/*.x': './b/*.ts' } },
    'm.ts': importing('@/n.x', '#p/n.x'),
    ...empty('a/n.x.ts', 'b/n.ts'),
  };
  expect(await leads(files)).toEqual(['a/n.x.ts', 'b/n.ts']);
});

test('require takes x.json before x/index.js, but not before TypeScript source', async () => {
  const files = empty('a.json', 'a/index.js', 'b.json', 'b/index.ts');
  expect(await leads({ ...files, 'm.js': "require('./a'); require('./a/'); require('./b'); import './a';" })).toEqual([
    'a.json',
    'a/index.js',
    'b/index.ts',
    'a/index.js',
  ]);
});
