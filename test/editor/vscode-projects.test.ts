import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { installFor } from '../../editors/vscode/src/plugin-config.js';
import { projectAround } from '../../editors/vscode/src/project.js';
import { CONFIG, project } from '../helpers.js';

const installed = (folder: string, version: string) => ({
  [`${folder}/node_modules/arch-check/package.json`]: JSON.stringify({ version, bin: { 'arch-check': 'bin/cli.js' } }),
});

test('a dependency on arch-check is no config', () => {
  const root = project({ 'package.json': '{"devDependencies":{"arch-check":"1"}}', ...installed('.', '1.0.0') });
  expect(projectAround(root, root)).toBeUndefined();
});

test('a key in package.json is a config, and may lack an install', () => {
  const root = project({ 'package.json': '{"arch-check":{}}' });
  expect(projectAround(path.join(root, 'src'), root)).toEqual({ folder: root, install: undefined });
});

test('each config gets the nearest install, for the server and for the TypeScript plugin', () => {
  const root = project({
    [`a/${CONFIG}`]: '{}',
    [`a/b/${CONFIG}`]: '{}',
    ...installed('.', '1.0.0'),
    ...installed('a/b', '2.0.0'),
  });
  const projects = ['a/src', 'a/b/src'].map((folder) => projectAround(path.join(root, folder), root)!);
  expect(projects.map(({ folder }) => folder)).toEqual([path.join(root, 'a'), path.join(root, 'a/b')]);
  expect(projects[1]!.install!.bin).toBe(path.join(fs.realpathSync(root), 'a/b/node_modules/arch-check/bin/cli.js'));
  const versionFor = (folder: string) => installFor(path.join(root, folder), { projects })?.version;
  expect(['a', 'a/b/src', 'a/bc', '.', 'c'].map(versionFor)).toEqual(['1.0.0', '2.0.0', '1.0.0', '1.0.0', undefined]);
});

test('under a config above the workspace folder, only that folder is served', () => {
  const root = project({ [CONFIG]: '{}', ...installed('.', '1.0.0') });
  const folder = path.join(root, 'packages/a');
  expect(projectAround(path.join(folder, 'src'), folder)).toMatchObject({ folder, install: { version: '1.0.0' } });
});

test('the TypeScript plugin loads nothing until the extension names a project', () => {
  expect(installFor(project({ [CONFIG]: '{}', ...installed('.', '1.0.0') }), {})).toBeUndefined();
});
