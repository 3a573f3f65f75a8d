import { spawn } from 'node:child_process';
import fs from 'node:fs';
import fc from 'fast-check';
import { afterEach, expect, onTestFinished, test, vi } from 'vitest';
import { createIgnoreTest } from '../../src/graph/files/gitignore.js';
import { createTree } from '../../src/graph/files/tree.js';
import { buildGraph } from '../../src/index.js';
import { BIN, RUNS, TWO, cli, commitAll, git, importing, project, write } from '../helpers.js';

afterEach(() => {
  vi.unstubAllEnvs();
  vi.restoreAllMocks();
});

const filesIn = async (cwd, cache = false) => (await buildGraph({ cwd, cache })).files.map(({ path }) => path);

/** A repository in which `gen/kept.ts` is tracked, and ignored like `gen/made.ts`. */
function withForcedFile(more = {}) {
  const root = commitAll(project({ '.gitignore': 'gen\n', 'a.ts': '', 'gen/kept.ts': '', 'gen/made.ts': '', ...more }));
  git(root, 'add', '-f', 'gen/kept.ts');
  return commitAll(root);
}

test('the files are those that git lists, with and without the cache', async () => {
  const folders = ['', 'src/', 'src/gen/', 'src/gen/deep/', 'gen/', 'Lib/', 'Lib/src/', 'src/[id]/'];
  const names = folders.flatMap((folder) => ['a.ts', 'B.ts', 'c.gen.ts'].map((name) => folder + name));
  const patterns = [
    'gen',
    'gen/',
    '/gen',
    'gen/*',
    'gen/**',
    '**/deep',
    'src/*/a.ts',
    '*.gen.ts',
    'b.ts',
    'lib',
    '/a.ts',
    '[aB].ts',
    '*',
    '*/',
    '**',
    'src/**/B.ts',
    'a.ts ',
  ];
  const rules = fc.array(fc.constantFrom(...patterns, ...patterns.map((pattern) => `!${pattern}`)), { maxLength: 3 });
  const places = [
    '.gitignore',
    'src/.gitignore',
    'src/gen/.gitignore',
    'src/[id]/.gitignore',
    '.git/info/exclude',
    '.git/personal',
  ];
  const round = fc.record({
    texts: fc.array(rules, { minLength: places.length, maxLength: places.length }),
    tracked: fc.subarray(names, { maxLength: 4 }),
    ignoreCase: fc.boolean(),
  });
  const root = project({ ...Object.fromEntries(names.map((name) => [name, ''])), 'main.ts': '' });
  git(root, 'init', '-q');
  git(root, 'config', 'core.excludesFile', `${root}/.git/personal`);
  const property = fc.asyncProperty(round, async ({ texts, tracked, ignoreCase }) => {
    write(root, {
      ...Object.fromEntries(places.map((place, at) => [place, texts[at].join('\n')])),
      '.git/index': null,
    });
    git(root, 'config', 'core.ignorecase', String(ignoreCase));
    git(root, '--literal-pathspecs', 'add', '-f', 'main.ts', ...tracked);
    const listed = git(root, 'ls-files', '-zco', '--exclude-standard').split('\0');
    const expected = listed.filter((name) => name.endsWith('.ts')).toSorted();
    expect([await filesIn(root), await filesIn(root, true)]).toEqual([expected, expected]);
    const isIgnored = createIgnoreTest(createTree(root));
    expect(names.filter((name) => isIgnored(name, false))).toEqual(names.filter((name) => !expected.includes(name)));
  });
  await fc.assert(property, RUNS(60));
});

test("the user's ignore file has a default place, and a config may include another", async () => {
  const root = commitAll(project({ 'a.ts': '' }));
  write(root, { 'b.ts': '', 'c.ts': '' });
  const home = project({ 'git/ignore': 'b.ts', other: 'c.ts' });
  git(root, 'config', 'include.path', `${home}/included`);
  expect(await filesIn(root, true)).toEqual(['a.ts', 'b.ts', 'c.ts']);
  vi.stubEnv('XDG_CONFIG_HOME', home);
  expect(await filesIn(root, true)).toEqual(['a.ts', 'c.ts']);
  write(home, { included: `[core]\nexcludesFile = ${home}/other\n` });
  expect(await filesIn(root, true)).toEqual(['a.ts', 'b.ts']);
});

test('a submodule and a nested repository follow their own rules, also in a hook', async () => {
  const root = commitAll(project({ '.gitignore': '*.out.ts\n', 'main.ts': '' }));
  git(
    root,
    '-c',
    'protocol.file.allow=always',
    'submodule',
    'add',
    '-q',
    withForcedFile({ 'x.out.ts': '' }),
    'worktrees/sub',
  );
  write(root, { 'worktrees/sub/gen/made.ts': '', 'nested/y.out.ts': '', 'nested/z.ts': '' });
  git(`${root}/nested`, 'init', '-q');
  write(root, { 'nested/.git/info/exclude': 'z.ts' });
  const inSubmodule = ['a.ts', 'gen/kept.ts', 'x.out.ts'];
  vi.stubEnv('GIT_DIR', `${root}/.git`);
  vi.stubEnv('GIT_INDEX_FILE', `${root}/.git/index`);
  expect(await filesIn(root)).toEqual([
    'main.ts',
    'nested/y.out.ts',
    ...inSubmodule.map((name) => `worktrees/sub/${name}`),
  ]);
  expect(await filesIn(`${root}/worktrees/sub`)).toEqual(inSubmodule);
});

test("a hook's temporary index counts", async () => {
  const root = withForcedFile();
  expect(await filesIn(root, true)).toEqual(['a.ts', 'gen/kept.ts']);
  fs.copyFileSync(`${root}/.git/index`, `${root}/.git/next-index`);
  vi.stubEnv('GIT_INDEX_FILE', '.git/next-index');
  git(root, 'add', '-f', 'gen/made.ts');
  expect(await filesIn(root, true)).toEqual(['a.ts', 'gen/kept.ts', 'gen/made.ts']);
});

test('a linked worktree is no part of the project, and is a project itself', async () => {
  const root = withForcedFile();
  git(root, 'worktree', 'add', '-q', 'trees/next');
  write(root, { '.git/info/exclude': 'scratch.ts', 'trees/next/scratch.ts': '' });
  for (const cwd of [root, `${root}/trees/next`]) expect(await filesIn(cwd)).toEqual(['a.ts', 'gen/kept.ts']);
});

test('a root below the top, and one in an ignored folder', async () => {
  const root = withForcedFile({ 'app/gen/x.ts': '', 'app/gen/y.ts': '', 'app/z.ts': '' });
  git(root, 'add', '-f', 'app/gen/x.ts');
  expect(await filesIn(`${root}/app`)).toEqual(['gen/x.ts', 'z.ts']);
  expect(await filesIn(`${root}/gen`)).toEqual(['kept.ts', 'made.ts']);
});

test.each([
  ['is missing', () => vi.stubEnv('PATH', project({}))],
  ['refuses', (root) => write(root, { '.git/config': '[broken' })],
])('where git %s, only .gitignore counts, and only for so long', async (_, spoil) => {
  const root = write(withForcedFile(), { 'b.ts': '', '.git/info/exclude': 'b.ts' });
  const config = fs.readFileSync(`${root}/.git/config`);
  spoil(root);
  expect(await filesIn(root, true)).toEqual(['a.ts', 'b.ts']);
  vi.unstubAllEnvs();
  expect(await filesIn(write(root, { '.git/config': config }), true)).toEqual(['a.ts', 'gen/kept.ts']);
});

test('git is started only after its index or config changed, and the same answer keeps the layout', () => {
  const root = withForcedFile();
  const spawnSync = vi.spyOn(process.getBuiltinModule('node:child_process'), 'spawnSync');
  const first = createTree(root);
  expect(createIgnoreTest(first)('gen/kept.ts', false)).toBe(false);
  let [observations, memory] = [first.observations(), first.gitMemory()];
  function again() {
    spawnSync.mockClear();
    const tree = createTree(root);
    tree.recallGit(memory);
    const holds = tree.differences(observations).length === 0;
    [observations, memory] = [tree.observations(), tree.gitMemory()];
    return { holds, starts: spawnSync.mock.calls.length, hasAsked: tree.hasAskedGit() };
  }
  const unasked = { holds: true, starts: 0, hasAsked: false };
  expect(again()).toEqual(unasked);
  git(write(root, { 'a.ts': '// edit' }), 'add', 'a.ts');
  expect([again(), again()]).toEqual([{ holds: true, starts: 1, hasAsked: true }, unasked]);
  git(root, 'config', 'user.name', 'other');
  expect([again(), again()]).toEqual([{ holds: true, starts: 1, hasAsked: true }, unasked]);
  git(root, 'rm', '-q', '--cached', 'gen/kept.ts');
  expect(again().holds).toBe(false);
});

test('a warm run, and one with a new file, need no git', () => {
  const root = withForcedFile({ 'arch-check.config.json': { boundaries: { gen: { dir: 'gen' } } } });
  const withoutGit = () => cli(root, [], { PATH: project({}) }).stdout;
  expect(cli(root).stdout).toContain('Checked 2 files');
  expect(withoutGit()).toContain('Checked 2 files');
  write(root, { 'new.ts': '' });
  expect(withoutGit()).toContain('Checked 3 files');
});

test('--staged reads a file that was added by force', () => {
  const root = commitAll(project({ '.gitignore': 'build', 'a/f.ts': '', 'b/f.ts': '' }, TWO));
  git(write(root, { 'a/build/x.ts': importing('../../b/f') }), 'add', '-f', 'a/build/x.ts');
  expect(cli(root, ['--staged']).stdout).toContain('a/build/x.ts:1');
});

test('--watch follows the index and the local excludes', async () => {
  const root = withForcedFile({ 'arch-check.config.json': { boundaries: { gen: { dir: 'gen' } } } });
  const child = spawn(process.execPath, [BIN, '--watch'], { cwd: root });
  onTestFinished(() => child.kill());
  let seen = '';
  child.stdout.on('data', (data) => (seen += data));
  const steps = [
    [() => {}, 2],
    [() => git(root, 'add', '-f', 'gen/made.ts'), 3],
    [() => write(root, { 'new.ts': '' }), 4],
    [() => write(root, { '.git/info/exclude': 'new.ts' }), 3],
  ];
  for (const [change, files] of steps) {
    seen = '';
    change();
    await expect.poll(() => seen, { timeout: 20_000 }).toContain(`Checked ${files} files`);
  }
});
