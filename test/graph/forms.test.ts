import { describe, expect, test } from 'vitest';
import { extract } from '../../src/graph/parse/extract.js';
import { unpackNames } from '../../src/graph/parse/facts.js';
import { fromRow } from '../../src/graph/parse/rows.js';
import { graphOf } from '../helpers.js';

describe.each(['lazy', 'standard'])('in the %s mode', (mode) => {
  const facts = (file, text) =>
    extract(file, text, { importCalls: ['jest.mock', 'vi.mock', 'load'], withExports: false, mode });
  const forms = (text, file = 'a.ts') =>
    facts(file, text)
      .rows.map(fromRow)
      .map(({ specifier, syntax, erasure, names }) => `${specifier} ${syntax} ${erasure} ${unpackNames(names)}`.trim());
  const spots = (file, text) =>
    facts(file, text)
      .rows.map(fromRow)
      .map(({ specifier, line, column }) => `${specifier} ${line}:${column}`);

  test.each([
    ["import a, { b as c, 'd e' as f } from 'x'", 'x import value default,b,d e'],
    ["import * as a from 'x'", 'x import value *'],
    ["import 'x'", 'x import value'],
    ["import {} from 'x'", 'x import value'],
    ["import type {} from 'x'", 'x import type'],
    ["import type A from 'x'", 'x import type default'],
    ["import { type A, type B } from 'x'", 'x import inline A,B'],
    ["import { type A, b } from 'x'", 'x import value A,b'],
    ["import defer * as a from 'x'", 'x import value *'],
    ["import source a from 'x'", 'x import value default'],
    ["import a from 'x' with { type: 'json' }", 'x import value default'],
    ["import { a } from 'x'; export { a }", 'x import value a'],
    ["import '\\x78'", 'x import value'],
    ["declare module 'm' { import { A } from 'x' }", 'x import type A'],
    ["export { a as b, default as c } from 'x'", 'x export value a,default'],
    ["export {} from 'x'", 'x export value'],
    ["export type { A } from 'x'", 'x export type A'],
    ["export { type A } from 'x'", 'x export inline A'],
    ["export * from 'x'", 'x export-all value *'],
    ["export type * as n from 'x'", 'x export-all type *'],
    ['const a = () => import(/* chunk */ `x`)', 'x dynamic value *'],
    ["import /* c */ ('x', { with: {} })", 'x dynamic value *'],
    ["import.defer('x')", 'x dynamic value *'],
    ["`${await import('x')}`", 'x dynamic value *'],
    ["@Route({ load: () => import('x') }) export class A {}", 'x dynamic value *'],
    ["class A extends require('x').B {}", 'x require value *'],
    ["function f({ a = require('x'), ...rest }) {}", 'x require value *'],
    ["function f(...[a = require\n('x')]) {}", 'x require value *'],
    ["const o = { a: [require?.('x')] }", 'x require value *'],
    ["import a = require('x')", 'x require value *'],
    ["export import a = require('x')", 'x require value *'],
    ["import type A = require('x')", 'x require type *'],
    ["let a: import('x').T.U", 'x import-type type T'],
    ["function f(this: typeof import('x')) {}", 'x import-type type *'],
    ["type A = { a: `${import('x').T}` }", 'x import-type type T'],
    ["/** @import { A, B as C } from 'x' */", 'x import-type type A,B'],
    ["/**\n * @import {\n *   A,\n * } from 'x'\n */", 'x import-type type A'],
    ["/** @type {Array<{ a: import('x').T }>} */ let a", 'x import-type type T'],
    ['/// <reference path="x" />', 'x reference type'],
    ["new Worker(new URL('x', import.meta.url))", 'x worker value'],
    ["import.meta.glob<string>('x')", 'x glob value *'],
    ["import.meta.glob(['x'] as const)", 'x glob value *'],
    ["jest.mock('x', () => ({}))", 'x mock value'],
    ["it('a', () => { vi\n.mock('x') })", 'x mock value'],
    ["load('x')", 'x mock value'],
  ])('%s', (text, expected) => {
    expect(facts('a.ts', text).problem).toBeUndefined();
    expect(forms(text)).toEqual([expected]);
  });

  test.each([
    `const a = "import 'x'", b = \`require('x')\`, c = /import('x')/`,
    "// import 'x'\n/* require('x'); @import { A } from 'x' */",
    "/**\n * Use import('x').\n * @example\n * const a = { b: import('x') }\n * {@link import('x')}\n */",
    "import(`x${a}`); require(a); require('x' + a); a.require('x'); require.resolve('x')",
    "new URL('x', import.meta.url); new Worker('x'); other.mock('x')",
    "/// <reference types='x' />\nimport A = B.C",
    "const a = <p>Don't import('x') or require('x')</p>",
  ])('no import in %s', (text) => {
    expect(facts('a.tsx', text)).toEqual({ rows: [] });
  });

  test('everything in a declaration file is a type', () => {
    expect(forms("import a from 'x'; export * from 'y'", 'a.d.mts')).toEqual([
      'x import type default',
      'y export-all type *',
    ]);
  });

  test('JSX in .js and a top-level return are no errors', () => {
    expect(facts('a.js', "if (a) return;\nconst b = <p>{require('x')}</p>")).toMatchObject({
      problem: undefined,
      rows: [{ 0: 'x' }],
    });
  });

  test('columns count UTF-16 units, and every line ending counts', () => {
    expect(spots('a.ts', "#!/usr/bin/env node\r/* é😀 */ import 'x'\r\nimport {\n  a,\n} from 'y'")).toEqual([
      'x 2:18',
      'y 5:8',
    ]);
  });

  test('imports before and after a syntax error are recovered', () => {
    const text =
      "import a from 'x';\nconst = 'oops;\nimport { type B } from 'y';\nconst c = require('z'), d = \"require('no')\";\nexport * from 'w'";
    expect(forms(text)).toEqual([
      'x import value default',
      'y import inline B',
      'z require value *',
      'w export-all value *',
    ]);
    expect(facts('a.ts', text).problem.line).toBe(2);
  });

  test.each(['\\', '\u0001', '§', '\0', "'open", '/* open', '`open', '0x', '\\u', '#', '<<<<<<< HEAD'])(
    'the parser cannot stop at %j unnoticed',
    (slip) => {
      for (const lead of ['', 'a;', "'use strict';"]) {
        const { rows, problem } = facts('a.ts', `${lead}\n${slip}\nimport 'x';`);
        expect([rows.map((row) => fromRow(row).specifier), problem?.line]).toEqual([['x'], expect.any(Number)]);
      }
    },
  );

  test('Flow files give up their imports', () => {
    const text =
      "// @flow\nimport type { A } from 'x';\nimport typeof B from 'y';\nimport { c } from 'z';\nconst f = (a: ?A) => <p>Don't import 'no'</p>;\nimport('w');";
    expect(forms(text, 'a.js')).toEqual([
      'x import type A',
      'y import type default',
      'z import value c',
      'w dynamic value *',
    ]);
    expect(facts('a.js', text).problem).toBeUndefined();
  });

  test('Vue: every script block, at its place in the file', () => {
    const text = `<!-- <script>import 'no'</script> -->
<template><p title="<script>">{{ '<script>' }} don't</p></template>
<script src="./a.js"></script>
<script
  setup lang="ts" generic="T extends Array<string>">import type { A } from 'b'</script>
<style>@import "no";</style>`;
    expect(spots('a.vue', text)).toEqual(['./a.js 3:13', 'b 5:76']);
  });

  test('Svelte: both scripts and import() in the markup, but no data and no strings', () => {
    const text = `<script module>import 'a'</script>
<svelte:head>{@html \`<script>import 'no'</script>\`}<script type="application/ld+json">{"a": 1}</script></svelte:head>
<button onclick={() => a > b}>import('no')</button>{#await import('b')}{/await}
<script lang="ts">import 'c'</script>`;
    expect(facts('a.svelte', text).problem).toBeUndefined();
    expect(spots('a.svelte', text)).toEqual(['a 1:23', 'b 3:67', 'c 4:26']);
  });

  test('Astro: the frontmatter and client scripts', () => {
    const text =
      "---\nconst a = `\n---\n`;\nimport 'a';\nif (!a) return null;\n---\n{a && <script>import 'b'</script>}\n<script src='./c.ts' />";
    expect(facts('a.astro', text).problem).toBeUndefined();
    expect(spots('a.astro', text)).toEqual(['a 5:8', 'b 8:22', './c.ts 9:13']);
  });

  test.each([
    ['a.vue', "<docs>Use a <style> block, <textarea> or <script>import 'no'</script></docs>", []],
    ['a.vue', '<template lang="pug">p a <script</template>', []],
    ['a.vue', `<template><template #a><p :is="() => import('b')" title="import('no')" /></template></template>`, ['b']],
    ['a.svelte', "<input oninput={(e) => v.replace(/'/g, '')} title='a' />{#if a}b{/if}", []],
    ['a.svelte', "<p onclick={() => i<n && import(/* c */ `b`) // import('no')\n} />", ['b']],
    ['a.svelte', '<p>{ never closed</p>', []],
    ['a.astro', "{items.map((item) => <li>it's {item}</li>)}", []],
  ])('in %s, %j hides no script', (file, markup, calls) => {
    const { rows, problem } = facts(file, `${markup}\n<script>import 'a'</script>\n<style>p { content: '}' }</style>`);
    expect([rows.map((row) => fromRow(row).specifier), problem]).toEqual([[...calls, 'a'], undefined]);
  });

  test('a script that is never closed is a problem, and is still read', () => {
    expect(facts('a.vue', "<script>import 'a'")).toMatchObject({
      rows: [{ 0: 'a' }],
      problem: { message: expect.stringContaining('never closed') },
    });
  });
});

test('inline types stay values under verbatimModuleSyntax', async () => {
  const source = "import { type A } from 'x'; import type { B } from 'x'";
  const { imports } = await graphOf({
    'a/f.ts': source,
    'b/f.ts': source,
    'b/tsconfig.json': { compilerOptions: { verbatimModuleSyntax: true } },
  });
  expect(imports.map(({ kind }) => kind)).toEqual(['type', 'type', 'value', 'type']);
});

test('import.meta.glob gives an edge a matched file', async () => {
  const { imports } = await graphOf({
    'tsconfig.json': { compilerOptions: { paths: { '@/*': ['./src/*'] } } },
    'src/all.ts':
      "import.meta.glob(['./**/*.ts', './p/a.ts', '!./p/b.ts']);\nimport.meta.glob('@/p/*.md');\nimport.meta.glob('/src/p/b*')",
    'src/p/a.ts': '',
    'src/p/b.ts': '',
    'src/p/c.md': '',
  });
  expect(imports.map(({ line, to }) => `${line} ${to}`)).toEqual(['1 src/p/a.ts', '2 src/p/c.md', '3 src/p/b.ts']);
});
