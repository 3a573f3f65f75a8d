import type { SourceFile } from '../types.js';

/** The starts, and every file to which a chain of imports of any kind leads from them. No import object is made. */
export function reachedFrom(starts: Iterable<string>, fileAt: (path: string) => SourceFile | undefined): Set<string> {
  const reached = new Set(starts);
  const isFollowed: boolean[] = [];
  // The loop also visits what is added while it runs.
  for (const path of reached) {
    fileAt(path)?.importsWhere(({ origin, to }, number) => {
      if (number !== undefined) {
        if (isFollowed[number]) return false;
        isFollowed[number] = true;
      }
      if (origin === 'local') reached.add(to!);
      return false;
    });
  }
  return reached;
}

/** The files that import another file of the project, or are imported by one. */
export function connectedFiles(files: readonly SourceFile[]): Set<string> {
  const connected = new Set<string>();
  for (const file of files) {
    file.importsWhere(({ origin, to }) => {
      if (origin === 'local' && to !== file.path) connected.add(file.path).add(to!);
      return false;
    });
  }
  return connected;
}
