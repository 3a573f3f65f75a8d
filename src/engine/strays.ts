// Files that git ignores on the disk, and that another state's `.gitignore` would let in.
import { nameOf } from '../base/paths.js';
import type { Difference } from '../git/differences.js';
import { ignoredFiles } from '../git/repository.js';
import { createIgnoreTest } from '../graph/files/gitignore.js';
import { type Overlay, createTree } from '../graph/files/tree.js';

/** No commit and no index holds them, so the overlay that undoes these differences must hide them. */
export function withoutStrays(root: string, overlay: Overlay, differences: readonly Difference[]): Overlay {
  const ignoreFiles = differences.filter(({ path }) => nameOf(path) === '.gitignore');
  if (ignoreFiles.length === 0) return overlay;
  const isIgnored = createIgnoreTest(createTree(root, overlay));
  const strays = [...new Set(ignoreFiles.map(({ repository }) => repository))]
    .flatMap((repository) => ignoredFiles(repository, (path, isFolder) => !isIgnored(path, isFolder)))
    .filter((file) => !overlay.contents.has(file));
  return { contents: overlay.contents, hidden: new Set([...overlay.hidden, ...strays]) };
}
