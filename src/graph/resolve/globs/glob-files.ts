import path from 'node:path';
import type * as Tinyglobby from 'tinyglobby';
import { loadNow } from '../../../base/on-demand.js';
import { childOf, fromNative, joinPath } from '../../../base/paths.js';
import type { Tree } from '../../files/tree.js';
import { simpleMatches } from './simple-glob.js';

/** The files that a pattern of `import.meta.glob` matches, as Vite finds them. `rest` starts at `folder`. */
export function globFiles(tree: Tree, folder: string, rest: string): string[] {
  // The library would leave out the starting folder when a glob goes up and then down into it again.
  const [up] = /^(?:\.\.?\/)*/.exec(rest)!;
  const [start, glob] = [joinPath(folder, up), rest.slice(up.length)];
  const found = simpleMatches(tree, start, glob) ?? libraryMatches(tree, start, glob);
  return found.flatMap((file) => tree.find(file)?.path ?? []).toSorted();
}

/** The same for any glob, by the library that Vite uses. */
export function libraryMatches(tree: Tree, folder: string, rest: string): string[] {
  function readdirSync(native: string): unknown[] {
    const real = tree.find(fromNative(tree.root, native));
    return [...(real?.kind === 'd' ? tree.list(real.path) : [])].map(([name, kind]) => {
      // Links to folders are not entered, so no loop of them can be.
      const isFile = kind === 'f' || (kind === 'l' && tree.find(childOf(real!.path, name))?.kind === 'f');
      return { name, isFile: () => isFile, isDirectory: () => kind === 'd', isSymbolicLink: () => false };
    });
  }
  const { globSync } = loadNow('tinyglobby') as typeof Tinyglobby;
  const found = globSync(rest, {
    cwd: path.join(tree.root, folder),
    ignore: ['**/node_modules/**'],
    expandDirectories: false,
    fs: { readdirSync } as Tinyglobby.GlobOptions['fs'],
  });
  return found.map((file) => joinPath(folder, file));
}
