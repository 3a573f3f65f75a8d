import { expect, test } from 'vitest';
import { CONFIG, TWO, checkProject, importing, messages, places } from '../helpers.js';

test('a finding says where, what, why and what decided', async () => {
  const config = {
    boundaries: {
      domain: { dir: 'domain', allow: ['shared'], reason: 'Pure.' },
      infra: { dir: 'infra' },
      shared: { dir: 'shared' },
    },
  };
  expect(
    await checkProject(
      { 'domain/order.ts': "import { db } from '../infra/db';", 'infra/db.ts': '', 'shared/s.ts': '' },
      config,
    ),
  ).toEqual({
    version: 1,
    summary: { files: 3, imports: 1, boundaries: 3, errors: 1, warnings: 0, baselined: 0, suppressed: 0 },
    findings: [
      {
        check: 'boundary',
        severity: 'error',
        message: 'domain may not import infra',
        file: 'domain/order.ts',
        line: 1,
        column: 20,
        endLine: 1,
        endColumn: 33,
        specifier: '../infra/db',
        target: 'infra/db.ts',
        fromBoundary: 'domain',
        toBoundary: 'infra',
        reason: 'Pure.',
        help: 'domain allows: shared',
        decidedBy: { file: CONFIG, line: 5, column: 7, key: 'boundaries.domain.allow' },
        fingerprint: expect.stringMatching(/^[\da-f]{32}$/),
      },
    ],
  });
});

test('fingerprints are unique, and outlast moved lines', async () => {
  const prints = async (lead) =>
    (await checkProject({ 'a/f.ts': lead + importing('../b/f', '../b/f'), 'b/f.ts': '' }, TWO)).findings.map(
      ({ fingerprint }) => fingerprint,
    );
  expect(new Set(await prints('')).size).toBe(2);
  expect(await prints('\n\n')).toEqual(await prints(''));
});

test('what is not read is judged by where it lies, unless it is ignored', async () => {
  const files = {
    '.gitignore': 'gen.ts',
    'a/f.ts': importing('../b/x.css', '../b/gen', '../b/skip', '../loose', '../loose.css'),
    'b/x.css': '',
    'b/gen.ts': '',
    'b/skip.ts': '',
    'loose.ts': importing('./b/gen'),
    'loose.css': '',
  };
  expect(
    places(
      await checkProject(files, {
        ...TWO,
        ignore: '**/skip.ts',
        checks: { 'ignored-import': 'warn', 'unassigned-file': 'warn' },
      }),
    ),
  ).toEqual([
    'boundary a/f.ts:1',
    'boundary a/f.ts:2',
    'ignored-import a/f.ts:3',
    'unassigned-import a/f.ts:4',
    'unassigned-file loose.ts:1',
  ]);
});

test('lists can speak of files in no boundary', async () => {
  const config = { boundaries: { a: { dir: 'a', allow: [{ path: 'ok.ts' }], deny: [{ boundary: null }] } } };
  expect(
    places(await checkProject({ 'a/f.ts': importing('../ok', '../no'), 'ok.ts': '', 'no.ts': '' }, config)),
  ).toEqual(['boundary a/f.ts:2']);
});

test('an override beats a severity, which beats the level of the check', async () => {
  const files = {
    'b/f.ts': importing('../a/f'),
    ...Object.fromEntries(['f', 'g.test', 'h.test'].map((name) => [`a/${name}.ts`, importing('../b/f')])),
  };
  const { findings } = await checkProject(files, {
    boundaries: { a: { dir: 'a', severity: 'error' }, b: { dir: 'b' } },
    checks: { boundary: 'warn' },
    overrides: [
      { files: '**/*.test.ts', checks: { boundary: 'off' } },
      { files: 'a/h*', checks: { boundary: 'warn' } },
    ],
  });
  expect(findings.map(({ file, severity }) => `${file} ${severity}`)).toEqual([
    'a/f.ts error',
    'a/h.test.ts warn',
    'b/f.ts warn',
  ]);
});

test('unresolved has an ignore option', async () => {
  expect(
    places(
      await checkProject(
        { 'a.ts': importing('./$types', './gone') },
        { checks: { unresolved: ['warn', { ignore: ['**/$types'] }] } },
      ),
    ),
  ).toEqual(['unresolved a.ts:2']);
});

test('the config check reports what checks nothing', async () => {
  const result = await checkProject(
    { 'src/a/f.ts': '' },
    {
      boundaries: {
        outer: { dir: 'src', private: true },
        a: { dir: 'src/a', allow: ['outer'], deny: ['outer', { package: 'pg' }] },
        typo: { dir: 'scr/a' },
      },
      roles: { spec: '*.spec.ts' },
      forbid: ['lib/ cannot import src/'],
    },
  );
  expect(messages(result)).toEqual([
    '"outer" is private but has no enclosing boundary, so nothing is kept out',
    '"a" both allows and denies outer, and allow wins',
    '{ package: pg } matches no local file, and this list judges nothing else',
    'the boundary "typo" holds no file: nothing matches scr/a',
    'the role "spec" matches no file',
    'the rule "lib/ cannot import src/" applies to no file: nothing matches { path: lib/ }',
  ]);
  expect(result.findings[3]).toMatchObject({ file: CONFIG, line: 20, help: 'Did you mean "src/a"?' });
});

test('entry and private, and nothing on top of a refusal', async () => {
  const config = {
    boundaries: {
      app: { dir: 'app', allow: ['lib'] },
      no: { dir: 'no' },
      lib: { dir: 'lib', entry: true },
      guts: { dir: 'lib/guts', private: true, allow: ['lib'] },
      core: { dir: 'lib/guts/core' },
    },
  };
  const all = importing('../lib', '../lib/impl', '../lib/a.css', '../lib/guts/core/f');
  const files = {
    'app/f.ts': all,
    'no/f.ts': importing('../lib/impl'),
    'lib/index.ts': '',
    'lib/impl.ts': '',
    'lib/a.css': '',
    'lib/guts/f.ts': importing('../impl', './core/f'),
    'lib/guts/core/f.ts': '',
  };
  expect(places(await checkProject(files, config))).toEqual([
    'entry app/f.ts:2',
    'private-boundary app/f.ts:4',
    'boundary no/f.ts:1',
  ]);
});

test('a workspace package is judged as files, unless a package list names it', async () => {
  const files = {
    'package.json': { workspaces: ['a'] },
    'a/package.json': { name: '@w/a' },
    'a/index.ts': '',
    'b/f.ts': `${importing('@w/a', 'react')}import type { T } from 'react';`,
  };
  const run = async (packages) =>
    places(await checkProject(files, { boundaries: { ...TWO.boundaries, b: { dir: 'b', allow: ['a'], packages } } }));
  expect(await run({ allowTypes: ['react'] })).toEqual(['package b/f.ts:2']);
  expect(await run({ deny: ['@w/*'] })).toEqual(['package b/f.ts:1']);
});

test('index-only and ancestor-index', async () => {
  const files = {
    'm.ts': importing('./a', './a/impl', './a/sub', './open/f', './a/x.css'),
    'a/mod.ts': '',
    'a/index.ts': '',
    'a/impl.ts': importing('.', './sub'),
    'a/sub/index.ts': importing('..', '../impl'),
    'open/f.ts': '',
    'a/x.css': '',
  };
  expect(places(await checkProject(files, { checks: { 'index-only': 'error', 'ancestor-index': 'error' } }))).toEqual([
    'ancestor-index a/impl.ts:1',
    'ancestor-index a/sub/index.ts:1',
    'index-only m.ts:2',
    'index-only m.ts:3',
  ]);
  expect(places(await checkProject(files, { checks: { 'index-only': ['error', { requireIndex: true }] } }))).toContain(
    'index-only m.ts:4',
  );
});

test('private-export', async () => {
  const files = {
    'p/a.ts': `/** @package */ export const inner = 1;
      /** @private */
      @dec export class Secret {}
      /** @access private */ const late = 1; export { late };
      /** @private */ export const { x, ...rest } = {};
      /** Mail me@private.example */ export const open = 1;`,
    'p/named/index.ts': "/** @package */ export { inner } from '../a';",
    'p/star.ts': "export * from './a';",
    'p/b.ts':
      "import { inner, open } from './a';\nimport { Secret } from './a';\nimport { late } from './a';\nimport { rest } from './a';\nimport { inner as i } from './named';",
    'm.ts':
      "import { inner } from './p/star';\nexport { inner as i } from './p/named';\nimport { open } from './p/star';",
  };
  const run = async (options) =>
    places(await checkProject(files, { checks: { 'private-export': ['error', options] } })).map(
      (place) => place.split(' ')[1],
    );
  expect(await run({})).toEqual(['m.ts:1', 'm.ts:2', 'p/b.ts:2', 'p/b.ts:3', 'p/b.ts:4']);
  expect(await run({ default: 'package' })).toContain('m.ts:3');
});

test('import-style gives the canonical specifier', async () => {
  const config = {
    boundaries: { app: { dir: 'app', alias: '@app', allow: ['lib'] }, lib: { dir: 'lib', alias: '@lib' } },
    checks: { 'import-style': 'error' },
  };
  const source = importing(
    '@lib',
    '@lib/index',
    '../../../lib/x.js',
    './g',
    '@app/a/b/g',
    '../b/g',
    '../../top',
    '@app/top',
  );
  expect(
    messages(
      await checkProject(
        { 'app/a/b/f.ts': source, 'app/a/b/g.ts': '', 'app/top.ts': '', 'lib/index.ts': '', 'lib/x.ts': '' },
        config,
      ),
    ),
  ).toEqual([
    'write "@lib" in place of "@lib/index"',
    'write "@lib/x.js" in place of "../../../lib/x.js"',
    'write "./g" in place of "@app/a/b/g"',
    'write "./g" in place of "../b/g"',
    'write "@app/top" in place of "../../top"',
  ]);
});

test('the config file itself needs no boundary', async () => {
  const files = { 'arch-check.config.js': "export default { checks: { 'unassigned-file': 'error' } }", 'f.ts': '' };
  expect(places(await checkProject(files))).toEqual(['unassigned-file f.ts:1']);
});
