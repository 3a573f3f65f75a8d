// Directives are read from the text, so a file that the parser gives up on has them too.

const SPACE = /\s*/y;
const LINE_COMMENT = /(?:\/\/|#!).*/y;
const STRING = /'([^'\\\n]*)'|"([^"\\\n]*)"/y;
/** After a line break, these go on with the expression that the string began. */
const CONTINUATION = /[.,?([`*/%<>=&|^]|!=|\+(?!\+)|-(?!-)|in(?:stanceof)?(?![\w$])/y;

/** The strings that stand as statements of their own at the top of a script. */
export function readDirectives(code: string): string[] | undefined {
  let found: string[] | undefined;
  let at = skipBlank(code, 0);
  while (code[at] === '"' || code[at] === "'") {
    const literal = matchAt(STRING, code, at);
    if (!literal) break;
    const end = at + literal[0].length;
    at = skipBlank(code, end);
    if (code[at] === ';') at = skipBlank(code, at + 1);
    else if (at < code.length && (!/[\n\r]/.test(code.slice(end, at)) || matchAt(CONTINUATION, code, at))) break;
    (found ??= []).push(literal[1] ?? literal[2]!);
  }
  return found;
}

function skipBlank(code: string, start: number): number {
  for (let at = start; ;) {
    SPACE.lastIndex = at;
    SPACE.test(code);
    at = LINE_COMMENT.lastIndex = SPACE.lastIndex;
    if (LINE_COMMENT.test(code)) at = LINE_COMMENT.lastIndex;
    else if (code.startsWith('/*', at)) {
      const close = code.indexOf('*/', at + 2);
      at = close < 0 ? code.length : close + 2;
    } else return at;
  }
}

function matchAt(pattern: RegExp, code: string, at: number): RegExpExecArray | null {
  pattern.lastIndex = at;
  return pattern.exec(code);
}
