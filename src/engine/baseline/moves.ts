// Telling a moved file from another file, with no help from git.
import { memoize } from '../../base/collections.js';
import { folderOf, isSourceFile, nameOf, withoutExtension } from '../../base/paths.js';
import type { Tree } from '../../graph/files/tree.js';

const DECLARATION =
  /^(export\s+)?(?:(?:default|declare|abstract|async)\s+)*(?:const|let|var|function\*?|class|interface|type|enum)\s+([\w$]+)(?![\w$]|\s*=\s*require\b)/gm;

export interface Moves {
  isGone(path: string | undefined): boolean;
  /** A name that the file declares, by which it can be known under another path. */
  markOf(path: string): string | undefined;
  /** How sure it is that the file now at `after` is the one recorded at `before`. A copy is not: the old path must be gone. */
  likeness(before: string, mark: string | undefined, after: string): 'same' | 'likely' | 'possible' | 'other';
}

export function createMoves(files: Pick<Tree, 'find' | 'text'>): Moves {
  const isGone = (path: string | undefined): boolean => path !== undefined && !files.find(path);
  /** Exported names first. A rough reading is enough. */
  const declaredIn = memoize((path: string) => {
    const found = [...((isSourceFile(path) && files.text(path)) || '').matchAll(DECLARATION)];
    return [...found.filter(([, exported]) => exported), ...found].map(([, , name]) => name!);
  });
  return {
    isGone,
    markOf: (path) => declaredIn(path)[0],
    likeness(before, mark, after) {
      if (before === after) return 'same';
      if (!isGone(before)) return 'other';
      if (mark !== undefined) return declaredIn(after).includes(mark) ? 'likely' : 'other';
      return sameName(before, after) ? 'likely' : declaredIn(after).length === 0 ? 'possible' : 'other';
    },
  };
}

/** `index.ts` says nothing, so its folder's name counts. */
function sameName(before: string, after: string): boolean {
  const name = (path: string): string =>
    nameOf(withoutExtension(path)) === 'index' ? nameOf(folderOf(path)) : nameOf(withoutExtension(path));
  return name(before) === name(after);
}
