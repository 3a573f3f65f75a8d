import type { Import } from '../types.js';
import type { ResolveContext } from './context.js';
import type { Tsconfig } from './tsconfig.js';

/** Tells whether the compiler drops an import, so that it loads nothing at run time. */
export function createErasureTest(
  _context: ResolveContext,
  _tsconfigOf: (file: string) => Tsconfig | undefined,
): (item: Import) => boolean {
  return ({ kind }) => kind === 'type';
}
