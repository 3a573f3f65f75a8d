import { firstOf, memoize, stringsOf } from '../../base/collections.js';
import { childOf, folderOf, isOutsideRoot, joinPath, nameOf } from '../../base/paths.js';
import type { Tree } from '../files/tree.js';
import type { Manifests } from './packages/manifests.js';

// Source before output, and an implementation before its declarations.
const CODE = ['.ts', '.tsx', '.js', '.jsx', '.d.ts'];
/** These come after a folder of the same name. */
const OTHER = ['.mts', '.cts', '.mjs', '.cjs', '.json', '.vue', '.svelte', '.astro', '.node'];
const INDEX = [...CODE, ...OTHER];
const WRITTEN_AS: Readonly<Record<string, readonly string[]>> = {
  '.js': ['.ts', '.tsx', '.js', '.jsx', '.d.ts'],
  '.jsx': ['.tsx', '.ts', '.jsx', '.d.ts'],
  '.mjs': ['.mts', '.mjs', '.d.mts'],
  '.cjs': ['.cts', '.cjs', '.d.cts'],
};
const NO_SUFFIX = [''];

/** Finds the file that a path means, where the extension or the index file may be left out. */
export type Probe = (target: string, suffixes?: readonly string[], folderOnly?: boolean) => string | undefined;

/** `onSought` is told of each path at which a file is sought, but not of the endings and index files that are tried. */
export function createProbe(tree: Tree, manifests: Manifests, onSought?: (path: string) => unknown): Probe {
  /** A short cut past names that are not there. Folders above the root are not listed. */
  const namesIn = memoize((folder: string) => {
    const entry = folder === '' || isOutsideRoot(folder) ? undefined : tree.find(folder);
    return entry?.kind === 'd' ? tree.list(entry.path) : undefined;
  });

  function withEnding(stem: string, endings: readonly string[], suffixes: readonly string[]): string | undefined {
    const [names, name] = [namesIn(folderOf(stem)), nameOf(stem)];
    for (const ending of endings) {
      for (const suffix of suffixes) {
        if (names && !names.has(name + suffix + ending)) continue;
        const entry = tree.find(stem + suffix + ending);
        if (entry && entry.kind !== 'd') return entry.path;
      }
    }
    return undefined;
  }

  function asFile(target: string, suffixes: readonly string[]): string | undefined {
    const ending = /(?<=[^/])\.[^./]+$/.exec(target)?.[0];
    if (ending === undefined) return withEnding(target, CODE, suffixes);
    const stem = target.slice(0, -ending.length);
    return (
      withEnding(stem, WRITTEN_AS[ending] ?? [ending], suffixes) ??
      withEnding(target, ['', ...CODE], NO_SUFFIX) ??
      withEnding(target, CODE, suffixes) ??
      withEnding(stem, [`.d${ending}.ts`], NO_SUFFIX)
    );
  }

  function asFolder(folder: string, suffixes: readonly string[]): string | undefined {
    if (tree.find(folder)?.kind !== 'd') return undefined;
    const index = (of: string): string | undefined => withEnding(childOf(of, 'index'), INDEX, suffixes);
    const mains = mainFields(manifests.packageAt(folder)?.manifest ?? {}).map((main) => joinPath(folder, main));
    for (const main of mains) onSought?.(main);
    return (
      firstOf(mains, (main) => asFile(main, suffixes) ?? index(main) ?? withEnding(main, OTHER, suffixes)) ??
      index(folder)
    );
  }

  function asEither(target: string, suffixes: readonly string[]): string | undefined {
    const find = (name: string): string | undefined =>
      asFile(name, suffixes) ?? asFolder(name, suffixes) ?? withEnding(name, ['', ...OTHER], suffixes);
    // macOS may store `é` as two characters, and finds it by either spelling.
    const spellings = (): string[] =>
      [target.normalize('NFC'), target.normalize('NFD')].filter((name) => name !== target);
    return find(target) ?? firstOf(spellings(), find);
  }
  const withoutSuffixes = memoize((target: string) => asEither(target, NO_SUFFIX));

  return (target, suffixes = [], folderOnly = false) => {
    onSought?.(target);
    if (folderOnly || target === '') return asFolder(target, suffixes.length === 0 ? NO_SUFFIX : suffixes);
    return suffixes.length === 0 ? withoutSuffixes(target) : asEither(target, suffixes);
  };
}

export function mainFields(manifest: Readonly<Record<string, unknown>>): string[] {
  return ['source', 'main', 'module', 'types', 'typings'].flatMap((field) => stringsOf(manifest[field]));
}
