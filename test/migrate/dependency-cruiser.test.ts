import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { migrate } from '../../src/adopt/migrate/migrate.js';
import { check } from '../../src/index.js';
import { CONFIG, REPO, importing, places, project } from '../helpers.js';

const NAME = '.dependency-cruiser.json';
const NO_DB = { name: 'no-db', severity: 'error', from: { path: '^ui/' }, to: { path: '^db/' } };
const FILES = { 'ui/a.js': importing('../db/b.js'), 'db/b.js': '' };

async function migrated(files) {
  const cwd = project(files);
  const { config, left, baselined } = await migrate({ cwd });
  return { config, left: [...left.keys()], baselined, found: places(await check({ cwd, cache: false })) };
}

test("the config of the tool's --init comes out short", async () => {
  const builder = path.join(REPO, 'node_modules/dependency-cruiser/src/cli/init-config/build-config.mjs');
  const { default: build } = await import(builder);
  const text = build({ sourceLocation: ['src'], hasTestsOutsideSource: false, specifyResolutionExtensions: false });
  const { config, left, found } = await migrated({
    '.dependency-cruiser.cjs': text,
    'package.json': { main: 'src/a.js', devDependencies: { jest: '1', 'dependency-cruiser': '17' } },
    'src/a.js': importing('jest', 'punycode', 'unlisted', './gone', './a.spec.js'),
    'src/a.spec.js': importing('jest'),
    'src/alone.js': '',
  });
  expect(left).toEqual(['not-to-deprecated', 'no-duplicate-dep-types']);
  expect(JSON.stringify(config).length).toBeLessThan(1300);
  expect(found).toEqual([
    'forbid src/a.js:1',
    'forbid src/a.js:2',
    'undeclared-package src/a.js:3',
    'unresolved src/a.js:4',
    'forbid src/a.js:5',
    'unreachable-file src/alone.js:1',
  ]);
});

test.each([
  ['json', `// JSON5\n{ forbidden: [{ name: 'no-db', from: { path: '^ui/' }, to: { path: '^db/' } }] }`],
  ['cjs', `module.exports = { forbidden: [${JSON.stringify(NO_DB)}] };`],
  ['mjs', `export default { forbidden: [${JSON.stringify(NO_DB)}] };`],
  ['ts', `const config: object = { forbidden: [${JSON.stringify(NO_DB)}] }; export default config;`],
])('it reads a .%s config', async (ending, text) => {
  expect((await migrated({ ...FILES, [`.dependency-cruiser.${ending}`]: text })).found).toEqual(['forbid ui/a.js:1']);
});

test('a group becomes a capture', async () => {
  const forbidden = [{ name: 'apart', from: { path: '^features/([^/]+)/' }, to: { path: '^features/(?!$1/)' } }];
  const { config } = await migrated({ 'features/a/x.js': '', [NAME]: { forbidden } });
  expect(config.boundaries).toEqual({ feature: { dir: 'features/<feature>', allow: '*' } });
  expect(config.forbid).toEqual([
    {
      name: 'apart',
      from: 'feature',
      to: { path: ['features/', '!features/{{from.captured.feature}}/'] },
      severity: 'warn',
    },
  ]);
});

test('extends merges rules by name, and knows the presets without an install', async () => {
  const { config, left } = await migrated({
    ...FILES,
    'base.cjs': `module.exports = { forbidden: [${JSON.stringify(NO_DB)}] };`,
    [NAME]: {
      extends: ['./base', 'dependency-cruiser/configs/recommended-strict', '@acme/rules'],
      forbidden: [
        { name: 'no-db', severity: 'warn' },
        { name: 'no-orphans', severity: 'ignore' },
      ],
    },
  });
  expect(config.forbid[0]).toEqual({ name: 'no-db', from: { path: 'ui/' }, to: { path: 'db/' }, severity: 'warn' });
  expect(Object.keys(config.checks)).toEqual(['file-cycle', 'undeclared-package', 'unresolved']);
  expect(left).toEqual(['@acme/rules', 'no-duplicate-dep-types', 'not-to-deprecated']);
});

test.each([
  [false, []],
  [true, ['forbid ui/a.ts:1']],
])('with tsPreCompilationDeps %s a type import gives %j', async (tsPreCompilationDeps, wanted) => {
  const files = { 'ui/a.ts': "import type { B } from '../db/b';", 'db/b.ts': '' };
  const { found } = await migrated({ ...files, [NAME]: { forbidden: [NO_DB], options: { tsPreCompilationDeps } } });
  expect(found).toEqual(wanted);
});

test('reachable becomes a chain, or entries', async () => {
  const forbidden = [
    { ...NO_DB, to: { path: '^db/', reachable: true } },
    { name: 'dead', from: { path: '^ui/a[.]js$' }, to: { path: '^lib/', reachable: false } },
  ];
  const files = { 'ui/a.js': importing('../lib/c.js'), 'lib/c.js': importing('../db/b.js'), 'db/b.js': '' };
  const { found } = await migrated({ ...files, 'lib/d.js': importing('./c.js'), 'db/e.js': '', [NAME]: { forbidden } });
  expect(found).toEqual(['unreachable-file lib/d.js:1', 'forbid ui/a.js:1']);
});

test('the pathNot of an unresolvable import is about its specifier', async () => {
  const forbidden = [{ name: 'gone', from: {}, to: { couldNotResolve: true, pathNot: ['^host$', '/built$'] } }];
  const files = { 'package.json': {}, 'a.js': importing('host', './built', 'other', './missing') };
  expect((await migrated({ ...files, [NAME]: { forbidden } })).found).toEqual(['forbid a.js:3', 'forbid a.js:4']);
});

test('only the known violations go to the baseline', async () => {
  const { baselined, found } = await migrated({
    ...FILES,
    'ui/new.js': importing('../db/b.js'),
    'x.js': importing('./y.js'),
    'y.js': importing('./x.js'),
    [NAME]: { forbidden: [NO_DB, { name: 'loop', from: {}, to: { circular: true } }] },
    '.dependency-cruiser-known-violations.json': [
      { type: 'dependency', from: 'ui/a.js', to: 'db/b.js', rule: { name: 'no-db' } },
      { type: 'dependency', from: 'ui/new.js', to: 'db/b.js', rule: { name: 'other' } },
      { type: 'cycle', from: 'x.js', to: 'y.js', rule: { name: 'loop' }, cycle: [{ name: 'y.js' }, { name: 'x.js' }] },
    ],
  });
  expect({ baselined, found }).toEqual({ baselined: 2, found: ['forbid ui/new.js:1'] });
});

test('what has no counterpart is listed', async () => {
  const forbidden = [NO_DB, { name: 'gpl', from: {}, to: { license: 'GPL' } }, { scope: 'folder', from: {}, to: {} }];
  const { left } = await migrated({
    ...FILES,
    [NAME]: { forbidden, required: [{ name: 'base' }], options: { maxDepth: 2 } },
  });
  expect(left).toEqual(['options.maxDepth', 'gpl', 'unnamed (forbidden[2])', 'base']);
});

test.each([
  [{ forbidden: [{ from: { path: '(' }, to: {} }] }, 'forbidden[0].from.path: "(" is no regular expression'],
  [{ forbidden: {} }, 'forbidden: expected a list'],
  [{ extends: `./${NAME}` }, 'it extends itself'],
  [{ extends: './gone' }, './gone, which does not exist'],
  [{}, 'no rule that can be carried over'],
  ['{ "forbidden": [', 'cannot load it'],
])('%j is refused, and nothing is written', async (config, message) => {
  const cwd = project({ ...FILES, [NAME]: config });
  await expect(migrate({ cwd })).rejects.toThrow(message);
  expect(fs.existsSync(path.join(cwd, CONFIG))).toBe(false);
});

test.each([
  ['^(node_modules/)?pg(/|$)', ['forbid ui/a.js:1']],
  ['node_modules/\\.pnpm/pg@', ['forbid ui/a.js:1']],
  ['^(pg|gone)$', ['forbid ui/a.js:1']],
  ['^bun:', ['forbid ui/a.js:2']],
])('%s names a package', async (pattern, wanted) => {
  const { found } = await migrated({
    'package.json': { dependencies: { pg: '1', 'pg-pool': '1' } },
    'ui/a.js': importing('pg', 'bun:sqlite', 'pg-pool'),
    [NAME]: { forbidden: [{ ...NO_DB, to: { path: pattern } }] },
  });
  expect(found).toEqual(wanted);
});

test.each([
  ['depcruise ui -x test && depcruise test -T dot', ['ui', 'db']],
  ['depcruise .', undefined],
])('the script %s includes %j', async (lint, wanted) => {
  const files = { ...FILES, 'test/a.js': '', 'package.json': { scripts: { lint } } };
  expect((await migrated({ ...files, [NAME]: { forbidden: [NO_DB] } })).config.include).toEqual(wanted);
});

test('the name of an installed package matches nothing in the tool, and is listed', async () => {
  const { found, left } = await migrated({
    'package.json': { dependencies: { pg: '1' } },
    'node_modules/pg/index.js': '',
    'ui/a.js': importing('pg'),
    [NAME]: { forbidden: [{ ...NO_DB, name: 'no-pg', to: { path: '^pg$' } }, NO_DB] },
  });
  expect([found, left]).toEqual([[], ['no-pg']]);
});
