// The comment that silences one finding.
import type { CheckId } from '../config/types.js';
import type { Finding } from '../engine/finding.js';
import { REASON_TO_COME } from '../engine/suppress.js';
import type { SourceFile } from '../graph/types.js';

/** Replaces the text between two offsets. */
export interface TextEdit {
  readonly start: number;
  readonly end: number;
  readonly text: string;
}

/** These are mended in the config or in a comment, and not excused by a further one. */
const NOT_OFFERED: readonly CheckId[] = [
  'config',
  'stale-baseline',
  'unused-suppression',
  'bare-suppression',
  'unparsed',
];

/** `starts` has the offset of each line. */
export function suppressionEdit(
  finding: Finding,
  source: SourceFile,
  text: string,
  starts: readonly number[],
): TextEdit | undefined {
  if (NOT_OFFERED.includes(finding.check)) return undefined;
  const name =
    finding.name !== undefined && /^[\w.:/@ ]+(?:-[\w.:/@ ]+)*$/.test(finding.name) ? finding.name : finding.check;
  const item = source.imports.find(({ line, column }) => line === finding.line && column === finding.column);
  const line = item?.startLine ?? (text.startsWith('#!', starts[0]) ? 2 : 1);

  // A second comment would come between the first and its import.
  const above =
    item &&
    source.suppressions?.find(
      ({ scope, endLine, names }) => scope === 'next-line' && endLine === line - 1 && names.length > 0,
    );
  if (above) {
    const at = text.indexOf('-next-line', starts[above.line - 1]! + above.column - 1) + '-next-line'.length;
    return { start: at, end: at, text: ` ${name},` };
  }

  const start = starts[line - 1];
  if (start === undefined) return undefined;
  const rest = text.slice(start, starts[line]);
  const comment = commentFor(
    `arch-check-ignore-${item ? 'next-line' : 'file'} ${name} -- ${REASON_TO_COME}`,
    source.path,
    text.slice(0, start),
    rest,
  );
  return { start, end: start, text: /^[ \t]*/.exec(rest)![0] + comment + (/\r\n?|\n/.exec(text)?.[0] ?? '\n') };
}

/** In markup, two slashes would be shown on the page. */
function commentFor(words: string, file: string, before: string, line: string): string {
  if (/\.[jt]sx$/.test(file) && /^\s*[<{]/.test(line) && /(?:[^=]>|\})\s*$/.test(before)) return `{/* ${words} */}`;
  if (!/\.(?:vue|svelte|astro)$/.test(file)) return `// ${words}`;
  const isInScript = before.lastIndexOf('<script') > before.lastIndexOf('</script');
  const isInFrontmatter = file.endsWith('.astro') && before.match(/^---/gm)?.length === 1;
  return isInScript || isInFrontmatter ? `// ${words}` : `<!-- ${words} -->`;
}
