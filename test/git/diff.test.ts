import fs from 'node:fs';
import { describe, expect, test } from 'vitest';
import { CONFIG, cli, cliJson, commitAll, git, importing, places, project, read, write } from '../helpers.js';

const BOUNDARIES = { feature: { dir: 'features/<name>', allow: ['infra', 'feature'] }, infra: { dir: 'infra' } };
const RULES = { boundaries: BOUNDARIES };
const FILES = {
  'features/cart/f.ts': importing('../../infra/db'),
  'features/user/f.ts': '',
  'infra/db.ts': 'export const db = 1;',
};
const BAD = importing('../features/user/f');
const start = (files = {}, config = RULES) => commitAll(project({ ...FILES, ...files }, config));
const diffOf = (root, files, ...args) => cliJson(write(root, files), 'diff', ...args);
const pairs = (dependencies) => dependencies.map(({ from, to }) => `${from} → ${to}`);
const ways = ({ loosened }) => loosened.map(({ by, check, file, line }) => `${by} ${check} ${file}:${line}`);
const QUIET = /^Since HEAD \(\w{7}\): no change to the architecture\.\n$/;

function withBaseline(files) {
  const root = project({ ...FILES, ...files }, RULES);
  cli(root, ['baseline']);
  return commitAll(root);
}

test('new and removed dependencies come with their imports', () => {
  const root = start();
  const result = diffOf(root, { 'features/cart/f.ts': importing('../user/f', 'lodash/fp', 'node:fs') });
  expect(result).toMatchObject({ version: 1, base: git(root, 'rev-parse', 'HEAD').trim(), loosened: [] });
  expect([pairs(result.dependencies.added), pairs(result.dependencies.removed)]).toEqual([
    ['feature(cart) → feature(user)', 'feature(cart) → lodash', 'feature(cart) → node:fs'],
    ['feature(cart) → infra'],
  ]);
  expect(result.dependencies.added[1].imports).toMatchObject([
    { from: 'features/cart/f.ts', line: 2, specifier: 'lodash/fp' },
  ]);
});

test('new and fixed findings, and a baseline that shrank', () => {
  const root = write(withBaseline({ 'infra/old.ts': BAD }), { 'infra/old.ts': '' });
  cli(root, ['baseline', '--prune']);
  const { findings, baseline } = diffOf(root, { 'infra/new.ts': importing('../features/cart/f') });
  expect([places({ findings: findings.added }), baseline]).toEqual([
    ['boundary infra/new.ts:1'],
    { before: 1, after: 0 },
  ]);
  expect(findings.removed).toMatchObject([{ file: 'infra/old.ts', baselined: true }]);
});

test.each([
  ['an edit', { 'infra/db.ts': 'export const db = 2;' }],
  ['a further import of the same boundary', { 'features/cart/g.ts': importing('../../infra/db') }],
  [
    'a move that git does not know of',
    { 'infra/bad.ts': null, 'infra/deep/worse.ts': importing('../../features/user/f') },
  ],
  [
    'a moved comment',
    {
      'infra/excused.ts': null,
      'infra/still.ts': `\n// arch-check-ignore-next-line boundary\n${BAD}export const e = 1;`,
    },
  ],
])('%s prints one line', (_, files) => {
  const root = start({
    'infra/bad.ts': BAD,
    'infra/excused.ts': `// arch-check-ignore-next-line boundary\n${BAD}export const e = 1;`,
  });
  expect(cli(write(root, files), ['diff', '--fail-on', 'new,loosened,dependency'])).toMatchObject({
    status: 0,
    stdout: expect.stringMatching(QUIET),
  });
});

test.each(['features/cart/made/', '*.made.ts'])(
  'a file that only today ignores, by %s, is on neither side',
  (pattern) => {
    const root = start({ '.gitignore': 'dist/' });
    write(root, { '.gitignore': `dist/\n${pattern}`, 'features/cart/made/g.made.ts': importing('../../user/f') });
    expect(cli(root, ['diff']).stdout).toMatch(QUIET);
    const { dependencies } = diffOf(root, { 'features/cart/new.ts': importing('../user/f') });
    expect(pairs(dependencies.added)).toEqual(['feature(cart) → feature(user)']);
  },
);

test('a tracked file that becomes ignored is still part of the base', () => {
  const root = start({ 'infra/made/old.ts': importing('../../features/user/f') });
  git(root, 'rm', '-q', '--cached', 'infra/made/old.ts');
  const { dependencies } = diffOf(root, { '.gitignore': 'made/', 'infra/made/new.ts': importing('lodash') });
  expect(pairs(dependencies.removed)).toEqual(['infra → feature(user)']);
});

test('--staged leaves out a file that only the unstaged .gitignore ignores', () => {
  const root = write(start({ '.gitignore': 'dist/' }), {
    '.gitignore': 'made.ts',
    'infra/made.ts': BAD,
    'infra/db.ts': '',
  });
  git(root, 'add', 'infra/db.ts');
  expect(cliJson(root, '--staged').summary.files).toBe(3);
});

test('a renamed boundary is only a changed config', () => {
  const boundaries = { feature: { ...BOUNDARIES.feature, allow: ['base', 'feature'] }, base: { dir: 'infra' } };
  const { stdout } = cli(
    write(start({ 'infra/bad.ts': BAD, 'features/user/g.ts': importing('../../infra/db') }), {
      [CONFIG]: { boundaries },
    }),
    ['diff'],
  );
  expect(stdout).toMatch(
    /Keys: boundaries.feature.allow, boundaries.infra, boundaries.base\n\nSince .*: the config changed\.\n$/,
  );
});

test('tangles form, grow and break, with no check on', () => {
  const root = start({ 'features/user/f.ts': importing('../cart/f') });
  const changes = (files) =>
    diffOf(root, files).tangles.map(({ of, change, members }) => `${of} ${change} ${members.length}`);
  expect(changes({ 'features/cart/f.ts': importing('../user/f') })).toEqual(['boundaries formed 2', 'files formed 2']);
  commitAll(root);
  expect(changes({ 'features/pay/f.ts': importing('../user/f'), 'features/cart/g.ts': importing('../pay/f') })).toEqual(
    ['boundaries grew 3'],
  );
  expect(changes({ 'features/user/f.ts': '', 'features/cart/g.ts': null })).toEqual([
    'boundaries broke 2',
    'files broke 2',
  ]);
});

describe('loosenings', () => {
  test.each([
    ['allow', { boundaries: { ...BOUNDARIES, infra: { dir: 'infra', allow: ['feature'] } } }],
    ['ignore', { ...RULES, ignore: ['infra/bad.ts'] }],
    ['include', { ...RULES, include: ['features'] }],
    ['a level', { ...RULES, checks: { boundary: 'warn' } }],
    ['an override', { ...RULES, overrides: [{ files: 'infra/**', checks: { boundary: 'off' } }] }],
    ['no boundaries', {}],
  ])('by %s', (_, config) => {
    const result = diffOf(start({ 'infra/bad.ts': BAD }), { [CONFIG]: config });
    expect([ways(result), result.findings.removed]).toEqual([['config boundary infra/bad.ts:1'], []]);
  });

  test('by a removed rule, and not by a renamed one', () => {
    const rule = { name: 'no-db', from: 'feature', to: 'infra' };
    const root = start({}, { ...RULES, forbid: [rule] });
    expect(ways(diffOf(root, { [CONFIG]: { ...RULES, forbid: [{ ...rule, name: 'other' }] } }))).toEqual([]);
    expect(ways(diffOf(root, { [CONFIG]: RULES }))).toEqual(['config forbid features/cart/f.ts:1']);
  });

  test('by a file that the config imports, and by a deleted subconfig', () => {
    const files = {
      'arch-check.config.js': "export { default } from './rules.js';",
      'rules.js': `export default ${JSON.stringify(RULES)}`,
    };
    const root = commitAll(project({ ...FILES, ...files, 'infra/bad.ts': BAD }));
    expect(diffOf(root, { 'rules.js': 'export default {}' })).toMatchObject({
      loosened: [{ by: 'config' }],
      config: { files: ['rules.js'] },
    });
    const inner = {
      'app/a/f.ts': importing('../b/f'),
      'app/b/f.ts': '',
      [`app/${CONFIG}`]: { boundaries: { a: { dir: 'a' }, b: { dir: 'b' } } },
    };
    expect(ways(diffOf(commitAll(project(inner, { subconfigs: ['*'] })), { [`app/${CONFIG}`]: null }))).toEqual([
      'config boundary app/a/f.ts:1',
    ]);
  });

  test('by a grown baseline', () => {
    const root = write(withBaseline({ 'infra/old.ts': BAD }), { 'infra/new.ts': BAD });
    cli(root, ['baseline']);
    expect(ways(diffOf(root, {}))).toEqual(['baseline boundary infra/new.ts:1']);
  });

  test('by a new comment, with its reason, and not by one on a baselined import or by an old one', () => {
    const comment = '// arch-check-ignore-next-line boundary -- for now\n';
    const whole = `// arch-check-ignore-file boundary\n${BAD}`;
    const root = withBaseline({ 'infra/old.ts': BAD, 'infra/whole.ts': whole });
    const files = {
      'infra/old.ts': comment + BAD,
      'infra/new.ts': comment + BAD,
      'infra/whole.ts': whole + importing('../features/cart/f'),
    };
    expect(diffOf(root, files).loosened).toMatchObject([
      { by: 'comment', file: 'infra/new.ts', line: 2, reason: 'for now' },
    ]);
  });
});

test('--fail-on fails on what it names, and refuses other words', () => {
  const root = write(start(), { 'features/user/f.ts': importing('../cart/f') });
  const statuses = [[], ['new,loosened'], ['new,dependency'], ['depencency']].map(
    (words) => cli(root, ['diff', ...words.flatMap((word) => ['--fail-on', word])]).status,
  );
  expect(statuses).toEqual([0, 0, 1, 2]);
});

test.each([
  [{}, 'The base has no config'],
  [{ [CONFIG]: '{ "boundries": {} }' }, "The base's config is broken"],
  [{ [CONFIG]: RULES, 'arch-check.baseline.json': '<<<<<<<' }, "The base's baseline is broken"],
])('a base with %j is said so, and the rest is shown', (files, note) => {
  const result = diffOf(commitAll(project({ ...FILES, ...files })), {
    [CONFIG]: RULES,
    'arch-check.baseline.json': null,
    'infra/bad.ts': BAD,
  });
  expect(result).toMatchObject({
    notes: [expect.stringContaining(note)],
    findings: { added: [{ file: 'infra/bad.ts' }] },
    loosened: [],
  });
  expect(pairs(result.dependencies.added)).toEqual(['infra → feature(user)']);
});

test("the default is the merge base with the remote's default branch, and a shallow clone gets the remedy", () => {
  const origin = commitAll(write(start(), { 'README.md': '' }));
  const [clone, shallow] = [project({}), project({})];
  git(clone, 'clone', '-q', origin, '.');
  git(clone, 'checkout', '-qb', 'work');
  expect(diffOf(commitAll(write(clone, { 'infra/bad.ts': BAD })), {})).toMatchObject({
    ref: 'origin/main',
    findings: { added: [{}] },
  });
  git(shallow, 'init', '-q');
  git(shallow, 'fetch', '-q', '--depth=1', `file://${clone}`, 'work');
  git(shallow, 'checkout', '-q', 'FETCH_HEAD');
  for (const args of [['diff'], ['diff', 'origin/main']])
    expect(cli(shallow, args)).toMatchObject({ status: 2, stderr: expect.stringContaining('git fetch --unshallow') });
});

test('--staged compares the index, and neither it nor the working tree is touched', () => {
  const root = write(start(), { 'infra/staged.ts': BAD });
  git(root, 'add', '-A');
  write(root, { 'infra/staged.ts': '', 'infra/loose.ts': BAD });
  fs.utimesSync(`${root}/infra/db.ts`, 1, 1);
  const index = fs.readFileSync(`${root}/.git/index`);
  const added = (...args) => diffOf(root, {}, ...args).findings.added.map(({ file }) => file);
  expect([added('--staged'), added()]).toEqual([['infra/staged.ts'], ['infra/loose.ts']]);
  expect([fs.readFileSync(`${root}/.git/index`).equals(index), read(root, 'infra/staged.ts')]).toEqual([true, '']);
});

test('the Markdown has the verdict first, a diagram of the change alone, folded details, and text as text', () => {
  const files = {
    'features/<b>/f.ts': '',
    'infra/bad.ts': `// arch-check-ignore-next-line boundary -- ask @team </details>\n${importing('../features/<b>/f')}`,
  };
  const { stdout } = cli(write(start(), files), ['diff', '-f', 'markdown']);
  expect(stdout).toMatch(/^\*\*arch-check: 1 loosening, 1 new dependency\*\* since HEAD/);
  expect(/```mermaid\n([^]*?)```/.exec(stdout)[1]).toBe(
    'flowchart LR\n  n0["infra"]\n  n1["feature(#60;b#62;)"]\n  n0 ==>|new| n1\n',
  );
  expect(stdout).toContain('ask `@team` &lt;/details&gt;');
  expect(stdout.match(/<\/?\w+>/g).join('')).toBe('<details><summary></summary></details>'.repeat(2));
});
