import fc from 'fast-check';
import { expect, test } from 'vitest';
import { readBaseline, writeBaseline } from '../../src/engine/baseline/file.js';
import { matchBaseline, toEntries } from '../../src/engine/baseline/match.js';
import { LiveState } from '../../src/engine/live/live-state.js';
import { findingsOf } from '../../src/engine/state.js';
import { check } from '../../src/index.js';
import { RUNS, TWO, importing, project, read, write } from '../helpers.js';

const BASELINE = 'arch-check.baseline.json';

/** What the `baseline` command does, without the cost of a process. */
async function record(cwd, mode?: 'prune') {
  const { analysis } = await new LiveState({ cwd, cache: false }).analysed();
  const [findings, { tree }] = [findingsOf(analysis), analysis];
  writeBaseline(cwd, mode ? matchBaseline(readBaseline(cwd), findings, tree).pruned : toEntries(findings, tree));
  return cwd;
}
const baselined = (files, config = TWO) => record(project(files, config));
const entriesOf = (cwd) => JSON.parse(read(cwd, BASELINE)).findings;

async function blamed(cwd, changes = {}) {
  const { findings } = await check({ cwd: write(cwd, changes), cache: false });
  return findings.filter((finding) => finding.check !== 'stale-baseline').map(({ file }) => file);
}

const CHAINS = {
  boundaries: { ui: { dir: 'ui', allow: ['api'] }, api: { dir: 'api', allow: ['db'] }, db: { dir: 'db' } },
  forbid: [{ name: 'pure', from: 'ui', to: ['db', { package: ['pg', 'redis', 'ws'] }], reach: 'transitive' }],
};
const CHAIN = {
  'ui/page.ts': importing('../api/load'),
  'api/load.ts': importing('pg', '../db/users'),
  'db/users.ts': 'export const users = [];',
  'db/orders.ts': 'export const orders = {};',
};

test.each([
  ['another order', { 'api/load.ts': importing('../db/users', 'pg') }, []],
  ['fewer targets', { 'api/load.ts': importing('../db/users') }, []],
  [
    'a moved target',
    { 'api/load.ts': importing('pg', '../db/x/users'), 'db/users.ts': null, 'db/x/users.ts': CHAIN['db/users.ts'] },
    [],
  ],
  ['a further package', { 'api/load.ts': importing('pg', '../db/users', 'redis') }, ['ui/page.ts']],
  ['a further file', { 'api/load.ts': importing('pg', '../db/users', '../db/orders') }, ['ui/page.ts']],
])('a chain with %s', async (_, changes, expected) => {
  expect(await blamed(await baselined(CHAIN, CHAINS), changes)).toEqual(expected);
});

test('a glob covers later matches in its boundary, also after a move, and nothing else', async () => {
  const glob = (pattern) => `export const plugins = import.meta.glob('${pattern}');\n`;
  const config = { boundaries: { ...TWO.boundaries, b: { dir: 'p/b' }, c: { dir: 'p/c' } } };
  const cwd = await baselined({ 'a/load.ts': glob('../p/*/*.ts'), 'p/b/one.ts': '', 'p/c/x.js': '' }, config);
  expect(await blamed(cwd, { 'p/b/two.ts': '' })).toEqual([]);
  const moved = glob('../../p/*/*.ts');
  expect(await blamed(cwd, { 'a/load.ts': null, 'a/x/load.ts': moved })).toEqual([]);
  expect(entriesOf(await record(cwd, 'prune'))).toMatchObject([{ file: 'a/x/load.ts', glob: 'p/*/*.ts', to: 'b' }]);
  expect(await blamed(cwd, { 'a/x/load.ts': moved + importing('../../p/b/one') })).toHaveLength(1);
  expect(await blamed(cwd, { 'a/x/load.ts': glob('../../p/**/*.ts') })).toHaveLength(2);
  expect(await blamed(cwd, { 'a/x/load.ts': moved, 'p/c/three.ts': '' })).toHaveLength(1);
});

test('pruning joins the entries of one tangle, and not those of two', async () => {
  const files = { 'a.ts': importing('./b', './d'), 'b.ts': importing('./a', './c'), 'c.ts': importing('./a') };
  const cwd = project({ ...files, 'd.ts': importing('./b') }, { checks: { 'file-cycle': 'error' } });
  const tangle = (...members) => ({ file: members[0], check: 'file-cycle', members });
  writeBaseline(cwd, [tangle('a.ts', 'b.ts', 'c.ts'), tangle('a.ts', 'b.ts', 'd.ts')]);
  expect(entriesOf(await record(cwd, 'prune'))).toMatchObject([{ members: ['a.ts', 'b.ts', 'c.ts', 'd.ts'] }]);
  writeBaseline(cwd, [tangle('a.ts', 'b.ts'), tangle('c.ts', 'd.ts')]);
  expect(await blamed(cwd)).toHaveLength(1);
});

test('a move that two files could claim is none', async () => {
  const code = "import { db } from '../../b/db';\nexport const order = db;";
  const cwd = await baselined({ 'a/x/order.ts': code, 'b/db.ts': '' });
  const changes = { 'a/x/order.ts': null, 'a/y/order.ts': code, 'a/z/order.ts': code };
  expect(await blamed(cwd, changes)).toEqual(['a/y/order.ts', 'a/z/order.ts']);
});

test('a target does not pass for its deleted neighbour with the same code', async () => {
  const files = {
    'a/x.ts': importing('../b/db'),
    'b/db.ts': 'export const db = 1',
    'b/key.ts': 'export const key = 1',
  };
  expect(await blamed(await baselined(files), { 'b/db.ts': null, 'a/x.ts': importing('../b/key') })).toEqual([
    'a/x.ts',
  ]);
});

const STYLES = {
  route: (word) => ({ path: `${word}/route.ts`, declaration: 'export const GET =' }),
  custom: (word) => ({ path: `${word}.ts`, declaration: 'const httpClient = 1;\nexport const query =' }),
  named: (word) => ({ path: `${word}.ts`, declaration: `export const ${word} =` }),
  bare: (word) => ({ path: `${word}.ts`, declaration: '' }),
};

/** `word` names the file and its export, and `work` makes its code its own. */
function source({ style, target }, folder, word, work) {
  const { path, declaration } = STYLES[style](word);
  const file = `${folder}/${path}`;
  const up = '../'.repeat(file.split('/').length - 1);
  return { [file]: `import { db } from '${up}b/${target}';\n${declaration} db.${work}();\n` };
}

test('moves and renames keep their entries, and a new violation is never accepted', async () => {
  const shape = { style: fc.constantFrom(...Object.keys(STYLES)), target: fc.constantFrom('one', 'two') };
  const fate = fc.constantFrom('stays', 'moves', 'moves and is edited', 'is renamed', 'is deleted');
  const olds = fc.array(fc.record({ ...shape, fate }), { minLength: 1, maxLength: 6 });
  const intruders = fc.array(fc.record({ ...shape, existed: fc.boolean() }), { maxLength: 4 });
  const property = fc.asyncProperty(olds, intruders, async (recorded, added) => {
    const before = { 'b/one.ts': '', 'b/two.ts': '' };
    const [changes, violations] = [{}, {}];
    for (const [index, file] of recorded.entries()) {
      const [word, work] = [`old${index}`, `work${index}`];
      const original = source(file, 'a', word, work);
      Object.assign(before, original);
      if (file.fate !== 'stays') changes[Object.keys(original)[0]] = null;
      if (file.fate === 'moves') Object.assign(changes, source(file, 'a/moved', word, work));
      if (file.fate === 'moves and is edited') Object.assign(changes, source(file, 'a/moved', word, `${work}b`));
      if (file.fate === 'is renamed') Object.assign(changes, source(file, 'a', `renamed${index}`, work));
    }
    for (const [index, file] of added.entries()) {
      const violation = source(file, 'a', `other${index}`, `task${index}`);
      if (file.existed) before[Object.keys(violation)[0]] = 'export {};';
      Object.assign(violations, violation);
    }
    const cwd = write(await baselined(before), { ...changes, ...violations });
    const expected = Object.keys(violations).toSorted();
    expect(await blamed(cwd)).toEqual(expected);
    expect(await blamed(await record(cwd, 'prune'))).toEqual(expected);
    expect(entriesOf(cwd)).toHaveLength(recorded.filter((file) => file.fate !== 'is deleted').length);
  });
  await fc.assert(property, RUNS(40));
});

test.each([
  ['{ p }', []],
  ['{ other }', ['a/f.ts']],
])('another index stands for a deleted one only by what is taken from it: %s', async (names, expected) => {
  const index = (name) => ({ [`b/${name}/index.ts`]: `export * from './${name}';`, [`b/${name}/${name}.ts`]: '' });
  const cwd = await baselined({ 'a/f.ts': "import { p } from '../b/x';", ...index('x') });
  expect(await blamed(cwd, { 'b/x': null, ...index('y'), 'a/f.ts': `import ${names} from '../b/y';` })).toEqual(
    expected,
  );
});

test.each([
  ['require becomes import', "const b = require('../b/f');", "import b from '../b/f';"],
  [
    'a type is exported beside the default',
    "import '../b/f';\nconst Card = 1;\nexport default Card;",
    "import '../b/f';\nexport type P = 1;\nconst Card: P = 1;\nexport default Card;",
  ],
  [
    'one target is imported twice',
    "import { x } from '../b/f';\nimport { y } from '../b/f';",
    "import { x } from '../b/f';\nimport { y } from '../b/f';\nx(y);",
  ],
])('a file that turns into TypeScript stays known where %s', async (_, before, after) => {
  const cwd = await baselined({ 'a/Card.js': before, 'b/f.ts': '' });
  expect(await blamed(cwd, { 'a/Card.js': null, 'a/Card.ts': after })).toEqual([]);
});

test('a file moves within a boundary that was renamed since', async () => {
  const order = `${importing('../b/f')}export const placeOrder = 1;`;
  const cwd = await baselined({ 'a/order.ts': order, 'a/other.ts': importing('../b/f'), 'b/f.ts': '' });
  const config = { boundaries: { domain: { dir: 'a' }, infra: { dir: 'b' } } };
  expect(await blamed(cwd, { 'arch-check.config.json': config, 'a/order.ts': null, 'a/buy.ts': order })).toEqual([]);
});
