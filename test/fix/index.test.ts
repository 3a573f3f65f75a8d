import { describe, expect, test } from 'vitest';
import { check } from '../../src/index.js';
import { checkProject, places, project, read } from '../helpers.js';

const CONFIG = { boundaries: { app: { dir: 'app', allow: ['lib'] }, lib: { dir: 'lib', entry: true } } };
const DEEP = 'export const a = 1, b = 2; export class C {} export interface I {} export default 3;';

async function fixOf(statement, index, more = {}, config = CONFIG) {
  const files = { 'app/f.ts': statement, 'lib/deep.ts': DEEP, 'lib/index.ts': index, ...more };
  const { findings } = await checkProject(files, config);
  expect(findings).toHaveLength(1);
  return findings[0].fix?.specifier;
}

describe('an import moves to the index', () => {
  test.each([
    ['{ a, b as c }', "export { a, b } from './deep'"],
    ['{ a }', "export * from './deep'; export * from './other'"],
    ['{ a }', "import { a as z } from './deep'; export { z as a }"],
    ['{ a }', "export * from './barrel'"],
    ['d', "export { default } from './deep'"],
    ['type { C }', "export type { C } from './deep'"],
    ['{ a, I }', "export { a, type I } from './deep'"],
  ])('import %s with: %s', async (clause, index) => {
    const more = { 'lib/barrel.ts': "export * from './deep'", 'lib/other.ts': 'export const o = 1' };
    expect(await fixOf(`import ${clause} from '../lib/deep'`, index, more)).toBe('../lib');
  });

  test('in the style that it has', async () => {
    const index = "export * from './deep.js'";
    const paths = (map) => ({ 'tsconfig.json': { compilerOptions: { paths: map } } });
    expect(await fixOf("export { a } from '../lib/deep.js'", index)).toBe('../lib/index.js');
    expect(await fixOf("import { a } from '@/lib/deep'", index, paths({ '@/*': ['./*'] }))).toBe('@/lib');
    expect(await fixOf("import { a } from '@lib/deep'", index, paths({ '@lib/*': ['./lib/*'] }))).toBe('@lib/index');
  });

  test('from a barrel that only passes names on, and from a component', async () => {
    const more = { 'lib/barrel.ts': "// all\nexport { a } from './deep';", 'lib/c.vue': '<script setup></script>' };
    expect(await fixOf("import { a } from '../lib/barrel'", "export * from './deep'", more)).toBe('../lib');
    expect(await fixOf("import c from '../lib/c.vue'", "export { default } from './c.vue'", more)).toBe('../lib');
  });

  test('for index-only', async () => {
    const config = { checks: { 'index-only': 'error' } };
    expect(await fixOf("import { a } from '../lib/deep'", "export * from './deep'", {}, config)).toBe('../lib');
  });

  test('once, in canonical form, where three checks report it', async () => {
    const config = {
      boundaries: { ...CONFIG.boundaries, lib: { dir: 'lib', entry: true, alias: '@lib' } },
      checks: { 'index-only': 'error', 'import-style': 'error' },
    };
    const files = {
      'app/f.ts': "import { a } from '../lib/deep'",
      'lib/deep.ts': DEEP,
      'lib/index.ts': "export * from './deep'",
    };
    const cwd = project(files, config);
    expect((await check({ cwd })).findings.map(({ fix }) => fix.specifier)).toEqual(['@lib', '@lib', '@lib']);
    expect(await check({ cwd, fix: true })).toMatchObject({ findings: [], summary: { fixed: 1 } });
    expect(read(cwd, 'app/f.ts')).toBe("import { a } from '@lib'");
  });
});

describe('an import stays', () => {
  test.each([
    ['{ a, b }', "export { a } from './deep'"],
    ['{ a }', "export { b as a } from './deep'"],
    ['{ a }', "export * from './deep'; export const a = 9"],
    ['{ a }', "export { a } from './twin'"],
    ['{ a }', "export * from './deep'; export * from './twin'"],
    ['{ a }', "export * from './deep'; export * from 'unknown'"],
    ['{ a }', "import { a as z } from './deep'; export const a = z"],
    ['{ C }', "export type { C } from './deep'"],
    ['{ C }', "export { type C, a } from './deep'"],
    ['{ C }', "import { type C, a } from './deep'; export { C, a }"],
    ['{ C }', "export type * from './deep'"],
    ['d', "export * from './deep'"],
    ['* as all', "export * from './deep'"],
    ['{}', "export * from './deep'"],
    ['{ missing }', "export * from './deep'"],
  ])('import %s with: %s', async (clause, index) => {
    expect(await fixOf(`import ${clause} from '../lib/deep'`, index, { 'lib/twin.ts': DEEP })).toBeUndefined();
  });

  test.each(["import('../lib/deep')", "const { a } = require('../lib/deep')", "vi.mock('../lib/deep')"])(
    '%s',
    async (call) => {
      expect(await fixOf(call, "export * from './deep'")).toBeUndefined();
    },
  );

  const DEEP_A = "import { a } from '../lib/deep'";
  const ALL = "export * from './deep'";
  const SUFFIXES = { 'tsconfig.json': { compilerOptions: { moduleSuffixes: ['.ios', ''] } }, 'lib/b.ios.ts': DEEP };
  test.each([
    ['with a query', "import { a } from '../lib/deep?raw'", ALL, {}],
    ['where the index takes it with a query', DEEP_A, "export * from './deep?v=2'", {}],
    ['that names one platform', "import { a } from '../lib/b.ios'", "export * from './b'", SUFFIXES],
    ['of another module format', "import { a } from '../lib/c.cjs'", "export * from './c.cjs'", { 'lib/c.cts': DEEP }],
    [
      'of a module that the index would not load',
      "import { a } from '../lib/ready'",
      ALL,
      { 'lib/ready.ts': `${ALL}; globalThis.ready = 1` },
    ],
    [
      'into a cycle that the index enters elsewhere',
      DEEP_A,
      `export * from './base'; ${ALL}`,
      { 'lib/base.ts': "import './deep'; export class Base {}", 'lib/deep.ts': `import './base'; ${DEEP}` },
    ],
    [
      'where the index has declarations of its own',
      DEEP_A,
      null,
      { 'lib/index.js': ALL, 'lib/index.d.ts': 'export {}' },
    ],
  ])('%s', async (_, statement, index, more) => {
    expect(await fixOf(statement, index, more)).toBeUndefined();
  });

  test('where the index would lead to what a rule forbids, and --fix says why', async () => {
    const config = { ...CONFIG, forbid: [{ from: 'app', to: { package: 'pg' }, reach: 'transitive' }] };
    const files = { 'app/f.ts': DEEP_A, 'lib/deep.ts': DEEP, 'lib/index.ts': `import 'pg'; ${ALL}` };
    const { findings } = await checkProject(files, config, { fix: true });
    expect(findings).toMatchObject([
      { check: 'entry', help: 'Import from lib/index. Not fixed: a rule refuses the index' },
    ]);
  });

  test('where a rule refuses the index', async () => {
    const config = { ...CONFIG, forbid: ['app/ cannot import lib/index.ts'] };
    expect(await fixOf("import { a } from '../lib/deep'", "export * from './deep'", {}, config)).toBeUndefined();
  });

  test('where two fixes together would close a cycle', async () => {
    const side = (own, other) => ({
      [`${own}/index.ts`]: "export * from './deep'; export * from './user'",
      [`${own}/deep.ts`]: 'export const a = 1',
      [`${own}/user.ts`]: `import { a } from '../${other}/deep'; export const u = a`,
    });
    const cwd = project({ ...side('p', 'q'), ...side('q', 'p') }, { checks: { 'index-only': 'error' } });
    const result = await check({ cwd, fix: true });
    expect([result.summary.fixed, places(result)]).toEqual([0, ['index-only p/user.ts:1', 'index-only q/user.ts:1']]);
  });
});
