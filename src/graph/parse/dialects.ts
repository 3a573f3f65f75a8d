// JavaScript that Babel takes and our parser does not: Flow, and `export x from`.
import type { FoundExport, ScriptFacts } from './facts.js';
import { plainCode } from './plain-code.js';

const EXPORT_FROM =
  /(?<![\w$.])export(\s+)(?!type\s*[{*])([\w$]+)(?:\s*,\s*(?:\{([^{}]*)\}|\*\s*as\s+([\w$]+)))?\s*(?<![\w$])from\s*(?=")/g;

export interface Respelt {
  /** Each `export x from` has become an import of the same length. */
  readonly code: string;
  /** Turns them back into exports, in what was read from that code. */
  restore(facts: ScriptFacts): ScriptFacts;
}

export function respellExportFrom(original: string): Respelt {
  const exports: FoundExport[] = [];
  const starts = new Set<number>();
  let code = '';
  for (const match of plainCode(original).matchAll(EXPORT_FROM)) {
    const [statement, gap = '', name = '', list = '', namespace] = match;
    const start = match.index + statement.length;
    starts.add(start);
    code += `${original.slice(code.length, match.index)}import${gap}${'_'.repeat(name.length)}`;
    exports.push({ name, source: { start, name: 'default' } });
    if (namespace) exports.push({ name: namespace, source: { start, name: '*' } });
    for (const [, inner = '', outer = inner] of list.matchAll(/([\w$]+)(?:\s+as\s+([\w$]+))?/g))
      exports.push({ name: outer, source: { start, name: inner } });
  }
  return {
    code: code + original.slice(code.length),
    restore: (facts) => ({
      ...facts,
      imports: facts.imports.map((item) => (starts.has(item.start) ? { ...item, syntax: 'export' } : item)),
      exports: facts.exports && [...facts.exports, ...exports],
    }),
  };
}

const PRAGMA = /^[ \t]*(?:\/\/|\/?\*)[^\r\n]{0,200}@(?:no)?flow(?![\w/-])/m;
const FLOW_STATEMENT =
  /^[ \t]*(?:import type(?:of)? (?!from\b)|(?:export )?(?:opaque )?type [\w$]+ ?[=<:]|export type ?\{|declare (?:export|module|class|function|var|type) )/m;
const FLOW_TYPE = /\{\||: ?\?[\w${(]|import ?\{ ?type(?:of)? [\w$]/;
/** A conflict marker, a template or comment that is never closed, a missing name or value. */
const SLIP = /^<{7} |`|\/\*|\b(?:const|let|var) *=(?!=)|= *;/m;

/** Whether the script is Flow, with no fault that its tokens give away. */
export function isSoundFlow(code: string): boolean {
  const plain = plainCode(code);
  const isFlow = PRAGMA.test(code) || FLOW_STATEMENT.test(plain) || FLOW_TYPE.test(plain);
  // The text of JSX may hold any bracket but a brace.
  const pairs = /<\/|\/>/.test(plain) ? ['{}'] : ['{}', '()', '[]'];
  const isBalanced = (pair: string): boolean => countOf(pair[0]!, plain) === countOf(pair[1]!, plain);
  return isFlow && !SLIP.test(plain) && pairs.every(isBalanced);
}

function countOf(sign: string, text: string): number {
  return text.split(sign).length - 1;
}
