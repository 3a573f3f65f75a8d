import fs from 'node:fs';
import { expect, test } from 'vitest';
import { cli, cliJson, importing, places, project, read, write } from '../helpers.js';
import { WRITTEN, copyOf, init } from './helpers.js';

const APP = {
  'src/main.ts': importing('./features/cart/f'),
  'src/features/cart/f.ts': importing('../../services/api', '../../utils/f'),
  'src/features/user/f.ts': importing('../../services/api', '../cart/f'),
  'src/services/api.ts': importing('../utils/f', '../utils/g'),
  'src/utils/f.ts': '',
  'src/utils/g.ts': importing('../services/api'),
  'src/utils/f.test.ts': importing('../services/api').repeat(9),
  'scripts/seed.ts': importing('../src/main'),
  'vite.config.ts': '',
};

test('init baselines what goes against its rules, and fails the next bad import', () => {
  const root = project(APP);
  init(root);
  expect(JSON.parse(read(root, 'arch-check.baseline.json')).findings.map(({ file }) => file)).toEqual([
    'src/features/user/f.ts',
    'src/utils/g.ts',
  ]);
  expect(places(cliJson(write(root, { 'src/utils/f.ts': importing('../features/cart/f') })))).toEqual([
    'boundary src/utils/f.ts:1',
  ]);
});

test('a flat project gets a check on cycles', () => {
  expect(init(project({ 'a.ts': importing('./b'), 'b.ts': '' })).checks).toMatchObject({ 'file-cycle': 'error' });
});

test('odd folder names give a config that loads and leaves no file out', () => {
  const config = init(
    project({
      'src/(shop)/f.ts': importing('../a "b"/f'),
      'src/a "b"/f.ts': '',
      'src/!x/f.ts': '',
      'src/main/f.ts': '',
      'src/i.ts': '',
    }),
  );
  expect(config.boundaries).not.toEqual({});
});

test.each(['arch-check.config.ts', 'arch-check.config.cjs', 'arch-check.config.yaml', 'arch-check.config.json'])(
  '%s is replaced only with --force, in its own format',
  (name) => {
    const root = project({ ...APP, [name]: 'mine' });
    expect([cli(root, ['init']).status, read(root, name)]).toEqual([2, 'mine']);
    expect(cli(root, ['init', '--force']).status).toBe(0);
    expect(cliJson(root)).toMatchObject({ findings: [], summary: { baselined: 2 } });
  },
);

test('tooling inside a package is exempt, and what the product imports is product', () => {
  const monorepo = write(copyOf('monorepo'), {
    'packages/utils/vite.config.ts': importing('@shop/ui'),
    'packages/utils/scripts/gen.ts': importing('@shop/db'),
  });
  expect(init(monorepo).overrides[0].files).toEqual(
    expect.arrayContaining(['packages/*/*.config.*', 'packages/*/scripts/**']),
  );
  expect(cliJson(monorepo, '--no-baseline').findings.filter(({ check }) => check === 'boundary')).toEqual([]);
  const site = project({
    'app/page.ts': importing('../site.config', '../stories/list'),
    'stories/list.ts': '',
    'site.config.ts': '',
    'next.config.js': '',
  });
  expect(init(site).overrides[0].files.join()).not.toMatch(/stories|site|\*\.config/);
});

/** The checks that fail once the files are written. */
const failing = (root, files) => places(cliJson(write(root, files)));

test('a new top-level folder is reported, and a new tool config is not', () => {
  const root = project(APP);
  init(root);
  expect(failing(root, { 'jobs/run.ts': importing('../src/main'), 'jest.config.js': '' })).toEqual([
    'unassigned-file jobs/run.ts:1',
  ]);
});

test('a check is turned on only where the code nearly keeps it', () => {
  const tangled = { 'a.ts': importing('./b', 'x', 'y'), 'b.ts': importing('./a', 'x'), 'c.ts': importing('y') };
  const manifest = { 'package.json': { dependencies: { z: '1' } } };
  expect(Object.keys(init(project({ ...tangled, ...manifest })).checks)).toEqual(['unassigned-file', 'dev-dependency']);
  const root = project({ 'a.ts': importing('z'), ...manifest });
  init(root);
  expect(failing(root, { 'a.ts': importing('left-pad') })).toEqual(['undeclared-package a.ts:1']);
});

test('--dry-run prints the config that init would write, and writes nothing', () => {
  const root = project(APP);
  const { stdout, stderr } = cli(root, ['init', '--dry-run']);
  expect([fs.readdirSync(root).filter((name) => name.startsWith('arch-check')), stderr]).toEqual([
    [],
    expect.stringContaining('Nothing was written.'),
  ]);
  init(root);
  expect(read(root, WRITTEN)).toBe(stdout);
});

test.each(['0', 'deep'])('--depth %s is refused', (depth) => {
  expect(cli(project(APP), ['init', '--depth', depth])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('--depth'),
  });
});

test('--force keeps the keys that shape the graph', () => {
  const kept = { include: ['src'], ignore: ['src/old'], resolve: { alias: { '#': './src' } } };
  const root = project({ ...APP, 'src/old/f.ts': importing('./gone'), [WRITTEN]: { ...kept, boundaries: {} } });
  expect(init(root, '--force')).toMatchObject(kept);
});

test('an alias that many imports need is added, and said first', () => {
  const files = ['a', 'b', 'c'].map((name) => [`src/pages/${name}.ts`, importing('@/utils/f')]);
  const root = project({ ...Object.fromEntries(files), 'src/utils/f.ts': '', 'package.json': {} });
  expect(cli(root, ['init']).stdout).toMatch(/^3 imports led nowhere.*\n {2}"resolve": \{ "alias": \{ "@": /);
  expect(failing(root, { 'src/utils/f.ts': importing('@/pages/a') })).toContain('boundary src/utils/f.ts:1');
});

test('many unresolved imports are said first, and are not baselined', () => {
  const root = project({ 'src/a/f.ts': importing('./x', './y', './z'), 'src/b/f.ts': '' });
  expect(cli(root, ['init']).stdout).toMatch(/^3 imports are unresolved/);
  expect(cliJson(root).findings.map(({ check }) => check)).toEqual(['unresolved', 'unresolved', 'unresolved']);
});

test('a config above the folder is pointed out', () => {
  expect(cli(`${project(APP, {})}/src`, ['init']).stderr).toContain(
    'There is a config above, ../arch-check.config.json.',
  );
});

test('rules that migrate reads are pointed out', () => {
  const root = project({ ...APP, '.eslintrc.json': { rules: { 'boundaries/element-types': 'error' } } });
  expect(cli(root, ['init']).stderr).toContain('.eslintrc.json has import rules already');
});

test('generated code that git ignores gets a boundary', () => {
  const root = project({
    ...APP,
    '.gitignore': 'src/generated',
    'src/services/db.ts': importing('../generated/client'),
  });
  init(root);
  expect(failing(root, { 'src/services/more.ts': importing('../generated/client') })).toEqual([]);
});

test.each(['test', 'tests'])('a feature named %s is judged, and the tests in it are not', (name) => {
  const root = project({
    'src/main.ts': importing('./features/cart/f', `./features/${name}/f`),
    'src/features/cart/f.ts': '',
    [`src/features/${name}/f.ts`]: '',
  });
  init(root);
  const added = ['new.ts', 'new.test.ts'].map((file) => [`src/features/${name}/${file}`, importing('../cart/f')]);
  expect(places(cliJson(write(root, Object.fromEntries(added))))).toEqual([`boundary src/features/${name}/new.ts:1`]);
});

test('the tests of all features, a mock server and build plugins get no boundary', () => {
  const root = project({
    ...APP,
    'src/features/tests/helper.ts': importing('../cart/f'),
    'mock-server.ts': importing('./src/services/api'),
    'vite-plugins/icons.ts': '',
  });
  const { boundaries, overrides } = init(root);
  expect(Object.keys(boundaries)).toEqual(Object.keys(init(project(APP)).boundaries));
  expect(overrides[0].files).toEqual(expect.arrayContaining(['mock-server.ts', 'vite-plugins/**']));
  expect(overrides).toHaveLength(2);
});
