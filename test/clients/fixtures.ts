import fs from 'node:fs';
import { isSourceFile } from '../../src/base/paths.js';
import { REPO, cliJson, project, write } from '../helpers.js';

export const FIXTURES = fs.readdirSync(`${REPO}/fixtures`);

/** Links this package into a project, where an install would put it. */
export const installed = (root) => write(root, { 'node_modules/arch-check': { link: REPO } });

export const row = (file, line, column, isError, check) =>
  `${file}:${line}:${column} ${isError ? 'error' : 'warn'} ${check}`;

/** A copy of a fixture, its source files, and what the command line finds in them. */
export function fixture(name) {
  const root = project({});
  fs.cpSync(`${REPO}/fixtures/${name}`, root, { recursive: true });
  const files = fs.readdirSync(root, { recursive: true }).filter(isSourceFile);
  const { findings } = cliJson(installed(root));
  const expected = findings.map(({ file, line, column, severity, check }) =>
    row(file, line, column, severity === 'error', check),
  );
  return { root, files, expected: expected.toSorted() };
}
