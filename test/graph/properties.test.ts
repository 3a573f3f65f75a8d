import { spawnSync } from 'node:child_process';
import path from 'node:path';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { extract } from '../../src/graph/parse/extract.js';
import { recoverImports } from '../../src/graph/parse/recover.js';
import { fromRow } from '../../src/graph/parse/rows.js';
import { REPO, RUNS, graphOf, project, utf16 } from '../helpers.js';

const FORMS = [
  ['import', 'value', (quoted, id) => `import { a as v${id} } from ${quoted};`],
  ['import', 'value', (quoted) => `import ${quoted};`],
  ['import', 'type', (quoted, id) => `import type T${id} from ${quoted};`],
  ['export', 'value', (quoted, id) => `export { a as e${id} } from ${quoted};`],
  ['export-all', 'value', (quoted) => `export * from ${quoted};`],
  ['dynamic', 'value', (quoted, id) => `const d${id} = async () => [await import(${quoted})];`],
  ['require', 'value', (quoted, id) => `class C${id} { f(a = require(${quoted})) {} }`],
  ['import-type', 'type', (quoted, id) => `type Q${id} = typeof import(${quoted});`],
  ['import-type', 'type', (quoted) => `/** @import { A } from ${quoted} */`],
  ['mock', 'value', (quoted) => `vi.mock(${quoted});`],
];
const NOISE = [
  '',
  "// import 'no'",
  '/* require("no") é */',
  "void `import('no') ${1} import 'no'`;",
  '"export * from \'no\'";',
  'void /[\'"`]/;',
];
const TARGETS = ['src/t0.ts', 'src/deep/t 1.tsx', 'src/deep/(g)/[id]/index.ts', 'src/名/t3.js'];
const WRAPS = {
  ts: ['', ''],
  tsx: ['', ''],
  mts: ['', ''],
  vue: ['<script lang="ts">', '</script>'],
  svelte: ['<script lang="ts">', '</script><p>hi</p>'],
  astro: ['---', '---'],
};

function spell(from, target, style) {
  const stem = target.replace(/\.\w+$/, '');
  const relative = (to) => `./${path.posix.relative(path.posix.dirname(from), to)}`;
  const short = stem.replace(/\/index$/, '');
  return [
    relative(short),
    relative(`${stem}.js`),
    `${relative(target)}?raw`,
    short.replace('src/', '@/'),
    stem.replace('src/', '#src/') + '.js',
  ][style];
}

const anEdge = fc.record({
  form: fc.constantFrom(...FORMS),
  target: fc.constantFrom(...TARGETS),
  style: fc.nat(4),
  quote: fc.constantFrom("'", '"'),
  noise: fc.constantFrom(...NOISE),
});
const aFile = fc.record({
  folder: fc.constantFrom('src', 'src/deep', 'other/.dot'),
  extension: fc.constantFrom(...Object.keys(WRAPS)),
  newline: fc.constantFrom('\n', '\r\n', '\r'),
  encode: fc.constantFrom(
    (text) => text,
    (text) => `\uFEFF${text}`,
    utf16,
  ),
  isBroken: fc.boolean(),
  edges: fc.array(anEdge, { maxLength: 6 }),
});

function render({ folder, extension, newline, isBroken, edges }, index) {
  const from = `${folder}/f${index}.${extension}`;
  const lines = edges.flatMap(({ form, target, style, quote, noise }, id) => [
    noise,
    form[2](quote + spell(from, target, style) + quote, id),
  ]);
  const text = [WRAPS[extension][0], isBroken ? 'const = ;' : '', ...lines, WRAPS[extension][1]].join(newline);
  return {
    from,
    text,
    expected: edges.map(({ form, target }, id) => `${from}:${4 + 2 * id} ${form[0]} ${form[1]} ${target}`),
  };
}

test('a generated project gives back exactly its edges', async () => {
  const property = fc.asyncProperty(fc.array(aFile, { minLength: 1, maxLength: 6 }), async (specs) => {
    const rendered = specs.map(render);
    const graph = await graphOf({
      'tsconfig.json': { compilerOptions: { paths: { '@/*': ['./src/*'] } } },
      'package.json': { imports: { '#src/*': './src/*' } },
      ...Object.fromEntries(TARGETS.map((name) => [name, ''])),
      ...Object.fromEntries(rendered.map(({ from, text }, index) => [from, specs[index].encode(text)])),
    });
    const found = graph.imports.map(({ from, line, syntax, kind, to }) => `${from}:${line} ${syntax} ${kind} ${to}`);
    expect(found.toSorted()).toEqual(rendered.flatMap(({ expected }) => expected).toSorted());
    expect(graph.unparsed).toHaveLength(specs.filter(({ isBroken }) => isBroken).length);
  });
  await fc.assert(property, RUNS(100));
});

test('mutated text never crashes the extraction, and both parser modes agree on it', () => {
  const pieces = [
    '`',
    '${',
    '}',
    '{',
    "'",
    '"',
    '/*',
    '*/',
    '/**',
    '//',
    '/',
    '\\',
    '<script>',
    '</script>',
    '<!--',
    '{{',
    '---',
    '(',
    '@import',
    ' from ',
    '\0',
    '\n',
  ];
  const anEdit = fc.tuple(fc.nat(), fc.nat(12), fc.constantFrom('', ...pieces));
  const property = fc.property(aFile, fc.array(anEdit, { maxLength: 6 }), (spec, edits) => {
    const { from, text: clean } = render(spec, 0);
    const text = edits.reduce(
      (current, [at, cut, piece]) =>
        current.slice(0, at % (current.length + 1)) + piece + current.slice((at % (current.length + 1)) + cut),
      clean,
    );
    const [lazy, standard] = ['lazy', 'standard'].map((mode) =>
      extract(from, text, { importCalls: ['vi.mock'], withExports: true, mode }),
    );
    expect(lazy).toEqual(standard);
    const lines = text.split(/\r\n?|\n/);
    for (const { line, column } of lazy.rows.map(fromRow)) expect(lines[line - 1][column - 1]).toMatch(/['"`]/);
  });
  fc.assert(property, RUNS(1500));
});

// With quadratic work each of these would take minutes, far past the limit of a test.
test.each([
  "\\'",
  '/[',
  '/* ',
  '`${',
  'import {',
  'import(',
  '<a ',
  '<a b="',
  '{{',
  '{',
  '<!--',
  '<script>',
  '{`',
  '/** @a {',
  ' @import ',
  'export ',
  ' ',
])('a long run of %j does not hang', (piece) => {
  const text = piece.repeat(400_000 / piece.length);
  expect(recoverImports(text, []).imports).toEqual([]);
  for (const [file, content] of [
    ['a.vue', text],
    ['a.svelte', text],
    ['a.astro', text],
    ['a.js', `/** import( ${text.replaceAll('*/', '')} */`],
  ]) {
    expect(extract(file, content, { importCalls: [], withExports: true, mode: 'lazy' }).rows).toEqual([]);
  }
});

test('the comparison with the TypeScript compiler finds nothing in this repository, and can fail', () => {
  const compare = (folder) =>
    spawnSync(process.execPath, ['scripts/compare-with-typescript.js', folder], { cwd: REPO, encoding: 'utf8' });
  expect(compare('src')).toMatchObject({ status: 0, stdout: expect.stringContaining('0 missed, 0 different') });
  // The compiler reads a file past our size limit.
  const root = project({ 'a.ts': `import './b';${' '.repeat(17 * 2 ** 20)}`, 'b.ts': '' });
  expect(compare(root)).toMatchObject({ status: 1, stdout: expect.stringContaining('missed     a.ts:1 ./b') });
});
