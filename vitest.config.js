import { defineConfig } from 'vitest/config';

/** These install the package, or start real editors and linters. */
const SLOW = ['test/clients/**/*.test.ts', 'test/package.test.ts'];

export default defineConfig({
  test: {
    globalSetup: ['test/announce.js'],
    maxWorkers: '100%',
    projects: [project('quick', ['test/**/*.test.ts'], SLOW), project('slow', SLOW, [])],
  },
});

function project(name, include, exclude) {
  return { test: { name, include, exclude, setupFiles: ['test/setup.ts'], testTimeout: 120_000 } };
}
