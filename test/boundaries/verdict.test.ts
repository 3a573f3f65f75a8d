import fc from 'fast-check';
import { expect, test } from 'vitest';
import { createMatcher } from '../../src/index.js';
import { RUNS, checkProject, importing } from '../helpers.js';

const DIRS = { a: 'a', 'a-in': 'a/in', 'a-deep': 'a/in/deep', b: 'b', 'b-in': 'b/in', c: 'c' };
const NAMES = Object.keys(DIRS);
const TAGS = { 'a-in': ['t'], b: ['t'] };

const anEntry = fc.oneof(
  fc.constantFrom(...NAMES, '*', 'a*', '*-in', 'tag:t'),
  fc.record({ boundary: fc.constantFrom(...NAMES), nested: fc.boolean() }),
);
const aList = fc.option(fc.array(anEntry, { maxLength: 4 }), { nil: undefined });
const someLists = fc.record({ allow: aList, deny: aList, allowTypes: aList });
const allLists = fc.tuple(...NAMES.map(() => someLists));

const boundariesOf = (lists) =>
  NAMES.map((name, index) => [name, { dir: DIRS[name], tags: TAGS[name], ...lists[index] }]);
const CASES = NAMES.flatMap((from) => NAMES.flatMap((to) => ['value', 'type'].map((kind) => ({ from, to, kind }))));

function verdicts(boundaries, layers) {
  const { decide } = createMatcher({ boundaries: Object.fromEntries(boundaries), layers });
  return CASES.map(
    ({ from, to, kind }) => decide({ from: `${DIRS[from]}/f.ts`, to: `${DIRS[to]}/g.ts`, kind }).allowed,
  );
}

/** The four steps, with no thought for speed. */
function naive({ allow, deny = [], allowTypes = [] }, to, kind) {
  const permits = [...(allow ?? []), ...(kind === 'type' ? allowTypes : [])];
  const outward = NAMES.filter((name) => `${DIRS[to]}/`.startsWith(`${DIRS[name]}/`)).toReversed();
  for (const level of outward) {
    const narrowness = (entry) => {
      if (typeof entry === 'object') return entry.boundary === level && (entry.nested || level === to) ? 3 : 0;
      if (entry === level) return 2;
      return Number({ 'a*': level.startsWith('a'), '*-in': level.endsWith('-in'), 'tag:t': level in TAGS }[entry] ?? 0);
    };
    const [yes, no] = [permits, deny].map((list) => Math.max(0, ...list.map(narrowness)));
    if (yes + no > 0) return yes >= no;
  }
  return permits.includes('*') || (deny.length > 0 && !deny.includes('*') && allow === undefined);
}

test('the verdict equals a naive restatement of the four steps', () => {
  const property = fc.property(allLists, (lists) => {
    expect(verdicts(boundariesOf(lists))).toEqual(
      CASES.map(({ from, to, kind }) => from === to || naive(lists[NAMES.indexOf(from)], to, kind)),
    );
  });
  fc.assert(property, RUNS(300));
});

test('shuffling the config never changes a verdict', () => {
  const property = fc.property(allLists, fc.infiniteStream(fc.nat()), (lists, random) => {
    const shuffled = (items) =>
      items
        ?.map((item) => [random.next().value, item])
        .toSorted(([a], [b]) => a - b)
        .map(([, item]) => item);
    const mixed = lists.map((own) =>
      Object.fromEntries(shuffled(Object.entries(own)).map(([key, list]) => [key, shuffled(list)])),
    );
    expect(verdicts(shuffled(boundariesOf(mixed)))).toEqual(verdicts(boundariesOf(lists)));
  });
  fc.assert(property, RUNS(200));
});

test('layers allow downward only, even where a layer has only a deny list', () => {
  const boundaries = { top: { dir: 'top' }, x: { dir: 'x' }, y: { dir: 'y' }, low: { dir: 'low', deny: ['x'] } };
  const { decide } = createMatcher({ boundaries, layers: ['top', ['x', 'y'], 'low'] });
  const names = Object.keys(boundaries);
  const allowed = names.map((from) =>
    names.filter((to) => to !== from && decide({ from: `${from}/f.ts`, to: `${to}/f.ts` }).allowed),
  );
  expect(allowed).toEqual([['x', 'y', 'low'], ['low'], ['low'], []]);
});

test('a negated name takes away from the other names in a list', () => {
  const { decide } = createMatcher({
    boundaries: {
      a: { dir: 'a', allow: ['*', '!c'] },
      b: { dir: 'b', allow: ['!c'] },
      c: { dir: 'c', allow: [{ path: '{a,b}/**' }, '!b'] },
    },
  });
  const pairs = [
    ['a', 'b'],
    ['a', 'c'],
    ['b', 'a'],
    ['b', 'c'],
    ['c', 'a'],
    ['c', 'b'],
  ];
  expect(pairs.map(([from, to]) => decide({ from: `${from}/f.ts`, to: `${to}/f.ts` }).allowed)).toEqual([
    true,
    false,
    true,
    false,
    true,
    false,
  ]);
});

test('each name is judged on its own, and a permission for some does not cover *', () => {
  const { decide } = createMatcher({
    boundaries: { a: { dir: 'a', allow: [{ names: ['x', 'use*'] }] }, b: { dir: 'b' } },
  });
  const refused = (names) => decide({ from: 'a/f.ts', to: 'b/f.ts', names }).names;
  expect([['x', 'useY'], ['x', 'z'], ['*']].map(refused)).toEqual([undefined, ['z'], ['*']]);
});

test.each([
  [
    { allow: ['lodash'], deny: ['lodash/fp'] },
    { lodash: true, 'lodash/get': true, 'lodash/fp/get': false, 'lodash-es': false },
  ],
  [
    { deny: ['node:*', '@aws/*'], allow: ['*', 'path'] },
    { fs: false, 'node:fs/promises': false, 'node:path': true, '@aws/s3/x': false, react: true },
  ],
  [{ deny: ['fs'] }, { 'node:fs': false, 'fs/promises': false, 'fs-extra': true }],
  [{ allow: ['@a/*', '!@a/b'] }, { '@a/c': true, '@a/b/x': false }],
  [
    { allow: ['{react,lodash}'], deny: ['lodash/fp'] },
    { lodash: true, 'lodash/fp': false },
  ],
  [{}, { react: false }],
])('packages %j', (packages, expected) => {
  const { decide } = createMatcher({ boundaries: { a: { dir: 'a', packages } } });
  expect(
    Object.fromEntries(Object.keys(expected).map((name) => [name, decide({ from: 'a/f.ts', package: name }).allowed])),
  ).toEqual(expected);
});

test('layers judge as if each allow list ended with the names of all lower boundaries', () => {
  const order = fc.shuffledSubarray(NAMES, { minLength: 2 });
  const negations = fc.subarray(['!b', '!a-in', '!tag:t'], { maxLength: 1 });
  const property = fc.property(allLists, order, negations, (given, names, negated) => {
    const lists = given.map((own) => ({ ...own, allow: own.allow && [...own.allow, ...negated] }));
    const layers = [names[0], names.slice(1, 3), ...names.slice(3)];
    const spelledOut = boundariesOf(lists).map(([name, own]) => {
      const level = layers.findIndex((layer) => [layer].flat().includes(name));
      return [name, level < 0 ? own : { ...own, allow: [...(own.allow ?? []), ...layers.slice(level + 1).flat()] }];
    });
    expect(verdicts(boundariesOf(lists), layers)).toEqual(verdicts(spelledOut));
  });
  fc.assert(property, RUNS(200));
});

test('a refusal names the first of many lower layers, and counts each once', async () => {
  const names = [...'ponmlkjihgfedcba'];
  const boundaries = Object.fromEntries(names.map((name) => [name, { dir: name }]));
  const files = { 'o/f.ts': importing('../p/f'), 'p/f.ts': '' };
  const config = { boundaries: { ...boundaries, o: { dir: 'o', allow: ['n', 'b*'] } }, layers: names };
  const { findings } = await checkProject(files, { ...config, checks: { config: 'off' } });
  expect(findings.map(({ help }) => help)).toEqual(['o allows: a, b, b*, c, d, e, f, g, h, i, j, k and 3 more']);
});
