import fs from 'node:fs';
import path from 'node:path';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { migrate } from '../../src/adopt/migrate/migrate.js';
import { check } from '../../src/index.js';
import { CONFIG, RUNS, importing, places, project, write } from '../helpers.js';
import { importingAll, refusedBySheriff, refusedByUs, sheriffConfig } from './sheriff.js';

const LATER = 'modules that a later index.ts makes';

const MODULES = [
  `'src/<domain>/<type>': ['domain:<domain>', 'type:<type>']`,
  `'src/shared/<type>': ['shared', 'type:<type>'], 'src/<domain>/<type>': ['domain:<domain>', 'type:<type>']`,
  `'src/<domain>': { ui: ['domain:<domain>', 'type:ui'], data: ['domain:<domain>', 'type:data'], 'feat-<name>': ['domain:<domain>', 'type:feat'] }`,
  `'src/<domain>/ui': 'type:ui', 'src/cart/<type>': ({ type }) => ['domain:cart', 'type:' + type]`,
  `'src/<domain>': 'domain:<domain>', 'src/<domain>/<type>': ['<type>', 'domain:<domain>']`,
  `'src/cart/ui': [], 'src/<domain>/<type>': 'type:<type>'`,
  `'src/shared': 'shared', 'src/cart': 'shared', src: { '<domain>/data': 'domain:<domain>/data' }`,
];
const KEYS = ['root', 'noTag', 'shared', 'ui', 'domain:*', 'domain:cart', 'type:*', 'type:ui', 'type:f*'];
const RULES = [
  ...[...KEYS, '*', 'domain:shared', 'type:data'].map((tag) => `'${tag}'`),
  'sameTag',
  'sameTag',
  'anyTag',
  '...noDependencies',
  `({ to }) => ['type:data', 'shared'].includes(to)`,
  `({ to }) => to.startsWith('type:f')`,
  `({ from, to }) => from === 'domain:cart' && to === 'domain:shared'`,
];
const folders = (domains) =>
  domains.flatMap((domain) => ['ui', 'data', 'feat-a'].map((type) => `src/${domain}/${type}`));

const worlds = fc.record({
  modules: fc.constantFrom(...MODULES),
  rules: fc.dictionary(fc.constantFrom(...KEYS), fc.array(fc.constantFrom(...RULES), { maxLength: 3 }), { minKeys: 5 }),
  forAll: fc.constantFrom('', 'sameTag', `'shared'`),
  barrelLess: fc.boolean(),
  excludeRoot: fc.boolean(),
  hidden: fc.constantFrom(`'internal'`, `'int'`, String.raw`/(^|\/)internal\//`, String.raw`/b\.ts$/`),
  barrel: fc.constantFrom('index.ts', 'api.ts'),
  barrels: fc.subarray([...folders(['cart', 'shared']), 'src/cart', 'src/shared', 'src/cart/ui/internal']),
});

test(
  'verdicts equal those of Sheriff, also in folders that are added after migrating',
  { timeout: 600_000 },
  async () => {
    const property = fc.asyncProperty(worlds, async (world) => {
      const { modules, rules, forAll, barrelLess, excludeRoot, hidden, barrel, barrels } = world;
      // Sheriff stops at a module whose key has only further keys.
      fc.pre(!modules.includes(`'src/<domain>': {`) || barrels.every((folder) => folder.split('/').length > 2));
      const depRules = Object.entries(rules).map(([key, list]) => `'${key}': [${list.join(', ')}]`);
      const body = `{ modules: { ${modules} }, depRules: { '*': [${forAll}], ${depRules.join(', ')} }, enableBarrelLess: ${barrelLess},
      excludeRoot: ${excludeRoot}, encapsulationPattern: ${hidden}, barrelFileName: '${barrel}' }`;
      const today = [
        'src/main.ts',
        'src/cart/ui/internal/b.ts',
        ...folders(['cart', 'shared']).map((folder) => `${folder}/a.ts`),
        ...barrels.map((folder) => `${folder}/${barrel}`),
      ];
      const root = project({ ...sheriffConfig(body), ...importingAll(today) });
      const { left } = await migrate({ cwd: root });
      expect([...left.keys()]).toEqual([`modules that a later ${barrel} makes`]);
      const added =
        modules.includes(`'src/<domain>/<type>': ['domain`) || modules.includes('feat-<name>') ? folders(['new']) : [];
      const files = [
        ...today,
        ...added.flatMap((folder) => [`${folder}/internal/b.ts`, `${folder}/${barrelLess ? 'a.ts' : barrel}`]),
      ];
      write(root, importingAll(files));
      expect(await refusedByUs(root, files)).toEqual(refusedBySheriff(root, files));
    });
    await fc.assert(property, { ...RUNS(15), endOnFailure: true });
  },
);

test('a function that compares values becomes a template', async () => {
  const body = `{ enableBarrelLess: true, modules: { 'src/<d>/ui': 'ui:<d>', 'src/<d>/data': 'data:<d>' },
    depRules: { root: anyTag, 'data:*': noDependencies, 'ui:*': ({ from, to }) => to === 'data:' + from.split(':')[1] } }`;
  const { config } = await migrate({
    cwd: project({ ...sheriffConfig(body), 'src/a/ui/x.ts': '', 'src/a/data/x.ts': '' }),
  });
  const allowed = Object.entries(config.boundaries).map(([name, { allow }]) => [name, allow]);
  expect(Object.fromEntries(allowed)).toEqual({ ui: ['tag:data:{{from.captured.d}}'], data: [], root: '*' });
});

test('what has no counterpart is listed, and allows nothing', async () => {
  const body = `{ enableBarrelLess: true, encapsulationPattern: /a+/, ignoreFileExtensions: (all) => [...all, 'js'], plugins: [],
    modules: { a: 'a', b: 'b', '/x+/': 'x', 'c/<n>': ({ n }) => n.toUpperCase() },
    depRules: { root: '*', a: ({ fromFilePath }) => fromFilePath.endsWith('.ts') } }`;
  const cwd = project({ ...sheriffConfig(body), 'a/x.ts': importing('../b/x'), 'b/x.ts': '' });
  expect([...(await migrate({ cwd })).left.keys()]).toEqual([
    'modules "/x+/"',
    'modules "c/<n>"',
    'a function in depRules "a"',
    'the tag "b"',
    'encapsulationPattern /a+/',
    LATER,
    'ignoreFileExtensions "js"',
    'plugins',
  ]);
  expect(places(await check({ cwd, cache: false }))).toEqual(['boundary a/x.ts:1']);
});

test('a package that is not installed and a placeholder in a rule are listed', async () => {
  const text = `import base from '@acme/rules';
    export default { modules: { ...base.modules, '<d>': 'd:<d>' }, depRules: { '*': 'd:<d>' } };`;
  const cwd = project({ 'sheriff.config.ts': text, 'a/index.ts': '' });
  const { left, config } = await migrate({ cwd });
  expect([...left.keys()]).toEqual(['"d:<d>" in depRules "*"', LATER, 'what comes from @acme/rules']);
  expect(config.boundaries.d.allow).toEqual([]);
});

test('assets and folders that no entry reaches are left out, and a later barrel is sealed', async () => {
  const body = `{ entryFile: './src/main.ts', tagging: { 'src/a': 'a' }, depRules: { root: [], a: [] } }`;
  const cwd = project({
    ...sheriffConfig(body),
    'src/main.ts': '',
    'src/a/index.ts': '',
    'test/a.ts': importing('../src/a'),
  });
  await migrate({ cwd });
  write(cwd, {
    'src/main.ts': importing('./a/a.css', './b/x'),
    'src/a/a.css': '',
    'src/b/index.ts': '',
    'src/b/x.ts': '',
  });
  expect(places(await check({ cwd, cache: false }))).toEqual(['index-only src/main.ts:2']);
});

test.each([
  ['5', 'exports no object'],
  ['{ depRules: missing }', 'missing is not defined'],
  ['{ depRules: { a: 1 } }', 'expected a tag, a function'],
  ['{ modules: {}, tagging: {} }', 'Keep one'],
  [`{ modules: { a: 'x:<y>' } }`, 'uses <y>'],
])('%s is an error, and nothing is written', async (body, message) => {
  const cwd = project(sheriffConfig(body));
  await expect(migrate({ cwd })).rejects.toThrow(message);
  expect(fs.existsSync(path.join(cwd, CONFIG))).toBe(false);
});
