import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { CONFIG, TWO, cli, project } from '../helpers.js';

/** As if the package manager had left out the optional dependency. Threads and child processes inherit it. */
const WITHOUT_BINARY = `const Module = require('node:module'), load = Module._load;
Module._load = function (name, ...rest) {
  if (/@oxc-parser.binding|parser.*\\.node$/.test(name)) throw new Error('Cannot find module ' + name);
  return load.call(this, name, ...rest);
};`;

const many = Object.fromEntries(Array.from({ length: 200 }, (_, index) => [`a/${index}.ts`, '']));

test.each([
  ['one file', { [CONFIG]: TWO, 'a/a.ts': '' }, []],
  ['threads', { [CONFIG]: TWO, ...many }, ['--threads', '2']],
  ['a process of its own', { [CONFIG]: TWO, 'a/a.ts': ' '.repeat(2 ** 20 + 1) }, []],
  ['a TypeScript config', { 'arch-check.config.ts': 'export default {}', 'a/a.ts': '' }, []],
  ['a baseline', { [CONFIG]: TWO, 'a/a.ts': '' }, ['baseline']],
])('a missing native parser is exit 2: %s', (_, files, args) => {
  const preload = path.join(project({ 'preload.cjs': WITHOUT_BINARY }), 'preload.cjs');
  const root = project(files);
  const { status, stdout, stderr } = cli(root, args, { NODE_OPTIONS: `--require ${JSON.stringify(preload)}` });
  expect([status, stdout]).toEqual([2, '']);
  expect(stderr).toMatch(/cannot load the native parser.*install again/s);
  expect(fs.readdirSync(root).filter((name) => name.includes('baseline'))).toEqual([]);
});
