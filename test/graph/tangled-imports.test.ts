import fc from 'fast-check';
import { expect, test } from 'vitest';
import { tangledImports } from '../../src/graph/algorithms/tangled-imports.js';
import { RUNS } from '../helpers.js';

const PATHS = [...'abcdefgh'];
const anImport = fc.record({
  from: fc.constantFrom(...PATHS),
  to: fc.constantFrom(...PATHS, 'asset'),
  origin: fc.constant('local'),
});

test('an import is tangled where its target leads back to its file', () => {
  const property = fc.property(fc.array(anImport, { maxLength: 16 }), (imports) => {
    const importsOf = (path) => imports.filter(({ from }) => from === path);
    const files = PATHS.map((path) => ({
      path,
      importsWhere: (isWanted) => importsOf(path).filter((item) => isWanted(item, PATHS.indexOf(item.to) + 1)),
    }));
    const leadsBack = ({ from, to }) => {
      const seen = new Set([to]);
      for (const path of seen) for (const item of importsOf(path)) seen.add(item.to);
      return seen.has(from);
    };
    expect(tangledImports(files)).toEqual(PATHS.flatMap(importsOf).filter(leadsBack));
  });
  fc.assert(property, RUNS(200));
});
