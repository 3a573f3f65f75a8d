import path from 'node:path';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { pathRegExp } from '../../src/base/glob.js';
import { fromNative, isInside, isOutsideRoot, joinPath, relativeSpecifier } from '../../src/base/paths.js';
import { normalPatterns } from '../../src/config/patterns.js';
import { installedPart } from '../../src/graph/resolve/specifier.js';
import { RUNS } from '../helpers.js';

test.each([
  ['C:\\repo', 'C:\\repo\\src\\a.ts', 'src/a.ts'],
  ['C:\\repo', 'c:\\REPO\\src\\a.ts', 'src/a.ts'],
  ['C:\\repo', 'src\\deep/a.ts', 'src/deep/a.ts'],
  ['C:\\repo\\app', 'C:\\repo\\lib\\a.ts', '../lib/a.ts'],
  ['\\\\host\\share\\repo', '\\\\host\\share\\repo\\a.ts', 'a.ts'],
  ['C:\\repo', 'C:\\repo', ''],
])('on Windows, under %s, %s is "%s"', (root, native, expected) => {
  expect(fromNative(root, native, path.win32)).toBe(expected);
});

test('another drive is outside the root', () => {
  expect(isOutsideRoot(fromNative('C:\\repo', 'D:\\repo\\a.ts', path.win32), path.win32)).toBe(true);
});

test('a Windows path into node_modules names the package', () => {
  expect(installedPart(fromNative('C:\\r', 'C:\\r\\node_modules\\@a\\b\\index.js', path.win32))).toBe('@a/b/index.js');
});

test('patterns may be typed with backslashes', () => {
  expect(normalPatterns('.\\src\\{a,b}\\', 'dir')).toEqual(['src/a', 'src/b']);
  expect(pathRegExp('src\\**\\*.ts').test('src/x/a.ts')).toBe(true);
});

test('a name prefix is no parent', () => {
  expect([isInside('src/ui-kit/a', 'src/ui'), isInside('src/ui/a', 'src/ui'), isInside('../a', '')]).toEqual([
    false,
    true,
    false,
  ]);
});

test('joinPath agrees with Node, and undoes relativeSpecifier', () => {
  const parts = (...names) => fc.array(fc.constantFrom(...names), { maxLength: 4 }).map((list) => list.join('/'));
  const property = fc.property(parts('a', 'b', '.c'), parts('a', '..', '.', 'b.ts', '.c'), (folder, relative) => {
    const joined = joinPath(folder, relative);
    expect(joined).toBe(path.posix.join(folder, relative).replace(/^\.$/, ''));
    expect(joinPath(folder, relativeSpecifier(folder, joined))).toBe(joined);
  });
  fc.assert(property, RUNS(500));
});

test.each([
  ['app/(shop)/**', 'app/(shop)/a.ts', 'app/shop/a.ts'],
  ['app/[id]/**', 'app/[id]/a.ts', 'app/i/a.ts'],
  ['app/[[...slug]]/*', 'app/[[...slug]]/a.ts', 'app/s/a.ts'],
  ['**/*.test.[jt]s?(x)', '.dot/a.test.tsx', 'a.test.css'],
  ['src/gen', 'src/gen/deep/a.ts', 'src/generic/a.ts'],
  ['packages/*/src/', 'packages/a/src/x/y.ts', 'packages/a/lib/y.ts'],
  ['src/*', 'src/a.ts', 'src/deep/a.ts'],
])('the glob %s matches %s and not %s', (glob, yes, no) => {
  expect([yes, no].map((file) => pathRegExp(glob).test(file))).toEqual([true, false]);
});
