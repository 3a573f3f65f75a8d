import fs from 'node:fs';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { inferLayers } from '../../src/adopt/init/order.js';
import { parseJsonc } from '../../src/base/jsonc.js';
import { REPO, RUNS, cli, cliJson, importing, places, project, read, write } from '../helpers.js';

const WRITTEN = 'arch-check.config.jsonc';

/** Runs init, makes sure that the check is then green, and returns the config. */
function init(root, ...args) {
  expect(cli(root, ['init', ...args])).toMatchObject({ status: 0, stderr: '' });
  expect(places(cliJson(root))).toEqual([]);
  return parseJsonc(read(root, WRITTEN)).value;
}

function copyOf(fixture) {
  const root = project({});
  fs.cpSync(`${REPO}/fixtures/${fixture}`, root, { recursive: true });
  return write(root, { 'arch-check.config.ts': null });
}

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

test('init finds features and the order, baselines the rest, and fails the next bad import', () => {
  const root = project(APP);
  expect(init(root)).toMatchObject({
    boundaries: {
      main: { files: 'src/*' },
      feature: { dir: 'src/features/<feature>' },
      services: { dir: 'src/services' },
      utils: { dir: 'src/utils' },
    },
    layers: ['main', 'feature', 'services', 'utils'],
  });
  expect(JSON.parse(read(root, 'arch-check.baseline.json')).findings.map(({ file }) => file)).toEqual([
    'src/features/user/f.ts',
    'src/utils/g.ts',
  ]);
  expect(places(cliJson(write(root, { 'src/utils/f.ts': importing('../features/cart/f') })))).toEqual([
    'boundary src/utils/f.ts:1',
  ]);
});

test('workspace packages become boundaries', () => {
  expect(init(copyOf('monorepo')).layers).toEqual([['api', 'web'], ['db', 'ui'], 'utils']);
});

test('a flat project gets a check on cycles', () => {
  expect(init(project({ 'a.ts': importing('./b'), 'b.ts': '' })).checks).toEqual({ 'file-cycle': 'error' });
});

test('odd folder names give a config that loads', () => {
  const config = init(
    project({
      'src/(shop)/f.ts': importing('../a "b"/f'),
      'src/a "b"/f.ts': '',
      'src/!x/f.ts': '',
      'src/main/f.ts': '',
      'src/i.ts': '',
    }),
  );
  expect(Object.keys(config.boundaries)).toHaveLength(5);
});

const folders = (...names) => Object.fromEntries(names.map((name) => [`src/${name}/f.ts`, '']));
test.each([
  ['clean', () => copyOf('clean-architecture'), ['main', ['web', 'infra'], 'application', 'domain']],
  [
    'hexagonal',
    () => project(folders('adapters/http', 'adapters/db', 'core/ports', 'core/domain')),
    ['adapter', 'ports', 'domain'],
  ],
  [
    'feature-sliced',
    () => project(folders('app', 'pages/a', 'features/b', 'entities/c', 'shared/ui')),
    ['app', 'page', 'feature', 'entity', 'shared'],
  ],
  ['features', () => project(APP), ['main', 'feature', 'services', 'utils']],
  ['nestjs', () => copyOf('nestjs'), ['main', 'feature', 'shared']],
])('the %s preset fits the folders that exist', (preset, make, layers) => {
  expect(init(make(), '--preset', preset).layers).toEqual(layers);
});

test('a preset that fits nothing is refused', () => {
  expect(cli(project(folders('x', 'shared')), ['init', '--preset', 'clean'])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('found none of its folders'),
  });
});

test.each(['arch-check.config.ts', 'arch-check.config.cjs', 'arch-check.config.yaml', 'arch-check.config.json'])(
  '%s is replaced only with --force, in its own format',
  (name) => {
    const root = project({ ...APP, [name]: 'mine' });
    expect([cli(root, ['init']).status, read(root, name)]).toEqual([2, 'mine']);
    expect(cli(root, ['init', '--force']).status).toBe(0);
    expect(cliJson(root)).toMatchObject({ findings: [], summary: { boundaries: 4, baselined: 2 } });
  },
);

test('no order is broken by fewer imports than the inferred one', () => {
  const names = ['a', 'b', 'c', 'd', 'e'];
  const orders = (rest) =>
    rest.length === 0
      ? [[]]
      : rest.flatMap((name) => orders(rest.filter((other) => other !== name)).map((order) => [name, ...order]));
  const property = fc.property(
    fc.array(fc.tuple(fc.constantFrom(...names), fc.constantFrom(...names)), { maxLength: 30, size: 'max' }),
    (imports) => {
      const broken = (layers) =>
        imports.filter(
          ([from, to]) =>
            from !== to &&
            layers.findIndex((peers) => peers.includes(from)) >= layers.findIndex((peers) => peers.includes(to)),
        ).length;
      expect(broken(inferLayers(names, imports))).toBe(Math.min(...orders(names).map(broken)));
    },
  );
  fc.assert(property, RUNS(100));
});

test('tooling inside a package is exempt, and what the product imports is product', () => {
  const monorepo = write(copyOf('monorepo'), {
    'packages/utils/vite.config.ts': importing('@shop/ui'),
    'packages/utils/scripts/gen.ts': importing('@shop/db'),
  });
  expect(init(monorepo).overrides[0].files).toEqual(
    expect.arrayContaining(['packages/*/*.config.*', 'packages/*/scripts/**']),
  );
  expect(cliJson(monorepo).summary.baselined).toBe(0);
  const site = project({
    'app/page.ts': importing('../site.config', '../stories/list'),
    'stories/list.ts': '',
    'site.config.ts': '',
    'next.config.js': '',
  });
  expect(init(site).layers).toEqual(['app', ['root-shared', 'stories']]);
});

test('a preset finds its parts inside modules', () => {
  const root = project(folders('modules/a/domain', 'modules/a/infrastructure', 'modules/a', 'shared'));
  init(root, '--preset', 'clean');
  expect(places(cliJson(write(root, { 'src/modules/a/domain/f.ts': importing('../infrastructure/f') })))).toEqual([
    'boundary src/modules/a/domain/f.ts:1',
  ]);
});

test('a few loose files do not hide the folder where a large project branches out', () => {
  const many = (folder, length) => Array.from({ length }, (_, index) => [`${folder}/f${index}.js`, '']);
  const files = Object.fromEntries([...many('esm', 5), ...many('esm/vs/base', 150), ...many('esm/vs/editor', 150)]);
  expect(Object.keys(init(project(files)).boundaries).toSorted()).toEqual(['base', 'editor']);
});
