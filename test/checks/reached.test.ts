import { expect, test, vi } from 'vitest';
import { forbid } from '../../src/checks/forbid.js';
import { checkProject, importing } from '../helpers.js';

const BOUNDARIES = { f: { dir: 'f/<n>', allow: ['*'] }, lib: { dir: 'lib', allow: ['*'] }, db: { dir: 'db/<n>' } };

/** For each finding of the rule, its file and the targets that it reached. */
async function reached(files, rule) {
  const run = vi.spyOn(forbid, 'run');
  await checkProject(files, { boundaries: BOUNDARIES, forbid: [{ from: 'f', ...rule }] });
  const [project] = run.mock.lastCall;
  run.mockRestore();
  return Array.from(forbid.run(project), (draft) => [
    draft.file,
    ...draft
      .reached()
      .map(({ to }) => to)
      .toSorted(),
  ]);
}

const FILES = {
  'f/a/x.ts': importing('../../lib/near'),
  'f/b/x.ts': importing('../../lib/near'),
  'lib/near.ts': importing('../db/a/x', './far'),
  'lib/far.ts': importing('./near', '../db/a/x', '../db/b/x', 'pg'),
  'db/a/x.ts': importing('./inner'),
  'db/a/inner.ts': '',
  'db/b/x.ts': '',
};

test('a chain reaches each forbidden target once, and none that lies only behind another', async () => {
  const to = ['db', { package: 'pg', kind: 'value' }];
  const files = { ...FILES, 'package.json': { dependencies: { pg: '1' } } };
  expect(await reached(files, { to, reach: 'transitive' })).toEqual([
    ['f/a/x.ts', 'db/a/x.ts', 'db/b/x.ts', 'pg'],
    ['f/b/x.ts', 'db/a/x.ts', 'db/b/x.ts', 'pg'],
  ]);
});

test.each([
  { boundary: 'db', not: { same: 'n' } },
  { boundary: 'db', captured: { n: '!{{from.captured.n}}' } },
  { path: ['db/**', '!db/{{from.captured.n}}/**'] },
])('each instance reaches only what is forbidden to it: %j', async (to) => {
  expect(await reached(FILES, { to, reach: 'transitive' })).toEqual([
    ['f/a/x.ts', 'db/b/x.ts'],
    ['f/b/x.ts', 'db/a/x.ts'],
  ]);
});

test('an import through a barrel reaches the targets of its own names', async () => {
  const files = {
    'f/a/x.ts': "import { a, b } from '../../lib/all'",
    'lib/all.ts': ['a', 'b', 'c'].map((name) => `export { ${name} } from '../db/${name}/x';`).join('\n'),
    ...Object.fromEntries(['a', 'b', 'c'].map((name) => [`db/${name}/x.ts`, `export const ${name} = 1;`])),
  };
  expect(await reached(files, { to: 'db', reach: 'reexports' })).toEqual([['f/a/x.ts', 'db/a/x.ts', 'db/b/x.ts']]);
});
