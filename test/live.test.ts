import fs from 'node:fs';
import path from 'node:path';
import v8 from 'node:v8';
import vm from 'node:vm';
import fc from 'fast-check';
import { expect, onTestFinished, test, vi } from 'vitest';
import { LiveState } from '../src/engine/live/live-state.js';
import { buildGraph, check, openProject } from '../src/index.js';
import { CONFIG, RUNS, TWO, importing, places, project, write } from './helpers.js';

test('unsaved text stands in for a file, a new file and the config, until it is taken back', async () => {
  const live = openProject({ cwd: project({ 'a/f.ts': '', 'b/f.ts': '' }, TWO) });
  expect(places(await live.check())).toEqual([]);
  live.setText('a/f.ts', importing('../b/f', './new'));
  expect(places(await live.check())).toEqual(['boundary a/f.ts:1', 'unresolved a/f.ts:2']);
  live.setText('a/new.ts', '');
  expect(await live.findingsIn('a/f.ts')).toEqual((await live.check()).findings);
  live.setText(CONFIG, '{ broken');
  await expect(live.check()).rejects.toMatchObject({ code: 'config' });
  live.setText(CONFIG, JSON.stringify({ ...TWO, checks: { boundary: 'warn' } }));
  expect((await live.check()).summary).toMatchObject({ errors: 0, warnings: 1, files: 3 });
  for (const file of [CONFIG, 'a/f.ts', 'a/new.ts']) live.setText(file, undefined);
  expect((await live.check()).summary).toMatchObject({ errors: 0, warnings: 0, files: 2 });
});

test('with onChange it watches the disk, and the files that the config imports', async () => {
  const root = project({
    'arch-check.config.mjs':
      "import allow from './rules/allow.mjs'; export default { boundaries: { a: { dir: 'a', allow }, b: { dir: 'b' } } };",
    'rules/allow.mjs': "export default ['b'];",
    'a/f.ts': importing('../b/f'),
    'b/f.ts': '',
  });
  const onChange = vi.fn<() => void>();
  const live = openProject({ cwd: root, onChange });
  onTestFinished(() => live.close());
  expect(places(await live.check())).toEqual([]);
  write(root, { 'rules/allow.mjs': 'export default [];' });
  await expect.poll(() => onChange.mock.calls.length, { timeout: 20_000 }).toBeGreaterThan(0);
  expect(places(await live.check())).toEqual(['boundary a/f.ts:1']);
});

test('an edit or a new file leaves the other files unread and their imports unresolved', async () => {
  const root = project({ 'a/f.ts': importing('./g'), 'a/g.ts': '', 'b/h.ts': importing('../a/f') }, TWO);
  const live = new LiveState({ cwd: root, cache: false, staysOpen: true });
  const first = await live.state();
  live.setText(`${root}/a/g.ts`, importing('./f'));
  const edited = await live.state();
  expect(edited.analysis.edited).toEqual(new Set(['a/g.ts']));
  expect(edited.analysis.graph.files[0]).toBe(first.analysis.graph.files[0]);
  live.markChanged([`${write(root, { 'b/new.ts': '' })}/b/new.ts`]);
  const grown = await live.state();
  expect(grown.analysis.graph.files).toHaveLength(4);
  expect(grown.analysis.graph.files[0].imports[0].resolution).toBe(first.analysis.graph.files[0].imports[0].resolution);
});

test('an edited file keeps the resolutions of the imports that it had, and a further form is resolved anew', async () => {
  const root = project({ 'a/f.js': importing('./g'), 'a/g.json': '1', 'a/g/index.js': '' }, TWO);
  const live = new LiveState({ cwd: root, cache: false, staysOpen: true });
  const [before] = (await live.state()).analysis.graph.files[0].imports;
  write(root, { 'a/f.js': `require('./g');\n${importing('./g')}` });
  live.markChanged();
  const [required, kept] = (await live.state()).analysis.graph.files[0].imports;
  expect([required.to, kept.to, kept.line]).toEqual(['a/g.json', 'a/g/index.js', 2]);
  expect(kept.resolution).toBe(before.resolution);
});

test('a state is freed once edits have replaced it', async () => {
  const live = new LiveState({ cwd: project({ 'a/f.ts': '', 'b/f.ts': '' }, TWO), cache: false, staysOpen: true });
  const { root } = (await live.state()).opened;
  const graphs = [];
  for (let edit = 0; edit < 20; edit += 1) {
    live.setText(`${root}/a/f.ts`, importing(`./typed${edit}`));
    graphs.push(new WeakRef((await live.state()).analysis.graph));
  }
  await new Promise((resolve) => setTimeout(resolve));
  v8.setFlagsFromString('--expose-gc');
  vm.runInNewContext('gc')();
  expect(graphs.filter((graph) => graph.deref()).length).toBeLessThan(4);
  expect((await live.state()).reported).toHaveLength(1);
});

const SOURCES = [
  'a/f.ts',
  'a/x.ts',
  'a/x.js',
  'a/x.ios.ts',
  'a/x/index.ts',
  'a/deep/er/y.ts',
  'b/x.ts',
  'b/y.ts',
  'b/index.ts',
  'b/src/entry.ts',
  'b/dist/entry.js',
  'gen/g.ts',
  'env.d.ts',
];
const SPECIFIERS = [
  './x',
  './f',
  '../a/f',
  '../b/x.js',
  '../b',
  '@/x',
  '@/deep/er/y',
  'lib',
  '#x',
  '~/y',
  'b/y',
  '../gen/g',
  '../a/x.css',
  'made:up',
  'pg',
  '..',
];
const LINES = [
  ...SPECIFIERS.map((specifier, index) => `import { T as T${index} } from '${specifier}';`),
  "export * from './x';",
  "import.meta.glob('../*/x*');",
  "declare module '~/y';",
  'console.log(T0, T1, T2);',
  '// arch-check-ignore-file boundary',
  '/** @private */ export const T = 1;',
  'oops(',
];
const RULES = [
  {},
  { ignore: ['**/x.ts'] },
  { checks: { 'private-export': 'error', 'index-only': 'error', 'import-style': 'warn', 'unassigned-file': 'warn' } },
  { checks: { 'file-cycle': 'error', 'boundary-cycle': 'warn' } },
  { forbid: [{ from: 'b', to: { package: 'pg' }, reach: 'transitive' }, 'b/ cannot import a/x.ts'] },
];
const SETTINGS = {
  [CONFIG]: RULES.map((more) => ({ ...TWO, ...more })),
  'tsconfig.json': [null, '{', { extends: './base.json' }, { compilerOptions: { paths: { '@/*': ['./a/*'] } } }],
  'base.json': [null, { compilerOptions: { paths: { '@/*': ['./b/*', './a/*'], '~/y': ['./b/x.ts'] } } }],
  'package.json': [
    null,
    { workspaces: ['b'] },
    { imports: { '#x': './b/y.ts' }, dependencies: { 'react-native': '1' } },
  ],
  'b/package.json': [null, { name: 'lib', main: 'dist/entry.js' }, { name: 'lib', main: 'y' }],
  'vite.config.js': [null, "export default { resolve: { alias: { '~': '/b' } } };", 'export default {};'],
  '.gitignore': [null, 'gen/', 'dist\nx.js'],
  'a/x.css': [null, ''],
  'a/deep': [null],
  'arch-check.baseline.json': [
    null,
    { version: 1, findings: [{ file: 'a/main.ts', check: 'boundary', target: 'b/x.ts' }] },
  ],
};
const aText = fc.subarray(LINES, { maxLength: 8 }).map((lines) => lines.join('\n'));
const aChange = fc.record({
  edit: fc.oneof(
    { weight: 3, arbitrary: fc.tuple(fc.constantFrom(...SOURCES), fc.option(aText, { freq: 4 })) },
    fc.constantFrom(
      ...Object.entries(SETTINGS).flatMap(([name, contents]) => contents.map((content) => [name, content])),
    ),
  ),
  way: fc.constantFrom('named', 'named', 'unnamed', 'unsaved'),
  isAsked: fc.constantFrom(true, true, false),
});

test('after any sequence of changes it equals a fresh run', async () => {
  const property = fc.asyncProperty(
    fc.constantFrom(...RULES),
    fc.array(aChange, { minLength: 15, maxLength: 30 }),
    async (rules, changes) => {
      const start = { 'a/main.ts': LINES.slice(0, SPECIFIERS.length).join('\n'), 'b/keep.ts': '' };
      // The twin has on its disk what the live project has as unsaved text.
      const [root, twin] = [0, 1].map(() => project(start, { ...TWO, ...rules }));
      const live = openProject({ cwd: root, cache: false });
      const unsaved = new Set<string>();
      for (const {
        edit: [name, content],
        way,
        isAsked,
      } of changes) {
        write(twin, { [name]: content });
        fs.mkdirSync(path.dirname(`${root}/${name}`), { recursive: true });
        if (way === 'unsaved' && content !== null) {
          unsaved.add(name);
          live.setText(name, fs.readFileSync(`${twin}/${name}`, 'utf8'));
        } else {
          for (const file of unsaved) if (`${file}/`.startsWith(`${name}/`)) live.setText(file, undefined);
          write(root, { [name]: content });
          live.update(way === 'unnamed' ? undefined : [name]);
        }
        if (!isAsked) continue;
        const expected = await check({ cwd: twin, cache: false });
        expect(await live.check()).toEqual(expected);
        expect(await live.findingsIn(name)).toEqual(expected.findings.filter(({ file }) => file === name));
        expect(await live.graph()).toEqual(await buildGraph({ cwd: twin, cache: false }));
      }
    },
  );
  await fc.assert(property, { ...RUNS(15), endOnFailure: true });
});
