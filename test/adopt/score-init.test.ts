import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { REPO, importing, project, read } from '../helpers.js';

// A preset fixes the rules, so that the figures do not move with what `init` infers.
const score = (...args) =>
  spawnSync(process.execPath, [path.join(REPO, 'scripts/score-init.js'), '--preset', 'clean', ...args], {
    encoding: 'utf8',
  });
const FILES = { 'src/application/a.ts': '', 'src/domain/d.ts': importing('../infra/i'), 'src/infra/i.ts': '' };
const contents = (root) =>
  fs.readdirSync(root, { recursive: true }).map((name) => [name, name.endsWith('.ts') && read(root, name)]);

test('both scores count what the configs refuse, and the folder stays as it was', () => {
  const root = project(FILES);
  const forbid = ['src/domain/ cannot import src/infra/', 'src/infra/ cannot import src/application/'];
  const rules = path.join(project({ 'rules.json': { forbid } }), 'rules.json');
  const before = contents(root);
  const { stdout } = score(root, '--rules', rules, '--verbose');
  expect(stdout).toContain('refuses 50.0% (1/2), allows 50.0% (2/4), stops 100.0% (1/1)');
  expect(stdout).toMatch(/They forbid, init allows:\n +1 {2}src\/infra → src\/application {2}\[forbid\]/);
  expect(contents(root)).toEqual(before);
});

test('several folders get an average, and one without rules gets the second score alone', () => {
  const { stdout } = score(project(FILES), project({ ...FILES, 'src/domain/d.ts': '' }));
  expect(stdout).toContain('no rules to compare with, stops 0.0% (0/1)');
  expect(stdout).toContain('average: refuses n/a, allows n/a, stops 50.0% (mean of 2)');
});

test('a missing folder is named', () => {
  expect(score('nowhere')).toMatchObject({ status: 2, stderr: expect.stringContaining('nowhere does not exist') });
});
