import fc from 'fast-check';
import { expect, test } from 'vitest';
import { check } from '../../src/index.js';
import { RUNS, TWO, commitAll, git, importing, places, project, write } from '../helpers.js';

const alias = (target) => ({ compilerOptions: { paths: { '@x': [`./${target}`] } } });
const CHOICES = {
  'a/f.ts': [importing('@x'), importing('./m'), importing('../b/f')],
  'a/m.ts': [null, '', importing('./f')],
  'a/m/index.ts': [null, importing('../f'), importing('@x')],
  'b/f.ts': [null, '', importing('../a/f')],
  'tsconfig.json': [alias('a/m.ts'), alias('b/f.ts')],
};

test('a narrowed run reports every finding that the whole run has and the base has not', async () => {
  const edits = Object.entries(CHOICES).map(([file, texts]) => [file, fc.constantFrom(...texts)]);
  const world = fc.record(Object.fromEntries(edits));
  const prints = async (options) =>
    (await check({ cache: false, ...options })).findings.map((item) => item.fingerprint);
  const property = fc.asyncProperty(world, world, fc.subarray(Object.keys(CHOICES)), async (before, after, files) => {
    const cwd = commitAll(project(before, { ...TWO, checks: { 'file-cycle': 'error' } }));
    const { findings } = await check({ cwd, cache: false });
    const old = new Set(findings.map((item) => item.fingerprint));
    git(write(cwd, Object.fromEntries(files.map((file) => [file, after[file]]))), 'add', '-A');
    const added = expect.arrayContaining((await prints({ cwd })).filter((print) => !old.has(print)));
    expect(await prints({ cwd, staged: true })).toEqual(added);
    expect(await prints({ cwd, since: 'HEAD' })).toEqual(added);
  });
  await fc.assert(property, RUNS(15));
});

test('a version bump reports nothing untouched, and `git add -N` stages nothing', async () => {
  const manifest = (version) => ({ 'package.json': { version, 'arch-check': TWO } });
  const files = { 'a/f.ts': importing('@x'), 'b/f.ts': '', 'tsconfig.json': alias('b/f.ts') };
  const cwd = commitAll(project({ ...files, ...manifest('1.0.0') }));
  git(write(cwd, manifest('1.0.1')), 'add', '-A');
  git(write(cwd, { 'a/g.ts': importing('@x') }), 'add', '-N', 'a/g.ts');
  expect(places(await check({ cwd, staged: true }))).toEqual([]);
  expect(places(await check({ cwd, since: 'HEAD' }))).toEqual(['boundary a/g.ts:1']);
});

test.each([
  ['mjs', 'rules.mjs', "import rules from './rules.mjs'; export default rules", 'export default '],
  ['cjs', 'rules.cjs', "module.exports = require('./rules.cjs')", 'module.exports = '],
  ['ts', 'rules.json', "import rules from './rules.json'; export default rules", ''],
])('a %s config reads %s afresh, and from the index', async (extension, file, config, lead) => {
  const rules = (allow) => ({
    [file]: lead + JSON.stringify({ boundaries: { a: { dir: 'a', allow }, b: { dir: 'b' } } }),
  });
  const files = { 'a/f.ts': importing('../b/f'), 'b/f.ts': '', [`arch-check.config.${extension}`]: config };
  const cwd = commitAll(project({ ...files, ...rules(['b']) }));
  git(write(cwd, rules([])), 'add', '-A');
  write(cwd, rules(['b']));
  expect(places(await check({ cwd }))).toEqual([]);
  expect(places(await check({ cwd, staged: true }))).toEqual(['boundary a/f.ts:1']);
});

test.each([
  [
    'a further target behind a chain',
    { forbid: [{ from: { path: 'a' }, to: { package: ['pg', 'redis'] }, reach: 'transitive' }] },
    { 'b/far.ts': importing('redis') },
    ['forbid a/f.ts:1'],
  ],
  [
    'a tangle that grew',
    { checks: { 'file-cycle': 'error' } },
    { 'b/far.ts': importing('./f') },
    [expect.stringMatching(/^file-cycle/)],
  ],
  [
    'nothing for a change beside an old finding',
    { forbid: [{ from: { path: 'a' }, to: { package: 'pg' }, reach: 'transitive' }] },
    { 'b/far.ts': importing('zod') },
    [],
  ],
])('--since reports %s', async (_, config, change, expected) => {
  const cwd = commitAll(
    project({ 'a/f.ts': importing('../b/f'), 'b/f.ts': importing('pg', './far', '../a/f'), 'b/far.ts': '' }, config),
  );
  expect(places(await check({ cwd: write(cwd, change), since: 'HEAD' }))).toEqual(expected);
});

test('--staged and --since see into a submodule', async () => {
  const inner = commitAll(project({ 'x.ts': '' }));
  const cwd = commitAll(project({ 'a/f.ts': importing('../b/f'), 'b/f.ts': '' }, TWO));
  git(cwd, '-c', 'protocol.file.allow=always', 'submodule', '-q', 'add', inner, 'a/sub');
  commitAll(cwd);
  commitAll(write(`${cwd}/a/sub`, { 'x.ts': importing('../../b/f') }));
  git(cwd, 'add', '-A');
  for (const narrowing of [{ staged: true }, { since: 'HEAD' }])
    expect(places(await check({ cwd, ...narrowing }))).toEqual(['boundary a/sub/x.ts:1']);
});

test('a base that the config cannot be applied to has no findings', async () => {
  const cwd = commitAll(
    project({ 'package.json': {}, 'lib/used.js': '', 'lib/dead.js': '' }, { checks: { 'unreachable-file': 'error' } }),
  );
  write(cwd, { 'package.json': { main: 'lib/used.js' } });
  expect(places(await check({ cwd, since: 'HEAD' }))).toEqual(['unreachable-file lib/dead.js:1']);
});
