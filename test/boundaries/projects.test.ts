import { expect, test } from 'vitest';
import { readDirectives } from '../../src/graph/parse/directives.js';
import { check, createMatcher, openProject } from '../../src/index.js';
import { checkProject, cli, cliJson, commitAll, importing, messages, places, project, write } from '../helpers.js';

const NX = {
  'libs/a/project.json': { name: 'alpha', tags: ['ui'] },
  'libs/a/x.ts': importing('../deep/b/x'),
  'libs/deep/b/project.json': { tags: ['data'] },
  'libs/deep/b/x.ts': '',
};
const LIBS = { lib: { projects: 'libs/**', allow: ['lib'] } };
const TAGGED = { boundaries: LIBS, forbid: [{ from: 'tag:ui', to: 'tag:data' }] };
const TWO_FILES = { 'libs/a/x.ts': importing('../b/x'), 'libs/b/x.ts': '' };

test.each([
  [
    'turbo',
    {
      'package.json': { workspaces: ['libs/*'] },
      'libs/a/package.json': {},
      'libs/a/turbo.json': { tags: ['ui'] },
      'libs/b/package.json': {},
    },
  ],
  ['nx in package.json', { 'libs/a/package.json': { nx: { tags: ['ui'] } }, 'libs/b/package.json': { nx: {} } }],
  [
    'rush',
    {
      'rush.json': { projects: [{ projectFolder: 'libs/a', tags: ['ui'] }, { projectFolder: 'libs/b' }] },
      'libs/a/package.json': {},
      'libs/b/package.json': {},
    },
  ],
  [
    'deno',
    { 'deno.json': { workspace: ['./libs/*'] }, 'libs/a/project.json': { tags: ['ui'] }, 'libs/b/deno.json': {} },
  ],
])('projects and tags: %s', async (_, files) => {
  const config = { boundaries: LIBS, forbid: [{ from: 'tag:ui', to: { captured: { project: 'b' } } }] };
  expect(places(await checkProject({ ...TWO_FILES, ...files }, config))).toEqual(['forbid libs/a/x.ts:1']);
});

test('a misspelt tag, an idle pattern and a broken project.json are findings', async () => {
  const config = { boundaries: { ...LIBS, app: { projects: 'apps/*' } }, forbid: [{ from: 'tag:ui', to: 'tag:dtaa' }] };
  const result = await checkProject(
    { ...NX, 'apps/w/package.json': { name: 'w' }, 'libs/c/project.json': '{ "tags": [' },
    config,
  );
  expect(messages(result).toSorted()).toEqual([
    'libs/c/project.json cannot be parsed, so the tags of "c" may be missing',
    'no boundary or project has the tag "dtaa"',
    'no project matches "apps/*"',
  ]);
  expect(JSON.stringify(result.findings)).toContain('No workspace lists apps/w/package.json');
});

test('tags take captures', async () => {
  const boundaries = { lib: { dir: 'libs/<name>', tags: 'is:<name>', allow: 'lib' } };
  const run = (to) => checkProject(TWO_FILES, { boundaries, forbid: [{ from: 'tag:is:a', to }] });
  expect(places(await run('tag:is:b'))).toEqual(['forbid libs/a/x.ts:1']);
  expect(messages(await run('tag:is:c'))).toEqual(['no boundary or project has the tag "is:c"']);
  await expect(run('tag:si:b')).rejects.toThrow('no boundary has the tag');
});

test.each([
  [{ boundaries: LIBS, layers: ['tag:ui', 'tag:data'] }, 'a layer holds whole boundaries'],
  [{ boundaries: { a: { dir: 'libs', tags: '<x>' } } }, 'no pattern captures "x"'],
  [{ forbid: [{ to: { declared: 'production' } }] }, 'there is no declared'],
  [{ forbid: [{ to: { path: 'a' }, stopAt: { path: 'b' } }] }, 'only a chain can stop'],
])('refuses %j', async (config, text) => {
  await expect(checkProject(NX, config)).rejects.toThrow(text);
});

test('a refusal by declared names the package.json', async () => {
  const files = {
    ...TWO_FILES,
    'package.json': { workspaces: ['libs/*'] },
    'libs/a/package.json': { name: 'a', devDependencies: { b: '*' } },
    'libs/b/package.json': { name: 'b' },
    'libs/c/package.json': { name: 'c', dependencies: { b: '*' } },
    'libs/c/x.ts': importing('../b/x'),
  };
  for (const config of [
    { boundaries: { lib: { projects: 'libs/*', allow: { declared: 'prod' } } } },
    { forbid: [{ to: { declared: '!prod' } }] },
  ]) {
    const { findings } = await checkProject(files, config);
    expect(findings.map(({ help }) => help)).toEqual([
      expect.stringContaining('List "b" under "dependencies" in libs/a/package.json'),
    ]);
  }
});

test.each([
  ['#!/bin/x\n/* a */ // b\n"use strict"\n\'use client\'; x', ['use strict', 'use client']],
  ['"use client"', ['use client']],
  ['"use client"\n.length', undefined],
  ['"use client" + x', undefined],
  ['import "a"; "use client";', undefined],
])('the directives of %j', (code, expected) => expect(readDirectives(code)).toEqual(expected));

const CLIENT = {
  forbid: [
    {
      from: { directive: 'use client' },
      to: { path: 'server/' },
      reach: 'transitive',
      stopAt: { directive: 'use server' },
    },
  ],
};
const ACTION = {
  'a.ts': `'use client';\n${importing('./b')}`,
  'b.ts': importing('./server/act'),
  'server/act.ts': "'use server';",
};

test.each([
  ['a directive', ACTION, CLIENT, { 'server/act.ts': '' }, 'forbid a.ts:2'],
  [
    'a tag',
    { ...NX, 'libs/a/project.json': {}, 'libs/u/project.json': { tags: ['ui'] }, 'libs/u/x.ts': '' },
    TAGGED,
    { 'libs/a/project.json': { tags: ['ui'] } },
    'forbid libs/a/x.ts:1',
  ],
  [
    'a new project',
    { ...NX, 'libs/a/x.ts': '', 'libs/n/x.ts': importing('../deep/b/x') },
    TAGGED,
    { 'libs/n/project.json': { tags: ['ui'] } },
    'forbid libs/n/x.ts:1',
  ],
])('the cache, the live project, narrowing and the baseline follow %s', async (_, files, config, change, place) => {
  const cwd = commitAll(project(files, config));
  const forbidden = (result) => places(result).filter((text) => text.startsWith('forbid'));
  const live = await openProject({ cwd });
  expect(forbidden(await live.check())).toEqual([]);
  expect(forbidden(await check({ cwd }))).toEqual([]);
  write(cwd, change);
  live.update(Object.keys(change));
  expect(forbidden(await live.check())).toEqual([place]);
  expect(forbidden(await check({ cwd }))).toEqual([place]);
  expect(forbidden(cliJson(cwd, '--since', 'HEAD'))).toEqual([place]);
  cli(cwd, ['baseline']);
  expect(cli(cwd).status).toBe(0);
});

test('explain and the diagram name a project', () => {
  const cwd = project(NX, TAGGED);
  expect(cli(cwd, ['explain', 'libs/a/x.ts']).stdout).toMatch(/lib\(alpha\)[^]*tags\W+ui/);
  expect(cli(cwd, ['graph', '--format', 'mermaid']).stdout).toContain('alpha');
});

test('createMatcher does not guess what only the disk tells', () => {
  expect(() => createMatcher({ boundaries: LIBS })).toThrow('"projects" depends on the files');
  const { matchFile, matchImport } = createMatcher({});
  expect(() => matchFile('a.ts', { directive: 'use client' })).toThrow('"directive"');
  expect(() => matchImport({ from: 'a.ts', package: 'x' }, { declared: 'dev' })).toThrow('"declared"');
});

test('explain shows directives and stopAt', () => {
  const { stdout } = cli(project(ACTION, CLIENT), ['explain', 'a.ts']);
  expect(stdout).toMatch(/directives +use client[^]*stopping at \{ directive: use server \}/);
});

test('in a chain, declared is about the package that holds the last import', async () => {
  const files = {
    'package.json': { workspaces: ['libs/*'] },
    'main.ts': importing('./libs/a/x', './libs/b/x'),
    'libs/a/package.json': { name: 'a', dependencies: { pg: '8' } },
    'libs/a/x.ts': importing('pg'),
    'libs/b/package.json': { name: 'b', devDependencies: { pg: '8' } },
    'libs/b/x.ts': importing('pg'),
  };
  const forbid = [{ from: { path: 'main.ts' }, to: { declared: 'dev' }, reach: 'transitive' }];
  expect(places(await checkProject(files, { forbid }))).toEqual(['forbid main.ts:2']);
  const cwd = project(files, { forbid: [{ to: { declared: 'dev' } }] });
  const isAllowed = (file) => cliJson(cwd, 'explain', file, 'pg').value.allowed;
  expect(['libs/a/x.ts', 'libs/b/x.ts'].map(isAllowed)).toEqual([true, false]);
});

test.each([{}, { 'private-export': 'error' }])(
  'a broken file keeps its directive, with the checks %j',
  async (checks) => {
    const files = { ...ACTION, 'a.ts': `${ACTION['a.ts']}const = ;`, 'server/act.ts': '' };
    expect(places(await checkProject(files, { ...CLIENT, checks }))).toContain('forbid a.ts:2');
  },
);
