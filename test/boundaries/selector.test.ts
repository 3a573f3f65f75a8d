import { expect, test } from 'vitest';
import { createMatcher } from '../../src/index.js';

const matcher = createMatcher({
  boundaries: {
    area: { dir: 'src/<area>', tags: ['product'] },
    auth: { dir: 'src/auth', alias: '@auth' },
    part: { dir: '**/parts/<part>' },
    setup: { files: 'src/*/setup.{ts,js}' },
    wide: { dir: ['lib/**', 'app/(shop)/[id]'] },
  },
  roles: { test: '**/*.test.ts', code: ['**/*.ts', '!**/*.d.ts'] },
});

test.each([
  ['src/cart/deep/f.ts', 'area', 'src/cart', { area: 'cart' }],
  ['src/auth/f.ts', 'auth', 'src/auth', {}],
  ['src/cart/parts/a/parts/b/f.ts', 'part', 'src/cart/parts/a/parts/b', { area: 'cart', part: 'b' }],
  ['src/cart/setup.ts', 'setup', 'src/cart', { area: 'cart' }],
  ['lib/x/y/f.ts', 'wide', 'lib', {}],
  ['app/(shop)/[id]/f.ts', 'wide', 'app/(shop)/[id]', {}],
  ['app/shop/i/f.ts', null, null, {}],
  ['src/f.ts', null, null, {}],
])('%s belongs to %s', (path, boundary, instance, captured) => {
  const described = matcher.describeFile(path);
  expect([described.boundary, described.instance, described.captured]).toEqual([boundary, instance, captured]);
});

test('patterns that tie on a real folder are a config error', () => {
  const { describeFile } = createMatcher({ boundaries: { x: { dir: 'a/*' }, y: { dir: '*/b' } } });
  expect(describeFile('a/c/f.ts').boundary).toBe('x');
  expect(() => describeFile('a/b/f.ts')).toThrow(/"y" .* and "x" .* both claim a\/b/);
});

const PART = 'src/cart/parts/a/f.test.ts';
test.each([
  ['area', PART, 'src/auth/f.ts'],
  ['@auth', 'src/auth/f.ts', PART],
  ['tag:prod*', PART, 'lib/f.ts'],
  [{ boundary: 'area', nested: false }, 'src/cart/f.ts', PART],
  [{ boundary: '!area' }, 'lib/f.ts', PART],
  [{ boundary: ['a*', '!part'] }, 'src/cart/f.ts', PART],
  [{ boundary: null }, 'f.ts', PART],
  [{ role: ['code', '!test'] }, 'f.ts', PART],
  [{ role: '!code' }, 'f.d.ts', 'f.ts'],
  [{ path: ['src/**', '!**/parts/**'] }, 'src/f.ts', PART],
  [{ internalPath: '*.ts' }, PART, 'src/cart/x/f.ts'],
  [{ captured: { area: 'c*', part: '!b' } }, PART, 'src/cart/f.ts'],
  [{ parent: 'area' }, PART, 'src/cart/parts/a/parts/b/f.ts'],
  [{ parent: null }, 'src/cart/f.ts', PART],
  [{ not: ['auth', { role: 'test' }] }, 'lib/f.ts', PART],
])('%j matches %s and not %s', (selector, yes, no) => {
  expect([yes, no].map((file) => matcher.matchFile(file, selector))).toEqual([selector, null]);
});

test.each([
  ['src/a', 'src/a/x', 'internal'],
  ['src/a', 'src/a/parts/b', 'child'],
  ['src/a', 'src/a/parts/b/parts/c', 'descendant'],
  ['src/a/parts/b', 'src/a', 'parent'],
  ['src/a/parts/b/parts/c', 'src/a', 'ancestor'],
  ['src/a', 'src/b', 'sibling'],
  ['src/a/parts/b/parts/c', 'src/a/parts/d', 'uncle'],
  ['src/a/parts/d', 'src/a/parts/b/parts/c', 'nephew'],
  ['src/a/parts/b', 'src/c/parts/d', null],
])('from %s, %s is: %s', (from, to, relation) => {
  expect(matcher.describeImport({ from: `${from}/f.ts`, to: `${to}/f.ts` }).import.relation).toBe(relation);
});

const FROM = 'src/[x]*/f.ts';
test.each([
  [{ same: 'area' }, { to: 'src/[x]*/parts/a/f.ts' }, { to: 'lib/f.ts' }],
  [{ captured: { area: '{{from.captured.area}}' } }, { to: FROM }, { to: 'src/x/f.ts' }],
  [{ path: 'lib/{{ from.captured.area }}/**' }, { to: 'lib/[x]*/f.ts' }, { to: 'lib/xy/f.ts' }],
  [{ path: '**/{{to.boundary}}.ts' }, { to: 'lib/wide.ts' }, { to: 'null.ts' }],
  [{ package: 'fs' }, { to: 'node:fs/promises' }, { package: 'fs-extra' }],
  [{ package: '!react' }, { package: 'vue' }, { to: 'f.ts' }],
  [{ origin: 'core', kind: 'type' }, { package: 'fs', kind: 'type' }, { package: 'fs' }],
  [{ specifier: '../../**', syntax: '!dynamic' }, { to: 'f.ts' }, { to: 'f.ts', syntax: 'dynamic' }],
  [{ names: 'x' }, { to: 'f.ts', names: ['*'] }, { to: 'f.ts', names: [] }],
  [{ from: 'area', to: 'wide' }, { to: 'lib/f.ts' }, { to: 'f.ts' }],
])('%j matches the import %j and not %j', (selector, yes, no) => {
  expect([yes, no].map((item) => matcher.matchImport({ from: FROM, ...item }, selector))).toEqual([selector, null]);
});

test('templates take extra data, and match nothing without a value', () => {
  const selectors = [{ path: '!{{none}}' }, { captured: { area: '{{team.name}}' } }];
  expect([{ team: { name: 'cart' } }, {}].map((data) => matcher.matchFile(PART, selectors, data))).toEqual([
    selectors[1],
    null,
  ]);
});

test('an import that the matcher cannot read is an error, not a pass', () => {
  expect(() => matcher.decide({ from: FROM, target: 'lib/f.ts' })).toThrow('needs "to" or "package"');
  expect(() => matcher.decide({ from: '/repo/src/a/f.ts', to: 'lib/f.ts' })).toThrow('a path from the root');
});
