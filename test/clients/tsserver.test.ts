import fs from 'node:fs';
import { expect, test } from 'vitest';
import { CONFIG, cliJson, project, write } from '../helpers.js';
import { fixture, installed } from './fixtures.js';
import { tsserver } from './tsserver.js';

const TSCONFIG = { compilerOptions: { module: 'esnext', moduleResolution: 'bundler', lib: ['es5'] } };
const RULES = {
  boundaries: {
    app: { dir: 'app', allow: ['cart', 'util'], allowTypes: ['model'], packages: { deny: ['pg', 'node:fs'] } },
    cart: { dir: 'cart', entry: true },
    model: { dir: 'model' },
    db: { dir: 'db' },
    util: { dir: 'util' },
  },
  forbid: [{ from: 'app', to: { path: 'util/old.ts' } }],
  checks: { 'private-export': 'error', 'index-only': 'error' },
};
const FILES = {
  'tsconfig.json': TSCONFIG,
  'package.json': { dependencies: { pg: '1', zod: '1' } },
  'node_modules/pg/package.json': { name: 'pg', version: '1.0.0', types: 'index.d.ts' },
  'node_modules/pg/index.d.ts': 'export const zzPool: 1;',
  'node_modules/zod/package.json': { name: 'zod', version: '1.0.0', types: 'index.d.ts' },
  'node_modules/zod/index.d.ts': 'export const zzSchema: 1;',
  'node.d.ts': "declare module 'fs' { export const zzRead: 1 }",
  'app/main.ts': '',
  'cart/index.ts': "export { zzTotal } from './total';",
  'cart/total.ts': 'export const zzTotal = 1, zzInner = 2;',
  'model/user.ts': 'export class zzUser {}\nexport const zzGuest = 1;',
  'db/query.ts': 'export const zzQuery = 1;\nexport default function zzConnect() {}',
  'util/text.ts': 'export const zzTrim = 1;\n/** @package */\nexport const zzPad = 1;',
  'util/old.ts': 'export const zzOld = 1;',
  'util/dates/index.ts': "export { zzDay } from './day';",
  'util/dates/day.ts': 'export const zzDay = 1, zzHour = 1;',
};
const LEGAL = [
  "import { zzDay } from '../util/dates';",
  "import { zzSchema } from 'zod';",
  "import { zzTotal } from '../cart';",
  "import { zzTrim } from '../util/text';",
];
const TYPE_IMPORT = "import type { zzUser } from '../model/user';";
const QUERY = ["import { zzQuery } from '../db/query';"];

function start(config = RULES) {
  const root = installed(project(FILES, config));
  return { root, server: tsserver(root, 'app/main.ts') };
}

test('completions offer only legal imports, and a types-only target for types', async () => {
  const { server } = start();
  expect(await server.completions('export const a = zz', /^zz/)).toEqual(LEGAL);
  expect(await server.completions('export const a = ', /^zz/)).toEqual(LEGAL);
  expect(await server.completions('export let a: zz', /^zz/)).toEqual([TYPE_IMPORT]);
  expect(await server.completions('export let a: ', /^zz/)).toEqual([TYPE_IMPORT]);
});

test('quick fixes and "Add all missing imports" write only legal imports', async () => {
  const { server } = start();
  const refused = ['zzQuery', 'zzConnect', 'zzInner', 'zzPad', 'zzOld', 'zzHour', 'zzPool', 'zzRead', 'zzGuest'];
  for (const name of [...refused, 'zzUser']) expect(await server.fixes(`export const a = ${name};`), name).toEqual([]);
  expect(await server.fixes('export const a = zzTotal;')).toEqual([LEGAL[2]]);
  expect(await server.fixes('export let a: zzUser;')).toEqual([TYPE_IMPORT]);
  expect(await server.fixes(`${TYPE_IMPORT}\nnew zzUser();`)).toEqual([]);
  const all = await server.addAll(`export let a: zzUser = [${refused}, zzDay, zzSchema, zzTotal, zzTrim];`);
  expect(all.toSorted()).toEqual([TYPE_IMPORT, ...LEGAL]);
});

test('a changed config counts at once, and a broken or missing one filters nothing', async () => {
  const { root, server } = start();
  const offered = () => server.completions('export const a = zz', /^zzQuery/);
  const off = { ...RULES, overrides: [{ files: ['app/**'], checks: { boundary: 'off' } }] };
  for (const config of [off, '{ "boundaries": 1 }', null]) {
    write(root, { [CONFIG]: RULES });
    expect(await offered()).toEqual([]);
    write(root, { [CONFIG]: config });
    expect(await offered()).toEqual(QUERY);
    expect(await server.fixes('export const a = zzQuery;')).toEqual(QUERY);
  }
  expect(fs.readFileSync(`${root}.log`, 'utf8')).toMatch(/arch-check: auto-imports in .* are not filtered: .*config/);
});

test('an unsaved comment for the whole file lifts its check', async () => {
  const { server } = start();
  expect(await server.fixes('export const a = zzQuery;')).toEqual([]);
  const text = '// arch-check-ignore-file boundary -- old\nexport const a = zzQuery;';
  expect(await server.fixes(text)).toEqual(QUERY);
});

test('a config that hangs costs only the wait', async () => {
  const root = installed(project({ ...FILES, 'arch-check.config.mjs': 'for (;;);' }));
  const server = tsserver(root, 'app/main.ts');
  expect(await server.fixes('export const a = zzQuery;')).toEqual(QUERY);
  expect(await server.completions('export const a = zz', /^zzQuery/)).toEqual(QUERY);
  expect(fs.readFileSync(`${root}.log`, 'utf8')).toMatch(/not filtered: .*timed[^]*not filtered: the engine is busy/);
});

test('it loads from a tsconfig, and judges a linked workspace package by its boundary', async () => {
  const member = (name) => ({
    [`libs/${name}/package.json`]: { name: `@x/${name}`, types: 'index.ts' },
    [`libs/${name}/index.ts`]: `export const zz${name} = 1;`,
    [`node_modules/@x/${name}`]: { link: `../../libs/${name}` },
  });
  const files = {
    'package.json': { workspaces: ['app', 'libs/*'] },
    'app/package.json': { name: 'app', dependencies: { '@x/ui': '*', '@x/db': '*' } },
    'app/tsconfig.json': {
      compilerOptions: { ...TSCONFIG.compilerOptions, plugins: [{ name: 'arch-check/typescript' }] },
    },
    'app/main.ts': '',
    ...member('ui'),
    ...member('db'),
  };
  const boundaries = { app: { dir: 'app', allow: ['ui'] }, ui: { dir: 'libs/ui' }, db: { dir: 'libs/db' } };
  const server = tsserver(installed(project(files, { boundaries })), 'app/main.ts', { isGlobal: false });
  expect(await server.completions('export const a = zz', /^zz/)).toEqual(["import { zzui } from '@x/ui';"]);
  expect(await server.addAll('export const a = [zzui, zzdb];')).toEqual(["import { zzui } from '@x/ui';"]);
});

test('on a fixture, it withholds exactly the imports that the command line reports', async () => {
  const { root, files } = fixture('feature-folders');
  const importer = 'src/features/orders/new.ts';
  const marked = files.filter((file) => file.startsWith('src/'));
  for (const [index, file] of marked.entries()) fs.appendFileSync(`${root}/${file}`, `export const zz${index} = 1;\n`);
  const lines = marked.map((file, index) => `import { zz${index} } from '../../../${file}';`);
  write(root, { 'tsconfig.json': TSCONFIG, [importer]: lines.join('\n') });
  const reported = cliJson(root).findings.flatMap(({ file, line }) => (file === importer ? `zz${line - 1}` : []));
  const offered = await tsserver(root, importer).completions('export const a = zz', /^zz/);
  const withheld = marked.map((_, index) => `zz${index}`).filter((name) => !offered.join().includes(name));
  expect(reported).not.toEqual([]);
  expect(withheld).toEqual(reported);
});
