import type { Plugin } from '../eslint/migration.js';
import { noCycle } from './no-cycle.js';
import { restrictedImports } from './restricted-imports.js';
import { restrictedPaths } from './restricted-paths.js';

export const IMPORT_RULES: readonly Plugin[] = [restrictedPaths, restrictedImports, noCycle];
