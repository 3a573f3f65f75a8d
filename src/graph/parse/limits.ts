import { once } from '../../base/collections.js';
import { mentions } from './mentions.js';
import { Tokens } from './tokens.js';

export const MAX_FILE_BYTES = 16 * 2 ** 20;
/** For brackets and conditionals together. */
export const MAX_NESTING = 2000;
/** A longer script is parsed in a process of its own, where memory and time have a cap. */
const MAX_IN_PROCESS_LENGTH = 2 ** 20;

// The native parser recurses, and running out of stack kills the whole process. These are upper bounds on the
// bytes of stack that one level takes.
const BRACKET = 3000;
const OPERATOR = 1700;
const CHAIN = 300;

/** The time doubles with each nested `infer A extends`, so a dozen count as a full stack. */
const INFER = 500_000;

const MAX_STACK = MAX_NESTING * BRACKET;
/** This much is there on any thread. */
const SURE_STACK = 2_500_000;
/** The main thread and our workers have 8 MB. A caller of the library may be on a worker with less. */
const stackBudget = once(() => {
  const { stackSizeMb = 8 } = process.getBuiltinModule('node:worker_threads').resourceLimits ?? {};
  return Math.min(stackSizeMb * 750_000, MAX_STACK);
});

const COST = new Uint16Array(256);
for (const unit of Buffer.from('([{<?')) COST[unit] = BRACKET;
for (const unit of Buffer.from(':=@')) COST[unit] = OPERATOR;
for (const unit of Buffer.from('.+-*/%&|^!~>`')) COST[unit] = CHAIN;
// Each keyword that nests without a sign (do, yield, new, await, typeof, keyof, extends, as, in…) has one of these.
for (const unit of Buffer.from('dw')) COST[unit] = OPERATOR;
for (const unit of Buffer.from('fsn')) COST[unit] = CHAIN;

export type Risk = { readonly level: 'none' | 'isolate' } | { readonly level: 'refuse'; readonly at: number };

const NO_RISK: Risk = { level: 'none' };

/** Whether a script may go to the parser in this process, only in another, or not at all. */
export function assessRisk(code: string): Risk {
  const isSmall = code.length <= MAX_IN_PROCESS_LENGTH;
  if (isSmall && !mentions(code, 'infer ', 'fer ') && fitsAtWorst(code)) return NO_RISK;
  const { stack, tooDeepAt } = measure(code);
  if (tooDeepAt >= 0) return { level: 'refuse', at: tooDeepAt };
  return isSmall && stack < stackBudget() ? NO_RISK : { level: 'isolate' };
}

const scratch = once(() => {
  const bytes = Buffer.allocUnsafeSlow(MAX_IN_PROCESS_LENGTH + 4);
  return { bytes, words: new Int32Array(bytes.buffer) };
});

/** No character costs more than a bracket, so the end of a script needs no reading while there is room for that. */
function fitsAtWorst(code: string): boolean {
  if (code.length * BRACKET < SURE_STACK) return true;
  let room = stackBudget();
  for (let at = 0; room > 0;) {
    const excess = code.length - at - Math.floor((room - 1) / BRACKET);
    if (excess <= 0) return true;
    // A little more than the least, since what is read takes room too.
    const end = at + excess + (excess >> 2) + 64;
    room -= worstCase(code.slice(at, end));
    at = end;
  }
  return false;
}

/** The stack needed if every character that can open a level did so, and none were ever closed. */
function worstCase(text: string): number {
  // Nearly all source text passes here, so it is read four characters at a time.
  const { bytes, words } = scratch();
  const length = (bytes.write(text, 'latin1') + 3) >> 2;
  for (let at = text.length; at < 4 * length; at += 1) bytes[at] = 0;
  let total = 0;
  for (let at = 0; at < length && total < MAX_STACK; at += 1) {
    const word = words[at]!;
    total += COST[word & 255]! + COST[(word >> 8) & 255]! + COST[(word >> 16) & 255]! + COST[word >>> 24]!;
  }
  return total;
}

/** Follows the tokens, and errs on the deep side: a wrong guess that way only costs the start of a process. */
function measure(code: string): { stack: number; tooDeepAt: number } {
  const outer: number[] = [];
  // The stack in use at the open bracket; by `<` and `else`, which outlast a comma; and by the current expression.
  let base = 0;
  let lasting = 0;
  let expression = 0;
  let stack = 0;
  // The levels open in all, and those of them that the conditionals of the current expression make.
  let depth = 0;
  let conditionals = 0;
  let afterWord = false;

  for (const tokens = new Tokens(code); tokens.next();) {
    const { kind, start, end } = tokens;
    let hidden = 0;
    if (kind === 'sign') {
      const char = code[start];
      if (char === '(' || char === '[' || char === '{') {
        outer.push(base, lasting, expression, conditionals);
        depth += 1;
        base += lasting + expression + BRACKET;
        lasting = expression = conditionals = 0;
      } else if ((char === ')' || char === ']' || char === '}') && outer.length > 0) {
        depth -= conditionals + 1;
        conditionals = outer.pop()!;
        expression = outer.pop()! + CHAIN;
        lasting = outer.pop()!;
        base = outer.pop()!;
      } else if (char === ',' || char === ';') {
        depth -= conditionals;
        expression = conditionals = 0;
      } else if (char === '<') lasting += BRACKET;
      else expression += COST[code.charCodeAt(start)]!;
      if (char === '?' && code[start - 1] !== '?' && !'?.:(<'.includes(code[end] ?? '?')) {
        depth += 1;
        conditionals += 1;
      }
      if (depth > MAX_NESTING) return { stack, tooDeepAt: start };
    } else if (kind === 'word') {
      const word = end - start <= 6 && KEYWORD_START[code.charCodeAt(start) & 127] ? code.slice(start, end) : '';
      if (word === 'else' || word === 'do') lasting += OPERATOR;
      else if (word === 'infer') expression += /^\s+\S+\s+extends/.test(code.slice(end, end + 200)) ? INFER : OPERATOR;
      else if (word === 'const' || word === 'export') {
        depth -= conditionals;
        expression = conditionals = 0;
      } else if (afterWord || word === 'if' || word === 'for' || word === 'while' || word === 'with')
        expression += OPERATOR;
    } else {
      // JSX text can make code look like a string or a comment.
      if (end - start > 1000) hidden = worstCase(code.slice(start, Math.min(end, start + MAX_IN_PROCESS_LENGTH)));
      if (kind !== 'comment') expression += CHAIN;
    }
    if (kind !== 'comment') afterWord = kind === 'word';
    stack = Math.max(stack, base + lasting + expression + hidden);
  }
  return { stack, tooDeepAt: -1 };
}

const KEYWORD_START = new Uint8Array(128);
for (const unit of Buffer.from('cdefiw')) KEYWORD_START[unit] = 1;
