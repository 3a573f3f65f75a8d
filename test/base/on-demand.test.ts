import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import { expect, test } from 'vitest';
import { REPO, TWO, project } from '../helpers.js';

const loaded = new Set(
  fs
    .readdirSync(`${REPO}/src`, { recursive: true })
    .filter((file) => file.endsWith('.ts'))
    .flatMap((file) => fs.readFileSync(`${REPO}/src/${file}`, 'utf8').match(/(?<=loadNow\(')[^']+/g) ?? []),
);

/** As under Yarn PnP on Node 20. */
const withoutRequiringModules = (cwd, ...args) =>
  spawnSync(process.execPath, ['--no-experimental-require-module', ...args], { cwd, encoding: 'utf8' });

test('the dependencies are what is loaded at run time, and the parser for its binary', () => {
  const { dependencies } = JSON.parse(fs.readFileSync(`${REPO}/package.json`, 'utf8'));
  const packages = [...loaded].map((specifier) => /^(?:@[^/]+\/)?[^/]+/.exec(specifier)[0]);
  expect(new Set([...packages, 'oxc-parser'])).toEqual(new Set(Object.keys(dependencies)));
});

test('all that is loaded at run time is CommonJS', () => {
  const script = `for (const name of ${JSON.stringify([...loaded, 'arch-check'])}) require(name);`;
  expect(withoutRequiringModules(REPO, '-e', script)).toMatchObject({ status: 0, stderr: '' });
});

test('the help, and a walk of the whole syntax tree, require no ES module', () => {
  const root = project({ 'a/f.cjs': `exports.text = "require('./none')";\nrequire('../b/f');`, 'b/f.js': '' }, TWO);
  const run = (...args) => withoutRequiringModules(root, `${REPO}/bin/arch-check.js`, ...args);
  expect(run('--help')).toMatchObject({ status: 0, stdout: expect.stringContaining('arch-check init') });
  expect(run('--no-cache')).toMatchObject({ status: 1, stdout: expect.stringContaining('a may not import b') });
});
