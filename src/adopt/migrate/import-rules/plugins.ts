import type { Plugin } from '../eslint/migration.js';

export const IMPORT_RULES: readonly Plugin[] = [];
