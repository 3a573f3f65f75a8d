import { CAPTURE, captureNames } from '../base/captures.js';
import { expandBraces } from '../base/glob.js';

/** The patterns that a `dir`, `files` or `projects` value stands for: `/` between parts, no `./`, no braces. */
export function normalPatterns(written: string, of: 'dir' | 'files' | 'projects'): string[] {
  return expandBraces(written.normalize().replaceAll('\\', '/')).map((pattern) => {
    const parts = pattern.split('/').filter((part) => part !== '' && part !== '.');
    // A folder holds all below it anyway, and each of those folders would otherwise be a longer match.
    if (of === 'dir' && parts.at(-1) === '*' && parts.at(-2) === '**') parts.pop();
    while (of === 'dir' && parts.at(-1) === '**') parts.pop();
    return parts.join('/');
  });
}

export function patternFault(pattern: string): string | undefined {
  const names = captureNames(pattern);
  if (pattern.split('/').includes('..'))
    return "it leaves the config's folder. Move the config up to a folder that holds everything.";
  if (pattern.startsWith('!'))
    return 'a pattern cannot be negated. Put that part under "except", or give it a boundary of its own.';
  if (/[<>]/.test(pattern.replace(CAPTURE, '')))
    return 'a capture is written <name>, with letters, digits, _ and -, or <name:a|b>.';
  if (new Set(names).size < names.length) return 'a capture name may stand in it only once.';
  return undefined;
}

/** Splits `<glob> cannot import <glob>`. */
export function parseSentence(sentence: string): { from: string; to: string } | undefined {
  const [from, to, ...rest] = sentence.trim().split(/\s+cannot\s+import\s+/);
  return from && to && rest.length === 0 ? { from, to } : undefined;
}

export function sentenceFault(sentence: string): string {
  const words = sentence.trim().split(/\s+/);
  const isWhole = words.length > 2 && words[0] !== 'cannot' && words.at(-1) !== 'import';
  const guess = isWhole ? ` Did you mean "${words[0]} cannot import ${words.at(-1)}"?` : '';
  return `"${sentence}" is not of the form "<glob> cannot import <glob>".${guess}`;
}
