import type { Plugin } from '../eslint/migration.js';

export const NX: readonly Plugin[] = [];
