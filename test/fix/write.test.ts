import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { runCheck } from '../../src/engine/check.js';
import { applyFixes } from '../../src/engine/fix/apply.js';
import { LiveState } from '../../src/engine/live/live-state.js';
import { check } from '../../src/index.js';
import { cli, cliJson, commitAll, git, importing, project, read, utf16, write } from '../helpers.js';

const CONFIG = {
  boundaries: { app: { dir: 'app', allow: ['lib'] }, lib: { dir: 'lib', alias: '@lib' } },
  checks: { 'import-style': 'error' },
};
const withLib = (files, config = CONFIG) => project({ 'lib/index.ts': '', "lib/it's.ts": '', ...files }, config);
const WRONG = importing('../lib');

test.each([
  ['UTF-8 with a mark', (text) => Buffer.from(`\uFEFF${text}`)],
  ['Latin-1', (text) => Buffer.from(text, 'latin1')],
  ['UTF-16', utf16],
  ['UTF-16, big-endian', (text) => utf16(text).swap16()],
  ['UTF-32', (text) => Buffer.from(Uint32Array.from(`\uFEFF${text}`, (char) => char.codePointAt(0)).buffer)],
  ['UTF-8 with a stray byte', (text) => Buffer.concat([Buffer.from('/* \xe9 */', 'latin1'), Buffer.from(text)])],
])('only the specifier changes in a file in %s', async (_, encode) => {
  const source = (to) =>
    `/* café '../lib' */ import '${to}';\r\nconst s = '../lib';\rimport("${to}");\nrequire(\`${to}\`)`;
  const cwd = withLib({ 'app/f.ts': encode(source('../lib')) });
  await check({ cwd, fix: true });
  expect(fs.readFileSync(path.join(cwd, 'app/f.ts'))).toEqual(encode(source('@lib')));
});

test('quotes are escaped as the string needs, and components and JSDoc are fixed in place', async () => {
  const sources = (to) => ({
    'app/f.js': `/** @import { T } from '${to}' */\nimport '${to}/it\\'s';\nimport "${to}/it's";`,
    'app/c.vue': `<template>../lib</template>\n<script setup>\n  import '${to}'\n</script>`,
  });
  const cwd = withLib(sources('../lib'));
  await check({ cwd, fix: true });
  expect({ 'app/f.js': read(cwd, 'app/f.js'), 'app/c.vue': read(cwd, 'app/c.vue') }).toEqual(sources('@lib'));
});

test('the mode stays, and no other file is left behind', async () => {
  const cwd = withLib({ 'app/f.ts': WRONG });
  fs.chmodSync(path.join(cwd, 'app/f.ts'), 0o771);
  await check({ cwd, fix: true });
  expect([read(cwd, 'app/f.ts'), fs.statSync(path.join(cwd, 'app/f.ts')).mode & 0o777]).toEqual([
    importing('@lib'),
    0o771,
  ]);
  expect(fs.readdirSync(path.join(cwd, 'app'))).toEqual(['f.ts']);
});

test.each([true, false])('a file that changed since it was read is skipped (cache: %s)', async (cache) => {
  const cwd = withLib({ 'app/f.ts': WRONG, 'app/g.ts': WRONG });
  const { analysis, result } = await runCheck(new LiveState({ cwd, cache, fix: true }), { fix: true });
  write(cwd, { 'app/f.ts': `${WRONG}// newer` });
  const { fixed, notes } = applyFixes(analysis, result.findings);
  expect([[...fixed.keys()], read(cwd, 'app/f.ts')]).toEqual([['app/g.ts'], `${WRONG}// newer`]);
  expect(notes).toEqual(['app/f.ts was not fixed: it differs from the content that was checked.']);
});

test('the report says what is fixable, and then what was fixed', () => {
  const cwd = withLib({ 'app/f.ts': WRONG });
  expect(cli(cwd).stdout).toMatch(/\[import-style\] {2}fixable\n[^]*\n1 finding is fixable with --fix\.\n$/);
  expect(cliJson(cwd)).toMatchObject({ summary: { fixable: 1 }, findings: [{ fix: { specifier: '@lib' } }] });
  expect(read(cwd, 'app/f.ts')).toBe(WRONG);
  expect(cli(cwd, ['--fix'])).toMatchObject({ status: 0, stdout: expect.stringContaining('; fixed 1 import.') });
});

test('only what is reported is fixed', () => {
  const config = { ...CONFIG, overrides: [{ files: 'app/warned.ts', checks: { 'import-style': 'warn' } }] };
  const cwd = withLib({ 'app/old.ts': WRONG }, config);
  cli(cwd, ['baseline']);
  const silenced = `// arch-check-ignore-next-line import-style\n${WRONG}`;
  write(cwd, { 'app/f.ts': WRONG, 'app/other.ts': WRONG, 'app/warned.ts': WRONG, 'app/silenced.ts': silenced });
  commitAll(cwd);
  cli(cwd, ['--fix', '--quiet', 'app/f.ts', 'app/old.ts', 'app/warned.ts', 'app/silenced.ts']);
  expect(git(cwd, 'diff', '--name-only')).toBe('app/f.ts\n');
});

test('with --staged, a file with unstaged edits stays, and the commit fails until the fixes are staged', () => {
  const cwd = commitAll(withLib({}));
  git(write(cwd, { 'app/f.ts': WRONG, 'app/g.ts': WRONG }), 'add', '-A');
  write(cwd, { 'app/g.ts': `\n${WRONG}` });
  const run = cli(cwd, ['--staged', '--fix']);
  expect([run.status, read(cwd, 'app/f.ts'), read(cwd, 'app/g.ts')]).toEqual([1, importing('@lib'), `\n${WRONG}`]);
  expect(run.stderr).toMatch(/app\/g\.ts was not fixed[^]*stage them/);
});
