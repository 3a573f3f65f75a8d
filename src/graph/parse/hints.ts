import { memoize } from '../../base/collections.js';
import { escapeRegExp } from '../../base/glob.js';
import { type MadeRequires, findMadeRequires } from './create-require.js';

export interface Hints {
  /** Sorted. */
  readonly offsets: readonly number[];
  readonly made?: MadeRequires;
}

const CALLED = String.raw`\s*(?:[()<!]|\?\.|\/[/*]|\.\s*context\b)`;
const IMPORT_HINT = /import\s*(?:\(|\/[/*]|\.\s*(?:defer|source|meta\s*\.\s*(?:glob|url|webpackContext)))/g;
/** A part of a callee's name from a rare letter on, which is quick to find. */
const RARE_PARTS = new Map([
  ['mock', 'ock'],
  ['require', 'quire'],
  ['getBuiltinModule', 'Built'],
]);

function callsOf(name: string): RegExp {
  return new RegExp(`(?<![\\w$])${escapeRegExp(name)}${CALLED}`, 'g');
}

const calleeHints = memoize((importCalls: readonly string[]) => {
  const names = new Set(['require', 'getBuiltinModule', ...importCalls.map((callee) => callee.split('.').at(-1)!)]);
  return Array.from(names, (name) => ({ name, pattern: callsOf(name), rarePart: RARE_PARTS.get(name) ?? name }));
});

/** Where the text could hold an import that is no statement. */
export function expressionHints(code: string, importCalls: readonly string[]): Hints {
  const offsets: number[] = [];
  let made: MadeRequires | undefined;
  function collect(pattern: RegExp): void {
    for (let match = pattern.exec(code); match; match = pattern.exec(code)) offsets.push(match.index);
  }
  collect(IMPORT_HINT);
  for (const { name, pattern, rarePart } of calleeHints(importCalls)) {
    if (!code.includes(rarePart)) continue;
    collect(pattern);
    if (name === 'require') made = findMadeRequires(code);
  }
  if (!made) return { offsets: offsets.length > 1 ? offsets.sort((a, b) => a - b) : offsets, made };
  for (const name of [...made.makers, ...made.names]) collect(callsOf(name));
  return { offsets: [...new Set(offsets)].sort((a, b) => a - b), made };
}
