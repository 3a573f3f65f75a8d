import { expect, test } from 'vitest';
import { checkProject, importing, places } from '../helpers.js';

const chains = ({ findings }) => findings.map(({ line, chain }) => `${line}: ${chain.join(' ')}`);

test('rules are judged alone, and see imports inside an instance and packages', async () => {
  const forbid = [
    'a/ cannot import **/*.fixture.ts',
    {
      name: 'no-pg',
      to: { package: 'pg' },
      unless: [{ from: { path: 'a/db.ts' } }, { to: { kind: 'type' } }],
      severity: 'warn',
    },
  ];
  const files = {
    'a/f.ts': `${importing('./x.fixture', 'pg/lib')}import type { T } from 'pg'`,
    'a/db.ts': importing('pg'),
    'a/x.fixture.ts': '',
  };
  expect((await checkProject(files, { boundaries: { a: { dir: 'a' } }, forbid })).findings).toMatchObject([
    { line: 1, severity: 'error' },
    { line: 2, name: 'no-pg', severity: 'warn' },
  ]);
});

test('a prohibition catches *, and an exception for one name does not excuse it', async () => {
  const forbid = [{ to: { package: 'p' }, unless: [{ to: { names: 'ok' } }] }];
  const source = "import { ok } from 'p';\nimport { ok as a, no } from 'p';\nimport * as all from 'p';";
  expect(places(await checkProject({ 'f.ts': source }, { forbid }))).toEqual(['forbid f.ts:2', 'forbid f.ts:3']);
});

test('reexports follows each name through every kind of barrel', async () => {
  const names = [
    'safe',
    'renamed',
    'default',
    'starred',
    'passed',
    'space',
    'looped',
    'missing',
    'wrapped',
    'shadowed',
  ];
  const files = {
    'ui/f.ts': `${names.map((name) => `import { ${name} as _${name} } from '../kit';\n`).join('')}import * as all from '../kit';\nimport '../kit';`,
    'kit/index.ts': `export * from './text'; export * from '../db/a'; export * from './loop';
      export { run as renamed } from '../db/b'; export * as space from '../db/b';
      import run, { run as passed } from '../db/b'; export { passed }; export default run;
      export const wrapped = () => run(), shadowed = 1;`,
    'kit/text.ts': 'export const safe = 1;',
    'kit/loop.ts': "export * from './index'; export { default as looped } from '../db/b';",
    'db/a.ts': 'export const starred = 1, shadowed = 2;',
    'db/b.ts': 'export const run = 1; export default 2;',
  };
  const via = (line, rest) => `${line}: ui/f.ts kit/index.ts ${rest}`;
  expect(
    chains(
      await checkProject(files, { forbid: [{ from: { path: 'ui/**' }, to: { path: 'db/**' }, reach: 'reexports' }] }),
    ),
  ).toEqual([
    via(2, 'db/b.ts'),
    via(3, 'db/b.ts'),
    via(4, 'db/a.ts'),
    via(5, 'db/b.ts'),
    via(6, 'db/b.ts'),
    via(7, 'kit/loop.ts db/b.ts'),
    via(11, 'db/a.ts'),
  ]);
});

test('reexports judges the declared name, also in a package', async () => {
  const files = {
    'ui/f.ts': "import { go } from '../kit';\nimport { Link } from '../kit';",
    'kit.ts': "export { navigate as go, Link } from 'router';",
  };
  const forbid = [{ from: { path: 'ui/**' }, to: { package: 'router', names: 'navigate' }, reach: 'reexports' }];
  expect(places(await checkProject(files, { forbid }))).toEqual(['forbid ui/f.ts:1']);
});

const FILES = {
  'ui/page.ts': importing('./list'),
  'ui/list.ts': `${importing('../api/long', '../api/back')}import type { T } from '../api/pool';\n${importing('../api/shape', '../api/gate')}`,
  'api/long.ts': importing('./longer', './pool'),
  'api/longer.ts': importing('./long', './gate'),
  'api/back.ts': importing('../ui/page'),
  'api/shape.ts': "import type { T } from './pool';",
  'api/gate.ts': importing('./pool'),
  'api/pool.ts': importing('pg'),
};
const transitive = (rest) =>
  checkProject(FILES, { forbid: [{ from: { path: 'ui/**' }, to: { package: 'pg' }, reach: 'transitive', ...rest }] });

test('transitive reports a chain once, where it leaves the source, by the shortest route', async () => {
  expect(chains(await transitive({}))).toEqual([
    '1: ui/list.ts api/long.ts api/pool.ts',
    '3: ui/list.ts api/pool.ts',
    '4: ui/list.ts api/shape.ts api/pool.ts',
    '5: ui/list.ts api/gate.ts api/pool.ts',
  ]);
});

test('kind holds for every hop, and unless can excuse the first', async () => {
  const result = await transitive({ to: { package: 'pg', kind: 'value' }, unless: [{ to: { path: 'api/gate.ts' } }] });
  expect(places(result)).toEqual(['forbid ui/list.ts:1']);
});

test('a transitive target can be relative to the file where the chain starts', async () => {
  const files = {
    'f/a/x.ts': importing('../../hub'),
    'f/b/x.ts': importing('../../hub'),
    'hub.ts': importing('./f/a/y'),
    'f/a/y.ts': '',
  };
  const forbid = [{ from: 'f', to: { boundary: 'f', not: { same: 'name' } }, reach: 'transitive' }];
  const result = await checkProject(files, {
    boundaries: { f: { dir: 'f/<name>' } },
    forbid,
    checks: { 'unassigned-import': 'off' },
  });
  expect(chains(result)).toEqual(['1: f/b/x.ts hub.ts f/a/y.ts']);
});

test('a chain may pass a covered file for which its end is allowed', async () => {
  const files = { 'f/a/x.ts': importing('../b/y'), 'f/b/y.ts': importing('../../db/b/z'), 'db/b/z.ts': '' };
  const boundaries = { f: { dir: 'f/<name>', allow: ['*'] }, db: { dir: 'db/<name>' } };
  const forbid = [{ from: 'f', to: { boundary: 'db', not: { same: 'name' } }, reach: 'transitive' }];
  expect(chains(await checkProject(files, { boundaries, forbid }))).toEqual(['1: f/a/x.ts f/b/y.ts db/b/z.ts']);
});

test.each(["module.exports = require('./db');", "export import run = require('./db');"])(
  'reexports follows %s',
  async (barrel) => {
    const files = { 'ui.ts': "import { run } from './kit';", 'kit.ts': barrel, 'db.ts': 'export const run = 1;' };
    expect(
      places(
        await checkProject(files, { forbid: [{ from: { path: 'ui.ts' }, to: { path: 'db.ts' }, reach: 'reexports' }] }),
      ),
    ).toEqual(['forbid ui.ts:1']);
  },
);

test('a target that matches no file gets a note', async () => {
  const forbid = [
    'a/ cannot import infar/',
    'a/ cannot import infra/db',
    'a/ cannot import lodash',
    'a/ cannot import infra/',
  ];
  expect((await checkProject({ 'a/f.ts': '', 'infra/db.ts': '' }, { forbid })).notes).toEqual(
    ['Did you mean "infra"?', 'Did you mean "infra/db.ts"?', '{ package: … }'].map((text) =>
      expect.stringContaining(text),
    ),
  );
});
