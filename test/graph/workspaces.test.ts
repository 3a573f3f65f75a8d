import path from 'node:path';
import { describe, expect, test } from 'vitest';
import { createTree } from '../../src/graph/files/tree.js';
import { createDependencies } from '../../src/graph/resolve/packages/dependencies.js';
import { createManifests } from '../../src/graph/resolve/packages/manifests.js';
import { buildGraph } from '../../src/index.js';
import { importing, project, targets } from '../helpers.js';

const MEMBER = 'p/dates/index.js';
const REGISTRY = 'external dates';
const PACKAGES = 'packages: [p/*]\n';

const root = (more = {}) => ({ 'package.json': { name: 'top', workspaces: ['p/*'], ...more } });
const npm = (more) => ({ ...root(more), 'package-lock.json': {} });
const yarn1 = (more) => ({ ...root(more), 'yarn.lock': '' });
const yarn4 = (more) => root({ packageManager: 'yarn@4.5.0', ...more });
const bun = (more) => root({ packageManager: 'bun@1.3.0', ...more });
const pnpm = (more, yaml = '') => ({
  'package.json': { name: 'top', ...more },
  'pnpm-workspace.yaml': PACKAGES + yaml,
});
const pnpm8 = (yaml) => pnpm({ packageManager: 'pnpm@8.15.0' }, yaml);
const pnpm10 = (yaml) => pnpm({ packageManager: 'pnpm@10.2.0' }, yaml);
const rush = (web = {}) => ({
  'rush.json': `// A comment\n${JSON.stringify({
    projects: [
      { packageName: 'web', projectFolder: 'p/web', ...web },
      { packageName: 'dates', projectFolder: 'p/dates' },
    ],
  })}`,
});

function world(files, range, { name = 'dates', field = 'dependencies', member = { version: '1.4.0' } } = {}) {
  return {
    'p/dates/package.json': { name: 'dates', ...member },
    'p/dates/index.js': '',
    'p/web/package.json': { name: 'web', [field]: { [name]: range } },
    'p/web/main.js': importing(name),
    ...files,
  };
}

/** Where the import of the dependency in `web` leads. */
async function target(...given) {
  const [line] = await targets(world(...given), undefined, 'p/web/main.js');
  return line.split(' -> ')[1];
}

describe('workspace:', () => {
  test.each(['*', '^', '~', '', '^1.0.0', '9.0.0'])('with the range "%s"', async (range) => {
    expect(await target(pnpm10(), `workspace:${range}`)).toBe(MEMBER);
  });

  test.each([
    ['dates@*', pnpm10()],
    ['../dates', pnpm10()],
    ['p/dates', yarn4()],
    ['./p/dates', yarn4()],
  ])('under another name, as %s', async (rest, files) => {
    expect(await target(files, `workspace:${rest}`, { name: 'time' })).toBe(MEMBER);
  });

  test('names the root package', async () => {
    expect(await target({ ...pnpm10(), 'index.js': '' }, 'workspace:*', { name: 'top' })).toBe('index.js');
  });

  test('names a member of a member', async () => {
    const files = {
      ...yarn4(),
      'p/kit/package.json': { workspaces: ['parts/*'] },
      'p/kit/parts/grid/package.json': { name: 'grid' },
      'p/kit/parts/grid/index.js': '',
    };
    expect(await target(files, 'workspace:^', { name: 'grid' })).toBe('p/kit/parts/grid/index.js');
  });

  test('chooses by version between members of one name', async () => {
    const next = { 'p/next/package.json': { name: 'dates', version: '2.0.0' }, 'p/next/index.js': '' };
    expect(await target({ ...pnpm10(), ...next }, 'workspace:^2')).toBe('p/next/index.js');
  });

  test('stays a member under an override with a version', async () => {
    expect(await target(pnpm10('overrides: { dates: 3.0.0 }'), 'workspace:*')).toBe(MEMBER);
  });

  test.each(['*', '../gone', 'gone@*'])('is unresolved with no member, as %s', async (rest) => {
    expect(await target(pnpm10(), `workspace:${rest}`, { name: 'time' })).toBe('unresolved');
  });

  test.each([
    ['dates', '*'],
    ['time', 'dates@*'],
    ['time', '../dates'],
    ['top', '*'],
  ])('is external above the root: %s as %s', async (name, rest) => {
    const top = project(world({ ...pnpm10(), 'p/web/arch-check.config.json': {} }, `workspace:${rest}`, { name }));
    const { imports } = await buildGraph({ cwd: path.join(top, 'p/web'), cache: false });
    expect(imports.map(({ origin }) => origin)).toEqual(['external']);
  });
});

test.each([
  ['a range', rush(), '^1.0.0', MEMBER],
  ['workspace:', rush(), 'workspace:*', MEMBER],
  ['a decoupled dependency', rush({ decoupledLocalDependencies: ['dates'] }), '1.4.0', REGISTRY],
  ['its older name', rush({ cyclicDependencyProjects: ['dates'] }), '1.4.0', REGISTRY],
])('Rush, with %s', async (_, files, range, expected) => {
  expect(await target(files, range)).toBe(expected);
});

describe('a package of the registry with the name of a member', () => {
  const [M, R] = [MEMBER, REGISTRY];
  test.each([
    // The range and the member's version; then npm, pnpm 8, Yarn 1, Yarn 4 and Bun.
    ['^1.0.0', '1.4.0', [M, M, M, M, M]],
    ['^1.0.0', '1.5.0-rc.1', [R, R, R, R, R]],
    ['*', '1.5.0-rc.1', [M, M, R, R, M]],
    ['latest', '1.4.0', [R, M, R, R, R]],
    ['*', undefined, [M, R, R, R, M]],
    ['^1.0.0', undefined, [R, R, R, R, R]],
    ['npm:dates@^1.0.0', '1.4.0', [R, M, R, M, M]],
    ['acme/dates#main', '1.4.0', [R, R, R, R, R]],
    ['https://example.com/dates.tgz', '1.4.0', [R, R, R, R, R]],
  ])('%s, and the member at %s', async (range, version, expected) => {
    const managers = [npm(), pnpm8(), yarn1(), yarn4(), bun()];
    expect(await Promise.all(managers.map((files) => target(files, range, { member: { version } })))).toEqual(expected);
  });

  test.each([
    ['pnpm 10', pnpm10(), R],
    ['pnpm of no known version', pnpm(), M],
    ['pnpm by engines', pnpm({ engines: { pnpm: '>=9' } }), R],
    ['pnpm by its lock file', { ...pnpm(), 'pnpm-lock.yaml': "lockfileVersion: '9.0'\n" }, R],
    ['pnpm 10 that links', pnpm10('linkWorkspacePackages: deep'), M],
    ['pnpm 10 that links by .npmrc', { ...pnpm10(), '.npmrc': 'link-workspace-packages = true\r\n' }, M],
    ['pnpm 8 that does not link', { ...pnpm8(), '.npmrc': 'link-workspace-packages=false' }, R],
    ['Yarn that does not link', { ...yarn4(), '.yarnrc.yml': 'enableTransparentWorkspaces: false' }, R],
    ['Bun that does not link', { ...bun(), 'bunfig.toml': '[install]\nlinkWorkspacePackages = false' }, R],
  ])('a range that fits, under %s', async (_, files, expected) => {
    expect(await target(files, '^1.0.0')).toBe(expected);
  });

  test('a peer, and `*` for a private member, stay with the member', async () => {
    expect(await target(pnpm10(), '^1.0.0', { field: 'peerDependencies' })).toBe(M);
    expect(await target(yarn1(), '*', { member: { private: true } })).toBe(M);
  });

  test('node_modules decides first', async () => {
    expect(await target({ ...npm(), 'p/web/node_modules/dates/index.js': '' }, '^1.0.0')).toBe(R);
    expect(await target({ ...pnpm10(), 'p/web/node_modules/dates': { link: '../../dates' } }, '^7.0.0')).toBe(M);
  });

  test("pnpm's injected copy is the member", async () => {
    const store = 'node_modules/.pnpm/dates@file+p+dates/node_modules/dates';
    const files = { [`${store}/index.js`]: '', 'p/web/node_modules/dates': { link: `../../../${store}` } };
    expect(await target({ ...pnpm10(), ...files }, '^1.0.0')).toBe(M);
  });

  test('a link into another checkout proves nothing', async () => {
    const link = project({ 'index.js': '' });
    expect(await target({ ...npm(), 'node_modules/dates': { link } }, '^1.0.0')).toBe(M);
  });

  const pnpmLock = (specifier, version) => ({
    'pnpm-lock.yaml': `importers:\n\n  .: {}\n\n  p/web:\n    dependencies:\n      dates:\n        specifier: ${specifier}\n        version: ${version}\n`,
  });
  const pnpm7Lock =
    'importers:\n  p/web:\n    specifiers:\n      dates: ^1.0.0\n    dependencies:\n      dates: 1.9.0\n';
  const npmLock = (range) => ({
    'package-lock.json': {
      packages: {
        'node_modules/dates': { link: true },
        'p/web': { dependencies: { dates: range } },
        'p/web/node_modules/dates': { version: '1.9.0' },
      },
    },
  });
  const yarnLock = (resolution) => `"dates@npm:^1.0.0, dates@npm:^1.2.0":\r\n  resolution: "dates@${resolution}"\r\n`;
  const opaque = { '.yarnrc.yml': 'enableTransparentWorkspaces: false' };
  const bunLock = '{ "packages": { "dates": ["dates@workspace:p/dates"], "web/dates": ["dates@1.9.0", ""], } }';

  test.each([
    ['pnpm, a link', { ...pnpm10(), ...pnpmLock('^1.0.0', 'link:../dates') }, M],
    ['pnpm, a version', { ...pnpm8(), ...pnpmLock('^1.0.0', '1.9.0') }, R],
    ['pnpm, out of date', { ...pnpm8(), ...pnpmLock('^0.1.0', '0.1.0') }, M],
    ['pnpm 7', { ...pnpm(), 'pnpm-lock.yaml': pnpm7Lock }, R],
    ['npm', { ...root(), ...npmLock('^1.0.0') }, R],
    ['npm, out of date', { ...root(), ...npmLock('^0.1.0') }, M],
    ['npm, broken', { ...root(), 'package-lock.json': '<<<<<<< ours' }, M],
    ['Yarn 1', { ...root(), 'yarn.lock': 'dates@1.9.0, dates@^1.0.0:\n  version "1.9.0"\n' }, R],
    ['Yarn 4, a version', { ...yarn4(), 'yarn.lock': yarnLock('npm:1.9.0') }, R],
    ['Yarn 4, a member', { ...yarn4(), ...opaque, 'yarn.lock': yarnLock('workspace:p/dates') }, M],
    ['Bun', { ...root(), 'bun.lock': bunLock }, R],
  ])('the lock file decides next: %s', async (_, files, expected) => {
    expect(await target(files, '^1.0.0')).toBe(expected);
  });
});

test.each([
  ['pnpm', pnpm8('catalog: { dates: 3 }'), 'catalog:', REGISTRY],
  ['pnpm, a range that fits', pnpm8('catalogs: { default: { dates: ^1.0.0 } }'), 'catalog:', MEMBER],
  ['pnpm, an alias', pnpm10('catalogs: { old: { dates: "npm:moment@2" } }'), 'catalog:old', 'external moment'],
  ['Bun', bun({ workspaces: { packages: ['p/*'], catalog: { dates: '3.0.0' } } }), 'catalog:', REGISTRY],
  ['Bun, a member', bun({ catalogs: { own: { dates: 'workspace:*' } } }), 'catalog:own', MEMBER],
  ['Yarn', { ...yarn4(), '.yarnrc.yml': 'catalog: { dates: ^3.0.0 }' }, 'catalog:default', REGISTRY],
])('a catalog of %s', async (_, files, range, expected) => {
  expect(await target(files, range)).toBe(expected);
});

test.each([
  ['pnpm-workspace.yaml', pnpm10('overrides: { dates: "workspace:*" }'), MEMBER],
  ['pnpm.overrides, from the root', pnpm({ pnpm: { overrides: { dates: 'link:./p/dates' } } }), MEMBER],
  ['pnpm, for this parent', pnpm10('overrides: { "web>dates@>=2": "workspace:*", dates: 4.0.0 }'), MEMBER],
  ['pnpm, for another parent', pnpm10('overrides: { "api>dates": "workspace:*" }'), REGISTRY],
  ['pnpm, for another range', pnpm10('overrides: { "dates@<2": "workspace:*" }'), REGISTRY],
  ['pnpm, a fork that keeps the name', pnpm10('overrides: { dates: "npm:fork@1" }'), REGISTRY],
  ['resolutions', yarn4({ resolutions: { '**/dates': 'workspace:p/dates' } }), MEMBER],
  ['resolutions, for this parent', yarn4({ resolutions: { 'web/dates': 'portal:./p/dates' } }), MEMBER],
  ['resolutions, which npm ignores', npm({ resolutions: { dates: 'file:p/dates' } }), REGISTRY],
  ['npm, nested', npm({ overrides: { web: { dates: 'file:p/dates' } } }), MEMBER],
  ['npm, by reference', npm({ dependencies: { dates: 'file:p/dates' }, overrides: { dates: '$dates' } }), MEMBER],
])('an override in %s', async (_, files, expected) => {
  expect(await target(files, '^3.0.0')).toBe(expected);
});

test.each([
  ['npm:@acme/clock@^2', 'external @acme/clock'],
  ['npm:3d-clock', 'external 3d-clock'],
  ['npm:^2.0.0', 'external time'],
  ['jsr:@std/datetime@^0.2', 'external @std/datetime'],
  ['jsr:^1', 'external time'],
])('the alias %s', async (range, expected) => {
  expect(await target(npm(), range, { name: 'time' })).toBe(expected);
});

test.each([
  ['package.json', { devDependencies: { '@types/acme__deep': '1' } }],
  ['node_modules/@acme/deep/index.js', ''],
  ['package-lock.json', { packages: { 'node_modules/a/node_modules/@acme/deep': { version: '1.0.0' } } }],
  ['package-lock.json', { dependencies: { '@acme/deep': { version: '1.0.0' } } }],
  ['pnpm-lock.yaml', "packages:\n\n  '@acme/deep@1.0.0':\n"],
  ['pnpm-lock.yaml', 'packages:\n\n  /@acme/deep/1.0.0:\n'],
  ['common/config/rush/pnpm-lock.yaml', 'packages:\n\n  /@acme/deep@1.0.0:\n'],
  ['yarn.lock', '"@acme/deep@^1.0.0":\n  version "1.0.0"\n'],
  ['bun.lock', '{ "packages": { "a/@acme/deep": ["@acme/deep@1.0.0", ""] } }'],
  ['deno.lock', { specifiers: { 'npm:@acme/deep@1': '1.0.0' } }],
])('a name is known from %s (%#)', (file, content) => {
  const tree = createTree(project({ [file]: content, 'src/a.js': '' }));
  const { isKnown } = createDependencies(tree, createManifests(tree));
  expect(['@acme/deep', 'deep', 'packages'].map((name) => isKnown('src', name))).toEqual([true, false, false]);
});
