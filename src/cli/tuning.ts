import { once } from '../base/collections.js';

const LONG_RUN_FILES = 300;

/**
 * Node 20 has no middle tier, and its optimiser inlines so much of the parser's accessors that compiling takes a
 * fifth of a cold run. With less inlining the fast code arrives sooner. Only the command line does this, since the
 * setting holds for the whole process.
 */
const tune = once(() => {
  if (!process.versions.node.startsWith('20.')) return;
  process
    .getBuiltinModule('node:v8')
    .setFlagsFromString('--max-inlined-bytecode-size-cumulative=150 --no-turbo-escape');
});

export function tuneFor(filesToRead: number): void {
  if (filesToRead >= LONG_RUN_FILES) tune();
}
