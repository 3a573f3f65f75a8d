import fs from 'node:fs';
import path from 'node:path';
import { describe, expect, test } from 'vitest';
import { CONFIG, REPO, TWO, cli, commitAll, git, importing, places, project, write } from '../helpers.js';

const BAD = importing('../b/x');
const [COMPOSED, DECOMPOSED] = ['caf\u00e9', 'cafe\u0301'];

/** Runs on a disk that ignores case and Unicode form, and lists none of the `hidden` paths. */
function lenient(root: string, hidden: string[], args: string[], folder = '') {
  const { stdout, stderr } = cli(path.join(root, folder), [...args, '--format', 'json'], {
    NODE_OPTIONS: `--require "${path.join(REPO, 'test/lenient-disk.cjs')}"`,
    LENIENT_HIDDEN: JSON.stringify(hidden.map((file) => path.join(root, file))),
  });
  return stdout === '' ? stderr : JSON.parse(stdout);
}

const strict = (root: string, ...args: string[]) => places(JSON.parse(cli(root, [...args, '--format', 'json']).stdout));

/** A staged violation in a file that git and the disk spell differently. */
function drifted(inGit: string, onDisk: string): string {
  const root = commitAll(project({ [inGit]: '', 'b/x.ts': '' }, TWO));
  git(write(root, { [inGit]: BAD }), 'add', '-A');
  git(root, 'config', 'core.ignorecase', 'true');
  return write(root, { [onDisk]: BAD });
}

describe.each([
  ['the case of a file', 'a/Use.ts', 'a/use.ts', 'a/Use.ts'],
  ['the case of a folder', 'A/use.ts', 'a/use.ts', 'A'],
  ['Unicode form', `a/${COMPOSED}.ts`, `a/${DECOMPOSED}.ts`, `a/${COMPOSED}.ts`],
])('git and a lenient disk differ in %s', (_, inGit, onDisk, hidden) => {
  test.each([[['--staged']], [['--since', 'HEAD']]])('%s reports the file', (args) => {
    expect(places(lenient(drifted(inGit, onDisk), [hidden], args))).toEqual([`boundary ${onDisk}:1`]);
  });

  test('diff shows the finding as added', () => {
    const { findings } = lenient(drifted(inGit, onDisk), [hidden], ['diff', 'HEAD']);
    expect(places({ findings: findings.added })).toEqual([`boundary ${onDisk}:1`]);
  });

  test('--staged judges the index, and the file once', () => {
    const root = write(drifted(inGit, onDisk), { [inGit]: '', [onDisk]: '' });
    const result = lenient(root, [hidden], ['--staged']);
    expect([places(result), result.summary.files]).toEqual([[`boundary ${onDisk}:1`], 2]);
  });

  test('without core.ignorecase, the file is neither untracked nor ignored', () => {
    const root = drifted(inGit, onDisk);
    git(root, 'config', 'core.ignorecase', 'false');
    expect(places(lenient(root, [hidden], ['--staged']))).toEqual([`boundary ${onDisk}:1`]);
    write(root, { '.gitignore': '*.ts\n' });
    expect(places(lenient(root, [hidden], []))).toEqual([`boundary ${onDisk}:1`]);
  });
});

describe('on a lenient disk', () => {
  test('git may spell the root differently', () => {
    const files = (top: string, text: string) => ({
      [`${top}/${CONFIG}`]: TWO,
      [`${top}/a/use.ts`]: text,
      [`${top}/b/x.ts`]: '',
    });
    const root = commitAll(project(files('Web', '')));
    git(write(root, files('Web', BAD)), 'add', '-A');
    write(root, files('web', BAD));
    expect(places(lenient(root, ['Web'], ['--staged'], 'web'))).toEqual(['boundary a/use.ts:1']);
  });

  test('a rename of case alone breaks the importer', () => {
    const root = commitAll(project({ 'a/use.ts': importing('./other'), 'a/other.ts': '', 'b/x.ts': '' }, TWO));
    git(root, 'mv', 'a/other.ts', 'a/Other.ts');
    expect(places(lenient(root, [], ['--staged']))).toEqual(['unresolved a/use.ts:1']);
  });

  test('a staged file is judged though its twin has its place', () => {
    const root = commitAll(project({ 'a/use.ts': '', 'b/x.ts': '' }, TWO));
    git(write(root, { 'a/Use.ts': BAD }), 'add', '-A');
    expect(places(lenient(root, ['a/Use.ts'], ['--staged']))).toEqual(['boundary a/Use.ts:1']);
  });

  test('typed paths stand for the files that they open', () => {
    const root = project({ 'a/use.ts': BAD, [`a/${DECOMPOSED}.ts`]: BAD, 'b/x.ts': '' }, TWO);
    for (const from of ['A/Use.ts', 'A/new.ts', `a/${COMPOSED}.ts`])
      expect(lenient(root, [], ['explain', from, 'B/X.ts']).value.allowed, from).toBe(false);
    expect(lenient(root, [], ['why', 'A/USE.ts', 'B/x.ts']).chain).toEqual(['a/use.ts', 'b/x.ts']);
    expect(places(lenient(root, [], ['A/Use.ts']))).toEqual(['boundary a/use.ts:1']);
    expect(places(lenient(root, [], [`a/${COMPOSED}.ts`]))).toEqual([`boundary a/${DECOMPOSED}.ts:1`]);
    expect(lenient(root, [], ['--config', CONFIG.toUpperCase()]).findings[0].decidedBy.file).toBe(CONFIG);
  });
});

describe.runIf(!fs.existsSync(path.join(REPO, 'PACKAGE.JSON')))('on a strict disk', () => {
  test.each([
    ['a/use.ts', 'a/Use.ts'],
    [`a/${COMPOSED}.ts`, `a/${DECOMPOSED}.ts`],
  ])('%s and %s are two files', (one, other) => {
    const root = commitAll(project({ [one]: BAD, [other]: BAD, 'b/x.ts': '' }, TWO));
    git(write(root, { [other]: `\n${BAD}` }), 'add', '-A');
    expect(strict(root, '--staged')).toEqual([`boundary ${other}:2`]);
    expect(strict(root, one)).toEqual([`boundary ${one}:1`]);
    write(root, { [other]: null });
    expect(strict(root, '--since', 'HEAD')).toEqual([]);
  });

  test('core.ignorecase hides no file', () => {
    const root = commitAll(project({ 'a/use.ts': '', 'b/x.ts': '' }, TWO));
    git(root, 'config', 'core.ignorecase', 'true');
    write(root, { 'a/use.ts': null, 'a/Use.ts': BAD });
    expect(strict(root, '--since', 'HEAD')).toEqual(['boundary a/Use.ts:1']);
  });
});
