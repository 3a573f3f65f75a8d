import path from 'node:path';
import { expect, test } from 'vitest';
import { check } from '../../src/index.js';
import { CONFIG, checkProject, importing, messages, places, project } from '../helpers.js';

const BOTH = { checks: { 'undeclared-package': 'error', 'dev-dependency': 'error' } };

test('a message names the package.json, and the nearest that lists a package decides', async () => {
  const files = {
    'package.json': { workspaces: ['p/*'], dependencies: { zod: '3' }, devDependencies: { ky: '1', msw: '2' } },
    'p/a/package.json': { name: 'a', dependencies: { ky: '1' } },
    'p/a/esm/package.json': { type: 'module' },
    'p/a/esm/x.js': importing('zod', 'ky', 'msw', 'got', '../../b/index.js'),
    'p/a/x.test.js': importing('msw'),
    'p/a/vite.config.js': importing('msw'),
    'p/b/package.json': { name: 'b' },
    'p/b/index.js': '',
  };
  expect(messages(await checkProject(files, BOTH))).toEqual([
    'msw is only a dev dependency in package.json',
    'got is not listed in p/a/package.json',
    'b is not listed in p/a/package.json',
  ]);
  const overrides = [
    { files: 'p/a/esm', checks: { 'undeclared-package': ['error', { inherit: false, ignore: ['b', 'g*'] }] } },
  ];
  expect(places(await checkProject(files, { overrides }))).toEqual([
    'undeclared-package p/a/esm/x.js:1',
    'undeclared-package p/a/esm/x.js:3',
  ]);
});

test('aliases, peers, bundled packages, types and provided modules pass', async () => {
  const result = await checkProject(
    {
      'package.json': {
        name: 'me',
        engines: { vscode: '1' },
        dependencies: { old: 'npm:vue@2' },
        devDependencies: { react: '1', tiny: '1', electron: '1', '@types/a__b': '1' },
        peerDependencies: { react: '1' },
        bundleDependencies: ['tiny'],
      },
      'deno.json': { imports: { oak: 'jsr:@oak/oak@1' } },
      'env.d.ts': "declare module 'build-info';",
      'a.ts': importing('vue', '@a/b', 'old', 'react', 'tiny', 'electron', 'vscode', 'virtual:x', 'oak', 'build-info'),
      'b.ts': "import type { T } from '@a/b';",
    },
    BOTH,
  );
  expect(places(result)).toEqual(['undeclared-package a.ts:1', 'undeclared-package a.ts:2']);
});

test('a SvelteKit app bundles its dev dependencies, and a library does not', async () => {
  const app = { devDependencies: { '@sveltejs/kit': '2', clsx: '2' } };
  const run = async (manifest) =>
    places(await checkProject({ 'package.json': manifest, 'src/a.js': importing('clsx', '$app/stores') }, BOTH));
  expect(await run(app)).toEqual([]);
  expect(await run({ ...app, peerDependencies: { svelte: '5' } })).toEqual(['dev-dependency src/a.js:1']);
});

test('a package.json above the root counts', async () => {
  const root = project({
    'package.json': { dependencies: { zod: '3' } },
    [`app/${CONFIG}`]: BOTH,
    'app/a.js': importing('zod', 'got'),
  });
  const result = await check({ cwd: path.join(root, 'app'), cache: false });
  expect(messages(result)).toEqual(['got is not listed in ../package.json']);
});

test("Next.js's markers, Nx's libs and e2e projects, and private tooling packages pass", async () => {
  const files = {
    'package.json': { dependencies: { next: '15' }, devDependencies: { eslint: '9' } },
    'apps/shop/a.js': importing('eslint', 'server-only', '../../libs/ui/index.js'),
    'apps/shop-e2e/login.js': importing('eslint'),
    'libs/ui/package.json': { name: 'ui' },
    'libs/ui/index.js': '',
    'tooling/lint/package.json': { name: 'lint', private: true },
    'tooling/lint/base.js': importing('eslint'),
  };
  expect(places(await checkProject(files, BOTH))).toEqual(['dev-dependency apps/shop/a.js:1']);
});

test('the helpers of builds and tests may import dev dependencies', async () => {
  const names =
    'build.mjs build/utils.js vite/plugins.js .hygen.js mock-server.js global-setup.js src/testing/a.js app/routes.js';
  const files = Object.fromEntries([...names.split(' '), 'src/build/a.js'].map((name) => [name, importing('msw')]));
  const manifest = { devDependencies: { msw: '2', '@react-router/dev': '7' } };
  expect(places(await checkProject({ ...files, 'package.json': manifest }, BOTH))).toEqual([
    'dev-dependency src/build/a.js:1',
  ]);
});
