import { describe, expect, test } from 'vitest';
import { extract } from '../../src/graph/parse/extract.js';
import { fromRow } from '../../src/graph/parse/rows.js';
import { TWO, checkProject, graphOf, places, targets } from '../helpers.js';

const settings = (mode) => ({ importCalls: ['jest.mock'], withExports: true, mode });
const show = ({ rows }) =>
  rows
    .map(fromRow)
    .map(({ specifier, syntax, options }) => `${specifier} ${syntax}${options?.isDeferred ? ' later' : ''}`);
const MAKE = 'createRequire(import.meta.url)';

const FORMS = [
  [`const load = ${MAKE}; load('x'); load.resolve('no'); other('no')`, ['x require']],
  [`import { createRequire as make } from 'm'; let r; r = make(__filename); r('x')`, ['m import', 'x require']],
  [`const $r = module.${MAKE}; $r('x'); ${MAKE}('y')`, ['x require', 'y require']],
  [`const load = createRequire(elsewhere); load('no'); createRequire(cwd)('no')`, []],
  [
    `// const load = ${MAKE}\nconst { a } = ${MAKE}('x'), find = ${MAKE}.resolve; load('no'); find('no')`,
    ['x require'],
  ],
  ["process.getBuiltinModule('fs'); process.getBuiltinModule('no')", ['fs require']],
  ["require.context('./a', true, /x/); require.context('./b', true, /x/, 'lazy')", ['./a glob', './b glob later']],
  ["import(`./a/${b}.js`); require('./c/' + d + '.json')", ['./a/*.js glob later', './c/*.json glob']],
  ["import(`${a}/b`); import(`https://a/${b}`); import(`/a/${b}`); require(a + './b/')", []],
  ["function f() { if (a) { require('x') } }\nif (a) { require('y') }", ['x require later', 'y require']],
  ["a = () => require('x'); b = { get c() { return require('y') } }", ['x require later', 'y require later']],
  ["(function () { require('x') })(); (() => { require('y') }).call(this)", ['x require', 'y require']],
  [
    "function f() { (() => { require('x') })() }\ntry { require('y') } catch (e) { require('z') }",
    ['x require later', 'y require', 'z require'],
  ],
];

describe.each(['lazy', 'standard'])('in the %s mode', (mode) => {
  const facts = (file, text) => extract(file, text, settings(mode));

  test.each(FORMS)('%s', (text, expected) => {
    expect(show(facts('a.js', text))).toEqual(expected);
    // A rest parameter's default is hidden from the short cut, so the whole tree is walked.
    expect(show(facts('a.js', `${text};\nfunction g(...[a = require(b)]) {}`))).toEqual(expected);
    expect(show(facts('a.js', `${text};\nopaque type A = string;`))).toEqual(expected);
  });

  test.each([
    ["require(__dirname + '/../a/b')", '../a/b glob'],
    ['require(`${__dirname}/a/${b}.js`)', './a/*.js glob'],
    ["require(path.join(__dirname, '..', 'a', name))", '../a/* glob'],
    ["require(resolve(__dirname, 'a' + '/b'))", './a/b glob'],
    ["import(join(import.meta.dirname, '/a.js'))", './a.js glob later'],
    ["import(new URL('../a.js', import.meta.url).href)", '../a.js glob later'],
    ["require(require.resolve('x'))", 'x require'],
    ["module.require('x')", 'x require'],
    ["require(path.join(root, 'a/b')); require(__dirname + a + '/b'); require(require.resolve('x', { paths }))"],
    ["import(new URL('https://a/b.js', import.meta.url)); import(new URL(a, import.meta.url)); other.require('x')"],
  ])('a path from the file itself: %s', (text, expected) => {
    expect(show(facts('a.js', text))).toEqual(expected ? [expected] : []);
  });

  test('what runs at once, and what does not', () => {
    const text = `class A { a = require('a'); static b = require('b'); static { require('c') } }
      (function (factory) { factory() })(function () { require('d') });
      define(function (require) { require('e') });
      globalThis.process?.getBuiltinModule?.('os');`;
    expect(show(facts('a.js', text))).toEqual([
      'a require later',
      'b require',
      'c require',
      'd require',
      'e require',
      'os require',
    ]);
  });

  test.each([
    '// @flow\nfunction f(a: ?string, b: {| c: 1 |}) { return `${(a: any)}` }',
    '/**\n * @flow strict\n */\nconst a = (b: any);',
    'export function f(a: number): string {}',
    "type A = $ReadOnly<{ +a: 1 }>;\nconst b = <p>1) Don't {c}</p>",
    'function f(a: ?string) {}',
  ])('Flow is no problem: %s', (text) => {
    const found = facts('a.js', `${text}\nimport 'x';`);
    expect([show(found), found.problem]).toEqual([['x import'], undefined]);
  });

  test.each([
    ['a.js', '// @flow\nfunction f(a: ?string) {'],
    ['a.js', 'type A = ?string;\nconst = 1;'],
    ['a.js', "const a = '@flow' b;\n// type A = ?B"],
    ['a.js', "export a from 'x'; a b;"],
    ['a.ts', '// @flow\nopaque type A = string;'],
  ])('a syntax error stays one: %s %s', (file, text) => {
    expect(facts(file, text).problem.message).toContain('cannot parse');
  });

  test("Babel's export x from", () => {
    const found = facts('a.js', "export a from 'x';\nexport default from 'y';\nexport b, { c as d } from 'z';");
    expect([show(found), found.problem]).toEqual([['x export', 'y export', 'z export'], undefined]);
    expect(found.exports.map(({ name, source }) => `${name} ${source.line} ${source.name}`)).toEqual([
      'a 1 default',
      'default 2 default',
      'b 3 default',
      'd 3 c',
    ]);
  });

  test.each([
    ['a.svelte', '<svelte:head><script src="./no.js"></script><script>import "no"</script></svelte:head>'],
    ['a.svelte', '<div><br><script src="no.js"></script></div><script src="/no.js"></script>'],
    ['a.vue', '<template><div><script src="./no.js"></script></div></template>'],
    [
      'a.astro',
      '<script is:inline src="./no.js"></script><script defer src="/no.js" /><script src="https://a.b/no" />',
    ],
    ['a.astro', '<script is:inline type="module">import "./no.js"</script>'],
  ])('in %s this is only markup: %s', (file, markup) => {
    expect(show(facts(file, `${markup}\n<script src="./yes.js"></script>`))).toEqual(['./yes.js import']);
  });

  test.each([
    [
      "declare module 'a' { import 'x'; export const b: 1 }\ndeclare module '*.svg';\ndeclare module C {}",
      ['a', '*.svg'],
    ],
    ["declare module 'a' {}\nexport {}", undefined],
    ["import type { A } from 'a';\ndeclare module 'a' {}", undefined],
    ["import a = require('a');\ndeclare module 'a' {}", undefined],
  ])('ambient modules of %s', (text, expected) => {
    expect(facts('a.d.ts', text).declaredModules).toEqual(expected);
  });

  test('the options of webpackContext', () => {
    const text =
      "import.meta.webpackContext('./a', { recursive: false, regExp: /b/i, exclude: /c/, mode: 'lazy-once' })";
    expect(fromRow(facts('a.js', text).rows[0]).options).toEqual({
      glob: {
        form: 'context',
        recursive: false,
        request: { source: 'b', flags: 'i' },
        exclude: { source: 'c', flags: '' },
      },
      isDeferred: true,
    });
  });
});

const FOLDER = {
  'tsconfig.json': { compilerOptions: { paths: { '@/*': ['./src/*'] } } },
  'src/p/a.ts': '',
  'src/p/a.d.ts': '',
  'src/p/b.json': '{}',
  'src/p/.hidden.ts': '',
  'src/p/deep/index.ts': '',
  'src/q.ts': '',
};

test.each([
  ["require.context('./p')", ['p/a.ts', 'p/b.json', 'p/deep/index.ts']],
  ["require.context('@/p/', false)", ['p/a.ts', 'p/b.json']],
  [String.raw`require.context('.', true, /^\.\/p\/.*\.TS$/gi)`, ['p/a.ts', 'p/deep/index.ts']],
  ["import.meta.webpackContext('./p', { exclude: /deep|json/ })", ['p/a.ts']],
  ['import(`./p/${a}.js`)', ['p/a.ts', 'p/deep/index.ts']],
  ['import(`@/p/${a}.json?raw`)', ['p/b.json']],
  ["require('./p/d' + a)", ['p/deep/index.ts']],
  ['import(`./${a}`)', ['q.ts']],
  ['import(`./${a}/a`)', ['p/a.ts']],
  ["import(`./none/${a}`); import(`lodash/${a}`); require.context('./none')", []],
])('%s', async (text, expected) => {
  const { imports } = await graphOf({ ...FOLDER, 'src/main.ts': text });
  expect(imports.map(({ syntax, to }) => `${syntax} ${to}`)).toEqual(expected.map((to) => `glob src/${to}`));
});

test('a regular expression that never ends leaves no file out', async () => {
  const name = `p/${'a'.repeat(60)}.js`;
  const files = { 'main.js': "require.context('./p', true, /(a+)+b/)", [name]: '' };
  expect(await targets(files)).toEqual([`./p -> ${name}`]);
});

test.each(['', 'opaque type A = 1;'])('a virtual mock is judged only where it has a file %s', async (flow) => {
  const virtual = (specifier) => `jest.mock('${specifier}', () => ({}), { virtual: true });`;
  const lines = [virtual('./made'), "require('./made');", virtual('../b/real'), "jest.mock('./gone');", flow];
  const result = await checkProject({ 'a/a.js': lines.join('\n'), 'b/real.js': '' }, TWO);
  expect(places(result)).toEqual(['boundary a/a.js:3', 'unresolved a/a.js:4']);
});

test('a path from __dirname is judged, and is no finding where no file lies', async () => {
  const use =
    "require(__dirname + '/../b');\nrequire(path.join(__dirname, '../b/x'));\nrequire(__dirname + '/../b/no');";
  const result = await checkProject({ 'a/use.js': use, 'b/index.js': '', 'b/x.js': '' }, TWO);
  expect(places(result)).toEqual(['boundary a/use.js:1', 'boundary a/use.js:2']);
});
