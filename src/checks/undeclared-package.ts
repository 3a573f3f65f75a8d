import { flag, optional, texts } from '../config/shapes.js';
import type { Check } from './check.js';

export const undeclaredPackage: Check<'undeclared-package'> = {
  id: 'undeclared-package',
  level: 'off',
  summary: "An import of a package that the importer's package.json does not list.",
  help: 'Add the package to that package.json.',
  options: {
    ignore: optional(texts, 'Package name patterns to leave out.'),
    inherit: optional(flag, 'false leaves out the package.json files above.'),
  },
};
