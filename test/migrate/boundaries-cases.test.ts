import { describe, expect, test } from 'vitest';
import { migrate } from '../../src/adopt/migrate/migrate.js';
import { globsForBoth } from '../../src/adopt/migrate/overlap.js';
import { check } from '../../src/index.js';
import { importing, places, project, write } from '../helpers.js';
import { bothVerdicts, differences, eslintProject, everyFileImportsEveryOther } from './eslint.js';
import { BASE, FILES, migrated } from './sample.js';

const lines = (specifier, index) => [
  `import { v${index} } from '${specifier}';`,
  `import type { T${index} } from '${specifier}';`,
];

/** Only the first `today` paths are there for `migrate`. */
async function expectAgreement(version, paths, elements, rules, today = paths.length) {
  const files = everyFileImportsEveryOther(paths, lines, "import 'left-out';\nimport 'left-out/deep';");
  const entries = [{ settings: { 'boundaries/elements': elements }, rules }];
  const cwd = eslintProject(files, `eslint-plugin-boundaries${version < 7 ? version : ''}`, 'boundaries', entries);
  const verdicts = await bothVerdicts(cwd, undefined, paths.slice(today));
  expect(differences(verdicts), JSON.stringify(verdicts.config)).toEqual([]);
  expect(verdicts.eslint).not.toEqual([]);
  return verdicts;
}

describe('folders that come later', () => {
  const layers = ['pages', 'features', 'shared'];
  const refuseAll = { 'boundaries/element-types': [2, { default: 'disallow', rules: [] }] };

  test('a new slice holds its own segments, and nests as in the plugin', async () => {
    const elements = [
      ...layers.map((type) => ({ type, pattern: `${type}/!(_*){,/*}`, capture: ['slice'] })),
      ...layers.map((type) => ({ type: `free-${type}`, pattern: `${type}/_*` })),
    ];
    const rules = {
      'boundaries/element-types': [2, { default: 'disallow', rules: [{ from: 'pages', allow: layers.slice(1) }] }],
      'boundaries/no-private': [2, { allowUncles: true }],
    };
    const paths = ['pages/home/ui', 'features/cart', 'features/cart/ui', 'features/_old', 'pages/home/shared/kit']
      .concat('pages/home/ui/list/shared/kit', 'shared/lib')
      .map((folder) => `src/${folder}/a.ts`);
    const { config } = await expectAgreement(4, paths, elements, rules, 1);
    expect(JSON.stringify(config)).not.toContain('home');
  });

  test('two patterns that first meet in a later folder do not tie', async () => {
    const elements = [
      { type: 'api', pattern: 'src/*/api' },
      { type: 'admin', pattern: 'src/admin/*' },
    ];
    const rules = {
      'boundaries/element-types': [2, { default: 'disallow', rules: [{ from: 'api', allow: 'admin' }] }],
    };
    expect(
      (await expectAgreement(7, ['src/shop/api/a.ts', 'src/admin/ui/a.ts', 'src/admin/api/a.ts'], elements, rules, 2))
        .ours,
    ).not.toEqual([]);
  });

  test('a choice that holds ** keeps all its parts', async () => {
    const elements = [
      { type: 'setup', pattern: '(main.ts|config/**/*.*)', mode: 'full' },
      { type: 'code', pattern: '{lib,src/*/core}' },
    ];
    const paths = ['lib/a.ts', 'main.ts', 'config/a.ts', 'config/x/y/a.ts', 'src/x/core/a.ts', 'src/x/a.ts'];
    expect((await expectAgreement(7, paths, elements, refuseAll, 1)).left).toEqual([]);
  });

  test('what cannot be made right for them is listed', async () => {
    const elements = [{ type: 'app', pattern: 'src/app/**/*', mode: 'full' }];
    const { left } = await migrated({
      'src/app/a.js': '',
      '.eslintrc.json': { settings: { 'boundaries/elements': elements }, rules: { 'boundaries/no-private': 2 } },
    });
    expect(left).toEqual(['the parents, in some folders that do not exist yet']);
  });

  test.each([
    ['src/**/*.ts', 'src/modules/**', ['src/modules/**/*.ts']],
    ['src/**/*.{ts,js}', '**/*.test.ts', ['src/**/*.test.ts']],
    ['src/**', 'lib/**', []],
    ['**/*.a.*', '**/*.b.*', undefined],
  ])('the scope of %s and %s does not depend on the files', (a, b, both) => expect(globsForBoth(a, b)).toEqual(both));
});

describe.each([6, 7])('selectors of version %i', (version) => {
  const elements = [
    { type: 'part', pattern: 'parts/*', capture: ['part'] },
    { type: 'module', pattern: 'modules/*', capture: ['module'] },
    { type: 'page', pattern: 'pages/*', capture: ['module'] },
  ];
  const paths = ['modules/a', 'modules/a/parts/p', 'modules/b/parts/q', 'pages/a/parts/r'].map((dir) => `${dir}/f.ts`);
  const element = (selector) => (version < 7 ? selector : { element: selector });
  const parent = (selector) => element({ parent: selector });

  test.each([
    ['a null relationship', { disallow: { dependency: { relationship: { from: null } } } }],
    ['null among relationships', { disallow: { dependency: { relationship: { to: ['child', null] } } } }],
    ['a null path', { disallow: { to: { path: null } } }],
    ['two parents', { to: parent({ type: 'module' }), disallow: { to: parent({ captured: { module: 'a' } }) } }],
    ['a kind beside importKind', { importKind: 'type', disallow: { dependency: { kind: 'value' } } }],
    ['kinds beside importKind', { importKind: 'type', disallow: { dependency: { kind: ['value'] } } }],
  ])('%s', async (_, policy) => {
    const options = { default: 'allow', checkAllOrigins: true, rules: [{ from: element({ type: '*' }), ...policy }] };
    expect(
      (await expectAgreement(version, paths, elements, { 'boundaries/dependencies': [2, options] })).ours,
    ).not.toEqual([]);
  });
});

describe('the version of a plugin that is not installed', () => {
  const name = 'eslint-plugin-boundaries';
  const noteFor = async (files) => {
    const manifest = { devDependencies: { [name]: '^5.0.1' } };
    const cwd = project({ ...FILES, '.eslintrc.json': BASE, 'package.json': manifest, ...files });
    return (await migrate({ cwd })).notes[0];
  };

  test.each([
    ['package-lock.json', JSON.stringify({ packages: { [`node_modules/${name}`]: { version: '5.3.1' } } })],
    ['pnpm-lock.yaml', `packages:\n\n  ${name}@4.2.2:\n    x: 1\n\n  ${name}@5.3.1:\n    x: 1\n`],
    ['yarn.lock', `${name}@^5.0.1:\n  version "5.3.1"\n`],
    ['yarn.lock', `"${name}@npm:^5.0.1":\n  version: 5.3.1\n`],
    ['bun.lock', `{ "packages": { "${name}": ["${name}@5.3.1", ""] } }`],
  ])('comes from %s', async (file, text) => {
    expect(await noteFor({ [file]: text })).toContain(`version 5.3.1 was assumed, as in ${file}`);
  });

  test('comes from the range where the lock file is outdated, and else is the newest', async () => {
    expect(await noteFor({ 'yarn.lock': `${name}@^4:\n  version "4.2.2"\n` })).toContain('5.0.1 was assumed');
    expect(await noteFor({ 'package.json': {} })).toContain('newest version was assumed');
  });
});

describe('the output', () => {
  const types = ['a', 'b', 'c', 'd', 'e'];
  const settings = { 'boundaries/elements': types.map((type) => ({ type, pattern: `src/${type}` })) };
  const files = Object.fromEntries(types.map((type) => [`src/${type}/f.js`, importing('../e/f')]));

  test('says once what every boundary would repeat', async () => {
    const rules = {
      'boundaries/external': [2, { default: 'allow', rules: [{ from: '*', disallow: ['pg', 'fs-x'] }] }],
    };
    const { config } = await migrated({ ...files, '.eslintrc.json': { settings, rules } });
    expect(config.forbid).toMatchObject([{ name: 'external', from: '*', to: { package: ['pg', 'fs-x'] } }]);
    expect(JSON.stringify(config.boundaries)).not.toContain('pg');
  });

  test('gives each rule a name of its own, which overrides use', async () => {
    const policies = ['b', 'c', 'e'].map((to) => ({ from: 'a', disallow: to, message: `Not ${to}.` }));
    const { config, result } = await migrated({
      ...files,
      'src/a/f.test.js': importing('../c/f', '../e/f'),
      '.eslintrc.json': {
        settings,
        rules: { 'boundaries/element-types': [2, { default: 'allow', rules: policies }] },
        overrides: [{ files: '*.test.js', rules: { 'boundaries/element-types': 0 } }],
      },
    });
    expect(config.forbid.map(({ name }) => name)).toEqual(['element-types-to-c', 'element-types-to-e']);
    expect(places(result)).toEqual(['forbid src/a/f.js:1']);
  });

  test('has no config warning for categorised files outside the elements, and judges them once they come', async () => {
    const { cwd, result } = await migrated({
      ...files,
      'src/a/f.test.js': '',
      '.eslintrc.json': {
        settings: { ...settings, 'boundaries/files': [{ category: 'test', pattern: '**/*.test.js' }] },
        rules: { 'boundaries/dependencies': [2, { default: 'disallow', rules: [{ from: '*', allow: 'e' }] }] },
      },
    });
    expect(places(result)).toEqual([]);
    write(cwd, { 'e2e/x.test.js': importing('../src/b/f'), 'e2e/plain.js': importing('../src/b/f') });
    expect(places(await check({ cwd, cache: false }))).toEqual(['forbid e2e/x.test.js:1']);
  });

  test('gives the reason of forbid rules once', async () => {
    const policies = [
      { from: '*', disallow: ['a', 'b', 'c'] },
      { from: 'a', disallow: 'd', message: 'Ask first.' },
      { from: 'b', disallow: 'e', message: 'Ask first.' },
    ];
    const { config, result } = await migrated({
      ...files,
      '.eslintrc.json': { settings, rules: { 'boundaries/element-types': [2, { default: 'allow', rules: policies }] } },
    });
    expect(config.forbid).toMatchObject([{ from: ['a', 'b'], to: ['d', 'e'], reason: 'Ask first.' }]);
    expect(places(result)).toEqual(['forbid src/b/f.js:1']);
  });

  test('names a shadowed element once, and does not call its type unknown', async () => {
    const elements = ['a', 'twin'].map((type) => ({ type, pattern: 'src/a' }));
    const rules = { 'boundaries/element-types': [2, { default: 'allow', rules: [{ from: 'a', disallow: 'twin' }] }] };
    const { left } = await migrated({
      ...files,
      '.eslintrc.json': { settings: { 'boundaries/elements': elements }, rules },
    });
    expect(left).toEqual(['the pattern "src/a" of the element "twin"']);
  });
});
