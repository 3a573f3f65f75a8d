import type { Check } from './check.js';

export const unparsed: Check<'unparsed'> = {
  id: 'unparsed',
  level: 'error',
  summary: 'A file that cannot be read or parsed; the imports that can be recovered are still judged.',
  help: 'Repair the file, or add it to "ignore".',
  run: ({ graph }) => graph.problems,
};
