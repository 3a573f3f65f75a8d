import { expect, test } from 'vitest';
import { checkProject, importing } from '../helpers.js';

const FILES = {
  'src/web/page.ts': importing('../store/orders', 'redis', 'lodash/fp', 'react', 'mysql2', 'next', '@acme/kit', 'fs'),
  'src/store/orders.ts': '',
  'src/parts/cart/index.ts': '',
};

async function reportOf(forbid, web = {}) {
  const boundaries = {
    web: { dir: 'src/web', allow: ['*'], tags: ['front'], ...web },
    store: { dir: 'src/store' },
    part: { dir: 'src/parts/<name>' },
  };
  const { findings, notes = [] } = await checkProject(FILES, { boundaries, forbid });
  return [
    ...findings.filter(({ check }) => check === 'config').map(({ message, help }) => `finding: ${message} ${help}`),
    ...notes.map((note) => `note: ${note}`),
  ];
}

test.each([
  [{ boundary: 'store', package: 'redis' }, /^finding.*"boundary" is about a file/],
  [{ path: 'src/store', package: 'unused' }, /^finding.*"path" is about a file/],
  [{ tag: 'front', package: '*' }, /^finding.*"tag" is about a file/],
  [{ boundary: 'store', origin: 'external' }, /^finding.*can never match/],
  [{ boundary: null, internalPath: 'x' }, /^finding.*in no boundary/],
  [{ package: 'fs', origin: 'external' }, /^finding.*origin "core"/],
  [{ kind: 'value', syntax: 'import-type' }, /^finding.*only types/],
  [{ package: '^redis' }, /^finding.*regular expression/],
  [{ package: '@acme/.*' }, /^finding.*regular expression/],
  [{ package: '/redis/' }, /^finding.*regular expression/],
  [{ path: '^src/store/' }, /^finding.*regular expression/],
  [{ specifier: 'orders$' }, /^finding.*regular expression/],
  [{ package: 'redis ' }, /^finding.*white space/],
  [{ package: 'redis,pg' }, /^finding.*a list/],
  [{ package: 'redis@4' }, /^finding.*version/],
  [{ package: 'redis/' }, /^finding.*last "\/"/],
  [{ package: '@/store' }, /^finding.*files of the project/],
  [{ boundary: 'store', internalPath: 'src/store/**' }, /^finding.*from the root/],
  [{ package: 'Redis' }, /^note.*Did you mean "redis"/],
  [{ package: ['pg', 'lodahs'] }, /^note.*Did you mean "lodash"/],
  [{ package: 'acme/kit' }, /^note.*Did you mean "@acme\/kit"/],
  [{ package: 'node:child-process' }, /^note.*Did you mean "node:child_process"/],
  [{ package: 'src/store' }, /^note.*path of the project/],
  [{ specifier: 'src/store/orders.ts' }, /^note.*write "path"/],
  [{ specifier: '../store/orders.ts' }, /^note.*Did you mean "..\/store\/orders"/],
  [{ instance: 'cart' }, /^note.*Did you mean "src\/parts\/cart"/],
  [{ internalPath: 'orders' }, /^note.*Did you mean "orders.ts"/],
  [{ boundary: 'store', path: 'src/web' }, /^note.*must match all keys/],
  [{ boundary: 'store', tag: 'front' }, /^note.*must match all keys/],
  [{ captured: { name: 'crat' } }, /^note.*no file matches/],
])('%j is reported', async (to, expected) => {
  expect(await reportOf([{ from: 'web', to }])).toEqual([expect.stringMatching(expected)]);
});

test.each([
  { package: ['pg', 'preact', 'mysql', 'nuxt', 'JSONStream', '$app/stores', '@aws-sdk/*', '{a, b}', 'node:sqlite'] },
  { package: ['lodash', 'lodash.*', 'lodash-es', 'child_process', 'https://esm.sh/x@1'] },
  { specifier: ['lodash', 'src/**', '../../**'] },
  { package: 'redis', not: 'store' },
  { boundary: 'store', internalPath: 'orders.ts', kind: 'value' },
  { boundary: 'part', captured: { name: '!{{from.captured.name}}' } },
  { instance: 'src/parts/*', not: { relation: 'internal' } },
])('%j is not', async (to) => {
  expect(await reportOf([{ from: 'web', to }])).toEqual([]);
});

test('deny, packages.deny and an entry of "from" are held to the same', async () => {
  const web = { deny: [{ instance: 'store' }], packages: { deny: ['node_modules/redis', 'pg'] } };
  expect(await reportOf([{ from: ['web', { path: 'src/stroe' }], to: 'part' }], web)).toEqual([
    expect.stringMatching(/^finding.*without node_modules/),
    expect.stringMatching(/^note.*"src\/stroe"/),
    expect.stringMatching(/^note.*Did you mean "src\/store"/),
  ]);
});

test('a workspace package is both a package and files, also before it is imported', async () => {
  const files = {
    'package.json': { workspaces: ['libs/*'] },
    'libs/db/package.json': { name: '@acme/db' },
    'libs/db/index.ts': '',
  };
  const config = {
    boundaries: { lib: { dir: 'libs/<name>' } },
    forbid: [{ to: { boundary: 'lib', package: '@acme/db' } }],
  };
  const { findings, notes } = await checkProject(files, config);
  expect({ findings, notes }).toEqual({ findings: [], notes: undefined });
});
