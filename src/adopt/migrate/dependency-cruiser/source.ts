import type { Source } from '../source.js';

export const DEPENDENCY_CRUISER: readonly Source[] = [];
