import { expect, test } from 'vitest';
import { buildGraph } from '../../src/index.js';
import { checkProject, importing, project, targets } from '../helpers.js';

const empty = (...files: string[]) => Object.fromEntries(files.map((file) => [file, '']));
const uses = (...names: string[]) => ({ dependencies: Object.fromEntries(names.map((name) => [name, '1'])) });
const vite = (alias: string) => `export default { resolve: { alias: ${alias} } };`;
const CYCLES = { checks: { 'file-cycle': 'error' } };
const LIB = "require('path').resolve('lib')";
const RESOLVE = `{ resolve: { alias: { kit: ${LIB} } } }`;
const BABEL = { plugins: [['module-resolver', { alias: { kit: './lib' } }]] };

/** Each line is `specifier -> target`. The file imports these specifiers, and the lines that differ are returned. */
async function surprises(from: string, files: object, ...lines: string[]) {
  const source = importing(...lines.map((line) => line.split(' -> ')[0]!));
  const found = await targets({ ...files, [from]: source }, undefined, from);
  return lines.flatMap((line, at) => (found[at] === line ? [] : [`${found[at]}, not ${line}`]));
}

test.each<[string, unknown, object?]>([
  ['vite.config.mts', `export default defineConfig(${RESOLVE})`],
  ['vite.config.js', `export default createViteConfig(${RESOLVE})`],
  ['vite.config.js', `export default { plugins: [{ config: () => (${RESOLVE}) }] }`],
  ['vite.config.js', `export default { plugins: [require('@rollup/plugin-alias')({ entries: { kit: ${LIB} } })] }`],
  ['next.config.js', "module.exports = { webpack(c, { dir }) { c.resolve.alias.kit = dir + '/lib'; } }"],
  ['next.config.js', "module.exports = { experimental: { turbo: { resolveAlias: { 'kit/*': './lib/*' } } } }"],
  [
    'config-overrides.js',
    `const c = require('customize-cra'); module.exports = c.override(x(), c.addWebpackAlias({ kit: ${LIB} }))`,
  ],
  ['vitest.config.ts', `export default { test: { alias: { kit: ${LIB} } } }`],
  ['astro.config.mjs', `export default defineConfig({ vite: ${RESOLVE} })`],
  ['webpack.config.js', `module.exports = [{}, () => (${RESOLVE})]`],
  ['rspack.config.ts', `export default { resolve: { alias: [{ name: 'kit', alias: ${LIB} }] } }`],
  ['build/webpack.base.conf.js', `module.exports = merge(unknown, ${RESOLVE})`, uses('webpack')],
  ['tools/pack.js', `module.exports = ${RESOLVE}`, { scripts: { b: 'tsc && webpack --config tools/pack.js' } }],
  ['rsbuild.config.ts', "export default defineConfig({ source: { alias: { kit: './lib' } } })"],
  ['next.config.js', `module.exports = plugin({})({ webpack(c) { c.resolve.alias.kit = ${LIB}; return c; } })`],
  ['vue.config.js', `module.exports = { configureWebpack: ${RESOLVE} }`],
  ['vue.config.js', `module.exports = { chainWebpack: (c) => { c.resolve.alias.set('x', y).set('kit', ${LIB}); } }`],
  ['craco.config.js', `module.exports = { webpack: { alias: { kit: ${LIB} } } }`],
  ['config-overrides.js', `module.exports = (c) => { Object.assign(c.resolve.alias, { kit: ${LIB} }); }`],
  ['.babelrc', BABEL],
  ['babel.config.js', `module.exports = function (api) { api.cache(true); return ${JSON.stringify(BABEL)}; }`],
  ['package.json', { babel: BABEL }],
  ['package.json', { _moduleAliases: { kit: 'lib' } }],
  ['svelte.config.js', "export default { kit: { alias: { 'kit/*': 'lib/*' } } }", uses('@sveltejs/kit')],
  ['nuxt.config.ts', "export default defineNuxtConfig({ alias: { kit: '~~/lib' } })"],
  ['deno.jsonc', '// map\n{ "imports": { "kit/": "./lib/" } }'],
])('an alias in %s leads to a file, and a missing file is unresolved (%#)', async (file, config, manifest = {}) => {
  const files = { 'app/package.json': manifest, [`app/${file}`]: config, 'app/lib/a.js': '' };
  expect(
    await surprises('app/src/m.js', files, 'kit/a -> app/lib/a.js', 'kit/b -> unresolved', 'kitten -> external kitten'),
  ).toEqual([]);
});

test('webpack: a key with $ is exact, and modules hide no dependency', async () => {
  const files = {
    'package.json': uses('redux'),
    'webpack.config.js':
      "module.exports = { resolve: { alias: { one$: './src/a' }, modules: ['node_modules', 'src'] } }",
    ...empty('src/a.js', 'src/redux/index.js'),
  };
  const lines = ['one -> src/a.js', 'one/a -> external one', 'a -> src/a.js', 'redux -> external redux'];
  expect(await surprises('m.js', files, ...lines)).toEqual([]);
});

test('Babel: roots, and a regex with groups', async () => {
  const options = { root: ['./src/*'], alias: { '^@(\\w+)/api$': './src/\\1/api' } };
  const files = { '.babelrc': { plugins: [['module-resolver', options]] }, ...empty('src/cart/api.js', 'src/ui/b.js') };
  expect(await surprises('m.js', files, '@cart/api -> src/cart/api.js', 'b -> src/ui/b.js', 'c -> external c')).toEqual(
    [],
  );
});

test('Vue CLI has @ without a config', async () => {
  expect(
    await surprises('m.js', { 'package.json': uses('@vue/cli-service'), 'src/A.vue': '' }, '@/A.vue -> src/A.vue'),
  ).toEqual([]);
});

test('electron-vite gives each process its own aliases', async () => {
  const section = (to: string) => `{ resolve: { alias: { '@': '${to}' } } }`;
  const files = {
    'electron.vite.config.ts': `export default { main: ${section('src/main')}, renderer: ${section('src/renderer')} }`,
    ...empty('src/main/a.ts', 'src/renderer/a.ts'),
  };
  expect(await surprises('src/main/deep/m.ts', files, '@/a -> src/main/a.ts')).toEqual([]);
  expect(await surprises('src/renderer/m.ts', files, '@/a -> src/renderer/a.ts')).toEqual([]);
});

test('a package that the bundle swaps is judged as the code names it', async () => {
  const alias = "{ react: 'preact/compat', vue: '/node_modules/vue/dist/vue.js', ws: '/none.js', '%fp': 'lodash/fp' }";
  const files = { 'package.json': uses('ws'), 'vite.config.js': vite(alias), 'none.js': '' };
  expect(
    await surprises(
      'm.js',
      files,
      'react -> external react',
      'vue -> external vue',
      'ws -> external ws',
      '%fp -> external lodash',
    ),
  ).toEqual([]);
});

test('an alias may lead to a member of the workspace, or hide a dependency behind a folder', async () => {
  const files = {
    'package.json': { workspaces: ['ui'], ...uses('utils') },
    'ui/package.json': { name: '@shop/ui' },
    'vite.config.js': vite("{ ui: '@shop/ui', utils: '/src/utils' }"),
    ...empty('ui/index.js', 'src/utils/a.js'),
  };
  expect(await surprises('m.js', files, 'ui -> ui/index.js', 'utils/a -> src/utils/a.js')).toEqual([]);
});

test('an alias for tests redirects nothing that has a meaning without it', async () => {
  const alias = "{ '@/api': '/t/a.js', axios: '/t', vscode: '/t/mock.js', $app: '/t', '@t': '/t' }";
  const files = {
    'package.json': uses('axios', '@sveltejs/kit'),
    'vite.config.js': vite("{ '@': '/src' }"),
    'vitest.config.js': vite(alias),
    ...empty('src/api.js', 't/a.js', 't/index.js', 't/mock.js'),
  };
  const kept = ['@/api -> src/api.js', 'axios -> external axios', 'vscode -> external vscode'];
  expect(await surprises('m.js', files, ...kept, '$app/a -> external $app/a', '@t/a -> t/a.js')).toEqual([]);
});

test("a package's own aliases and dependencies come before those of the tools around it", async () => {
  const files = {
    'vite.config.js': vite("{ '@': '/src', kit: '/src', '~': '/src' }"),
    'app/package.json': uses('kit'),
    'app/vite.config.js': vite("{ '@': '/src' }"),
    'src/a.js': '',
  };
  expect(await surprises('app/m.js', files, '@/a -> unresolved', 'kit/a -> external kit', '~/a -> src/a.js')).toEqual(
    [],
  );
});

test('a config above the root applies', async () => {
  const top = project({
    'package.json': {},
    'vite.config.js': vite("{ '@': '/src' }"),
    'src/m.js': importing('@/a'),
    'src/a.js': '',
  });
  expect((await buildGraph({ cwd: `${top}/src`, cache: false })).imports.map(({ to }) => to)).toEqual(['a.js']);
});

test('SvelteKit: files.lib moves $lib', async () => {
  const config = "export default { kit: { files: { lib: 'shared' } } }";
  const files = { 'package.json': uses('@sveltejs/kit'), 'svelte.config.js': config, 'shared/a.ts': '' };
  expect(await surprises('m.ts', files, '$lib/a -> shared/a.ts')).toEqual([]);
});

test('Nuxt: srcDir, layers, virtual modules and package imports', async () => {
  const files = {
    'package.json': { ...uses('nuxt'), imports: { '#auth': './src/a.ts' } },
    'nuxt.config.ts': "export default defineNuxtConfig({ srcDir: 'src', nitro: { virtual: { '#stamp': '' } } })",
    'modules/info.ts': "nuxt.options.nitro.virtual['#info'] = ''",
    'layers/shop/nuxt.config.ts': 'export default {}',
    ...empty('src/a.ts', 'layers/shop/b.ts'),
  };
  const provided = ['#imports', '#stamp', '#info'].map((name) => `${name} -> external ${name}`);
  expect(
    await surprises('src/m.ts', files, '~/a -> src/a.ts', '#layers/shop/b -> layers/shop/b.ts', ...provided),
  ).toEqual([]);
  expect(await surprises('src/m.ts', files, '#auth -> src/a.ts', '#typo -> unresolved')).toEqual([]);
  expect(await surprises('layers/shop/m.ts', files, '~/b -> layers/shop/b.ts', '~/a -> src/a.ts')).toEqual([]);
});

test("Nuxt's auto-imports get one note", async () => {
  const apps = { 'a/package.json': uses('nuxt'), 'b/package.json': uses('nuxt'), ...empty('a/m.ts', 'b/m.ts') };
  expect((await checkProject(apps, CYCLES)).notes).toEqual([expect.stringContaining("Nuxt's auto-imports")]);
  expect((await checkProject({ 'package.json': uses('vue'), 'm.ts': '' }, CYCLES)).notes).toBeUndefined();
});

test("Docusaurus: @site, and the site's copy of a theme component", async () => {
  const files = { 'package.json': uses('@docusaurus/core'), ...empty('src/a.js', 'src/theme/Footer/index.js') };
  const lines = ['@site/src/a -> src/a.js', '@theme/Footer -> src/theme/Footer/index.js'];
  expect(await surprises('m.js', files, ...lines, '@theme/Tabs -> external @theme/Tabs')).toEqual([]);
});

test('Deno: members, registries and a separate import map', async () => {
  const imports = { paint: 'npm:chalk@^5', text: 'jsr:@shop/text@1', '$web/': 'https://example.com/web/' };
  const files = {
    'deno.json': { workspace: ['libs/*'], importMap: 'maps/all.json' },
    'maps/all.json': { imports, scopes: { '../old/': { paint: '../old/paint.ts' } } },
    'libs/text/deno.json': { name: '@shop/text', exports: { '.': './mod.ts', './wrap': './src/wrap.ts' } },
    ...empty('libs/text/mod.ts', 'libs/text/src/wrap.ts', 'old/paint.ts'),
  };
  expect(
    await surprises(
      'm.ts',
      files,
      '@shop/text -> libs/text/mod.ts',
      'jsr:@shop/text@^1/wrap -> libs/text/src/wrap.ts',
      'text/wrap -> libs/text/src/wrap.ts',
      '@shop/text/none -> unresolved',
      'paint/sub -> external chalk',
      'npm:@a/b@2/c -> external @a/b',
      'jsr:@std/path -> external @std/path',
      '$web/a.ts -> external https://example.com/web/a.ts',
    ),
  ).toEqual([]);
  expect(await surprises('old/m.ts', files, 'paint -> old/paint.ts')).toEqual([]);
});

test.each([
  ['unplugin-icons', '~icons/mdi/home', 'external ~icons/mdi/home'],
  ['vite-plugin-pages', '~pages', 'external ~pages'],
  ['@react-router/dev', './+types/home', 'src/+types/home'],
  ['@tanstack/react-router', './routeTree.gen.ts', 'src/routeTree.gen.ts'],
])('%s accounts for %s', async (name, specifier, target) => {
  expect(await surprises('src/m.ts', { 'package.json': uses(name) }, `${specifier} -> ${target}`)).toEqual([]);
  expect(await surprises('src/m.ts', { 'package.json': {} }, `${specifier} -> unresolved`)).toEqual([]);
});

test("a project's own module hides a built-in from the code around it, and a shim does not", async () => {
  const files = {
    'webpack.config.js':
      "module.exports = { resolve: { modules: ['src'], alias: { events: '/src/events', fs: '/src/none.js' } } }",
    ...empty('src/constants.js', 'src/events/index.js', 'src/none.js', 'src/util.js'),
  };
  const own = ['constants -> src/constants.js', 'events -> src/events/index.js'];
  expect(await surprises('src/ui/a.js', files, ...own, 'fs -> core node:fs', 'util -> core node:util')).toEqual([]);
  expect(await surprises('scripts/a.js', files, 'events -> core node:events')).toEqual([]);
});

test('Umi and Laravel have an alias without being told', async () => {
  expect(await surprises('m.js', { 'package.json': uses('umi'), 'src/a.js': '' }, '@/a -> src/a.js')).toEqual([]);
  const config = "import laravel from 'laravel-vite-plugin'; export default { plugins: [laravel([])] };";
  const files = { 'vite.config.js': config, 'resources/js/a.js': '' };
  expect(await surprises('m.js', files, '@/a -> resources/js/a.js')).toEqual([]);
});

test("a package's subpath that tsconfig leads to generated code is local before it is generated", async () => {
  const files = {
    'package.json': uses('contentlayer'),
    '.gitignore': '.contentlayer',
    'tsconfig.json': { compilerOptions: { paths: { 'contentlayer/generated': ['./.contentlayer/generated'] } } },
  };
  const lines = ['contentlayer/generated -> .contentlayer/generated.ts', 'contentlayer/core -> external contentlayer'];
  expect(await surprises('a.ts', files, ...lines)).toEqual([]);
});
