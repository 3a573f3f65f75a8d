import { expect, test } from 'vitest';
import { check, openProject } from '../../src/index.js';
import {
  CONFIG,
  TWO,
  checkProject,
  cli,
  cliJson,
  commitAll,
  git,
  importing,
  places,
  project,
  read,
  write,
} from '../helpers.js';

const FILES = { 'a/x.ts': importing('../b/y'), 'b/y.ts': importing('../a/x', 'pg') };

test('extends merges by name, appends lists, and names the file that decided', async () => {
  const base = { ...TWO, forbid: [{ name: 'no-pg', to: { package: 'pg' } }], checks: { 'file-cycle': 'error' } };
  const config = {
    extends: './rules/base',
    boundaries: { a: { reason: 'Mine.' } },
    forbid: ['b/ cannot import a/'],
    checks: { 'file-cycle': 'off' },
  };
  const { findings } = await checkProject({ ...FILES, 'rules/base.json': base }, config);
  expect(findings.map(({ check: id, reason, decidedBy }) => [id, reason, decidedBy.file, decidedBy.key])).toEqual([
    ['boundary', 'Mine.', 'rules/base.json', 'boundaries.a'],
    ['forbid', undefined, CONFIG, 'forbid[0]'],
    ['forbid', undefined, 'rules/base.json', 'forbid[0]'],
  ]);
});

test("a boundary that says where it lies replaces its namesake, and restated layers replace the base's", async () => {
  const files = {
    ...FILES,
    'base.json': { boundaries: { a: { dir: 'a', allow: ['b'] }, b: { dir: 'b' } }, layers: ['a', 'b'] },
  };
  const config = { extends: './base.json', boundaries: { a: { dir: 'a' } }, layers: ['b', 'a'] };
  expect(places(await checkProject(files, config))).toEqual(['boundary a/x.ts:1']);
});

test.each([
  [
    'an installed package',
    { 'node_modules/@acme/rules/package.json': { main: 'rules.json' }, 'node_modules/@acme/rules/rules.json': TWO },
  ],
  [
    'a package that exports only for import',
    {
      'node_modules/@acme/rules/package.json': { exports: { import: './r.mjs' } },
      'node_modules/@acme/rules/r.mjs': `export default ${JSON.stringify(TWO)}`,
    },
  ],
  [
    'a workspace member that is not installed',
    {
      'package.json': { workspaces: ['tools/*'] },
      'tools/rules/package.json': { name: '@acme/rules', main: 'r.json' },
      'tools/rules/r.json': TWO,
    },
  ],
])('extends finds %s', async (_, files) => {
  expect(places(await checkProject({ ...FILES, ...files }, { extends: '@acme/rules' }))).toEqual(['boundary a/x.ts:1']);
});

test.each([
  [{}, /arch-check\.config\.json:2 {2}extends: there is no config at "\.\/one\.json"/],
  [
    { 'one.json': { extends: ['./arch-check.config.json'] } },
    /one\.json:3 {2}extends\[0\]: .*circle: arch-check\.config\.json → one\.json → arch/,
  ],
  [{ 'one.json': { boundaries: { a: { dir: 'a', alow: [] } } } }, /one\.json:5 {2}boundaries\.a\.alow: unknown key/],
  [
    { 'one.json': { boundaries: { a: { dir: 'a', allow: ['c'] } } } },
    /one\.json:6 {2}boundaries\.a\.allow\[0\]: no boundary is named "c"/,
  ],
])('a fault in extends is exit 2 with the place (%#)', (files, message) => {
  expect(cli(project({ ...FILES, ...files }, { extends: './one.json' }))).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(message),
  });
});

test('a base that two configs share counts once, and a change to it is a change of the rules', async () => {
  const files = {
    ...FILES,
    'one.json': { extends: './base.json' },
    'base.json': { forbid: [{ to: { package: 'redis' } }] },
  };
  const root = commitAll(project(files, { extends: ['./one.json', './base.json'] }));
  const live = openProject({ cwd: root });
  expect(places(await live.check())).toEqual([]);
  write(root, { 'base.json': { forbid: [{ to: { package: 'pg' } }] } });
  live.update(['base.json']);
  expect(places(await live.check())).toEqual(['forbid b/y.ts:2']);
  expect(places(await check({ cwd: root, since: 'HEAD' }))).toEqual(['forbid b/y.ts:2']);
});

const SUB = 'apps/web/arch-check.config.json';
const MONOREPO = {
  'package.json': { workspaces: ['apps/*', 'libs/*'] },
  'libs/db/package.json': { name: 'db', main: 'index.ts' },
  'libs/db/index.ts': importing('pg'),
  'apps/web/package.json': { name: 'web', dependencies: { db: 'workspace:*' } },
  [SUB]: {
    ignore: ['ui/old'],
    resolve: { alias: { '@ui': './ui' } },
    roles: { test: '**/*.test.ts' },
    boundaries: { ui: { dir: 'ui', allow: ['core'] }, core: { dir: 'core', packages: { allow: [] } } },
    forbid: ['ui/ cannot import core/secret.ts', { from: { role: 'test' }, to: { path: 'ui/page.ts' } }],
    checks: { 'file-cycle': 'error' },
  },
  'apps/web/ui/page.ts': importing('../core/secret', './gone'),
  'apps/web/ui/page.test.ts': importing('./page'),
  'apps/web/ui/old/x.ts': importing('./gone'),
  'apps/web/core/secret.ts': importing('@ui/page', '../ui/old/x', 'db'),
};
const TOP = { subconfigs: ['apps/*'] };

test('a subconfig finds what it finds alone, with paths from the top', async () => {
  const root = project(MONOREPO, TOP);
  const [alone, together] = [await check({ cwd: `${root}/apps/web` }), await check({ cwd: root })];
  expect(
    places(alone)
      .map((place) => place.split(' ')[0])
      .toSorted(),
  ).toEqual(['boundary', 'file-cycle', 'forbid', 'forbid', 'package', 'unresolved']);
  expect(places(together)).toEqual(places(alone).map((place) => place.replace(' ', ' apps/web/')));
  expect(new Set(together.findings.map(({ config }) => config))).toEqual(new Set([SUB]));
  expect(together.findings[0].decidedBy.file).toBe(SUB);
  expect(together.notes).toBeUndefined();
});

test.each([['apps/web'], ['.']])('the baseline that is written in %s serves both ways to check', (folder) => {
  const root = project(MONOREPO, TOP);
  cli(`${root}/${folder}`, ['baseline']);
  expect(read(root, 'apps/web/arch-check.baseline.json')).not.toContain('apps/web');
  for (const cwd of [root, `${root}/apps/web`])
    expect(cliJson(cwd).summary).toMatchObject({ errors: 0, warnings: 0, baselined: 6 });
  write(root, { 'apps/web/ui/page.test.ts': '' });
  expect(places(cliJson(root))).toEqual([
    expect.stringMatching(/^stale-baseline apps\/web\/arch-check\.baseline\.json/),
  ]);
});

test('both configs judge a file, a comment serves either, and a chain goes on through a sibling', async () => {
  const files = {
    ...MONOREPO,
    [SUB]: {
      forbid: [{ name: 'no-pg', from: { path: 'core' }, to: { package: 'pg' }, reach: 'transitive' }],
      checks: { unresolved: 'off' },
    },
    'apps/web/core/other.ts': `// arch-check-ignore-next-line no-pg -- For now.\n${importing('db')}`,
  };
  const result = await checkProject(files, { ...TOP, forbid: ['apps/web/ui/page.test.ts cannot import apps/'] });
  expect(places(result)).toEqual(['forbid apps/web/core/secret.ts:3', 'forbid apps/web/ui/page.test.ts:1']);
  expect(result.findings.map(({ config }) => config)).toEqual([SUB, undefined]);
});

test('narrowing, the live project, explain and the diagram follow subconfigs', async () => {
  const root = commitAll(project(MONOREPO, TOP));
  const live = openProject({ cwd: root });
  await live.check();
  live.setText('apps/web/core/secret.ts', '');
  expect(places(await live.check())).toEqual([
    'forbid apps/web/ui/page.test.ts:1',
    'forbid apps/web/ui/page.ts:1',
    'unresolved apps/web/ui/page.ts:2',
  ]);
  write(root, { 'apps/web/core/new.ts': importing('@ui/page'), 'apps/shop/arch-check.config.json': TWO });
  git(root, 'add', 'apps/web');
  expect(places(await check({ cwd: root, staged: true }))).toEqual(['boundary apps/web/core/new.ts:1']);
  live.update(['apps/shop']);
  expect(places(await live.check())).toContain('config apps/shop/arch-check.config.json:4');
  expect(cliJson(root, 'explain', 'apps/web/core/new.ts', 'apps/web/ui/page.ts')).toMatchObject({
    config: SUB,
    value: { allowed: false },
    otherConfigs: [{ config: CONFIG, value: { allowed: true } }],
  });
  expect(cli(root, ['graph', '-f', 'mermaid']).stdout).toMatch(/subgraph \w+ \["apps\/web"\]\n(?:.*\n)*.*"core"/);
});

test('a glob that finds no config gets a note, and a broken subconfig is named', async () => {
  expect((await checkProject(FILES, { ...TWO, subconfigs: 'aps/*' })).notes).toEqual([
    expect.stringContaining('no folder that matches "aps/*"'),
  ]);
  await expect(checkProject({ ...MONOREPO, [SUB]: { layers: ['x'] } }, TOP)).rejects.toThrow(`${SUB}:3  layers[0]`);
});
