import fs from 'node:fs';
import path from 'node:path';
import { ESLint } from 'eslint';
import { describe, expect, test } from 'vitest';
import { migrate } from '../../src/adopt/migrate/migrate.js';
import { check } from '../../src/index.js';
import { CONFIG, importing, places, project, write } from '../helpers.js';
import { bothVerdicts, chooser, differences, eslintProject, everyFileImportsEveryOther, seeds } from './eslint.js';

const withPlugin = (files, entries) => eslintProject(files, 'eslint-plugin-import', 'import', entries);

/** Migrates while there is only one file, and compares on the grown tree. */
async function grownVerdicts(files, entries) {
  const cwd = withPlugin({ 'src/first.ts': '' }, entries);
  const { left, config } = await migrate({ cwd });
  write(cwd, files);
  const before = process.cwd();
  process.chdir(cwd);
  const results = await new ESLint({ cwd }).lintFiles(['**/*.ts']).finally(() => process.chdir(before));
  // Most of the specifiers lead nowhere.
  const findings = (await check({ cwd, cache: false })).findings.filter((item) => item.check !== 'unresolved');
  const key = (file, line, isError) => `${file} ${files[file]?.split('\n')[line - 1]} ${isError}`;
  return {
    eslint: results.flatMap(({ filePath, messages }) =>
      messages.map(({ line, severity }) => key(path.relative(cwd, filePath), line, severity === 2)),
    ),
    ours: findings.map(({ file, line, severity, check: id, message }) =>
      id === 'config' ? message : key(file, line, severity === 'error'),
    ),
    left,
    config,
  };
}

function scoped(random, id, options) {
  const scopes = [{ files: ['src/a/**'] }, { files: ['src/b/**'], ignores: ['**/x.ts'] }, { files: ['**/x.ts'] }];
  const setting = () => [random.one(['error', 'warn']), options()];
  return [
    { ...(random.chance(0.4) && random.one(scopes)), rules: { [id]: setting() } },
    ...random.times(0, 2, () => ({
      ...random.one(scopes),
      rules: { [id]: random.chance(0.5) ? setting() : random.one(['off', 'warn']) },
    })),
  ];
}

describe('verdicts equal those of ESLint, in files that come later', () => {
  const paths = ['a/index', 'a/x', 'a/ui/x', 'ab/x', 'b/index', 'b/x', 'b/ui/y', 'c/y', 'x'].map((p) => `src/${p}.ts`);
  const folders = ['./src', 'src/a', './src/b/', 'src/a/ui', 'src/x.ts', 'src/c'];
  const globs = [
    'src/*/ui/**',
    'src/a/!(index.ts)',
    'src/!(a)/**/*',
    'src/{a,b}/*',
    '**/x.ts',
    'src/*/ui',
    'src/**/!(x).ts',
  ];

  test.each(seeds(12))('zones, seed %i', async (seed) => {
    const random = chooser(seed);
    const zone = () => ({
      target: random.some([...folders, ...globs], 1, 2),
      ...(random.chance(0.5)
        ? { from: random.some(folders, 1, 2), except: random.some(['./a', 'ui', './index.ts', 'b/ui', '../c'], 0, 2) }
        : { from: random.some(globs, 1, 2), except: random.some(['**/index.ts', '**/ui/**', 'src/a/*'], 0, 2) }),
    });
    const own = (name) => ({ target: `src/${name}`, from: 'src', except: [`./${name}`, './x.ts'] });
    const entries = scoped(random, 'import/no-restricted-paths', () => ({
      zones: [...random.times(1, 2, zone), ...random.some(['a', 'b', 'c'], 0, 2).map(own)],
    }));
    const files = everyFileImportsEveryOther(paths, (to, at) => [
      [`import '${to}';`, `export * from '${to}';`, `require('${to}');`, `import('${to}');`][at % 4],
      `vi.mock('${to}');`,
    ]);
    expect(differences(await grownVerdicts(files, entries)), JSON.stringify(entries)).toEqual([]);
  });

  const specifiers = 'p p/a p/b p/a/b p/a/b/c p/b/a pq q/p q/p/a @s/p @s/q/a ./p ../p/a ../../q .. p/ab'.split(' ');
  const wanted = 'p p/* p/** p/*/* /p p/ @s/* **/a ../* p* p/a* * p/**/b p/[ab] **/p/**'.split(' ');
  const negated = '!p/a !p/a/** !p/*/b !@s/p !p/a/ !p/*b !p/* !b'.split(' ');
  const regexes = ['^p(/|$)', '^p/[^/]+/.+', 'p$', '^(@s|q)/', '^\\.\\./', '.*/a', '^p/.*', '^p(?:/a)?$'];
  const forms = [
    "import 'S';",
    "import { a } from 'S';",
    "import type { a } from 'S';",
    "import d, { b } from 'S';",
    "export * from 'S';",
    "export { ab } from 'S';",
    "require('S'); import('S');",
  ];

  test.each(seeds(30))('specifiers, seed %i', async (seed) => {
    const random = chooser(seed);
    const names = [{}, {}, { importNames: ['a', 'default'] }, { allowImportNames: ['a'] }, { importNames: ['*'] }];
    const patterns = [...names, { importNamePattern: '^a' }, { allowImportNamePattern: 'b$' }];
    const more = (kinds) => ({ ...random.one(kinds), allowTypeImports: random.chance(0.3) });
    const group = () => [...random.some(wanted, 1, 2), ...random.some(negated, 0, 2)];
    const entries = scoped(random, 'no-restricted-imports', () => ({
      paths: random.some(specifiers, 0, 2).map((name) => ({ name, ...more(names) })),
      patterns: [random.chance(0.25) ? { regex: random.one(regexes) } : { group: group() }].map((item) => ({
        ...item,
        ...more(patterns),
      })),
    }));
    const text = specifiers.flatMap((name) => forms.map((form) => form.replaceAll('S', name))).join('\n');
    const files = Object.fromEntries(['a/y', 'b/x', 'b/y', 'y'].map((name) => [`src/${name}.ts`, text]));
    const verdicts = await grownVerdicts(files, entries);
    // What is listed may be looser, and never stricter.
    const isListed = [...verdicts.left.keys()].some((name) => name.endsWith('with a negation'));
    const found = differences(verdicts);
    expect(
      found.filter((line) => !isListed || line.startsWith('only ours')),
      JSON.stringify(entries),
    ).toEqual([]);
  });
});

test.each([
  [{}, ['a', 'b', 'e', 'f']],
  [{ allowUnsafeDynamicCyclicDependency: true }, ['a', 'b']],
])('no-cycle with %j finds the files that ESLint finds', async (options, expected) => {
  const uses = (name) => `import { v as w } from './${name}';\nexport const v = () => w;`;
  const files = {
    'a.ts': uses('b'),
    'b.ts': uses('a'),
    'c.ts': uses('d'),
    'd.ts': "import type { v as w } from './c';\nexport const v = 1;",
    'e.ts': uses('f'),
    'f.ts': "export const v = () => import('./e');",
  };
  const settings = { 'import/extensions': ['.ts'] };
  const { said, findings } = await bothVerdicts(
    withPlugin(files, [{ settings, rules: { 'import/no-cycle': [2, options] } }]),
  );
  const names = expected.map((name) => `${name}.ts`);
  expect([said.map(({ file }) => file), findings.flatMap(({ chain }) => [...new Set(chain)].toSorted())]).toEqual([
    names,
    names,
  ]);
});

async function migrated(rules, files = {}, overrides = []) {
  const cwd = project({ 'src/main.js': '', ...files, '.eslintrc.json': { root: true, rules, overrides } });
  const { left, ...rest } = await migrate({ cwd });
  return {
    ...rest,
    cwd,
    left: [...left.keys()],
    found: places(await check({ cwd, cache: false })),
  };
}

describe('the config', () => {
  test('has one rule for zones of one shape, and a note that works', async () => {
    const zones = ['a', 'b'].map((name) => ({ target: `./features/${name}`, from: './features', except: [name] }));
    const files = everyFileImportsEveryOther(
      ['a/x', 'a/y', 'b/x', 'c/x'].map((name) => `src/features/${name}.ts`),
      (to) => [`import '${to}';`],
    );
    const { cwd, config, notes, found } = await migrated(
      { 'import-x/no-restricted-paths': [2, { basePath: 'src', zones }] },
      files,
    );
    expect([config.forbid.length, found.length]).toEqual([1, 7]);
    const from = JSON.parse(/\{.*\}/.exec(notes.join())[0]);
    write(cwd, { [CONFIG]: { ...config, forbid: [{ ...config.forbid[0], from }] } });
    expect(places(await check({ cwd, cache: false }))).toHaveLength(10);
  });

  test('has each reason once, with its files in from', async () => {
    const ban = (...names) => ({
      '@typescript-eslint/no-restricted-imports': [2, ...names.map((name) => ({ name, message: `No ${name}.` }))],
    });
    const { config } = await migrated({}, {}, [
      { files: 'src/**', rules: ban('pg', 'zod') },
      { files: 'lib/**', rules: ban('pg') },
    ]);
    expect([config.forbid, config.overrides]).toMatchObject([
      [
        { name: 'no-pg', from: { path: ['src/**', 'lib/**'] }, to: { specifier: 'pg' }, reason: 'No pg.' },
        { name: 'no-zod', from: { path: 'src/**' }, to: { specifier: 'zod' }, reason: 'No zod.' },
      ],
      undefined,
    ]);
  });

  test.each([
    [false, ['forbid src/a.js:1']],
    [true, []],
  ])('knows other spellings unless caseSensitive is %s', async (caseSensitive, expected) => {
    const { found } = await migrated(
      { 'no-restricted-imports': [2, { patterns: [{ group: ['button'], caseSensitive }] }] },
      { 'src/a.js': importing('./Button'), 'src/Button.js': '' },
    );
    expect(found).toEqual(expected);
  });

  test('reads a zone in node_modules as packages', async () => {
    const zones = [{ target: 'src', from: 'node_modules', except: ['zod'] }];
    const { found } = await migrated(
      { 'import/no-restricted-paths': [2, { zones }] },
      { 'src/a.js': importing('zod', 'pg', 'fs') },
    );
    expect(found).toEqual(['forbid src/a.js:2']);
  });
});

test('lists what it cannot say', async () => {
  const { left } = await migrated(
    {
      'no-restricted-imports': [
        2,
        { paths: ['a', 'b/*'], patterns: [{ regex: '^(?!x)' }, { group: ['#x/*'], odd: 1 }] },
      ],
      'import/no-cycle': [2, { maxDepth: 2 }],
      'import/no-restricted-paths': [2, { zones: [{ target: 'src', from: ['a', 'b/*'] }] }],
      'ts/no-restricted-imports': [2, 'a'],
    },
    { 'src/a.js': "import 'a'; // eslint-disable-line no-restricted-imports" },
  );
  expect(left.toSorted()).toEqual([
    'import/no-cycle: cycles through an import that TypeScript erases',
    'import/no-cycle: maxDepth',
    'import/no-restricted-paths',
    'import/no-restricted-paths zones[0] (src)',
    'no-restricted-imports paths[1] (b/*)',
    'no-restricted-imports patterns[0] (^(?!x))',
    'no-restricted-imports patterns[1] (#x/*): "#x/*"',
    'no-restricted-imports patterns[1] (#x/*): odd',
    'the comment for no-restricted-imports at src/a.js:1',
    'ts/no-restricted-imports',
  ]);
});

test.each([
  ['import/no-restricted-paths', { zones: [{ target: 'src' }] }, 'zones[0] (src): it needs a "from"'],
  ['import/no-restricted-paths', { zones: 'src' }, '"zones" must be a list'],
  ['no-restricted-imports', { patterns: [{ group: [1] }] }, '"group" must be a string or a list of strings'],
  ['import/no-cycle', 3, 'it must be an object'],
])('refuses %s with %j, and writes nothing', async (id, options, cause) => {
  const cwd = project({ 'src/a.js': '', '.eslintrc.json': { rules: { [id]: [2, options] } } });
  await expect(migrate({ cwd })).rejects.toThrow(cause);
  expect(fs.existsSync(path.join(cwd, CONFIG))).toBe(false);
});
