// Installs the package outside the checkout, in each way that users do.
import { execFileSync, spawnSync } from 'node:child_process';
import fs from 'node:fs';
import { beforeAll, describe, expect, test } from 'vitest';
import { REPO, TWO, commitAll, importing, project, write } from './helpers.js';

const SLOW = 600_000;
const env = Object.fromEntries(
  Object.entries(process.env).filter(
    ([name]) => !/^npm_(?:package|lifecycle|command|config_(?:local_prefix|prefix|global_prefix))/.test(name),
  ),
);
const npm = (cwd, ...args) =>
  execFileSync('npm', ['--prefer-offline', '--no-audit', ...args], { cwd, env, encoding: 'utf8', stdio: 'pipe' });
const run = (cwd, program, ...args) => spawnSync(program, args, { cwd, env, encoding: 'utf8' });
const consumer = () =>
  project({ 'package.json': { private: true, type: 'module' }, 'a/f.ts': importing('../b/f'), 'b/f.ts': '' }, TWO);
const FOUND = { status: 1, stdout: expect.stringContaining('a may not import b') };

/** What a fresh clone holds: nothing installed, nothing built. */
function freshClone() {
  const clone = project({});
  const isSource = (file) => !/^\/(?:node_modules|dist|schema\.json|\.git)(?:\/|$)/.test(file.slice(REPO.length));
  fs.cpSync(REPO, clone, { recursive: true, filter: isSource });
  return commitAll(clone);
}

describe('from a fresh clone', () => {
  let clone;
  let demo;
  let user;
  beforeAll(() => {
    clone = freshClone();
    demo = npm(clone, 'start', '--silent', '--', '--no-cache');
    user = consumer();
    npm(user, 'install', `${clone}/${npm(clone, 'pack').trim()}`);
  }, SLOW);

  test('npm start installs, builds and shows findings', () => {
    expect(demo).toContain('domain may not import infra');
  });

  test('npx arch-check works from the packed file, on workers too', () => {
    write(user, Object.fromEntries(Array.from({ length: 300 }, (_, index) => [`b/${index}.ts`, ''])));
    expect(run(user, 'npx', '--no', '--', 'arch-check', '--threads', '2')).toMatchObject({ ...FOUND, stderr: '' });
  });

  test('the library prints nothing, throws typed errors, and loads no parser for defineConfig', () => {
    const script = `import { ArchCheckError, ConfigError, buildGraph, check, defineConfig } from 'arch-check';
      const hasParser = () => process.report.getReport().sharedObjects.some((file) => file.includes('oxc'));
      const before = hasParser();
      const failure = await check({ config: defineConfig({ nope: 1 }) }).catch((error) => error);
      const [result, graph] = [await check({ cache: false }), await buildGraph()];
      console.log(before, hasParser(), failure instanceof ConfigError, failure instanceof ArchCheckError, failure.problems[0].key, result.summary.errors, graph.imports.length);`;
    expect(run(user, process.execPath, '--input-type=module', '-e', script)).toMatchObject({
      status: 0,
      stderr: '',
      stdout: 'false true true true nope 1 1\n',
    });
  });

  test('import and require give one copy of the library', () => {
    const script = `import('arch-check').then(({ ConfigError }) => console.log(ConfigError === require('arch-check').ConfigError))`;
    expect(run(user, process.execPath, '--input-type=commonjs', '-e', script).stdout).toBe('true\n');
  });

  test('the shipped types stand alone, and catch a wrong config', () => {
    write(user, {
      'use.ts': `import { check, createMatcher, defineConfig } from 'arch-check';
        const config = defineConfig({ boundaries: { a: { dir: 'a', allow: [{ kind: 'type' }] } }, checks: { 'file-cycle': ['warn', { types: true }] } });
        export const line: number | undefined = (await check({ config })).findings[0]?.line;
        export const allowed: boolean = createMatcher(config).decide({ from: 'a', to: 'b' }).allowed;
        // @ts-expect-error
        defineConfig({ boundaries: { a: { alow: [] } } });`,
    });
    const tsc = [
      `${REPO}/node_modules/typescript/bin/tsc`,
      '--noEmit',
      '--strict',
      '--module',
      'nodenext',
      '--target',
      'es2022',
      'use.ts',
    ];
    expect(run(user, process.execPath, ...tsc)).toMatchObject({ status: 0, stdout: '' });
  });
});

test('npx arch-check works from a git URL', { timeout: SLOW }, () => {
  const user = consumer();
  npm(user, 'install', '--save-dev', `git+file://${freshClone()}`);
  expect(run(user, 'npx', '--no', 'arch-check')).toMatchObject(FOUND);
});

test('a global install from git, as pre-commit does it, gives the executable', { timeout: SLOW }, () => {
  const prefix = project({});
  npm(prefix, 'install', '--install-links', '--global', '--prefix', prefix, `git+file://${freshClone()}`);
  expect(run(consumer(), `${prefix}/bin/arch-check`)).toMatchObject(FOUND);
});
