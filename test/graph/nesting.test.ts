import { expect, test } from 'vitest';
import { TWO, checkProject, cliJson, importing, places, project } from '../helpers.js';

const BAD = importing('../b/f');
const DEEP = 30_000;
test.each([
  ['brackets', 'ts', `${'['.repeat(DEEP)}${']'.repeat(DEEP)}`],
  ['brackets just past the limit', 'ts', `${'('.repeat(2001)}a${')'.repeat(2001)}`],
  ['brackets with closers in strings', 'ts', `${'f(")",'.repeat(DEEP)}`],
  ['brackets behind an apostrophe in JSX', 'tsx', `<p>it's</p>; ${'['.repeat(DEEP)}; '`],
  ['conditionals just past the limit', 'ts', `${'a?b:'.repeat(2001)}c`],
  ['conditionals', 'ts', `${'a?b:'.repeat(DEEP)}c`],
  ['conditionals with semicolons in strings', 'js', `${'a?";":'.repeat(DEEP)}c`],
  ['arrows', 'ts', `${'a=>'.repeat(DEEP)}c`],
  ['else if', 'js', `${'if(a)b;else '.repeat(DEEP)};`],
  ['do', 'js', `${'do '.repeat(DEEP)};`],
  ['new', 'js', `${'new '.repeat(4 * DEEP)}a`],
  ['generics', 'ts', `type A = ${'A<B,'.repeat(DEEP)}`],
  [
    'infer types, which take exponential time,',
    'ts',
    `type A = ${'[infer a extends '.repeat(40)}1${'?1:2]'.repeat(40)}`,
  ],
  ['templates', 'ts', '`${'.repeat(DEEP)],
  ['JSX', 'jsx', '<a>;'.repeat(2 * DEEP)],
])('deeply nested %s cost one finding', (_, extension, text) => {
  const result = cliJson(project({ [`a/deep.${extension}`]: `${BAD}${text}`, 'a/f.ts': BAD, 'b/f.ts': '' }, TWO));
  expect(result.findings.map(({ check: id, file }) => `${id} ${file}`).toSorted()).toEqual([
    `boundary a/deep.${extension}`,
    'boundary a/f.ts',
    `unparsed a/deep.${extension}`,
  ]);
});

test('long and fairly deep real code is within the limits', async () => {
  const text = `const a = ${"'x' + ".repeat(8000)}require('../b/f');\nconst b = ${'['.repeat(500)}${']'.repeat(500)};\n${'if (a) {} else '.repeat(1000)}{}`;
  expect(places(await checkProject({ 'a/f.js': text, 'b/f.ts': '' }, TWO))).toEqual(['boundary a/f.js:1']);
});
