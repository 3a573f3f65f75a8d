import { expect, test } from 'vitest';
import { cli, cliJson, importing, places, project, read, write } from '../helpers.js';

function adopted(files, ...args) {
  const root = project(files);
  expect(cli(root, ['init', ...args]).status).toBe(0);
  expect(places(cliJson(root))).toEqual([]);
  return root;
}

const refused = (root, files) => [...new Set(cliJson(write(root, files)).findings.map(({ file }) => file))];

const member = (folder, name, uses = [], text = '') => ({
  [`${folder}/package.json`]: {
    name,
    main: 'index.ts',
    dependencies: Object.fromEntries(uses.map((one) => [one, '*'])),
  },
  [`${folder}/index.ts`]: text,
});
const SHOP = {
  'package.json': { workspaces: ['apps/*', 'packages/*'] },
  ...member('apps/web', 'web', ['ui', 'auth'], importing('ui')),
  ...member('packages/ui', 'ui'),
  ...member('packages/auth', 'auth', ['db'], importing('db')),
  ...member('packages/db', 'db'),
};

test('a package may import what it declares, used yet or not, and nothing else', () => {
  const root = adopted(SHOP);
  expect(refused(root, { 'apps/web/a.ts': importing('auth'), 'apps/web/b.ts': importing('db') })).toEqual([
    'apps/web/b.ts',
  ]);
});

test('a package that is added later is judged', () => {
  const added = {
    ...member('packages/mail', 'mail', ['db'], importing('db')),
    'packages/mail/b.ts': importing('../ui'),
  };
  expect(refused(adopted(SHOP), added)).toEqual(['packages/mail/b.ts']);
});

test('where little is declared, each package keeps what it uses today', () => {
  const root = adopted({
    ...SHOP,
    ...member('apps/web', 'web', [], importing('ui')),
    ...member('packages/auth', 'auth', [], importing('db')),
  });
  expect(refused(root, { 'apps/web/a.ts': importing('ui'), 'packages/db/a.ts': importing('ui') })).toEqual([
    'packages/db/a.ts',
  ]);
});

test('init goes into an app, unless --depth is 1', () => {
  const pages = Array.from({ length: 20 }, (_, index) => [`apps/web/src/pages/p${index}.ts`, importing('../utils/f')]);
  const files = { ...SHOP, ...Object.fromEntries(pages), 'apps/web/src/utils/f.ts': '' };
  const probes = { 'apps/web/src/utils/a.ts': importing('../pages/p1'), 'apps/web/src/utils/b.ts': importing('ui') };
  expect(refused(adopted(files), probes)).toEqual(['apps/web/src/utils/a.ts']);
  expect(refused(adopted(files, '--depth', '1'), probes)).toEqual([]);
});

const LIBRARIES = [
  'cart/feature-list',
  'cart/ui',
  'cart/data-access',
  'user/feature-login',
  'user/data-access',
  'shared/util',
];
function nxWorkspace(tagsOf) {
  const files = LIBRARIES.flatMap((name) => [
    [`libs/${name}/project.json`, { name: name.replace('/', '-'), tags: tagsOf(...name.split('/')) }],
    [`libs/${name}/index.ts`, ''],
  ]);
  return {
    'nx.json': {},
    'apps/shop/project.json': { name: 'shop' },
    'apps/shop/main.ts': '',
    ...Object.fromEntries(files),
  };
}

test.each([
  ['tags', (scope, name) => [`scope:${scope}`, `type:${name.replace(/-(list|login)/, '')}`]],
  ['folder names', () => []],
])('the %s of Nx libraries give their kinds and scopes', (_, tagsOf) => {
  const root = adopted(nxWorkspace(tagsOf));
  expect(read(root, 'arch-check.config.jsonc')).toContain('"projects": "libs/**"');
  const probes = {
    'apps/shop/down.ts': importing('../../libs/cart/feature-list'),
    'libs/cart/feature-list/down.ts': importing('../ui', '../data-access', '../../shared/util'),
    'libs/cart/feature-list/across.ts': importing('../../user/data-access'),
    'libs/later/ui/project.json': { name: 'later-ui', tags: tagsOf('later', 'ui') },
    'libs/later/ui/shared.ts': importing('../../shared/util'),
    'libs/later/ui/across.ts': importing('../../cart/ui'),
    'libs/cart/ui/up.ts': importing('../feature-list'),
    'libs/shared/util/app.ts': importing('../../../apps/shop/main'),
  };
  expect(refused(root, probes)).toEqual([
    'libs/cart/feature-list/across.ts',
    'libs/cart/ui/up.ts',
    'libs/later/ui/across.ts',
    'libs/shared/util/app.ts',
  ]);
});

test('libraries that are imported by name may not be reached by a path', () => {
  const tsconfig = { compilerOptions: { paths: { '@shop/util': ['./libs/shared/util/index.ts'] } } };
  const files = {
    ...nxWorkspace(() => []),
    'tsconfig.json': tsconfig,
    'libs/cart/ui/index.ts': importing('@shop/util').repeat(10),
  };
  const probes = {
    'libs/cart/ui/a.ts': importing('@shop/util', './index'),
    'libs/cart/ui/b.ts': importing('../../shared/util'),
  };
  expect(refused(adopted(files), probes)).toEqual(['libs/cart/ui/b.ts']);
});
