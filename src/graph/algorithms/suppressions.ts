import type { SourceFile, Suppression } from '../types.js';

/** The comments in a file that list one of the names, for the whole file or for something on one of the lines. */
export function suppressionFor(
  file: SourceFile | undefined,
  names: readonly (string | undefined)[],
  lines: readonly number[],
): Suppression[] {
  return (file?.suppressions ?? []).filter(
    (comment) =>
      (comment.scope === 'file' || lines.includes(comment.endLine + 1)) &&
      comment.names.some((name) => names.includes(name)),
  );
}
