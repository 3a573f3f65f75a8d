import { dependencyCruiser } from './dependency-cruiser/source.js';
import { eslint } from './eslint/source.js';
import { sheriffSource } from './sheriff/source.js';
import type { Source } from './source.js';

/** Nearly every project has an ESLint config, so that comes last. */
export const SOURCES: readonly Source[] = [dependencyCruiser, sheriffSource, eslint];
