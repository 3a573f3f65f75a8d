import { spawn } from 'node:child_process';
import fs from 'node:fs';
import { expect, onTestFinished, test } from 'vitest';
import { BIN, CONFIG, TWO, importing, project, write } from '../helpers.js';

test('--watch follows edits, new, moved and deleted files, and survives a broken config', async () => {
  const root = project({ 'a/f.ts': '', 'b/f.ts': '' }, TWO);
  const child = spawn(process.execPath, [BIN, '--watch', '--timing'], { cwd: root });
  onTestFinished(() => child.kill());
  let seen = '';
  for (const stream of [child.stdout, child.stderr]) stream.on('data', (data) => (seen += data));
  const BAD = importing('../../b/f');
  const steps = [
    [() => {}, /No findings[^]*Watching/],
    [() => write(root, { 'a/f.ts': importing('../b/f') }), /a\/f\.ts:1:8[^]*1 parsed, 1 from the cache/],
    [() => write(root, { 'a/new/g.ts': BAD }), /2 errors/],
    [() => fs.renameSync(`${root}/a/new`, `${root}/a/moved`), /a\/moved\/g\.ts:1/],
    [() => write(root, { 'a/new/g.ts': '' }), /2 errors. Checked 4 files/],
    [() => write(root, { 'a/new/g.ts': BAD }), /3 errors/],
    [() => write(root, { 'a/moved': null }), /2 errors. Checked 3 files/],
    [() => write(root, { [CONFIG]: '{ broken' }), /cannot load the config/],
    [() => write(root, { [CONFIG]: { ...TWO, checks: { boundary: 'warn' } } }), /2 warnings/],
    [() => write(root, { '.gitignore': 'new' }), /1 warning\./],
  ];
  for (const [change, expected] of steps) {
    seen = '';
    change();
    await expect.poll(() => seen, { timeout: 20_000 }).toMatch(expected);
  }
});
