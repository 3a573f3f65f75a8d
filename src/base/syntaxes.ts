/** The forms that an import can take. The graph produces them, and selectors name them. */
export const SYNTAXES = [
  'import',
  'export',
  'export-all',
  'dynamic',
  'require',
  'import-type',
  'reference',
  'worker',
  'glob',
  'mock',
] as const;
