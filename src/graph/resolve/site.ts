import { folderOf } from '../../base/paths.js';
import type { Tsconfig } from './compiler/tsconfig.js';
import type { ResolveContext } from './context.js';

/** All about an importer that can change where its specifiers lead. */
export interface Site {
  readonly folder: string;
  readonly tsconfig: Tsconfig | undefined;
  readonly condition: 'import' | 'require';
  /** Those of one platform of React Native, in place of the tsconfig's `moduleSuffixes`. */
  readonly suffixes?: readonly string[];
}

/** The condition of a file's `import` and `export` statements: `require` where the compiler turns them into that. */
export function conditionOf(
  { manifests }: ResolveContext,
  file: string,
  tsconfig: Tsconfig | undefined,
): Site['condition'] {
  if (file.endsWith('.cjs') || file.endsWith('.cts')) return 'require';
  if (!tsconfig || tsconfig.resolution === 'bundler') return 'import';
  const isCompiled = /\.tsx?$/.test(file) || (tsconfig.options.allowJs === true && /\.jsx?$/.test(file));
  const isCommonJs =
    tsconfig.resolution === 'nodenext'
      ? manifests.packagesAround(folderOf(file))[0]?.manifest.type !== 'module'
      : /^commonjs$/i.test(String(tsconfig.options.module));
  return isCompiled && isCommonJs ? 'require' : 'import';
}

/** Code runs on Node, unless its tsconfig says in so many words that it is bundled. */
export function conditionsAt({ settings }: ResolveContext, { tsconfig, condition }: Site): string[] {
  const { moduleResolution, module } = tsconfig?.options ?? {};
  const isBundled = /^(?:bundler|preserve)$/i.test(String(moduleResolution ?? module));
  const platform = isBundled ? [] : ['node', 'module-sync'];
  return [...settings.conditions, ...(tsconfig?.customConditions ?? []), condition, ...platform];
}

export function ignoresExports({ tsconfig }: Site): boolean {
  return tsconfig?.resolution === 'node10' || tsconfig?.options.resolvePackageJsonExports === false;
}

export function suffixesAt({ suffixes, tsconfig }: Site): readonly string[] | undefined {
  return suffixes ?? tsconfig?.moduleSuffixes;
}
