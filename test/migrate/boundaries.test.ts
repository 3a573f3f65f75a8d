import { describe, expect, test } from 'vitest';
import { bothVerdicts, chooser, differences, eslintProject, everyFileImportsEveryOther, seeds } from './eslint.js';
import { PACKAGE_LINES, PATHS, boundariesConfig } from './generate.js';

const FILES = everyFileImportsEveryOther(
  PATHS,
  (specifier, index) => [`import { v${index} } from '${specifier}';`, `import type { T${index} } from '${specifier}';`],
  PACKAGE_LINES,
);

describe.each([4, 5, 6, 7])('eslint-plugin-boundaries %i and the migrated config refuse the same lines', (version) => {
  const refused = [];
  test.each(seeds(version === 7 ? 24 : 10))('seed %i', async (seed) => {
    const entries = boundariesConfig(chooser(seed), version);
    const verdicts = await bothVerdicts(
      eslintProject(FILES, `eslint-plugin-boundaries${version < 7 ? version : ''}`, 'boundaries', entries),
    );
    // How elements nest is the one thing that we cannot always say, and migrate then has to admit it.
    const admitted = verdicts.left.filter((line) => line.startsWith('the parents of'));
    refused.push(admitted.length > 0 ? 0 : verdicts.eslint.length);
    const context = `${JSON.stringify(entries)}\n${JSON.stringify(verdicts.config)}\n`;
    expect(
      [
        ...verdicts.left.filter((line) => !admitted.includes(line)),
        ...(admitted.length > 0 ? [] : differences(verdicts)),
      ],
      context,
    ).toEqual([]);
  });

  test('most of those configs were compared, and refuse something', () => {
    expect(refused.filter((lines) => lines > 0).length).toBeGreaterThan(refused.length / 2);
  });
});
