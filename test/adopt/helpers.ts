import fs from 'node:fs';
import { expect } from 'vitest';
import { parseJsonc } from '../../src/base/jsonc.js';
import { REPO, cli, cliJson, places, project, read, write } from '../helpers.js';

export const WRITTEN = 'arch-check.config.jsonc';

/** Runs init, makes sure that the check is then green, and returns the config. */
export function init(root, ...args) {
  expect(cli(root, ['init', ...args])).toMatchObject({ status: 0, stderr: '' });
  expect(places(cliJson(root))).toEqual([]);
  return parseJsonc(read(root, WRITTEN)).value;
}

export function copyOf(fixture) {
  const root = project({});
  fs.cpSync(`${REPO}/fixtures/${fixture}`, root, { recursive: true });
  return write(root, { 'arch-check.config.ts': null });
}
