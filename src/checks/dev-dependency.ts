import { optional, texts } from '../config/shapes.js';
import type { Check } from './check.js';

export const devDependency: Check<'dev-dependency'> = {
  id: 'dev-dependency',
  level: 'off',
  summary: 'A value import of a dev dependency in a file that is no test, story or tooling.',
  help: 'Move the package to "dependencies".',
  options: {
    ignore: optional(texts, 'Package name patterns to leave out.'),
    files: optional(texts, 'Globs for further files that may import dev dependencies.'),
  },
};
