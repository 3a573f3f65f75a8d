// Options that several checks share.
import { type Shape, flag, optional, text, texts } from '../config/shapes.js';

export const assets: Shape = optional(flag, 'Report imports of assets too.');
export const fromUnassigned: Shape = optional(flag, 'false leaves out the imports of files in no boundary.');
export const reason: Shape = optional(text, "Why; printed with each finding, in place of the boundary's reason.");
export const indexFiles: Shape = optional(texts, 'The names of index files; index and mod by default.');
