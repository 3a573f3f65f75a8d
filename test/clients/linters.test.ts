import { spawnSync } from 'node:child_process';
import { createRequire } from 'node:module';
import path from 'node:path';
import { describe, expect, test } from 'vitest';
import { CONFIG, REPO, TWO, cli, importing, project, read, write } from '../helpers.js';
import { FIXTURES, fixture, installed, row } from './fixtures.js';

const require = createRequire(import.meta.url);
const checkIn = (message) => /\[([\w-]+)[:\]]/.exec(message)?.[1];
const run = (script, cwd, args) =>
  spawnSync(process.execPath, [path.join(REPO, 'node_modules', script), ...args], { cwd, encoding: 'utf8' });

/** The linter's own config lies outside the project, where it would be one more source file. */
function eslintOf(name) {
  const folder = installed(
    project({
      'eslint.config.mjs': `import archCheck from 'arch-check/eslint';
        import parser from ${JSON.stringify(require.resolve('@typescript-eslint/parser'))};
        export default [{ files: ['**/*.{ts,tsx}'], languageOptions: { parser } }, archCheck.configs.recommended];`,
    }),
  );
  return (root, ...args) =>
    JSON.parse(
      run(`${name}/bin/eslint.js`, root, ['-c', `${folder}/eslint.config.mjs`, '-f', 'json', ...args]).stdout,
    ).flatMap(({ filePath, messages }) =>
      messages.map(({ line, column, severity, message }) =>
        row(path.relative(root, filePath), line, column, severity === 2, checkIn(message)),
      ),
    );
}

function oxlint(root, ...args) {
  const rules = { 'arch-check/errors': 'error', 'arch-check/warnings': 'warn' };
  write(root, { '.oxlintrc.json': { jsPlugins: ['arch-check/eslint'], categories: { correctness: 'off' }, rules } });
  return JSON.parse(run('oxlint/bin/oxlint', root, ['-f', 'json', ...args]).stdout).diagnostics.map(
    ({ filename, labels: [{ span }], severity, message }) =>
      row(filename, span.line, span.column, severity === 'error', checkIn(message)),
  );
}

describe.each([
  ['ESLint 9', eslintOf('eslint')],
  ['ESLint 10', eslintOf('eslint10')],
  ['oxlint', oxlint],
])('%s', (_, lint) => {
  test.each(FIXTURES)("gives the command line's findings in %s", (name) => {
    const { root, files, expected } = fixture(name);
    expect(lint(root, ...files).toSorted()).toEqual(expected);
  });

  test('--fix writes what arch-check --fix does', () => {
    const files = {
      'a/f.ts': '/* é😀 */ import { x } from "../b/f";\n',
      'b/f.ts': 'export const x = 1;',
      'b/index.ts': "export * from './f';",
    };
    const config = { boundaries: { a: { dir: 'a', allow: ['b'] }, b: { dir: 'b', entry: true } } };
    const [ours, theirs] = [project(files, config), installed(project(files, config))];
    expect([cli(ours, ['--fix']).status, lint(theirs, '--fix', 'a')]).toEqual([0, []]);
    expect(read(theirs, 'a/f.ts')).toBe(read(ours, 'a/f.ts'));
  });
});

test('oxlint, which sees only the scripts of a component, gets their findings', () => {
  const bad = importing('../b/f');
  const files = {
    'a/c.vue': `<template><p /></template>\n<script>\n${bad}</script>`,
    'a/d.astro': `---\n${bad}---\n`,
    'b/f.ts': '',
  };
  expect(oxlint(installed(project(files, TWO)), 'a').toSorted()).toEqual([
    'a/c.vue:3:8 error boundary',
    'a/d.astro:2:8 error boundary',
  ]);
});

describe('in one process', () => {
  const { Linter } = require('eslint');
  const { configs } = require(`${REPO}/dist/eslint.cjs`);
  const lint = (root, text, file = 'a/f.js') =>
    new Linter({ cwd: root }).verify(text, [configs.recommended], `${root}/${file}`);
  const checks = (...args) => lint(...args).map(({ message }) => checkIn(message));
  const FILES = { 'a/f.js': '', 'b/f.js': '' };
  const BAD = importing('../b/f');

  test('the text at hand is judged, and the suggestion silences its finding', () => {
    const root = project(FILES, TWO);
    const [{ ruleId, suggestions }] = lint(root, BAD);
    expect([ruleId, lint(root, suggestions[0].fix.text + BAD)]).toEqual(['arch-check/errors', []]);
  });

  test('new files, the baseline and the config are followed on the disk', () => {
    const root = project({ ...FILES, 'a/f.js': BAD }, TWO);
    expect(checks(root, importing('./g'))).toEqual(['unresolved']);
    expect(checks(write(root, { 'a/g.js': '' }), importing('./g'))).toEqual([]);
    expect(checks(root, BAD)).toEqual(['boundary']);
    cli(root, ['baseline']);
    expect([checks(root, BAD), checks(root, BAD, 'a/g.js')]).toEqual([[], ['boundary']]);
    expect(checks(write(root, { [CONFIG]: {} }), BAD, 'a/g.js')).toEqual([]);
  });

  test.each([
    [undefined, 'no config found'],
    [{ boundries: {} }, 'Did you mean "boundaries"?'],
  ])('with the config %j no file passes', (config, cause) => {
    expect(lint(project(FILES, config), '')).toMatchObject([{ severity: 2, message: expect.stringContaining(cause) }]);
  });
});
