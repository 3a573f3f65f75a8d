// scripts/compare-nx.js holds the same rules against Nx itself.
import fs from 'node:fs';
import path from 'node:path';
import { describe, expect, test } from 'vitest';
import { migrate } from '../../src/adopt/migrate/migrate.js';
import { allowGlobs, tagGlobs } from '../../src/adopt/migrate/nx/patterns.js';
import { matchAny, nameRegExp } from '../../src/base/glob.js';
import { check } from '../../src/index.js';
import { CONFIG, importing, project, write } from '../helpers.js';

const ID = '@nx/enforce-module-boundaries';

function nxProject(folder, tags = [], imports = [], projectType = 'library') {
  return {
    [`${folder}/project.json`]: JSON.stringify({ name: path.basename(folder), projectType, tags }),
    [`${folder}/src/index.ts`]: importing(...imports),
  };
}

function eslintrc(options, id = ID) {
  const overrides = [
    { files: ['*.ts', '*.js'], rules: { [id]: ['error', options] } },
    { files: ['*.ts'], extends: ['plugin:@nx/typescript'] },
  ];
  return { '.eslintrc.json': JSON.stringify({ root: true, ignorePatterns: ['**/*'], overrides }) };
}

const WORKSPACE = {
  'nx.json': '{}',
  'package.json': JSON.stringify({ dependencies: { react: '1', lodash: '1' } }),
  'tsconfig.base.json': JSON.stringify({
    compilerOptions: { baseUrl: '.', paths: { '@org/*': ['libs/*/src', 'apps/*/src', 'packages/*/src'] } },
  }),
};

/** Migrates, adds the later files, and checks. */
async function migrated(files, later = {}) {
  const cwd = project({ ...WORKSPACE, ...files });
  const result = await migrate({ cwd });
  write(cwd, later);
  const { findings } = await check({ cwd, cache: false });
  const found = findings.map(
    ({ file, line, name, check: id }) => `${file.replace('/src/index.ts', '')}:${line} ${name ?? id}`,
  );
  return { ...result, found: found.toSorted() };
}

describe('depConstraints', () => {
  test('a project keeps every constraint that matches it, a later project too', async () => {
    const depConstraints = [
      { sourceTag: 'type:ui', onlyDependOnLibsWithTags: ['type:ui', 'type:util', 'type:unused'] },
      { sourceTag: 'scope:*', onlyDependOnLibsWithTags: ['/^scope:(shop|shared)$/'] },
    ];
    const { found } = await migrated(
      {
        ...eslintrc({ depConstraints }),
        ...nxProject('libs/button', ['type:ui']),
        ...nxProject('libs/util', ['type:util', 'scope:shared']),
        ...nxProject('libs/data', ['scope:shop']),
      },
      {
        ...nxProject('packages/late', ['type:ui', 'scope:shop'], ['@org/util', '@org/data', '@org/button']),
        ...nxProject('libs/untagged', [], ['@org/util', 'react']),
      },
    );
    expect(found).toEqual([
      'libs/untagged:1 no-unconstrained-project',
      'packages/late:2 type-ui-only',
      'packages/late:3 scope-only',
    ]);
  });

  test('allSourceTags needs all, and an empty list allows only projects without tags', async () => {
    const { found } = await migrated({
      ...eslintrc({ depConstraints: [{ allSourceTags: ['a', 'b'], onlyDependOnLibsWithTags: [] }] }),
      ...nxProject('libs/both', ['a', 'b'], ['@org/one', '@org/none']),
      ...nxProject('libs/one', ['a'], ['@org/none']),
      ...nxProject('libs/none'),
    });
    expect(found).toEqual(['libs/both:1 a-b-only', 'libs/one:1 no-unconstrained-project']);
  });

  test('notDependOnLibsWithTags follows chains, and spares the inside of a project', async () => {
    const { found } = await migrated({
      ...eslintrc({ depConstraints: [{ sourceTag: '*' }, { sourceTag: 'web', notDependOnLibsWithTags: ['node'] }] }),
      ...nxProject('libs/page', ['web'], ['@org/middle']),
      ...nxProject('libs/middle', [], ['@org/db']),
      ...nxProject('libs/db', ['node', 'web'], ['./pool']),
      'libs/db/src/pool.ts': '',
    });
    expect(found).toEqual(['libs/page:1 web-not']);
  });

  test('lists of packages match the whole specifier, and never a built-in', async () => {
    const imports = ['lodash', 'lodash/fp', 'react', 'node:fs'];
    const depConstraints = [
      { sourceTag: 'a', bannedExternalImports: ['lodash'] },
      { sourceTag: 'b', allowedExternalImports: ['lodash*'] },
    ];
    const { found } = await migrated({
      ...eslintrc({ depConstraints }),
      ...nxProject('libs/a', ['a'], imports),
      ...nxProject('libs/b', ['b'], imports),
    });
    expect(found).toEqual(['libs/a:1 a-banned-packages', 'libs/b:3 b-allowed-packages']);
  });
});

describe('the built-in rules', () => {
  const files = {
    ...nxProject('apps/web', [], [], 'application'),
    ...nxProject('apps/kit'),
    ...nxProject('libs/b'),
    ...nxProject('libs/a/inner'),
    ...nxProject('libs/a'),
    'preset.ts': '',
    'libs/a/src/x.ts': importing(
      '../../b/src',
      'libs/b/src',
      '../inner/src',
      '../../../preset',
      '@org/web',
      '@org/a',
      'stray',
      '@org/kit',
      '.',
    ),
  };

  test('each refuses its import', async () => {
    const { found } = await migrated(
      { ...files, ...eslintrc({ banTransitiveDependencies: true }, '@nrwl/nx/enforce-module-boundaries') },
      { ...nxProject('apps/late', [], [], 'application'), 'libs/b/src/y.ts': importing('@org/late') },
    );
    expect(found).toEqual([
      ...[1, 2, 3, 4].map((line) => `libs/a/src/x.ts:${line} no-path-out-of-project`),
      'libs/a/src/x.ts:5 no-app-import',
      'libs/a/src/x.ts:6 no-self-import',
      'libs/a/src/x.ts:7 no-transitive-dependency',
      'libs/b/src/y.ts:1 no-app-import',
    ]);
  });

  test('allow and allowCircularSelfDependency lift them', async () => {
    const options = { allow: ['^[./]+/(b|inner|preset)', '^@org/w'], allowCircularSelfDependency: true };
    const { found } = await migrated({ ...files, ...eslintrc(options) });
    expect(found).toEqual(['libs/a/src/x.ts:2 no-path-out-of-project']);
  });

  test('projects may not form a cycle', async () => {
    const { found } = await migrated(
      { ...eslintrc({}), ...nxProject('libs/a', [], ['@org/b']), ...nxProject('libs/b') },
      { 'libs/b/src/back.ts': importing('@org/a') },
    );
    expect(found).toEqual([expect.stringMatching(/ boundary-cycle$/)]);
  });

  test("a project's own alias and a secondary entry point are no self import", async () => {
    const { found } = await migrated({
      ...eslintrc({}),
      ...nxProject('libs/a', [], ['@org/a/testing']),
      'libs/a/testing/ng-package.json': '{}',
      'libs/a/testing/index.ts': '',
      ...nxProject('apps/web', [], ['#own/page'], 'application'),
      'apps/web/src/page.ts': '',
      'apps/web/tsconfig.json': JSON.stringify({ compilerOptions: { paths: { '#own/*': ['./src/*'] } } }),
      'tsconfig.base.json': JSON.stringify({ compilerOptions: { paths: { '@org/a/testing': ['./libs/a/testing'] } } }),
    });
    expect(found).toEqual([]);
  });
});

describe("the projects' own ESLint configs", () => {
  const projects = { ...nxProject('libs/a', [], ['@org/a']), ...nxProject('libs/b', [], ['@org/b']) };

  test('an eslintrc that only extends the top one leaves no trace', async () => {
    const own = JSON.stringify({ extends: ['plugin:@nx/react', '../../.eslintrc.json'], ignorePatterns: ['!**/*'] });
    const bare = await migrated({ ...projects, ...eslintrc({}) });
    const { config, left, found } = await migrated({ ...projects, ...eslintrc({}), 'libs/a/.eslintrc.json': own });
    expect(config).toEqual(bare.config);
    expect(found).toEqual(['libs/a:1 no-self-import', 'libs/b:1 no-self-import']);
    expect([...left.keys()]).toEqual([
      `${ID}: static imports of lazy-loaded libraries`,
      `${ID}: later apps outside apps/**`,
    ]);
  });

  test('a flat one may change the options, with nothing installed', async () => {
    const { found, config, left } = await migrated({
      ...projects,
      'eslint.config.mjs': `import nx from '@nx/eslint-plugin';
        export default [...nx.configs['flat/base'], { files: ['**/*.ts'], rules: { '${ID}': 'error' } }];`,
      'libs/a/eslint.config.mjs': `import base from '../../eslint.config.mjs';
        export default [...base, { files: ['**/*.ts'], rules: { '${ID}': ['error', { allowCircularSelfDependency: true }] } }];`,
    });
    expect(found).toEqual(['libs/b:1 no-self-import']);
    expect(config.forbid.map(({ name }) => name)).toEqual([
      'no-path-out-of-project',
      'no-app-import',
      'no-self-import',
    ]);
    expect([...left.keys()].filter((name) => !name.startsWith(ID))).toEqual([]);
  });
});

test.each([
  [{ depConstraints: {} }, 'depConstraints must be a list'],
  [{ depConstraints: [{ onlyDependOnLibsWithTags: [] }] }, 'depConstraints[0] needs a sourceTag'],
  [{ depConstraints: [{ sourceTag: 'a', onlyDependOn: [] }] }, 'unknown key "onlyDependOn"'],
  [{ allow: 'a' }, 'allow must be a list of strings'],
  [{ allow: ['(a'] }, 'cannot read the pattern "(a"'],
])('%j is refused, and nothing is written', async (options, message) => {
  const cwd = project({ ...WORKSPACE, ...eslintrc(options), ...nxProject('libs/a') });
  await expect(migrate({ cwd })).rejects.toThrow(message);
  expect(fs.existsSync(path.join(cwd, CONFIG))).toBe(false);
});

describe('patterns', () => {
  const TEXTS = ['a', 'ab', 'b', 'a/b', 'a/b/c', 'x/a', '../a.cjs', '../a.js', 'a.js', 'abab', 'ac'];
  const noteOmission = (name) => expect.unreachable(name);

  test.each([
    'a',
    '^a$',
    '^a|c$',
    '^a/.*',
    '^.*/a$',
    '^(a|b)$',
    '^a(b)?$',
    '^(a(b|c))$',
    '^a.+',
    String.raw`/a\.[cm]?js$`,
  ])('the regular expression %s becomes globs that match the same', (source) => {
    const globs = allowGlobs(source, { today: [], noteOmission });
    expect(TEXTS.filter(matchAny(globs, nameRegExp))).toEqual(TEXTS.filter((text) => new RegExp(source).test(text)));
  });

  test("one that no glob says is listed, and stands for today's matches", () => {
    const listed = [];
    expect(tagGlobs('/^(ab)+$/', { today: TEXTS, noteOmission: (name) => listed.push(name) })).toEqual(['ab', 'abab']);
    expect(listed).toEqual(['the pattern "/^(ab)+$/"']);
  });
});
