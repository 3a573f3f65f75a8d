import { once } from '../../base/collections.js';
import { tokenize } from './tokens.js';

export const MAX_FILE_BYTES = 16 * 2 ** 20;
export const MAX_BRACKET_DEPTH = 2000;
/** A longer script is parsed in a process of its own, where memory and time have a cap. */
const MAX_IN_PROCESS_LENGTH = 2 ** 20;

// The native parser recurses, and running out of stack kills the whole process. These are upper bounds on the
// bytes of stack that one level takes.
const BRACKET = 3000;
const OPERATOR = 1700;
const CHAIN = 300;

/** The main thread and our workers have 8 MB. A caller of the library may be on a worker with less. */
const stackBudget = once(() => {
  const { stackSizeMb = 8 } = process.getBuiltinModule('node:worker_threads').resourceLimits ?? {};
  return Math.min(stackSizeMb * 750_000, MAX_BRACKET_DEPTH * BRACKET);
});
/** Text that costs less than this is safe on any thread. */
const SURELY_SAFE = 2_500_000;

const COST = new Uint16Array(128);
for (const char of '([{<') COST[char.charCodeAt(0)] = BRACKET;
for (const char of '?:=@') COST[char.charCodeAt(0)] = OPERATOR;
for (const char of '.+-*/%&|^!~>`') COST[char.charCodeAt(0)] = CHAIN;
// Each keyword that nests without a sign (do, yield, new, await, typeof, keyof, extends, as, in…) has one of these.
for (const char of 'dw') COST[char.charCodeAt(0)] = OPERATOR;
for (const char of 'fsn') COST[char.charCodeAt(0)] = CHAIN;

export type Risk = { readonly level: 'none' | 'isolate' } | { readonly level: 'refuse'; readonly at: number };

/** Whether a script may go to the parser in this process, only in another, or not at all. */
export function assessRisk(code: string): Risk {
  const worst = worstCase(code, 0, code.length);
  if (worst < SURELY_SAFE || worst < stackBudget()) return { level: 'none' };
  const { stack, tooDeepAt } = measure(code);
  if (tooDeepAt !== undefined) return { level: 'refuse', at: tooDeepAt };
  return { level: stack < stackBudget() && code.length <= MAX_IN_PROCESS_LENGTH ? 'none' : 'isolate' };
}

/** The stack needed if every character that can open a level did so, and none were ever closed. */
function worstCase(code: string, start: number, end: number): number {
  const enough = MAX_BRACKET_DEPTH * BRACKET;
  let total = 0;
  for (let at = start; at < end && total < enough; at += 1) total += COST[code.charCodeAt(at) & 127]!;
  return total;
}

/** Follows the tokens, and errs on the deep side: a wrong guess that way only costs the start of a process. */
function measure(code: string): { stack: number; tooDeepAt?: number } {
  const outer: number[] = [];
  /** Stack in use at the open bracket; by `<` and `else`, which outlast a comma; and by the current expression. */
  let [base, lasting, expression] = [0, 0, 0];
  let stack = 0;
  let afterWord = false;
  let tooDeepAt: number | undefined;

  tokenize(code, (kind, start, end) => {
    if (tooDeepAt !== undefined) return;
    let hidden = 0;
    if (kind === 'sign') {
      const char = code[start];
      if (char === '(' || char === '[' || char === '{') {
        if (outer.push(base, lasting, expression) > 3 * MAX_BRACKET_DEPTH) tooDeepAt = start;
        base += lasting + expression + BRACKET;
        lasting = expression = 0;
      } else if ((char === ')' || char === ']' || char === '}') && outer.length > 0) {
        expression = outer.pop()! + CHAIN;
        lasting = outer.pop()!;
        base = outer.pop()!;
      } else if (char === ',' || char === ';') expression = 0;
      else if (char === '<') lasting += BRACKET;
      else expression += COST[code.charCodeAt(start)]!;
    } else if (kind === 'word') {
      const word = end - start <= 6 ? code.slice(start, end) : '';
      if (word === 'else' || word === 'do') lasting += OPERATOR;
      else if (word === 'const' || word === 'export') expression = 0;
      else if (afterWord || word === 'if' || word === 'for' || word === 'while' || word === 'with')
        expression += OPERATOR;
    } else {
      // JSX text can make code look like a string or a comment.
      hidden = end - start > 1000 ? worstCase(code, start, end) : 0;
      if (kind !== 'comment') expression += CHAIN;
    }
    if (kind !== 'comment') afterWord = kind === 'word';
    stack = Math.max(stack, base + lasting + expression + hidden);
  });
  return { stack, tooDeepAt };
}
