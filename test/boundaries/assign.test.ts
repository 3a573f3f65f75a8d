import { expect, test } from 'vitest';
import { createMatcher } from '../../src/index.js';
import { checkProject, importing, places } from '../helpers.js';

const describeIn = (config, file) => createMatcher(config).describeFile(file);

test('except gives a match back to what encloses it, and lets two boundaries share a pattern', () => {
  const boundaries = {
    src: { dir: 'src' },
    part: { dir: '**/parts/<part>', except: ['src/old', 'lib'] },
    other: { dir: '**/parts/<part>', except: 'src' },
  };
  const files = ['src/parts/a/f.ts', 'src/old/parts/a/f.ts', 'lib/parts/a/f.ts'];
  expect(files.map((file) => describeIn({ boundaries }, file).boundary)).toEqual(['part', 'src', 'other']);
  expect(() => describeIn({ boundaries }, 'x/parts/a/f.ts')).toThrow(/both claim x\/parts\/a/);
  expect(() => describeIn({ boundaries: { a: { dir: 'a', except: 'x' }, b: { dir: 'a' } } }, 'a/f.ts')).toThrow(
    /both claim a/,
  );
});

test('separate makes each match an instance', async () => {
  const files = { 'a/f.ts': importing('../b/f'), 'b/f.ts': '' };
  const findings = async (separate) =>
    places(await checkProject(files, { boundaries: { both: { dir: ['a', 'b'], separate } } }));
  expect([await findings(false), await findings(true)]).toEqual([[], ['boundary a/f.ts:1']]);
});

test('a standalone boundary is not covered by the name of the one around it', async () => {
  const files = {
    'user/f.ts': importing('../app/x/f', '../app/y/f'),
    'app/x/f.ts': '',
    'app/y/f.ts': '',
    'app/f.ts': '',
  };
  const findings = async (standalone) =>
    places(
      await checkProject(files, {
        boundaries: {
          user: { dir: 'user', allow: 'app' },
          app: { dir: 'app' },
          part: { dir: 'app/<part>', standalone },
        },
      }),
    );
  expect([await findings(false), await findings('app/y'), await findings(true)]).toEqual([
    [],
    ['boundary user/f.ts:2'],
    ['boundary user/f.ts:1', 'boundary user/f.ts:2'],
  ]);
});

test.each([
  ['<a>.<b>', 'x.y.ts', { a: 'x.y', b: 'ts' }],
  ['<a:*>.<b>', 'x.y.ts', { a: 'x', b: 'y.ts' }],
  ['<a:one|tw*>/*', 'two/f.ts', { a: 'two' }],
  ['<a:one|tw*>/*', 'three/f.ts', {}],
  ['src/<a:**>/<b>.ts', 'src/x/y/f.ts', { a: 'x/y', b: 'f' }],
  ['src/<a:**>/<b>.ts', 'src/f.ts', { a: '', b: 'f' }],
])('%s captures alike from %s in a boundary and in a role', (pattern, file, values) => {
  const { captured, roleCaptured = {} } = describeIn(
    { boundaries: { b: { files: pattern } }, roles: { r: pattern } },
    file,
  );
  expect([captured, roleCaptured]).toEqual([values, values]);
});

test.each([
  ['src/a/f.ts', ['r']],
  ['src/a/deep/f.ts', ['r']],
  ['src/f.ts', []],
])('the role src/<name>/ asks for a folder: %s has %j', (file, roles) => {
  expect(describeIn({ roles: { r: 'src/<name>/' } }, file).roles).toEqual(roles);
});

test('rules read the captures of roles, and a reason may quote them', async () => {
  const config = {
    roles: { test: '**/<subject>.test.ts', helper: '**/<subject>.helper.ts' },
    forbid: [
      {
        from: { role: 'test' },
        to: { role: 'helper', roleCaptured: { subject: '!{{from.roleCaptured.subject}}' } },
        reason: 'Only for {{to.roleCaptured.subject}}; {{other}} stays.',
      },
    ],
  };
  const { findings } = await checkProject(
    { 'a.test.ts': importing('./a.helper', './b.helper'), 'a.helper.ts': '', 'b.helper.ts': '' },
    config,
  );
  expect(findings).toMatchObject([{ line: 2, reason: 'Only for b; {{other}} stays.' }]);
});

test('an override sets the level of one forbid rule, and must name one', async () => {
  const forbid = ['one', 'two'].map((name) => ({ name, to: { package: name } }));
  const files = { 'a.ts': importing('one', 'two'), 'b.ts': importing('one', 'two') };
  const overrides = [
    { files: '*.ts', forbid: { one: 'off' } },
    { files: 'b.ts', forbid: { one: 'warn' } },
  ];
  const { findings } = await checkProject(files, { forbid, overrides });
  expect(findings.map(({ file, name, severity }) => `${file} ${name} ${severity}`)).toEqual([
    'a.ts two error',
    'b.ts one warn',
    'b.ts two error',
  ]);
  await expect(checkProject(files, { forbid, overrides: [{ files: '*', forbid: { oen: 'off' } }] })).rejects.toThrow(
    'no forbid rule is named "oen". Did you mean "one"?',
  );
});

test('an inner list of ignore stands alone', async () => {
  const files = { 'src/a.ts': '', 'src/a.test.ts': '', 'lib/b.ts': '' };
  const config = { ignore: ['**/*.test.ts', ['!src/**']], checks: { 'unassigned-file': 'error' } };
  expect(places(await checkProject(files, config))).toEqual(['unassigned-file src/a.ts:1']);
});

test('a template works in a path without a slash', async () => {
  const to = { boundary: 'part', internalPath: '!{{to.captured.part}}.ts' };
  const files = { 'f.ts': importing('./p/a/a', './p/a/b'), 'p/a/a.ts': '', 'p/a/b.ts': '' };
  expect(places(await checkProject(files, { boundaries: { part: { dir: 'p/<part>' } }, forbid: [{ to }] }))).toEqual([
    'forbid f.ts:2',
  ]);
});
