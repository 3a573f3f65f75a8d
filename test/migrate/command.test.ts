import fs from 'node:fs';
import path from 'node:path';
import { LegacyESLint } from 'eslint/use-at-your-own-risk';
import { describe, expect, test } from 'vitest';
import { check } from '../../src/index.js';
import { migrate } from '../../src/migrate/migrate.js';
import { CONFIG, REPO, cli, importing, places, project, read, utf16, write } from '../helpers.js';
import { bothVerdicts, differences, everyFileImportsEveryOther } from './eslint.js';

const FILES = { 'src/ui/a.js': importing('../core/b'), 'src/core/b.js': importing('../ui/a') };
const settings = { 'boundaries/elements': ['ui', 'core'].map((type) => ({ type, pattern: `src/${type}` })) };
const rules = {
  'boundaries/element-types': ['error', { default: 'disallow', rules: [{ from: 'ui', allow: ['core'] }] }],
};
const BASE = JSON.stringify({ settings, rules });
const INSTALLED = { node_modules: { link: path.join(REPO, 'node_modules') } };

async function migrated(files) {
  const cwd = project(files);
  const { config, left } = await migrate({ cwd });
  return { cwd, config, left: [...left.keys()], result: await check({ cwd, cache: false }) };
}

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

describe('the config', () => {
  test('has plain lists, and forbid only where the order mattered', async () => {
    const elements = [
      { type: 'app', pattern: 'src/app' },
      { type: 'feature', pattern: 'src/features/*', capture: ['feature'] },
      { type: 'shared', pattern: 'src/shared/**' },
    ];
    const policies = [
      { from: 'app', allow: ['feature', 'shared'] },
      { from: 'feature', allow: ['shared', 'feature'] },
      { from: 'feature', allow: 'app', importKind: 'type' },
      {
        from: 'feature',
        disallow: [['feature', { feature: 'admin*' }]],
        message: '${file.feature} keeps out of ${dependency.feature}',
      },
      { from: [['feature', { feature: 'audit' }]], allow: 'feature' },
    ];
    const { config, result } = await migrated({
      'src/features/cart/a.js': importing('../admin/b'),
      'src/features/admin/b.js': '',
      '.eslintrc.json': {
        settings: { 'boundaries/elements': elements },
        rules: {
          'boundaries/element-types': [2, { default: 'disallow', rules: policies }],
          'boundaries/entry-point': [
            1,
            {
              default: 'disallow',
              rules: [
                { target: 'feature', allow: ['index.js', 'b.js'] },
                { target: ['app', 'shared'], allow: '**' },
              ],
            },
          ],
          'boundaries/external': [2, { default: 'allow', rules: [{ from: 'shared', disallow: ['react', '@mui/*'] }] }],
        },
      },
    });
    expect(config).toEqual({
      $schema: './node_modules/arch-check/schema.json',
      boundaries: {
        app: { dir: 'src/app', allow: ['feature', 'shared'] },
        feature: {
          dir: 'src/features/<feature>',
          allow: ['feature', 'shared'],
          allowTypes: ['app'],
          entry: ['index.js', 'b.js'],
        },
        shared: { dir: 'src/shared', allow: [], packages: { deny: ['react', '@mui/*'] } },
      },
      forbid: [
        {
          name: 'element-types',
          from: 'feature',
          to: { boundary: 'feature', captured: { feature: 'admin*' }, not: { relation: 'internal' } },
          unless: [{ from: { captured: { feature: 'audit' } } }],
          reason: '{{from.captured.feature}} keeps out of {{to.captured.feature}}',
        },
      ],
      checks: { entry: ['warn', { assets: true, fromUnassigned: false }], 'unassigned-import': 'off' },
    });
    expect(result.findings.filter((item) => item.check === 'forbid')).toMatchObject([
      { reason: 'cart keeps out of admin' },
    ]);
  });

  test('holds for folders that come later', async () => {
    const elements = [
      { type: 'module', pattern: 'modules/*' },
      { type: 'part', pattern: 'parts/*' },
    ];
    const options = { default: 'disallow', rules: [{ from: 'module', allow: 'module' }] };
    const { cwd } = await migrated({
      'src/modules/a/f.js': '',
      '.eslintrc.json': {
        settings: { 'boundaries/elements': elements },
        rules: { 'boundaries/element-types': [2, options] },
      },
    });
    write(cwd, {
      'lib/modules/b/f.js': importing('../../../src/modules/a/f', './parts/p/f'),
      'lib/modules/b/parts/p/f.js': '',
    });
    expect(places(await check({ cwd }))).toEqual(['boundary lib/modules/b/f.js:2']);
  });

  test('takes over flag-as-external, aliases and further calls', async () => {
    const more = {
      'boundaries/flag-as-external': { customSourcePatterns: ['@kit/**'] },
      'boundaries/additional-dependency-nodes': [
        {
          selector: 'CallExpression[callee.object.name=jest][callee.property.name=requireActual] > Literal:first-child',
          kind: 'value',
        },
      ],
      'import/resolver': {
        alias: {
          map: [
            ['~', './src'],
            ['@kit', './src'],
          ],
        },
      },
    };
    const source = `${importing('~/ui/a', '@kit/ui/a')}jest.requireActual('../ui/a');`;
    const { left, result } = await migrated({
      ...FILES,
      'src/core/b.js': source,
      '.eslintrc.json': { settings: { ...settings, ...more }, rules },
    });
    expect([left, places(result)]).toEqual([[], ['boundary src/core/b.js:1', 'boundary src/core/b.js:3']]);
  });

  test('gives each scope its own elements', async () => {
    const scoped = (app, types) => ({
      files: [`${app}/**`],
      settings: { 'boundaries/elements': types.map((type, at) => ({ type, pattern: ['one', 'two'][at] })) },
      rules,
    });
    const both = (app) => ({ [`${app}/one/a.js`]: importing('../two/b'), [`${app}/two/b.js`]: importing('../one/a') });
    const entries = [scoped('web', ['ui', 'core']), scoped('api', ['core', 'ui'])];
    const { result } = await migrated({
      ...both('web'),
      ...both('api'),
      'eslint.config.js': `export default ${JSON.stringify(entries)}`,
    });
    expect(places(result)).toEqual(['boundary api/one/a.js:1', 'boundary web/two/b.js:1']);
  });
});

test('whatever is not carried over is listed by name', async () => {
  const options = {
    rules: [{ from: 'ui', allow: [{ type: 'core', colour: 'red' }, 'coer'], message: '{{rule.index}}' }],
  };
  const { left } = await migrated({
    ...FILES,
    'src/ui/c.js': "\n// eslint-disable-next-line boundaries/element-types\nimport '../core/b';",
    'apps/x/eslint.config.js': `export default [${BASE}]`,
    'apps/x/main.js': "/* eslint-disable */\nimport 'x';\n// eslint-disable-next-line\nlet y;",
    'eslint-suppressions.json': { 'a.js': { 'boundaries/element-types': { count: 1 } } },
    'eslint.config.js': `export default [${JSON.stringify({
      settings: {
        ...settings,
        'boundaries/dependency-nodes': ['import'],
        'boundaries/novel': 1,
        'import/resolver': 'webpack',
      },
      rules: { 'boundaries/element-types': [2, options], 'boundaries/novel': 2, 'import/no-cycle': 1, semi: 2 },
    })}]`,
  });
  expect(left.toSorted()).toEqual([
    'apps/x/eslint.config.js',
    'boundaries/dependency-nodes',
    'boundaries/element-types rules[0].allow',
    'boundaries/element-types rules[0].allow: "coer"',
    'boundaries/element-types: {{rule.index}} in a message',
    'boundaries/novel',
    'eslint-suppressions.json',
    'import/no-cycle',
    'import/resolver: webpack',
    'the comment for boundaries/element-types at src/ui/c.js:2',
    'the comments that disable every rule, at apps/x/main.js:1',
  ]);
});

describe('the command', () => {
  test('writes beside the config, from a folder below too, and overwrites nothing without --force', () => {
    const cwd = project({ ...FILES, 'eslint.config.js': `export default [${BASE}]` });
    expect(cli(path.join(cwd, 'src'), ['migrate'])).toMatchObject({
      status: 0,
      stdout: expect.stringContaining('Nothing was left behind'),
    });
    const written = read(cwd, CONFIG);
    write(cwd, { [CONFIG]: '{}' });
    expect([cli(cwd, ['migrate']).status, read(cwd, CONFIG)]).toEqual([2, '{}']);
    expect([cli(cwd, ['migrate', '--force']).status, read(cwd, CONFIG)]).toEqual([0, written]);
    write(cwd, { 'arch-check.config.ts': 'export default {}' });
    expect(cli(cwd, ['migrate', '--force']).stdout).toContain('It is not read while arch-check.config.ts is there');
  });

  test('takes a file of any name', () => {
    const cwd = project({
      ...FILES,
      ...INSTALLED,
      'config/lint.mjs': `import 'eslint-plugin-boundaries'; export default [${BASE}]`,
    });
    expect([cli(cwd, ['migrate', 'config/lint.mjs']).status, cli(cwd).status]).toEqual([0, 1]);
  });

  test.each([
    [{}, [], 'no eslint.config.* or .eslintrc.* found'],
    [{}, ['nope.js'], 'there is no ESLint config at nope.js'],
    [{ '.eslintrc.json': '{\n"rules": }' }, [], '.eslintrc.json:2  cannot load the ESLint config'],
    [
      { 'eslint.config.js': "\nthrow new Error('boom')" },
      [],
      'eslint.config.js:2  cannot load the ESLint config: boom',
    ],
    [{ 'eslint.config.js': "import './gone.js'" }, [], "Cannot find module './gone.js'"],
    [{ 'eslint.config.js': 'process.exit(0)' }, [], 'it ends the process'],
    [{ 'eslint.config.js': "export { default } from '@acme/lint'" }, [], '@acme/lint, which is not installed'],
    [{ '.eslintrc.json': { rules: { semi: 2 } } }, [], 'turns on no rule of eslint-plugin-boundaries'],
  ])('says why it cannot: %j %j', (files, words, cause) => {
    const cwd = project({ ...FILES, ...files });
    expect(cli(cwd, ['migrate', ...words])).toMatchObject({
      status: 2,
      stdout: '',
      stderr: expect.stringContaining(cause),
    });
    expect(fs.existsSync(path.join(cwd, CONFIG))).toBe(false);
  });
});
