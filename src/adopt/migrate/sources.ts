import { DEPENDENCY_CRUISER } from './dependency-cruiser/source.js';
import { eslint } from './eslint/source.js';
import { SHERIFF } from './sheriff/source.js';
import type { Source } from './source.js';

/** Nearly every project has an ESLint config, so that comes last. */
export const SOURCES: readonly Source[] = [...DEPENDENCY_CRUISER, ...SHERIFF, eslint];
