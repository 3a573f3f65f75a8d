import { expect, test } from 'vitest';
import { check } from '../../src/index.js';
import { TWO, cli, commitAll, git, importing, places, project, read, write } from '../helpers.js';

const BASELINE = 'arch-check.baseline.json';
const OLD = "import { db } from '../b/db';\nexport const order = db;\n";
const FILES = { 'a/order.ts': OLD, 'b/db.ts': '' };

function baselined(files = FILES, config = TWO) {
  const root = project(files, config);
  cli(root, ['baseline']);
  return root;
}
const after = async (changes, files, config) => places(await check({ cwd: write(baselined(files, config), changes) }));

// Users keep this text in their repositories: every later release must read it.
const VERSION_1 = `{
  "version": 1,
  "findings": [
    {"file":"a/order.ts","check":"boundary","target":"b/db.ts","takes":["db"],"from":"a","to":"b","fileHas":"order","count":2},
    {"file":"a/order.ts","check":"unresolved","specifier":"./gone","from":"a","fileHas":"order"}
  ]
}
`;

test('version 2 is written, and version 1 is read too', async () => {
  const files = { ...FILES, 'a/order.ts': OLD + importing('./gone', '../b/db') };
  const written = read(baselined(files), BASELINE);
  expect(written.replace(/,"\w+Text":"\w+"/g, '')).toBe(VERSION_1.replace('"version": 1', '"version": 2'));
  const cwd = project({ ...files, [BASELINE]: VERSION_1 }, TWO);
  expect(await check({ cwd })).toMatchObject({ findings: [], summary: { baselined: 3 } });
  expect((await check({ cwd, baseline: false })).findings).toHaveLength(3);
});

test.each([
  ['an edit', { 'a/order.ts': `\n\n${OLD.replace('{ db }', '{ db, more }')}` }],
  ['a moved file', { 'a/order.ts': null, 'a/deep/order.ts': OLD.replace('../', '../../') }],
  ['a renamed file', { 'a/order.ts': null, 'a/purchase.ts': `// edited\n${OLD}` }],
  ['a file renamed with its export', { 'a/order.ts': null, 'a/user.ts': OLD.replace('order', 'user') }],
  ['a moved target', { 'b/db.ts': null, 'b/sql/db.ts': '', 'a/order.ts': OLD.replace('b/', 'b/sql/') }],
  ['a renamed target', { 'b/db.ts': null, 'b/pool.ts': '', 'a/order.ts': OLD.replace('b/db', 'b/pool') }],
])('it survives %s', async (_, changes) => {
  expect(await after(changes)).toEqual([]);
});

test.each([
  ['a repeat', { 'a/order.ts': `import { more } from '../b/db';\n${OLD}` }, ['boundary a/order.ts:1']],
  ['a copy', { 'a/x/order.ts': OLD.replace('../', '../../') }, ['boundary a/x/order.ts:1']],
  [
    'another target',
    { 'b/x.ts': '', 'a/order.ts': OLD.replace('b/db', 'b/x') },
    ['boundary a/order.ts:1', `stale-baseline ${BASELINE}:4`],
  ],
  [
    'another file, after a deletion',
    { 'a/order.ts': null, 'a/user.ts': OLD.replace('order = db', 'user = db.users') },
    ['boundary a/user.ts:1', `stale-baseline ${BASELINE}:4`],
  ],
])('it does not cover %s', async (_, changes, expected) => {
  expect(await after(changes)).toEqual(expected);
});

test.each([
  ['a value import for a type import', TWO, "import type { db } from '../b/db';", "import { db } from '../b/db';"],
  [
    'a further forbidden name',
    { forbid: [{ to: { names: ['x', 'y'] } }] },
    "import { x } from 'p';",
    "import { x, y } from 'p';",
  ],
  [
    'a breach of another unnamed rule',
    { forbid: [{ to: { package: 'p/x' } }, { to: { package: 'p/y' } }] },
    importing('p/x'),
    importing('p/y'),
  ],
])('it does not cover %s', async (_, config, before, now) => {
  expect(await after({ 'a/order.ts': now }, { ...FILES, 'a/order.ts': before }, config)).toContainEqual(
    expect.stringContaining('a/order.ts:1'),
  );
});

test('a deleted file lends its entry to no unrelated one', async () => {
  const files = {
    'a/x.js': "const y = require('../b/y');\nfunction x() {}",
    'a/o.js': 'function o() {}',
    'b/y.js': 'function y() {}',
    'b/db.js': 'function db() {}',
  };
  expect(await after({ 'a/x.js': null, 'a/o.js': "require('../b/y');\nfunction o() {}" }, files)).toContain(
    'boundary a/o.js:1',
  );
  expect(await after({ 'b/y.js': null, 'a/x.js': files['a/x.js'].replace('b/y', 'b/db') }, files)).toContain(
    'boundary a/x.js:1',
  );
});

test('it knows a tangle as long as no new file joins it', async () => {
  const files = {
    'a.ts': importing('./b'),
    'b.ts': importing('./c'),
    'c.ts': `${importing('./a')}export const c = 1;`,
  };
  const tangle = (changes) => after(changes, files, { checks: { 'file-cycle': 'error' } });
  expect(await tangle({ 'a.ts': importing('./c', './b') })).toEqual([]);
  expect(await tangle({ 'b.ts': importing('./a') })).toEqual([]);
  expect(await tangle({ 'b.ts': importing('./z'), 'c.ts': null, 'z.ts': files['c.ts'] })).toEqual([]);
  expect(await tangle({ 'b.ts': importing('./z'), 'c.ts': null, 'z.ts': importing('./a') })).toHaveLength(2);
  expect(await tangle({ 'c.ts': importing('./d'), 'd.ts': importing('./a') })).toContainEqual(
    expect.stringContaining('file-cycle'),
  );
});

test('fixed entries are stale, except in a narrowed run, and --prune only removes', async () => {
  const cwd = baselined({ ...FILES, 'a/twice.ts': importing('../b/db', '../b/db') });
  write(cwd, { 'a/order.ts': '', 'a/twice.ts': importing('../b/db'), 'a/new.ts': OLD });
  expect(places(await check({ cwd }))).toEqual([
    'boundary a/new.ts:1',
    `stale-baseline ${BASELINE}:4`,
    `stale-baseline ${BASELINE}:5`,
  ]);
  expect(places(await check({ cwd, paths: ['.'] }))).toEqual(['boundary a/new.ts:1']);
  expect(cli(cwd, ['baseline', '--prune']).stdout).toContain('holds 1 finding: 0 added, 2 removed');
  expect(places(await check({ cwd }))).toEqual(['boundary a/new.ts:1']);
});

test('branches that fix different files merge cleanly', () => {
  const root = commitAll(
    baselined({ 'b/db.ts': '', ...Object.fromEntries([1, 2, 3, 4, 5].map((number) => [`a/${number}.ts`, OLD])) }),
  );
  for (const [branch, file] of [
    ['one', 'a/1.ts'],
    ['two', 'a/4.ts'],
  ]) {
    git(root, 'checkout', '-qb', branch, 'main');
    cli(write(root, { [file]: '' }), ['baseline', '--prune']);
    commitAll(root);
  }
  git(root, 'merge', '-q', '--no-edit', 'one');
  expect(cli(root).stdout).toMatch(/No findings.*3 baselined/);
});

test.each([
  [VERSION_1.replace('    {', '<<<<<<< HEAD\n    {'), ':4  the baseline has merge conflict markers'],
  [VERSION_1.slice(0, 80), 'damaged'],
  ['', 'damaged'],
  ['[]', 'damaged'],
  [VERSION_1.replace('"count":2', '"count":-1'), ':4  the baseline is damaged: "count"'],
  ['{ "version": 3, "entries": {} }', 'Upgrade arch-check'],
])('a bad baseline is exit 2 and stays untouched (%#)', (content, message) => {
  const root = project({ ...FILES, [BASELINE]: content }, TWO);
  for (const args of [[], ['baseline'], ['baseline', '--prune']]) {
    expect(cli(root, args)).toMatchObject({ status: 2, stderr: expect.stringContaining(message) });
  }
  expect(read(root, BASELINE)).toBe(content);
});
