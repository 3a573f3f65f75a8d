import { IMPORT_RULES } from '../import-rules/plugins.js';
import { NX } from '../nx/plugin.js';
import { boundaries } from '../plugins/boundaries.js';
import { importAccess } from '../plugins/import-access.js';
import { importBoundaries } from '../plugins/import-boundaries.js';
import { strictDependencies } from '../plugins/strict-dependencies.js';
import type { Plugin } from './migration.js';

export const PLUGINS: readonly Plugin[] = [
  boundaries,
  importBoundaries,
  strictDependencies,
  importAccess,
  ...NX,
  ...IMPORT_RULES,
];
