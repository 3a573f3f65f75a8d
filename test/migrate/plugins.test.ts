import ts from 'typescript';
import { describe, expect, test } from 'vitest';
import { migrate } from '../../src/adopt/migrate/migrate.js';
import { check } from '../../src/index.js';
import { importing, places, project } from '../helpers.js';
import { bothVerdicts, chooser, differences, eslintProject, everyFileImportsEveryOther, seeds } from './eslint.js';

const PATHS = [
  'src/main.ts',
  'src/pages/home.ts',
  'src/pages/home.test.ts',
  'src/ui/index.ts',
  'src/ui/button.ts',
  'src/ui/button/index.ts',
  'src/ui/button/icon.ts',
  'src/ui/_internal/paint.ts',
  'src/ui-kit/mod.ts',
  'src/ui-kit/theme.ts',
];

describe('eslint-plugin-strict-dependencies and the migrated config refuse the same lines', () => {
  const files = everyFileImportsEveryOther(
    PATHS,
    (specifier, index, to) => [
      `import { a as a${index} } from '${specifier}';`,
      `import { b as b${index} } from '${to.replace('src', '@').replace(/\.ts$/, '')}';`,
      `import type { T as T${index} } from '${to.replace('src', '@').replace(/(?:(?<!button)\/index)?\.ts$/, '')}';`,
    ],
    "import { useRouter } from 'next/router';\nimport Link from 'next/link';\nimport { a, Suspense } from 'react';\nimport 'react-dom';",
  );
  const tsconfig = { compilerOptions: { baseUrl: '.', paths: { '@/*': ['src/*'] } } };
  const MODULES = [
    'src/ui',
    'src/ui/',
    'src/ui/button',
    'src/ui/*',
    'src/*/**',
    'src/**/_internal/**',
    'src/{pages,ui-kit}/**',
    'next/router',
    'next/*',
    'react',
  ];
  const IMPORTERS = ['src/pages', 'src/ui/', 'src/main.ts', '**/*.test.ts', 'src/ui-kit/*', 'src/ui/button'];

  test.each(seeds(12))('seed %i', async (seed) => {
    const { some, chance, one } = chooser(seed);
    const modules = some(MODULES, 3, 4).map((module) => ({
      module,
      allowReferenceFrom: some(IMPORTERS, 0, 2),
      allowSameModule: chance(0.5),
      excludeTypeImportChecks: chance(0.4),
      ...(chance(0.3) && { targetMembers: some(['a', 'T', 'Suspense'], 1, 2) }),
    }));
    const rules = {
      'strict-dependencies/strict-dependencies': [
        one(['error', 'warn']),
        modules,
        { resolveRelativeImport: chance(0.5) },
      ],
    };
    const entries = [{ rules, ...(chance(0.4) && { ignores: ['src/pages/**'] }) }];
    const verdicts = await bothVerdicts(
      eslintProject(
        { ...files, 'tsconfig.json': tsconfig },
        'eslint-plugin-strict-dependencies',
        'strict-dependencies',
        entries,
      ),
    );
    expect([...verdicts.left, ...differences(verdicts)], JSON.stringify([entries, verdicts.config])).toEqual([]);
    expect(verdicts.eslint).not.toEqual([]);
  });
});

describe('eslint-plugin-import-access and the migrated config refuse the same lines', () => {
  // The plugin asks the compiler for the working folder, and the compiler would remember the first.
  ts.sys.getCurrentDirectory = () => process.cwd();
  const NAMES = ['plain', 'open', 'near', 'own', 'byAccess', 'listed'];
  const files = everyFileImportsEveryOther(
    PATHS,
    (specifier, index) => [
      ...NAMES.map((name) => `import { ${name} as ${name}${index} } from '${specifier}';`),
      `import d${index} from '${specifier}';`,
      `export { near as again${index} } from '${specifier}';`,
    ],
    `export const plain = 1;
     /** @public */ export const open = 1;
     /** @package */ export function near() {}
     /** @private */ export class own {}
     /** @access package */ export type byAccess = 1;
     const listed = 1;
     /** @package */
     export { listed };
     /** @package */
     export default 1;`.replace(/\*\/ export/g, '*/\nexport'),
  );
  const tsconfig = { compilerOptions: { module: 'preserve', types: [], noLib: true } };

  test.each(seeds(8))('seed %i', async (seed) => {
    const { chance, one } = chooser(seed);
    const options = {
      indexLoophole: chance(0.6),
      filenameLoophole: chance(0.5),
      defaultImportability: one(['public', 'package', 'private']),
      excludeSourcePatterns: one([[], ['src/ui-kit/**']]),
      ...(chance(0.5) && { packageDirectory: one([['**', '!_internal'], ['src/*'], ['ui', 'pages']]) }),
    };
    const entries = [
      { rules: { 'import-access/jsdoc': ['error', options] } },
      { files: ['**/*.test.ts'], rules: { 'import-access/jsdoc': 'warn' } },
    ];
    const verdicts = await bothVerdicts(
      eslintProject(
        { ...files, 'tsconfig.json': tsconfig },
        'eslint-plugin-import-access/flat-config',
        'import-access',
        entries,
        { project: true },
      ),
    );
    expect([...verdicts.left, ...differences(verdicts)], JSON.stringify(options)).toEqual([]);
    expect(verdicts.eslint).not.toEqual([]);
  });
});

describe('eslint-plugin-import-boundaries', () => {
  const INDEXES = Object.fromEntries(['app', 'app/api', 'domain', 'infra'].map((dir) => [`src/${dir}/index.ts`, '']));
  const configOf = (entries) => `import plugin from 'eslint-plugin-import-boundaries';
    export default ${JSON.stringify(entries)}.map((entry) => ({ ...entry, plugins: { 'import-boundaries': plugin } }));`;
  const enforce = (boundaries, more) => ({
    rules: { 'import-boundaries/enforce': ['error', { boundaries, ...more }] },
  });
  const four = (lists, withIdentifier = true) =>
    Object.entries({ app: 'app', api: 'app/api', domain: 'domain', infra: 'infra' }).map(([name, dir]) => ({
      ...(withIdentifier && { identifier: name }),
      dir,
      alias: `@${name}`,
      ...lists[name],
    }));
  async function migrated(entries, files) {
    const cwd = project({ ...INDEXES, ...files, 'eslint.config.js': configOf(entries) });
    const { config, left } = await migrate({ cwd });
    return { config, left: [...left.keys()], result: await check({ cwd, cache: false }) };
  }
  const refused = async (lists, withIdentifier) => {
    const source = `${importing('@app', '@api', '@domain')}import type { T } from '@app';`;
    const { result } = await migrated([enforce(four({ infra: lists }, withIdentifier))], { 'src/infra/f.ts': source });
    return result.findings.map(({ line }) => ['app', 'api', 'domain', 'types of app'][line - 1]);
  };

  test.each([
    ['no list', {}, ['app', 'api', 'domain', 'types of app']],
    ['a parent does not cover what is nested in it', { allowImportsFrom: ['app'] }, ['api', 'domain']],
    ['nor in a deny list', { denyImportsFrom: ['app'] }, ['app', 'types of app']],
    ['an empty list is no list', { allowImportsFrom: [], denyImportsFrom: ['domain'] }, ['domain']],
    ['an empty deny list too', { denyImportsFrom: [] }, ['app', 'api', 'domain', 'types of app']],
    [
      'a name in both is denied',
      { allowImportsFrom: ['app', 'api'], denyImportsFrom: ['app'] },
      ['app', 'domain', 'types of app'],
    ],
    ['types', { allowTypeImportsFrom: ['app'], denyImportsFrom: ['app'] }, ['app']],
  ])('%s', async (_, lists, expected) => {
    expect(await refused(lists)).toEqual(expected);
  });

  test('in an older config a name in both is allowed', async () => {
    expect(await refused({ allowImportsFrom: ['@app'], denyImportsFrom: ['@app'] }, false)).toEqual(['api', 'domain']);
  });

  test('across boundaries only the bare alias is legal, and nobody imports their own index', async () => {
    const files = {
      'src/app/f.ts': importing('@domain', '../domain', '@domain/deep', '@app', './g', '@app/g', '../loose'),
      'src/app/api/f.ts': importing('@app', '@app/g'),
      'src/app/g.ts': '',
      'src/domain/deep.ts': '',
      'src/loose.ts': '',
    };
    const lists = { app: { allowImportsFrom: ['domain'] }, api: { allowImportsFrom: ['app'], severity: 'warn' } };
    const { result, left } = await migrated([enforce(four(lists))], files);
    expect([left, result.summary.warnings]).toEqual([[], 1]);
    expect(places(result)).toEqual([
      'entry src/app/api/f.ts:2',
      'import-style src/app/f.ts:2',
      'entry src/app/f.ts:3',
      'forbid src/app/f.ts:4',
      'import-style src/app/f.ts:4',
      'import-style src/app/f.ts:6',
      'unassigned-import src/app/f.ts:7',
    ]);
  });

  test('tests keep the path style and are free of the lists', async () => {
    const boundaries = four({ infra: { severity: 'warn' } });
    const entries = [
      { files: ['**/*.test.ts'], ...enforce(boundaries, { enforceBoundaries: false, maxRelativeDepth: 0 }) },
      { files: ['src/**/*.ts'], ignores: ['**/*.test.ts'], ...enforce(boundaries, { allowUnknownBoundaries: true }) },
    ];
    const source = importing('@domain', '../../domain', '../g');
    const { result } = await migrated(entries, {
      'src/infra/a/f.ts': importing('@domain'),
      'src/infra/a/f.test.ts': source,
      'src/infra/g.ts': '',
    });
    expect(result.findings.map(({ file, line, severity, check: id }) => `${id} ${file}:${line} ${severity}`)).toEqual([
      'import-style src/infra/a/f.test.ts:2 warn',
      'import-style src/infra/a/f.test.ts:3 warn',
      'boundary src/infra/a/f.ts:1 warn',
    ]);
  });

  test('the absolute style makes the folder the alias, and what is unknown is listed', async () => {
    const boundaries = [{ identifier: 'app', dir: 'app', allowImportsFrom: ['domian'], shape: 1 }];
    const { config, left } = await migrated([
      enforce(boundaries, { crossBoundaryStyle: 'absolute', fileExtensions: ['.ts'] }),
    ]);
    expect(config.boundaries).toEqual({ app: { dir: 'src/app', alias: 'src/app', entry: true } });
    expect(left.map((name) => name.split(': ')[1])).toEqual([
      'fileExtensions',
      'shape of "app"',
      '"domian" in the lists of "app"',
    ]);
  });
});
