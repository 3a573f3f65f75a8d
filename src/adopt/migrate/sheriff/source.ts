import type { Source } from '../source.js';

export const SHERIFF: readonly Source[] = [];
