import { defineConfig } from 'vitest/config';

/** These install the package, drive a real browser, editor or linter, wait for the clock, or build many repositories. */
const SLOW = [
  'test/clients/**/*.test.ts',
  'test/package.test.ts',
  'test/diagram/browser.test.ts',
  'test/migrate/{boundaries,dependency-cruiser-verdicts,import-rules,plugins,sheriff}.test.ts',
  'test/git/{files,rule-changes,spelling}.test.ts',
  'test/graph/{cache,nesting,properties}.test.ts',
];

export default defineConfig({
  test: {
    maxWorkers: '100%',
    projects: [project('quick', ['test/**/*.test.ts'], SLOW), project('slow', SLOW, [])],
  },
});

function project(name, include, exclude) {
  // Loading the source anew for each test file would take a third of the quick run.
  return {
    test: {
      name,
      include,
      exclude,
      isolate: name === 'slow',
      globalSetup: name === 'slow' ? ['test/announce.js'] : [],
      setupFiles: ['test/setup.ts'],
      testTimeout: 120_000,
    },
  };
}
