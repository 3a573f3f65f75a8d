import { expect, test } from 'vitest';
import { REPO, cli, cliJson, importing, project } from '../helpers.js';

const FEATURES = `${REPO}/fixtures/feature-folders`;
const CLEAN = `${REPO}/fixtures/clean-architecture`;

test('explain FILE gives its boundaries, captures and what it may import', () => {
  expect(cliJson(`${FEATURES}/src`, 'explain', 'features/cart/total.ts')).toMatchObject({
    file: 'src/features/cart/total.ts',
    boundary: 'feature',
    captured: { feature: 'cart' },
    mayImport: ['auth', 'shared'],
    mayNotImport: ['app', 'feature(orders)'],
  });
  expect(cli(CLEAN, ['explain', 'src/application/ports/new.ts']).stdout).toBe(`src/application/ports/new.ts
  status          there is no such file yet; this is what would hold for it
  boundary        ports at src/application/ports (arch-check.config.ts:9)
  inside          application at src/application (arch-check.config.ts:8)
  rules           allowTypes: domain (arch-check.config.ts:9)
  only types of   domain
  may not import  application, infra, main, web
`);
});

test.each(['src/domain/order.ts', '@/domain/order', '../domain/order', 'domain'])(
  'explain FILE %s gives both verdicts and the legal route',
  (target) => {
    expect(cliJson(CLEAN, 'explain', 'src/web/checkout.ts', target)).toMatchObject({
      target: 'src/domain/order.ts',
      lines: [2, 3],
      value: { allowed: false, decidedBy: { file: 'arch-check.config.ts', line: 6 } },
      type: { allowed: true, decidedBy: { key: 'boundaries.web.allowTypes[0]' } },
      routes: ['a type import ("import type")'],
    });
  },
);

test('an import that does not exist yet is judged by every check', () => {
  expect(cli(FEATURES, ['explain', 'src/app/main.ts', 'src/features/cart/total.ts']).stdout).toMatch(
    /does not exist yet[^]*denied[^]*not an entry[^]*Legal route: the entry src\/features\/cart\/index\.ts/,
  );
  expect(cliJson(CLEAN, 'explain', 'src/domain/order.ts', 'react').value.findings).toMatchObject([
    { check: 'package' },
  ]);
  expect(cliJson(CLEAN, 'explain', 'src/infra/db.ts', 'src/infra/order-store.ts').value.findings).toMatchObject([
    { check: 'file-cycle' },
  ]);
});

test('why gives the shortest chain between files, boundaries or a package', () => {
  expect(cli(CLEAN, ['why', 'web', 'pg']).stdout).toBe(`web reaches pg in 3 steps:
  src/web/checkout.ts:2 → src/domain/order.ts (type)
  src/domain/order.ts:3 → src/infra/db.ts
  src/infra/db.ts:1 → pg
`);
  expect(cliJson(CLEAN, 'why', 'infra', 'web').chain).toBeNull();
  const root = project({
    'a.ts': importing('./long', './b'),
    'long.ts': importing('./b'),
    'b.ts': importing('./c'),
    'c.ts': '',
  });
  expect(cliJson(root, 'why', 'a.ts', 'c.ts').chain).toEqual(['a.ts', 'b.ts', 'c.ts']);
});

test('a misspelt name is exit 2, with the near miss', () => {
  expect(cli(CLEAN, ['why', 'web', 'domian'])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('Did you mean "domain"?'),
  });
});

test('explain FILE leaves out a forbid rule that an override turns off', () => {
  const root = project({
    'arch-check.config.json': {
      forbid: [{ name: 'no-b', from: { path: '*.ts' }, to: { path: 'b.ts' } }],
      overrides: [{ files: ['c.ts'], forbid: { 'no-b': 'off' } }],
    },
    'a.ts': '',
    'b.ts': '',
    'c.ts': '',
  });
  expect(['a.ts', 'c.ts'].map((file) => cliJson(root, 'explain', file).forbid.length)).toEqual([1, 0]);
});

test('a folder stands for a file that exists, and a misspelt file gets a near miss', () => {
  const root = project(
    { 'a/order.ts': '', 'a/deep/index.ts': '', 'empty/x.md': '' },
    { boundaries: { a: { dir: 'a' } } },
  );
  expect(cliJson(root, 'explain', 'a')).toMatchObject({
    file: 'a/order.ts',
    notes: ['a/order.ts stands for the folder a.'],
  });
  expect(cli(root, ['explain', 'empty']).status).toBe(2);
  for (const words of [['a/ordre.ts'], ['a/ordre.ts', 'a/deep'], ['a/deep', 'a/Order.tsx']])
    expect(cli(root, ['explain', ...words]).stdout).toContain('Did you mean "a/order.ts"?');
});

test('explain says why a check passes an import that it calls denied', () => {
  const bad = importing('../b/f');
  const files = {
    'a/old.ts': bad,
    'a/gen.ts': bad,
    'a/said.ts': `// arch-check-ignore-file boundary\n${bad}`,
    'b/f.ts': '',
  };
  const root = project(files, { boundaries: { a: { dir: 'a' }, b: { dir: 'b' } }, ignore: ['a/gen.ts'] });
  cli(root, ['baseline']);
  expect(['old', 'said', 'gen'].map((name) => cliJson(root, 'explain', `a/${name}.ts`, 'b/f.ts').notes.join())).toEqual(
    [
      expect.stringContaining('The baseline accepts a finding on line 1'),
      expect.stringContaining('A comment silences a finding on line 2'),
      expect.stringContaining('a/gen.ts is not read'),
    ],
  );
});
