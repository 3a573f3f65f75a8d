import fs from 'node:fs';
import { expect, test } from 'vitest';
import { buildGraph } from '../../src/index.js';
import { importing, project, targets, write } from '../helpers.js';

const HEAD = "import path, { resolve, join } from 'node:path';\nimport { fileURLToPath } from 'url';\n";
const APP = { 'main.js': importing('@/a'), 'src/a.js': '', 'other/a.js': '', 'names.json': { source: '/src' } };
const FOUND = ['@/a -> src/a.js'];
const withAlias = (alias: string, before = '') => `${before}\nexport default { resolve: { alias: ${alias} } };`;
const read = (config: string, more = {}) =>
  targets({ ...APP, 'vite.config.ts': HEAD + config, ...more }, undefined, 'main.js');

test.each([
  ["path.resolve(__dirname, './src')"],
  ["resolve('src')"],
  ["join(process.cwd(), 'src')"],
  ["fileURLToPath(new URL('./src', import.meta.url))"],
  ["new URL('src/', import.meta.url).pathname"],
  ['`${import.meta.dirname}/src`'],
  ["__dirname + '/src' as string"],
  ["fileURLToPath(import.meta.resolve('./src'))"],
  ["resolve('src/*'.slice(0, -2)).replaceAll('\\\\', '/')"],
  ["resolve('src/*'.split('/')[0])"],
  [
    "load('./names.json').source",
    "import { createRequire } from 'module';\nconst load = createRequire(import.meta.url);",
  ],
  ["JSON.parse(fs.readFileSync('names.json', 'utf8')).source", "import fs = require('node:fs');"],
  ["pick('b')", "function pick(x) { switch (x) { case 'a': return '/other'; case 'b': default: return '/src'; } }"],
  ["'/src'"],
  ["'src'"],
  ["resolve(process.env.SOURCE || 'src')"],
  ["process.env.VITEST ? resolve('other') : resolve('src')"],
  ["process.env.FLAVOUR ? resolve('none') : resolve('src')"],
  ["at('src')", 'const here = path.dirname(fileURLToPath(import.meta.url)), at = (...to) => join(here, ...to);'],
  ['later', "const later = at('src');\nfunction at(to) { const top = resolve(); return `${top}/${to}`; }"],
  ['SOURCE', "const { SOURCE = resolve('src') } = {};"],
])('the target %s is folded', async (target, before = '') => {
  expect(await read(withAlias(`{ '@': ${target} }`, before))).toEqual(FOUND);
});

test.each([
  ['{ ...unknown(), ...shared }', "const shared = { ['@']: resolve('src') };"],
  ["Object.fromEntries([['@', 'src']].map(([key, to]) => [key, resolve(to)]))"],
  ["Object.entries({ '@': 'src' }).map(([find, to]) => ({ find, replacement: resolve(to) }))"],
  ["['src'].reduce((all, to) => ({ ...all, '@': resolve(to) }), {})"],
  ['all', "const all = {};\nfor (const to of ['src']) all['@'] = resolve(to);"],
  ['all', "const all = { '@': 'x' };\nfor (const key in all) all[key] = resolve('src');"],
  ["['src'].flatMap((to) => [{ find: '@', replacement: resolve(to) }])"],
  ["[{ find: /^@\\/(.*)$/, replacement: resolve('src/$1') }]"],
  ["{ '@/': `${resolve('src')}/` }"],
])('the aliases %s are folded', async (alias, before = '') => {
  expect(await read(withAlias(alias, before))).toEqual(FOUND);
});

test('constants and helpers come from relative files, each with its own folder', async () => {
  const config = withAlias(
    "{ '@': at(names.source) }",
    "import { at } from './tools/index.js';\nimport names from './names.json';",
  );
  const more = {
    'tools/index.ts': "export * from './at.cjs';",
    'tools/at.cjs': "exports.at = (to) => require('path').join(__dirname, '..', to);",
    'names.json': { source: 'src' },
  };
  expect(await read(config, more)).toEqual(FOUND);
});

test('a config that is a function is read as for a production build', async () => {
  const config = `export default defineConfig(async ({ mode }) => {
    if (mode === 'test') return { resolve: { alias: { '@': resolve('other') } } };
    return mergeConfig({ resolve: { alias: { '@': resolve('src') } } }, { resolve: { dedupe: [] } });
  });`;
  expect(await read(config)).toEqual(FOUND);
});

test.each([
  ['an unknown call', withAlias("{ '@': resolve(lookUp('src')) }")],
  ['an unknown spread', withAlias("{ '@': resolve('src', ...more) }")],
  ['a syntax error', 'export default { resolve: {'],
  ['deep nesting', `export default ${'['.repeat(50_000)}`],
  ['endless recursion', withAlias('f()', 'const f = () => [f(), f()];')],
  ['a text that doubles', withAlias("{ '@': f('a') }", 'const f = (text) => f(text + text);')],
  ['a list that doubles', withAlias('f([1])', 'const f = (list) => f([...list, ...list]);')],
  ['an object that holds itself', 'const a = {}, b = {}; a.x = a; b.x = b; export default merge(a, b);'],
  ['an import of itself', "export { default } from './vite.config';"],
])('%s leaves the alias out', async (_, config) => {
  expect(await read(config)).toEqual(['@/a -> unresolved']);
});

test('a config is never run', async () => {
  const root = project(APP);
  const effect = `import fs from 'node:fs';\nfs.writeFileSync(${JSON.stringify(`${root}/ran`)}, '');`;
  write(root, { 'vite.config.js': withAlias("{ '@': '/src' }", effect) });
  const { imports } = await buildGraph({ cwd: root, cache: false });
  expect(imports.find(({ from }) => from === 'main.js')?.to).toBe('src/a.js');
  expect(fs.existsSync(`${root}/ran`)).toBe(false);
});

test('the cache notices a change in a file that the config imports', async () => {
  const config = withAlias("{ '@': names.source }", "import names from './names.json';");
  const root = project({ ...APP, 'node_modules/x': '', 'vite.config.js': config, 'names.json': { source: '/src' } });
  const target = async () => (await buildGraph({ cwd: root })).imports.find(({ from }) => from === 'main.js')?.to;
  expect(await target()).toBe('src/a.js');
  write(root, { 'names.json': { source: '/other' } });
  expect(await target()).toBe('other/a.js');
});
