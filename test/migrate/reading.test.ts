import path from 'node:path';
import { LegacyESLint } from 'eslint/use-at-your-own-risk';
import { describe, expect, test } from 'vitest';
import { migrate } from '../../src/adopt/migrate/migrate.js';
import { check } from '../../src/index.js';
import { CONFIG, places, project, utf16 } from '../helpers.js';
import { bothVerdicts, differences, everyFileImportsEveryOther } from './eslint.js';
import { BASE, FILES, INSTALLED, migrated, rules, settings } from './sample.js';

describe('it reads', () => {
  test.each([
    ['.eslintrc.json', `// comment\n${BASE}`],
    ['.eslintrc.json', utf16(BASE)],
    ['.eslintrc', `settings: ${JSON.stringify(settings)}\nrules: ${JSON.stringify(rules)}`],
    ['.eslintrc.yml', BASE],
    ['.eslintrc.cjs', `module.exports = ${BASE}`],
    ['package.json', `{ "eslintConfig": ${BASE} }`],
    ['eslint.config.mjs', `export default Promise.resolve([[${BASE}]])`],
    ['eslint.config.ts', `import type { Linter } from 'eslint';\nexport default [${BASE}] satisfies Linter.Config[]`],
    [
      'eslint.config.js',
      `import { defineConfig } from 'eslint/config'; import b from 'eslint-plugin-boundaries';
       export default defineConfig([{ plugins: { arch: b }, extends: [${BASE.replace('boundaries/element-types', 'arch/element-types')}] }])`,
    ],
  ])('%s', async (name, content) => {
    const { left, result } = await migrated({ ...FILES, [name]: content });
    expect([left, places(result)]).toEqual([[], ['boundary src/core/b.js:1']]);
  });

  test('a config in a code page, and says that its text may be wrong', async () => {
    const { left } = await migrated({ ...FILES, '.eslintrc.json': Buffer.from(`// caf\xe9\n${BASE}`, 'latin1') });
    expect(left).toEqual(['the accented and non-Latin text in .eslintrc.json']);
  });

  test('a config whose other packages are missing, and names them', async () => {
    const config = `import js from '@eslint/js'; import ts from 'typescript-eslint'; import { globalIgnores } from 'eslint/config';
      import own from './own.mjs';
      export default ts.config(js.configs.recommended, ...ts.configs.strict, globalIgnores(['gen/']), own)`;
    const own = `import react from 'eslint-plugin-react'; export default { ...react.configs.flat.all, ...${BASE} }`;
    const { left, result } = await migrated({
      ...FILES,
      'gen/broken.js': '{',
      'eslint.config.js': config,
      'own.mjs': own,
    });
    expect(left).toEqual([
      'the package @eslint/js',
      'the package typescript-eslint',
      'the package eslint-plugin-react',
    ]);
    expect(places(result)).toEqual(['boundary src/core/b.js:1']);
  });

  test('what is appended to a preset that is missing', async () => {
    const config = `import preset from '@antfu/eslint-config'; export default preset({ vue: true }).append(${BASE})`;
    const { result } = await migrated({ ...FILES, 'eslint.config.js': config });
    expect(places(result)).toEqual(['boundary src/core/b.js:1']);
  });

  test('an eslintrc as ESLint does: presets, extends, overrides, folders below and ignored files', async () => {
    const paths = [
      'src/ui/a.ts',
      'src/ui/a.test.ts',
      'src/core/b.ts',
      'src/core/old/c.ts',
      'src/core/gen/d.ts',
      'src/core/e.ts',
      'src/loose.ts',
    ];
    const cwd = project({
      ...everyFileImportsEveryOther(paths, (specifier) => `import '${specifier}';`),
      ...INSTALLED,
      '.eslintrc.json': {
        root: true,
        parserOptions: { ecmaVersion: 2020, sourceType: 'module' },
        plugins: ['boundaries'],
        extends: ['plugin:boundaries/strict', './lint/base.json'],
        settings: { 'import/resolver': { node: { extensions: ['.ts'] } } },
        ignorePatterns: ['e.ts'],
        overrides: [{ files: '*.test.ts', rules: { 'boundaries/no-unknown-dependencies': 0 } }],
      },
      'lint/base.json': BASE,
      'src/core/old/.eslintrc.yml': 'rules: { boundaries/element-types: warn }',
      '.eslintignore': '# made\ngen/\n',
    });
    const verdicts = await bothVerdicts(cwd, new LegacyESLint({ cwd }));
    expect([verdicts.left, differences(verdicts), verdicts.ours.length]).toEqual([[], [], 8]);
  });
});

describe('it finds the rules', () => {
  const UNKNOWN_FILES = { 'boundaries/no-unknown-files': 2 };
  const inApp = Object.fromEntries(Object.entries(FILES).map(([file, text]) => [`apps/web/${file}`, text]));
  async function fromApp(files) {
    const root = project({ ...inApp, ...files });
    const { written } = await migrate({ cwd: path.join(root, 'apps/web') });
    return [path.relative(root, written), ...places(await check({ cwd: path.dirname(written), cache: false }))];
  }

  test('of an eslintrc above, unless it says root', async () => {
    const above = {
      '.eslintrc.json': {
        settings,
        overrides: [
          { files: ['apps/*/src/**'], rules },
          { files: ['lib/**'], rules: UNKNOWN_FILES },
        ],
      },
      'apps/web/x.js': '',
    };
    expect(await fromApp({ ...above, 'apps/web/.eslintrc.json': {} })).toEqual([
      `apps/web/${CONFIG}`,
      'boundary src/core/b.js:1',
    ]);
    await expect(fromApp({ ...above, 'apps/web/.eslintrc.json': { root: true } })).rejects.toThrow('turns on no rule');
  });

  test('whose root-path lies above, and writes the config there', async () => {
    const own = {
      'boundaries/root-path': '../..',
      'boundaries/elements': ['ui', 'core'].map((type) => ({ type, pattern: `apps/*/src/${type}/**`, mode: 'full' })),
    };
    const files = {
      'apps/web/eslint.config.js': `export default [${JSON.stringify({ settings: own, rules: { ...rules, ...UNKNOWN_FILES }, ignores: ['*.js'] })}]`,
      'other/x.js': '',
    };
    expect(await fromApp(files)).toEqual([CONFIG, 'boundary apps/web/src/core/b.js:1']);
  });

  test('behind FlatCompat, and behind a function in files', async () => {
    const config = `import { FlatCompat } from '@eslint/eslintrc';
      const compat = new FlatCompat({});
      export default [
        ...compat.extends('next/typescript'),
        ...compat.config({ ignorePatterns: ['gen'], overrides: [{ files: ['b.js'], ...${BASE} }] }),
        { ignores: ['out/*'] },
        { files: [(file) => file.endsWith('loose.js')], rules: ${JSON.stringify(UNKNOWN_FILES)} },
      ]`;
    const { left, result } = await migrated({
      ...FILES,
      ...INSTALLED,
      'gen/a.js': '{',
      'out/deep/a.js': '{',
      'loose.js': '',
      'eslint.config.js': config,
    });
    expect(left).toEqual(['extends "next/typescript"', 'a function in "files" or "ignores"']);
    expect(places(result)).toEqual(['unassigned-file loose.js:1', 'boundary src/core/b.js:1']);
  });
});
