import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import { expect, test } from 'vitest';
import { BIN, REPO, TWO, cli, cliJson, importing, places, project, read } from '../helpers.js';

const FILES = { 'a/f.ts': importing('../b/f'), 'a/g.ts': importing('./gone'), 'b/f.ts': '' };
const shell = (cwd, script) =>
  spawnSync('bash', ['-o', 'pipefail', '-c', script, '-', process.execPath, BIN], {
    cwd,
    encoding: 'utf8',
    maxBuffer: 2 ** 28,
  });

test.each(['text', 'json', 'sarif', 'github', 'gitlab', 'markdown'])('the exit code is the same in %s', (format) => {
  const root = project(FILES, TWO);
  const calls = [[], ['a/g.ts'], ['a/g.ts', '--max-warnings', '0'], ['a/g.ts', '--max-warnings=1']];
  expect(calls.map((args) => cli(root, ['-f', format, ...args]).status)).toEqual([1, 0, 1, 0]);
});

test('--quiet hides warnings, which still count', () => {
  const root = project(FILES, TWO);
  expect(places(cliJson(root, '--quiet'))).toEqual(['boundary a/f.ts:1']);
  expect(cli(root, ['--quiet', '--max-warnings', '0', 'a/g.ts']).status).toBe(1);
});

test('--output and --report write files, without colour', () => {
  const root = project(FILES, TWO);
  const run = cli(root, ['-o', 'out/r.txt', '--report', 'sarif=r.sarif', '--report', 'json=a=b.json'], {
    FORCE_COLOR: '1',
  });
  expect(run).toMatchObject({ status: 1, stdout: '' });
  expect(read(root, 'out/r.txt')).toBe(cli(root).stdout);
  expect(JSON.parse(read(root, 'r.sarif')).runs[0].results).toHaveLength(2);
  expect(JSON.parse(read(root, 'a=b.json'))).toEqual(cliJson(root));
});

test('yargs and the fast path read a check alike', () => {
  const root = project(FILES, TWO);
  const args = ['-f', 'text', '--format=json', '--no-cache', '--quiet', 'a', '--threads', '1', '--', 'b'];
  expect(cli(root, ['check', ...args]).stdout).toBe(cli(root, args).stdout);
  expect(places(JSON.parse(cli(root, ['-f=json', '--quiet']).stdout))).toEqual(['boundary a/f.ts:1']);
});

test('paths narrow the report and not the graph', () => {
  const root = project({ ...FILES, 'notes.md': '' }, TWO);
  const result = cliJson(`${root}/a`, `${root}/a/g.ts`, '../notes.md');
  expect([places(result), result.summary.files]).toEqual([['unresolved a/g.ts:1'], 3]);
  expect(places(cliJson(root, 'a\\f.ts'))).toEqual(['boundary a/f.ts:1']);
});

test.each([
  [['--fromat', 'json'], 'unknown flag --fromat. Did you mean --format?'],
  [['-f', 'sarf'], 'Did you mean "sarif"?'],
  [['--format'], '--format needs a value'],
  [['--threads', '0'], 'whole number from 1'],
  [['--max-warnings', 'few'], 'whole number'],
  [['--report', 'sarif'], 'FORMAT=FILE'],
  [['--report', 'json=x', '-o', 'x'], 'two reports'],
  [['-o', 'a/f.ts'], 'would overwrite a/f.ts'],
  [['-o', 'a'], 'cannot write a: it is a folder'],
  [['-c', 'none.json'], 'there is no config at none.json'],
  [['--since', ''], '--since needs a value'],
  [['--staged'], 'needs a git repository'],
  [['basline'], 'Did you mean "baseline"?'],
  [['a/ff.ts'], 'Did you mean "a/f.ts"?'],
  [['graph', 'extra'], 'one word too many'],
  [['why', 'a'], 'why <from> <to>'],
  [['init', '--preset', 'claen'], 'Did you mean "clean"?'],
])('%j is exit 2', (args, message) => {
  expect(cli(project(FILES, TWO), args)).toMatchObject({
    status: 2,
    stdout: '',
    stderr: expect.stringContaining(message),
  });
});

test.each([
  ['no config', FILES, 'arch-check init'],
  ['no source files', { 'arch-check.config.js': 'export default {}' }, 'no source files'],
  ['everything ignored', { ...FILES, '.arch-checkrc': { ignore: '**' } }, '"ignore" in the config'],
])('%s is exit 2', (_, files, message) => {
  expect(cli(project(files))).toMatchObject({ status: 2, stderr: expect.stringContaining(message) });
});

test('--help and --version need no project', () => {
  const root = project({});
  expect(cli(root, ['--help'])).toMatchObject({ status: 0, stdout: expect.stringContaining('--max-warnings') });
  expect(cli(root, ['--version']).stdout).toMatch(/^\d+\.\d+\.\d+\n$/);
});

test('graph needs no config', () => {
  expect(cliJson(project({ 'a.ts': "import { b } from './b'", 'b.ts': '' }), 'graph')).toEqual({
    version: 1,
    files: [
      { path: 'a.ts', boundary: null },
      { path: 'b.ts', boundary: null },
    ],
    imports: [
      {
        from: 'a.ts',
        specifier: './b',
        origin: 'local',
        to: 'b.ts',
        kind: 'value',
        syntax: 'import',
        names: ['b'],
        line: 1,
        column: 19,
      },
    ],
    unparsed: [],
  });
});

test('a large report arrives whole through a slow pipe, and head is no error', () => {
  const root = project({ 'a/f.ts': importing('./gone').repeat(9000), 'b/f.ts': '' }, TWO);
  expect(JSON.parse(shell(root, '"$@" -f json | (sleep 1; cat)').stdout).findings).toHaveLength(9000);
  expect(JSON.parse(shell(root, '"$@" graph | (sleep 1; cat)').stdout).imports).toHaveLength(9000);
  expect(shell(root, '"$@" -f json | head -1')).toMatchObject({ status: 0, stdout: '{\n', stderr: '' });
});

test('bytecode that another binary of Node made is never used', () => {
  const script = `const { compileCli } = require(${JSON.stringify(`${REPO}/dist/boot.cjs`)});
    process.execPath = ${JSON.stringify(BIN)};
    console.log(compileCli().script.cachedDataRejected);`;
  // V8 gives true or false only where it was offered bytecode.
  expect(spawnSync(process.execPath, ['-e', script], { encoding: 'utf8' }).stdout).toBe('undefined\n');
});

test('a diagram format on a check points to graph', () => {
  expect(cli(project({ 'f.ts': '' }, {}), ['--format', 'mermaid'])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('arch-check graph --format mermaid'),
  });
});

test('a launcher with no build is exit 2 with the remedy', () => {
  const copy = project({ 'bin/arch-check.js': fs.readFileSync(BIN), 'bin/package.json': { type: 'commonjs' } });
  expect(spawnSync(process.execPath, [`${copy}/bin/arch-check.js`], { encoding: 'utf8' })).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/^arch-check: this copy is not built.*npm pack.*\n$/),
  });
});
