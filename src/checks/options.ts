// Options that several checks share.
import { type Shape, flag, optional, texts } from '../config/shapes.js';

export const assets: Shape = optional(flag, 'Report imports of assets too.');
export const fromUnassigned: Shape = optional(flag, 'false leaves out the imports of files in no boundary.');
export const indexFiles: Shape = optional(texts, 'The names of index files; index and mod by default.');
