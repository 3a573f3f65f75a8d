// Which names resolution has depended on, so that a new or deleted file redoes only the imports that it can redirect.
import { nameOf } from '../../base/paths.js';
import type { Tree } from '../files/tree.js';

/** A file or folder that comes or goes can change any resolution if it is among these. Else only its namesakes'. */
export interface NameUse {
  readonly stems: readonly string[];
  /** Sources of regular expressions for names. */
  readonly patterns: readonly string[];
  /** Folders in which every name counts. */
  readonly folders: readonly string[];
}

/** Discovery depends on the first five, and the scope of a package name on the rest. */
export const BASIC_NAME_USE: NameUse = {
  stems: ['.git', '.gitignore', 'package', 'project', 'node_modules', 'pnpm-workspace', 'lerna', 'rush'],
  patterns: [],
  folders: [],
};

/** What all the files have in common that a path can stand for: `a` for `x/A.ios.ts`, `a@2x.png` and the folder `a`. */
export function stemOf(path: string): string {
  return /^.?[^.@]*/s.exec(nameOf(path))![0].normalize().toLowerCase();
}

export class NameRecorder {
  /** The specifier that is being resolved. */
  specifier = '';
  private readonly stems: Set<string>;
  private readonly patterns: Set<string>;
  private readonly folders: Set<string>;

  constructor(earlier: NameUse) {
    this.stems = new Set(earlier.stems);
    this.patterns = new Set(earlier.patterns);
    this.folders = new Set(earlier.folders);
  }

  /** A file was sought at this path. Where that has the specifier's own name, the specifier says so itself. */
  noteSought(path: string): void {
    const name = nameOf(path);
    if (name !== nameOf(this.specifier) && stemOf(name) !== stemOf(this.specifier)) this.stems.add(stemOf(name));
  }

  /** The same tree, with a record of every name that is asked of it. */
  recording(tree: Tree): Tree {
    const stems = new Map<string, string>();
    return {
      ...tree,
      find: (file) => {
        const name = nameOf(file);
        if (!stems.has(name)) this.stems.add(stems.set(name, stemOf(name)).get(name)!);
        return tree.find(file);
      },
      list: (folder) => (this.folders.add(tree.find(folder)?.path ?? folder), tree.list(folder)),
      matching: (folder, pattern) => (this.patterns.add(pattern.source), tree.matching(folder, pattern)),
    };
  }

  result(): NameUse {
    return { stems: [...this.stems], patterns: [...this.patterns], folders: [...this.folders] };
  }
}
