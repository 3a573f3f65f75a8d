import { expect, test } from 'vitest';
import { CONFIG, TWO, cli, cliJson, commitAll, git, importing, places, project, write } from '../helpers.js';

const BAD = importing('../b/f');
const CODE = { 'a/f.ts': BAD, 'b/f.ts': '' };
const OPEN = { boundaries: { a: { dir: 'a', allow: ['b'] }, b: { dir: 'b' } } };
const start = (files, config?) => commitAll(project(files, config));
const loosened = (root, files) =>
  cliJson(write(root, files), 'diff').loosened.map(({ by, check, file }) => `${by} ${check} ${file}`);
const narrowed = (root, files) => places(cliJson(write(root, files), '--since', 'HEAD'));

test.each([
  ['a link', { [CONFIG]: { link: 'r/rules.json' } }, (rules) => ({ 'r/rules.json': rules })],
  [
    "a subconfig's key in package.json",
    { [CONFIG]: { subconfigs: ['*'] }, 'p/a/f.ts': BAD, 'p/b/f.ts': '' },
    (rules) => ({ 'p/package.json': rules === TWO ? { 'arch-check': TWO } : {} }),
  ],
  [
    'a config that comes first',
    { [CONFIG]: OPEN },
    (rules) => ({ 'arch-check.config.mjs': rules === TWO ? `export default ${JSON.stringify(TWO)}` : null }),
  ],
  [
    "a workspace package's main file",
    { [CONFIG]: { extends: 'r' }, 'package.json': { workspaces: ['r'] }, 'r/two.json': TWO, 'r/open.json': OPEN },
    (rules) => ({ 'r/package.json': { name: 'r', main: rules === TWO ? 'two.json' : 'open.json' } }),
  ],
  ...[
    ['mjs', "export { default } from 'r';"],
    ['cjs', "module.exports = require('r').default;"],
  ].map(([ending, text]) => [
    `a linked package that an ${ending} config imports`,
    {
      [`arch-check.config.${ending}`]: text,
      '.gitignore': 'node_modules',
      'r/package.json': { name: 'r', type: 'module', exports: './rules.js' },
      'node_modules/r': { link: '../r' },
    },
    (rules) => ({ 'r/rules.js': `export default ${JSON.stringify(rules)};` }),
  ]),
])('rules that change by %s are noticed', (_, files, withRules) => {
  const root = start({ ...CODE, ...files, ...withRules(OPEN) });
  expect(narrowed(root, withRules(TWO))).toEqual([expect.stringMatching(/^boundary /)]);
  expect(loosened(commitAll(root), withRules(OPEN))).toEqual([expect.stringMatching(/^config boundary /)]);
});

test('a link that leads to another config is a loosening', () => {
  const root = start({ ...CODE, 'two.json': TWO, 'open.json': OPEN, [CONFIG]: { link: 'two.json' } });
  expect(loosened(write(root, { [CONFIG]: null }), { [CONFIG]: { link: 'open.json' } })).toEqual([
    'config boundary a/f.ts',
  ]);
});

test('--staged reads a linked config from the index', () => {
  const root = write(start({ 'a/f.ts': '', 'b/f.ts': '', 'rules.json': TWO, [CONFIG]: { link: 'rules.json' } }), CODE);
  git(root, 'add', '-A');
  expect(places(cliJson(write(root, { 'rules.json': OPEN }), '--staged'))).toEqual(['boundary a/f.ts:1']);
});

test('an extended package that is updated changes the rules, and one that is dropped loosens them', () => {
  const lock = (rules, other) => ({ 'pnpm-lock.yaml': `packages:\n  rules@${rules}: {}\n  other@${other}: {}\n` });
  const installed = { 'node_modules/rules/package.json': { main: 'i.json' }, 'node_modules/rules/i.json': TWO };
  const manifest = { 'package.json': { devDependencies: { rules: '1' } }, '.gitignore': 'node_modules' };
  const root = start({ ...CODE, ...installed, ...manifest, ...lock('1.0.0', '1.0.0') }, { extends: 'rules' });
  expect(narrowed(root, lock('1.0.0', '1.1.0'))).toEqual([]);
  expect(narrowed(root, lock('1.1.0', '1.0.0'))).toEqual(['boundary a/f.ts:1']);
  expect(cliJson(root, 'diff').notes).toEqual([expect.stringContaining('installed version of rules')]);
  expect(loosened(root, { node_modules: null, 'package.json': {}, [CONFIG]: OPEN })).toEqual([
    `config config ${CONFIG}`,
  ]);
});

test('a deleted subconfig brings up what it had turned off', () => {
  const files = { [`p/${CONFIG}`]: { checks: { unresolved: 'off' } }, 'p/f.ts': importing('./no') };
  expect(narrowed(start(files, { subconfigs: ['*'] }), { [`p/${CONFIG}`]: null })).toEqual(['unresolved p/f.ts:1']);
});

test("the base's and the index's pages name their entries", () => {
  const files = { 'package.json': { main: 'm.js' }, 'm.js': '', 'x.ts': '' };
  const page = { 'index.html': '<script type="module" src="/x.ts"></script>' };
  const root = start({ ...files, ...page }, { checks: { 'unreachable-file': 'error' } });
  expect(narrowed(root, { 'index.html': '<p>' })).toEqual(['unreachable-file x.ts:1']);
  git(write(root, { 'x.ts': '1' }), 'add', 'x.ts');
  expect(places(cliJson(root, '--staged'))).toEqual([]);
});

test("the base's rules follow a folder that moved", () => {
  const rules = (dir, allow) => ({
    boundaries: { a: { dir, allow }, b: { dir: 'b' } },
    checks: { 'unassigned-file': 'error' },
  });
  const root = start({ ...CODE, 'a/f.ts': 'export const f = 1;' }, rules('a', []));
  git(root, 'mv', 'a', 'c');
  expect(loosened(root, { [CONFIG]: rules('c', []) })).toEqual([]);
  expect(loosened(root, { [CONFIG]: rules('c', ['b']), 'c/g.ts': BAD })).toEqual(['config boundary c/g.ts']);
});

test("the base's subconfig and its baseline follow their folder", () => {
  const root = project({ [`p/${CONFIG}`]: TWO, 'p/a/f.ts': BAD, 'p/b/f.ts': '' }, { subconfigs: ['*'] });
  cli(root, ['baseline']);
  git(commitAll(root), 'mv', 'p', 'q');
  expect(cli(root, ['diff']).stdout).toMatch(/: the config changed\.\n$/);
  cli(write(root, { 'q/a/g.ts': BAD }), ['baseline']);
  expect(loosened(root, {})).toEqual(['baseline boundary q/a/g.ts']);
});

test('turning off a check of the exceptions is a loosening', () => {
  const root = start({ 'a/f.ts': '// arch-check-ignore-file boundary', 'b/f.ts': '' }, TWO);
  expect(loosened(root, { [CONFIG]: { ...TWO, checks: { 'unused-suppression': 'off' } } })).toEqual([
    'config unused-suppression a/f.ts',
  ]);
});

test('an old comment stays old when its rule or its instance is renamed', () => {
  const named = (name) => ({
    [CONFIG]: { boundaries: { f: { dir: 'f/<name>' } }, forbid: [{ name, to: { package: 'pg' } }] },
    'f/x/i.ts': `// arch-check-ignore-next-line ${name}\n${importing('pg')}`,
  });
  const root = start(named('old'));
  expect(loosened(root, named('new'))).toEqual([]);
  git(commitAll(root), 'mv', 'f/x', 'f/y');
  expect(loosened(root, {})).toEqual([]);
});

test('an unresolved import is not new for being respelled in a move', () => {
  const root = start({ ...CODE, 'a/g.ts': importing('./no') }, TWO);
  const { findings } = cliJson(write(root, { 'a/g.ts': null, 'a/d/g.ts': importing('../no') }), 'diff');
  expect(findings).toEqual({ added: [], removed: [] });
});

test('what a merge in progress brings in is no change of the branch', () => {
  const root = start({ ...CODE, 'a/f.ts': '' }, TWO);
  git(root, 'branch', 'work');
  commitAll(write(root, { [CONFIG]: OPEN, 'a/f.ts': BAD }));
  git(root, 'checkout', '-q', 'work');
  git(commitAll(write(root, { 'a/w.ts': '' })), 'merge', '-q', '--no-commit', 'main');
  expect(cli(root, ['diff', 'main', '--staged', '--fail-on', 'loosened,dependency']).status).toBe(0);
});

test('a mention, a link or an emoji in a reason stands in a code span, whatever is around it', () => {
  const comment = '// arch-check-ignore-next-line boundary -- <@team> <https://x.test> :100: GH-1\n';
  const root = write(start({ ...CODE, 'a/f.ts': '' }, TWO), { 'a/f.ts': comment + BAD });
  expect(cli(root, ['diff', '-f', 'markdown']).stdout).toContain(
    '&lt;`@team`&gt; &lt;`https://x.test`&gt; `:100:` `GH-1`',
  );
});

test.each([
  ['a sentence', (dir) => `a cannot import ${dir}`],
  ['no name', (dir) => ({ from: { path: 'a' }, to: { path: dir } })],
])("a rule with %s follows its folder, and the base's baseline still knows it", (_, ruleFor) => {
  const root = project({ ...CODE, 'b/f.ts': 'export const fromB = 1;' }, { forbid: [ruleFor('b')] });
  cli(root, ['baseline']);
  git(commitAll(root), 'mv', 'b', 'c');
  const moved = importing('../c/f');
  cli(write(root, { [CONFIG]: { forbid: [ruleFor('c')] }, 'a/f.ts': moved, 'a/g.ts': moved }), ['baseline']);
  expect(loosened(root, {})).toEqual(['baseline forbid a/g.ts']);
});

test('a finding that got graver is not fixed', () => {
  const root = start({ ...CODE, 'a/f.ts': "import type { T } from '../b/f';" }, TWO);
  expect(cliJson(write(root, CODE), 'diff').findings).toMatchObject({ added: [{ file: 'a/f.ts' }], removed: [] });
});
