import fc from 'fast-check';
import { expect, test } from 'vitest';
import { createArchitecture } from '../../src/boundaries/architecture.js';
import { CHECKS } from '../../src/checks/registry.js';
import { resolveConfig } from '../../src/config/resolve.js';
import { needsExports, projectOf, runChecks } from '../../src/engine/run-checks.js';
import { fileWith } from '../../src/graph/algorithms/public.js';
import { RUNS, checkProject, importing, messages } from '../helpers.js';

/** Runs the checks on a graph of numbered files. */
function judge(size, edges, value = { checks: { 'file-cycle': 'error' } }) {
  const files = Array.from({ length: size }, (_, node) => ({ path: `${node}.ts`, imports: [] }));
  for (const edge of edges) {
    const { path, imports } = files[edge[0]];
    imports.push({
      from: path,
      to: `${edge[1]}.ts`,
      origin: 'local',
      kind: 'value',
      names: [],
      line: imports.length + 1,
      resolution: { origin: 'local', to: `${edge[1]}.ts` },
      edge,
    });
  }
  const config = resolveConfig({ value }, CHECKS);
  return runChecks(
    projectOf(
      config,
      { files: files.map(({ path, imports }) => fileWith(path, imports)), problems: [], notes: [] },
      createArchitecture(config),
    ),
  );
}

/** The length of the shortest cycle, by Floyd and Warshall. */
function girth(size, edges) {
  const nodes = [...Array(size).keys()];
  const far = nodes.map(() => nodes.map(() => Infinity));
  for (const [from, to] of edges) far[from][to] = 1;
  for (const via of nodes)
    for (const from of nodes)
      for (const to of nodes) far[from][to] = Math.min(far[from][to], far[from][via] + far[via][to]);
  return Math.min(...nodes.map((node) => far[node][node]));
}

test('the cut breaks every cycle and has nothing to spare, and the cycle shown is the shortest', () => {
  const size = 9;
  const property = fc.property(
    fc.array(fc.tuple(fc.nat(size - 1), fc.nat(size - 1)), { maxLength: 28, size: 'max' }),
    fc.boolean(),
    (all, withLoops) => {
      const edges = all.filter(([from, to]) => withLoops || from !== to).map((edge) => [...edge]);
      const findings = judge(size, edges);
      const cut = findings.flatMap((finding) => finding.cut.map(({ edge }) => edge));
      const kept = edges.filter((edge) => !cut.includes(edge));
      expect(girth(size, kept)).toBe(Infinity);
      for (const edge of cut) expect(girth(size, [...kept, edge])).toBeLessThan(Infinity);
      for (const { members, via } of findings) {
        expect(via).toHaveLength(
          girth(
            size,
            edges.filter((edge) => edge.every((node) => members.includes(`${node}.ts`))),
          ),
        );
      }
    },
  );
  fc.assert(property, RUNS(500));
});

test('a chain of 100,000 files overflows no stack', () => {
  const size = 100_000;
  const ring = Array.from({ length: size }, (_, node) => [node, (node + 1) % size]);
  const forbid = [{ from: { path: '0.ts' }, to: { path: '99999.ts' }, reach: 'transitive' }];
  const [chain, cycle] = judge(size, ring, { forbid, checks: { 'file-cycle': 'error' } });
  expect([chain.chain.length, cycle.via.length, cycle.cut.length]).toEqual([size, size, 1]);
  expect(judge(size, [...ring, ...ring.map((edge) => edge.toReversed())])[0].via).toHaveLength(2);
});

test('type and dynamic imports count for boundaries and not for files, by default', async () => {
  const files = { 'a/f.ts': "import type { T } from '../b/f';", 'b/f.ts': "import('../a/f');" };
  const boundaries = { x: { dir: '<name>', allow: ['*'] } };
  const run = async (options) =>
    messages(
      await checkProject(files, {
        boundaries,
        checks: { 'file-cycle': ['error', options], 'boundary-cycle': ['error', options] },
      }),
    );
  expect(await run({})).toEqual([expect.stringMatching(/^a cycle of 2 boundaries: x\(.\) → x\(.\) → x\(.\)$/)]);
  expect(await run({ types: true, dynamic: true })).toHaveLength(2);
  expect(await run({ types: false })).toEqual([]);
});

test('the cut names file, line and names, and takes the lighter side', async () => {
  const files = { 'a.ts': importing('./b', './b'), 'b.ts': "\nimport { x } from './a'; x();" };
  expect((await checkProject(files, { checks: { 'file-cycle': 'error' } })).findings).toMatchObject([
    {
      file: 'b.ts',
      line: 2,
      chain: ['b.ts', 'a.ts', 'b.ts'],
      cut: [{ from: 'b.ts', to: 'a.ts', line: 2, names: ['x'] }],
    },
  ]);
});

test('exports are read only for the checks that use them', () => {
  const configs = [
    { checks: { 'file-cycle': 'error' } },
    { overrides: [{ files: 'a', checks: { 'private-export': 'warn' } }] },
    { forbid: [{ to: '*', reach: 'reexports' }] },
  ];
  expect(configs.map((value) => needsExports(resolveConfig({ value }, CHECKS)))).toEqual([false, true, true]);
});
