import type { ResolveContext } from './context.js';
import type { Tsconfig } from './tsconfig.js';

/** All about an importer that can change where its specifiers lead. */
export interface Site {
  readonly folder: string;
  readonly tsconfig: Tsconfig | undefined;
  readonly condition: 'import' | 'require';
  /** Those of one platform of React Native, in place of the tsconfig's `moduleSuffixes`. */
  readonly suffixes?: readonly string[];
}

/** The condition of a file's `import` and `export` statements. */
export function conditionOf(
  _context: ResolveContext,
  file: string,
  _tsconfig: Tsconfig | undefined,
): Site['condition'] {
  return file.endsWith('.cjs') || file.endsWith('.cts') ? 'require' : 'import';
}

export function conditionsAt({ settings }: ResolveContext, { tsconfig, condition }: Site): string[] {
  return [...settings.conditions, ...(tsconfig?.customConditions ?? []), condition, 'node'];
}

export function suffixesAt({ suffixes, tsconfig }: Site): readonly string[] | undefined {
  return suffixes ?? tsconfig?.moduleSuffixes;
}
