import ts from 'typescript';
import { expect, test } from 'vitest';
import { checkProject, project } from '../helpers.js';

async function hasCycle(files, options = {}) {
  const { findings } = await checkProject(files, { checks: { 'file-cycle': ['error', options] } });
  expect(findings.filter(({ check }) => check !== 'file-cycle')).toEqual([]);
  return findings.length > 0;
}

test.each([
  ["import a from './a.js?raw'", false, false],
  ["import a from '!!raw-loader!./a.js'", false, false],
  ["import A from './a.js?worker'", false, true],
  ["exports.f = () => require('./a')", false, true],
  ["(() => require('./a'))()", true, true],
  ["import { unused } from './a'", true, true],
])('%s: a cycle %s, and with dynamic %s', async (text, usually, withDynamic) => {
  const files = { 'a.js': "import './b'", 'b.js': text };
  expect([await hasCycle(files), await hasCycle(files, { dynamic: true })]).toEqual([usually, withDynamic]);
});

test('only a component may import itself', async () => {
  expect(await hasCycle({ 'A.vue': "<script setup>import A from './A.vue'</script>" })).toBe(false);
  expect(await hasCycle({ 'a.js': "import './a.js'" })).toBe(true);
});

const TARGET = {
  'a.ts': `import './b'; export * from './c'; export { Far as Renamed } from './c';
    export interface Shape {} export class Thing {} export const h: any = 1; export type Both = 1; export const Both = 1;`,
  'c.ts': 'export type Far = 1; export const far = 1;',
};
const METADATA = { experimentalDecorators: true, emitDecoratorMetadata: true };

/** Whether the compiler's output for `b.tsx` still loads `a`. */
function compilerKeeps(files, compilerOptions) {
  const root = project(files);
  const json = { target: 'esnext', module: 'preserve', jsx: 'react', noLib: true, types: [], ...compilerOptions };
  const program = ts.createProgram([`${root}/b.tsx`], ts.convertCompilerOptionsFromJson(json, root).options);
  let output = '';
  program.emit(program.getSourceFile(`${root}/b.tsx`), (_, text) => (output = text));
  return output.includes('./a');
}

test.each([
  ["import { Shape, Thing } from './a'; let a: Shape = {} as Thing; class B implements Thing {}", false],
  ["import { h } from './a'; let a: typeof h; a.h({ h: 1 }, <p h='' />)", false],
  ["import * as a from './a'; f<a.Thing>()", false],
  ["import a = require('./a'); let b: a.Thing", false],
  ["import { Thing } from './a'; class B extends Thing {}", true],
  ["import { h } from './a'; f({ h })", true],
  ["import { h } from './a'; enum E { a = h }", true],
  ["import { Thing } from './a'; <Thing />", true],
  ["import { h } from './a'; <p />", true, { jsxFactory: 'h' }],
  ["/** @jsx h */ import { h } from './a'; <p />", true],
  ["export { Shape, Far, Renamed } from './a'", false],
  ["import { Shape } from './a'; export { Shape }", false],
  ["import { Thing } from './a'; export type { Thing }", false],
  ["import { Thing } from './a'; export default Thing", true],
  ["export { Shape, far } from './a'", true],
  ["export { Both } from './a'", true],
  ["export * from './a'", true],
  ["import './a'", true],
  ["import { Thing } from './a'; let a: Thing", true, { verbatimModuleSyntax: true }],
  ["import { Thing } from './a'; @d class B { constructor(a: Thing) {} }", false, { experimentalDecorators: true }],
  ["import { Thing } from './a'; @d class B { constructor(private a: Thing) {} }", true, METADATA],
  ["import { Thing } from './a'; class B { f(@d a: 1, b: Thing) {} }", true, METADATA],
  ["import { Shape } from './a'; class B { @d a: Shape }", false, METADATA],
])('as the compiler: %s', async (text, expected, compilerOptions = {}) => {
  const files = { ...TARGET, 'b.tsx': text, 'tsconfig.json': { compilerOptions } };
  expect([await hasCycle(files), compilerKeeps(files, compilerOptions)]).toEqual([expected, expected]);
});

test.each([
  ['Thing', { preserveValueImports: true }, true],
  ['Shape', { preserveValueImports: true }, false],
  ['Shape', { importsNotUsedAsValues: 'preserve' }, true],
])('%s as a type under %j', async (name, compilerOptions, expected) => {
  const text = `import { ${name} } from './a'; let a: ${name}`;
  expect(await hasCycle({ ...TARGET, 'b.ts': text, 'tsconfig.json': { compilerOptions } })).toBe(expected);
});

test('with types, an erased import counts', async () => {
  expect(await hasCycle({ ...TARGET, 'b.ts': "import { Shape } from './a'" }, { types: true })).toBe(true);
});

test.each([
  ['vue', 'MyList', '<template><my-list /></template>', true],
  ['vue', 'MyList', '<template><p /></template>', false],
  ['svelte', 'MyList', '', true],
  ['svelte', 'Shape', '', false],
])('a %s file with %s and %j', async (extension, name, markup, expected) => {
  const files = {
    'a.ts': `import './B.${extension}'; export class MyList {} export interface Shape {}`,
    [`B.${extension}`]: `<script lang="ts">import { ${name} } from './a'; let a: ${name}</script>${markup}`,
  };
  expect(await hasCycle(files)).toBe(expected);
});

test('a value at the bottom of a very deep expression still counts', async () => {
  expect(await hasCycle({ ...TARGET, 'b.ts': `import { h } from './a'; f(h${' + 1'.repeat(15_000)})` })).toBe(true);
});
