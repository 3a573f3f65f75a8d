import fs from 'node:fs';
import { expect, test } from 'vitest';
import { check } from '../../src/index.js';
import { BIN, CONFIG, TWO, cli, commitAll, git, importing, places, project, write } from '../helpers.js';

const BAD = importing('../b/f');
const FILES = { 'a/f.ts': '', 'a/old.ts': importing('../b/old'), 'b/f.ts': '', 'b/old.ts': '' };
const staged = async (cwd) => places(await check({ cwd, staged: true }));
const stage = (root, files) => git(write(root, files), 'add', '--', ...Object.keys(files));

test('--staged judges the index, and shows its text', async () => {
  const root = commitAll(project(FILES, TWO));
  stage(root, { 'a/f.ts': BAD });
  write(root, { 'a/f.ts': '// mended, but not staged', 'b/f.ts': null, [CONFIG]: {} });
  expect(await staged(root)).toEqual(['boundary a/f.ts:1']);
  expect(cli(root, ['--staged']).stdout).toContain("1 │ import '../b/f';");
  stage(root, { 'a/f.ts': '// clean' });
  expect(await staged(write(root, { 'a/f.ts': BAD }))).toEqual([]);
});

test('--staged sees no untracked file, but does see generated ones', async () => {
  const root = commitAll(project({ ...FILES, '.gitignore': 'gen.ts' }, TWO));
  stage(root, { 'a/f.ts': importing('./forgotten', './gen') });
  expect(await staged(write(root, { 'a/forgotten.ts': BAD, 'a/gen.ts': '' }))).toEqual(['unresolved a/f.ts:1']);
});

test('--staged reports what a deletion or a changed alias breaks', async () => {
  const root = commitAll(project({ ...FILES, 'a/f.ts': importing('./x', 'y'), 'a/x/index.ts': '' }, TWO));
  stage(root, { 'a/x/index.ts': null, 'tsconfig.json': { compilerOptions: { paths: { y: ['./b/f.ts'] } } } });
  expect(await staged(root)).toEqual(['unresolved a/f.ts:1', 'boundary a/f.ts:2']);
});

test('a hook stops a real commit: the first, in a subfolder, with -a, and in a linked worktree', () => {
  const top = project({ 'app/a/-é f.ts': BAD, 'app/b/f.ts': '', [`app/${CONFIG}`]: TWO });
  git(top, 'init', '-q');
  fs.mkdirSync(`${top}/.git/hooks`, { recursive: true });
  fs.writeFileSync(
    `${top}/.git/hooks/pre-commit`,
    `#!/bin/sh\ncd app && exec "${process.execPath}" "${BIN}" --staged\n`,
    { mode: 0o755 },
  );
  expect(() => commitAll(top)).toThrow('a/-é f.ts:1:8');
  commitAll(write(top, { 'app/a/-é f.ts': '' }));
  git(top, 'worktree', 'add', '-q', `${top}-linked`);
  for (const tree of [top, `${top}-linked`]) {
    expect(() => git(write(tree, { 'app/a/-é f.ts': BAD }), 'commit', '-qam', 'Break')).toThrow('a may not import b');
  }
});

test('--since reports findings whose file, target or chain changed since the merge base', async () => {
  const forbid = [{ from: { path: 'ui.ts' }, to: { package: 'pg' }, reach: 'transitive' }];
  const cwd = commitAll(
    project({ ...FILES, 'ui.ts': importing('./x'), 'x.ts': importing('./y'), 'y.ts': '' }, { ...TWO, forbid }),
  );
  git(cwd, 'branch', 'work');
  commitAll(write(cwd, { 'a/old.ts': '// changed on main only' }));
  git(cwd, 'checkout', '-q', 'work');
  const since = async (files) => places(await check({ cwd: write(cwd, files), since: 'main' }));
  expect(await since({})).toEqual([]);
  commitAll(write(cwd, { 'y.ts': importing('pg') }));
  expect(await since({ 'a/new.ts': BAD })).toEqual(['boundary a/new.ts:1', 'forbid ui.ts:1']);
  expect(await since({ 'b/old.ts': '// edit' })).toContain('boundary a/old.ts:1');
  expect(await since({ 'b/old.ts': '', [CONFIG]: TWO })).toEqual(['boundary a/new.ts:1', 'boundary a/old.ts:1']);
});

test('an unknown ref and a shallow clone get a remedy, and a ref is never an option', () => {
  const root = commitAll(write(commitAll(project(FILES, TWO)), { 'a/f.ts': '//' }));
  git(root, 'clone', '-q', '--depth=1', `file://${root}`, `${root}-shallow`);
  expect(cli(root, ['--since', 'mian'])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('Did you mean "main"?'),
  });
  expect(cli(`${root}-shallow`, ['--since', 'HEAD~1'])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('git fetch --unshallow'),
  });
  for (const ref of ['--output=made', '$(touch made)']) expect(cli(root, [`--since=${ref}`]).status).toBe(2);
  expect(git(root, 'status', '--porcelain')).toBe('');
});

test('--staged reports what a new index file or an emptied boundary causes', async () => {
  const root = commitAll(
    project(
      { 'b/f.ts': importing('../a/x'), 'a/x.ts': '', 'c/f.ts': '' },
      { boundaries: { c: { dir: 'c' } }, checks: { 'index-only': 'error' } },
    ),
  );
  stage(root, { 'a/index.ts': '', 'c/f.ts': null });
  expect(await staged(root)).toEqual([`config ${CONFIG}:4`, 'index-only b/f.ts:1']);
});
