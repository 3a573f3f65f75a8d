import fc from 'fast-check';
import { expect, test } from 'vitest';
import { goalsBehind, routesInCorridor, shareWork } from '../../src/boundaries/chain-search.js';
import { RUNS } from '../helpers.js';

const SIZE = 60;
const file = fc.nat(SIZE - 1).map(String);
const files = (most) => fc.uniqueArray(file, { maxLength: most });
const pairs = fc.array(fc.tuple(file, file), { maxLength: 200, size: 'max' });

/** Breadth first from one file: how long the shortest route is, and every goal that it gets to. */
function naive(start, importsOf, { ends, isGoal }) {
  const depths = new Map([[start, 1]]);
  const goals = new Set();
  let length;
  for (const [path, depth] of depths) {
    for (const item of ends(path) ? [] : importsOf(path)) {
      if (isGoal(item)) {
        length ??= depth;
        goals.add(item.to);
      } else if (!depths.has(item.to)) depths.set(item.to, depth + 1);
    }
  }
  return { length, goals };
}

test.each([0, 4, Infinity])(
  'the shared searches agree with a plain one, going from both ends after %d files',
  (most) => {
    const property = fc.property(
      pairs,
      files(3),
      files(5),
      files(3),
      files(5),
      (arcs, goals, others, ends, otherEnds) => {
        const imports = arcs.map(([from, to]) => ({ from, to, origin: 'local' }));
        const importsOf = (path) => imports.filter(({ from }) => from === path);
        const starts = Array.from({ length: SIZE / 4 }, (_, index) => String(index));
        const shared = shareWork({
          starts,
          importsOf,
          isGoal: ({ to }) => goals.includes(to) || others.includes(to),
          endsSome: (path) => ends.includes(path) || otherEnds.includes(path),
          keyOf: ({ to }) => to,
        });
        const group = { ends: (path) => ends.includes(path), isGoal: ({ to }) => goals.includes(to) };
        const routes = routesInCorridor(shared, group, starts, most);
        for (const start of starts) {
          expect({
            length: routes.from(start)?.length,
            goals: new Set(Array.from(goalsBehind(shared, group, start), ({ to }) => to)),
          }).toEqual(naive(start, importsOf, group));
        }
      },
    );
    fc.assert(property, RUNS(300));
  },
);
