// Which code runs only later, and not while its file is loading.
import type { FoundImport, Span } from './facts.js';
import type { Node } from './oxc.js';
import { Tokens } from './tokens.js';

/** Marks each `require` and each glob that stands in one of the spans. */
export function withDeferral(imports: readonly FoundImport[], later: readonly Span[]): FoundImport[] {
  return imports.map((item) => {
    // Vite moves an eager glob to the top of the file.
    const waits = item.syntax === 'require' || (item.syntax === 'glob' && item.options?.glob?.form !== 'vite');
    const isDeferred = waits && later.some(({ start, end }) => start <= item.start && item.start < end);
    return isDeferred ? { ...item, options: { ...item.options, isDeferred } } : item;
  });
}

function isFunction({ type }: Node): boolean {
  return type === 'FunctionExpression' || type === 'ArrowFunctionExpression';
}

/** The functions that a call runs at once: an IIFE, and the factory that a UMD wrapper or AMD's `define` is given. */
export function runAtOnce(call: Node): Node[] {
  const callee = call.callee!;
  const called = /^(?:call|apply)$/.test(callee.property?.name ?? '') ? callee.object! : callee;
  return isFunction(called) || called.name === 'define' ? [called, ...call.arguments!].filter(isFunction) : [];
}

const BEFORE_BLOCK = /^(?:if|for|await|while|switch|catch|with)$/;
const CALLED_AT_ONCE = /^\s*(?:\)\s*)?(?:\(|\.(?:call|apply)\b)/;

/** An open bracket. */
interface Level {
  readonly start: number;
  /** What it holds: a function's body, what may be its parameters, or anything else. */
  readonly holds: 'body' | 'parameters' | 'other';
  /** Parameters, and perhaps a return type, have just been seen inside it. */
  awaitsBody: boolean;
}

/** The bodies of functions, by tokens alone, for code that has no syntax tree. */
export function functionBodies(code: string): Span[] {
  const bodies: Span[] = [];
  const open: Level[] = [{ start: 0, holds: 'other', awaitsBody: false }];
  let [previous, beforePrevious] = ['', ''];
  for (const tokens = new Tokens(code); tokens.next();) {
    const { kind, start, end } = tokens;
    if (kind === 'comment') continue;
    const text = code.slice(start, end);
    const level = open.at(-1)!;
    const afterArrow = beforePrevious === '=' && previous === '>';
    if (previous === ')' && text !== '{' && text !== ':') level.awaitsBody = false;
    if (afterArrow && text === 'require') bodies.push({ start, end: end + 2 });
    if (text === '{' || text === '(' || text === '[') {
      const isBody = text === '{' && (afterArrow || level.awaitsBody);
      const isList = text === '(' && !BEFORE_BLOCK.test(previous);
      open.push({ start, holds: isBody ? 'body' : isList ? 'parameters' : 'other', awaitsBody: false });
      if (text === '{') level.awaitsBody = false;
    } else if ((text === '}' || text === ')' || text === ']') && open.length > 1) {
      open.pop();
      if (text === ')') open.at(-1)!.awaitsBody = level.holds === 'parameters';
      if (level.holds === 'body' && !CALLED_AT_ONCE.test(code.slice(end, end + 40)))
        bodies.push({ start: level.start, end });
    } else if (text === ';') level.awaitsBody = false;
    [beforePrevious, previous] = [previous, text];
  }
  return bodies;
}
