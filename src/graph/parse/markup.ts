// The code in a component's markup: `{…}` in Svelte and Astro, and bound attributes in Vue.
import type { FoundImport, Span } from './facts.js';
import { recoverImports } from './recover.js';
import { Tokens } from './tokens.js';

/** The `import()` and `require()` calls in a piece of markup code. */
export function callsIn(text: string, { start, end }: Span): FoundImport[] {
  const code = text.slice(start, end);
  if (!/import|require/.test(code)) return [];
  return recoverImports(code, [])
    .imports.filter(({ syntax }) => syntax === 'dynamic' || syntax === 'require' || syntax === 'glob')
    .map((call) => ({
      ...call,
      start: start + call.start,
      end: start + call.end,
      statementStart: start + call.statementStart,
    }));
}

/**
 * Gives a function that skips the `{…}` at an offset, whose strings and comments may spell tags, and adds its calls
 * to `found`. It stops early at a tag, since Astro's expressions hold markup.
 */
export function expressionSkipper(text: string, found: FoundImport[]): (start: number) => number {
  const tokens = new Tokens(text);
  let isUnbalanced = false;

  function endOf(start: number): number {
    let depth = 0;
    let expectsValue = true;
    for (tokens.seek(start); tokens.next();) {
      const { kind, start: at, end } = tokens;
      const sign = kind === 'sign' ? text[at] : undefined;
      if (
        sign === '<' &&
        (expectsValue ? /[a-zA-Z/>]/.test(text[end] ?? '') : /^<script[\s>]/.test(text.slice(at, at + 8)))
      )
        return at;
      depth += sign === '{' ? 1 : sign === '}' ? -1 : 0;
      if (depth === 0) return end;
      if (kind !== 'comment')
        expectsValue = sign === undefined ? text.slice(at, end) === 'return' : !')]}'.includes(sign);
    }
    isUnbalanced = true;
    return start + 1;
  }

  return (start) => {
    // Svelte's `{/if}` would read as the start of a regular expression.
    if (isUnbalanced || /^\{\/\w+\s*\}/.test(text.slice(start, start + 16))) return start + 1;
    const end = endOf(start);
    for (const call of callsIn(text, { start, end })) found.push(call);
    return end;
  };
}
