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
    const choose = chooser(seed);
    const entries = boundariesConfig(choose, version);
    const cwd = eslintProject(FILES, `eslint-plugin-boundaries${version < 7 ? version : ''}`, 'boundaries', entries);
    const later = choose.some(PATHS, 8, 18);
    const verdicts = await bothVerdicts(cwd, undefined, later);
    // How elements nest is the one thing that we cannot always say of today's files, and migrate then has to admit it.
    const ofToday = verdicts.left.filter((line) => line.startsWith('the parents of'));
    const ofLater = verdicts.left.filter((line) => line.includes('that do not exist yet'));
    const differing = ofToday.length > 0 ? [] : differences(verdicts);
    // What it admits of later folders excuses only the lines that name a later file.
    const names = (line, file) => line.includes(` ${file}:`) || new RegExp(`[vT]${PATHS.indexOf(file)} }`).test(line);
    const unexcused = differing.filter((line) => ofLater.length === 0 || !later.some((file) => names(line, file)));
    refused.push(ofToday.length > 0 || differing.length > 0 ? 0 : verdicts.eslint.length);
    const context = `${JSON.stringify(entries)}\n${JSON.stringify(verdicts.config)}\n`;
    const unexpected = verdicts.left.filter((line) => !ofToday.includes(line) && !ofLater.includes(line));
    expect([...unexpected, ...unexcused], context).toEqual([]);
    const ruleNames = (verdicts.config.forbid ?? []).map(({ name }) => name);
    expect(ruleNames).toEqual([...new Set(ruleNames)]);
  });

  test('most of those configs agree on the whole grown tree, and refuse something', () => {
    expect(refused.filter((lines) => lines > 0).length).toBeGreaterThan(refused.length / 2);
  });
});
