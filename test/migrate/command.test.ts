import fs from 'node:fs';
import path from 'node:path';
import { describe, expect, test } from 'vitest';
import { check } from '../../src/index.js';
import { CONFIG, cli, importing, places, project, read, write } from '../helpers.js';
import { BASE, FILES, INSTALLED, migrated, rules, settings } from './sample.js';

describe('the config', () => {
  test('keeps a rule for a folder yet to come, and tells of it once', async () => {
    const zones = [{ target: './later', from: './db' }];
    const root = project({
      'db/f.js': '',
      '.eslintrc.json': { rules: { 'import/no-restricted-paths': [2, { zones }] } },
    });
    expect(cli(root, ['migrate']).stdout).toMatch(/Kept for code yet to come.*\n.*later/);
    expect(places(await check({ cwd: root }))).toEqual([]);
    expect(places(await check({ cwd: write(root, { 'later/f.js': importing('../db/f') }) }))).toEqual([
      'forbid later/f.js:1',
    ]);
  });

  test('says a shared reason once, and has entry for an entry-point rule with a message', async () => {
    const elements = ['a', 'b', 'c'].map((type) => ({ type, pattern: `src/${type}` }));
    const root = project({
      ...Object.fromEntries(
        ['a', 'b', 'c'].flatMap((name) => [`src/${name}/index.js`, `src/${name}/f.js`].map((file) => [file, ''])),
      ),
      'src/a/f.js': importing('../b/f'),
      'package.json': { devDependencies: { 'eslint-plugin-boundaries': '5.4.0' } },
      '.eslintrc.json': {
        settings: { 'boundaries/elements': elements },
        rules: {
          'boundaries/element-types': [
            2,
            { default: 'disallow', message: 'Keep apart.', rules: [{ from: 'a', allow: 'b' }] },
          ],
          'boundaries/entry-point': [
            2,
            { default: 'disallow', message: 'Use the index.', rules: [{ target: ['a', 'b', 'c'], allow: 'index.js' }] },
          ],
        },
      },
    });
    cli(root, ['migrate']);
    expect([
      read(root, CONFIG).match(/Keep apart|Use the index/g).length,
      JSON.parse(read(root, CONFIG)).forbid,
    ]).toEqual([2, undefined]);
    expect((await check({ cwd: root })).findings).toMatchObject([{ check: 'entry', reason: 'Use the index.' }]);
  });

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
      'src/app/a.js': '',
      'src/shared/a.js': '',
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

  test.each([
    ['no version', {}, []],
    ['version 4', { 'eslint-plugin-boundaries': '^4.2.0' }, []],
    ['version 7, which has no such template', { 'eslint-plugin-boundaries': '^7.0.0' }, ['forbid m/a/f.js:1']],
  ])('reads ${target.x} as the plugin does, for %s', async (_, devDependencies, expected) => {
    const options = {
      rules: [
        { from: [['m', { name: 'a' }]], allow: [['m', { name: '${target.name}' }]] },
        { from: [['m', { name: 'z' }]], allow: 'm' },
      ],
    };
    const { result } = await migrated({
      'm/a/f.js': importing('../b/f'),
      'm/b/f.js': '',
      'package.json': { devDependencies },
      '.eslintrc.json': {
        settings: { 'boundaries/elements': [{ type: 'm', pattern: 'm/*', capture: ['name'] }] },
        rules: { 'boundaries/element-types': [2, options] },
      },
    });
    expect(places(result)).toEqual(expected);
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
      rules: {
        'boundaries/element-types': [2, options],
        'boundaries/novel': 2,
        'import/no-internal-modules': 1,
        semi: 2,
      },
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
    'import/no-internal-modules',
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
    [{}, [], 'no ESLint, dependency-cruiser or Sheriff config found'],
    [{}, ['nope.js'], 'there is no config to migrate at nope.js'],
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
