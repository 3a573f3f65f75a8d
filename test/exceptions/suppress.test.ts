import { expect, test } from 'vitest';
import { TWO, checkProject, importing, places } from '../helpers.js';

const CONFIG = { ...TWO, forbid: [{ name: 'no-pg', to: { package: 'pg' } }] };
const run = (source, name = 'a/f.ts') => checkProject({ [name]: source, 'b/f.ts': '' }, CONFIG);
const BAD = importing('../b/f');

test.each([
  `// arch-check-ignore-next-line boundary -- until the split, soon\n${BAD}`,
  "// arch-check-ignore-next-line boundary\nimport {\n  a,\n} from '../b/f';",
  "/* arch-check-ignore-next-line boundary\n   -- why */\nconst {\n  a,\n} = require('../b/f');",
  `${BAD}// arch-check-ignore-file boundary`,
  `// arch-check-ignore-next-line no-pg\n${importing('pg')}`,
  `// arch-check-ignore-file forbid\n${importing('pg')}`,
])('%j is silenced', async (source) => {
  expect(await run(source)).toMatchObject({ findings: [], summary: { suppressed: 1 } });
});

test('a component takes an HTML comment', async () => {
  expect(places(await run(`<!-- arch-check-ignore-file boundary -->\n<script>${BAD}</script>`, 'a/f.vue'))).toEqual([]);
});

test('a comment covers one line, and text in a string is none', async () => {
  expect(
    places(
      await run(`// arch-check-ignore-next-line boundary\n${BAD}'// arch-check-ignore-next-line boundary';\n${BAD}`),
    ),
  ).toEqual(['boundary a/f.ts:4']);
});

test.each([
  ['boundry', 'Did you mean "boundary"?'],
  ['entry', 'Remove the comment.'],
  ['-- why', 'Write: arch-check-ignore-next-line boundary -- why'],
])('a comment that lists %j silences nothing, and is reported', async (list, help) => {
  expect((await run(`// arch-check-ignore-next-line ${list}\n${BAD}`)).findings).toMatchObject([
    { check: 'unused-suppression', line: 1, help },
    { check: 'boundary' },
  ]);
});

test('a name that is not needed is reported beside one that is', async () => {
  expect((await run(`// arch-check-ignore-next-line boundary, entry\n${BAD}`)).findings).toMatchObject([
    { message: 'there is no entry finding on the next line to silence' },
  ]);
});

test('a comment takes its import out of a tangle, and leaves the rest', async () => {
  const files = {
    'a.ts': `// arch-check-ignore-next-line file-cycle\n${importing('./b')}`,
    'b.ts': importing('./a', './c'),
    'c.ts': importing('./b'),
  };
  const { findings } = await checkProject(files, { checks: { 'file-cycle': 'error' } });
  expect(findings.map(({ chain }) => [...new Set(chain)].toSorted())).toEqual([['b.ts', 'c.ts']]);
});

test('a misspelt directive is reported', async () => {
  expect(places(await run(`// arch-check-ignore-nextline boundary\n${BAD}`))).toEqual([
    'unused-suppression a/f.ts:1',
    'boundary a/f.ts:2',
  ]);
});

test.each([
  ['// arch-check-ignore-file boundary', true],
  ['// arch-check-ignore-file boundary --', true],
  ['/* arch-check-ignore-file boundary -- */', true],
  ['// arch-check-ignore-file boundary, bare-suppression', true],
  ['// arch-check-ignore-file boundary -- TODO: say why', true],
  ['// arch-check-ignore-file boundary -- generated', false],
  ['/* arch-check-ignore-file boundary --\n * generated */', false],
])('whether %j is a bare suppression: %s', async (comment, isBare) => {
  const files = { 'a/f.ts': `${comment}\nimport '../b/f';`, 'b/f.ts': '' };
  const checks = { 'bare-suppression': 'error', 'unused-suppression': 'off' };
  expect(places(await checkProject(files, { ...TWO, checks }))).toEqual(isBare ? ['bare-suppression a/f.ts:1'] : []);
});
