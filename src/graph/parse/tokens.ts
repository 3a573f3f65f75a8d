/** `text` is a piece of a template with holes, or a regular expression. A template without holes is a `string`. */
export type TokenKind = 'word' | 'string' | 'text' | 'comment' | 'sign';

const BEFORE_REGEX = /^(?:return|typeof|case|in|of|void|delete|throw|else|do|yield|await)$/;
const LINE_END = /[\r\n]|$/g;
const LF = 0x0a;
const CR = 0x0d;
const QUOTE = 0x22;
const DOLLAR = 0x24;
const APOSTROPHE = 0x27;
const STAR = 0x2a;
const SLASH = 0x2f;
const BACKSLASH = 0x5c;
const BACKTICK = 0x60;
const OPEN_BRACE = 0x7b;
const CLOSE_BRACE = 0x7d;

const WORD_PART = Uint8Array.from({ length: 128 }, (_, unit) => Number(/[\w$]/.test(String.fromCharCode(unit))));

function isWordPart(unit: number): boolean {
  return unit < 128 ? WORD_PART[unit] === 1 : unit !== 0xa0 && unit !== 0xfeff && unit !== 0x2028 && unit !== 0x2029;
}

/**
 * Splits any text into JavaScript-like tokens, in linear time and without recursion, for files that the parser
 * rejects or must not see. An opener that is never closed is a lone sign, so one slip does not swallow the file.
 * `${` shows as the sign `{`. It is a class because every large file passes through it, and closures made anew for
 * each file kept undoing the optimised code.
 */
export class Tokens {
  kind: TokenKind = 'sign';
  start = 0;
  end = 0;
  private readonly code: string;
  /** For each open `{`, whether it is the hole of a template. */
  private readonly braces: boolean[] = [];
  /** For each closer, up to where a search for it has already failed. */
  private readonly hopeless = new Int32Array(128);
  private template: 'outside' | 'before hole' | 'after hole' = 'outside';
  /** The last token that is no comment. */
  private lastKind: TokenKind = 'sign';
  private lastStart = -1;
  private lastEnd = 0;

  constructor(code: string) {
    this.code = code;
  }

  /** Starts afresh at an offset. */
  seek(offset: number): void {
    this.end = offset;
    this.template = 'outside';
    this.braces.length = 0;
  }

  /** Moves to the next token, and says whether there is one. */
  next(): boolean {
    const { code } = this;
    let at = this.end;
    if (this.template === 'after hole') return this.takeTemplate(at - 1, false);
    while (at < code.length && code.charCodeAt(at) <= 32) at += 1;
    if (at >= code.length) return false;

    const unit = code.charCodeAt(at);
    if (isWordPart(unit)) {
      let end = at + 1;
      while (end < code.length && isWordPart(code.charCodeAt(end))) end += 1;
      return this.take('word', at, end);
    }
    if (unit === SLASH || unit > 127) return this.takeRare(at);
    if (unit === BACKTICK) return this.takeTemplate(at, true);
    if (unit === QUOTE || unit === APOSTROPHE) return this.takeClosed('string', at, unit);
    if (unit === OPEN_BRACE) this.braces.push(this.template === 'before hole');
    this.template = unit === CLOSE_BRACE && this.braces.pop() ? 'after hole' : 'outside';
    return this.take('sign', at, at + 1);
  }

  private take(kind: TokenKind, start: number, end: number): true {
    this.kind = kind;
    this.start = start;
    this.end = end;
    if (kind === 'comment') return true;
    this.lastKind = kind;
    this.lastStart = start;
    this.lastEnd = end;
    return true;
  }

  private takeClosed(kind: TokenKind, at: number, closer: number): true {
    const end = this.endOf(at, closer);
    return this.take(end < 0 ? 'sign' : kind, at, end < 0 ? at + 1 : end);
  }

  private takeTemplate(at: number, isWhole: boolean): boolean {
    const end = this.endOf(at, BACKTICK);
    const isClosed = end >= 0 && this.code.charCodeAt(end - 1) === BACKTICK;
    this.template = end < 0 || isClosed ? 'outside' : 'before hole';
    if (end < 0) return isWhole ? this.take('sign', at, at + 1) : this.next();
    return this.take(isClosed && isWhole ? 'string' : 'text', at, end);
  }

  /** What starts with a slash. A space outside ASCII passes as a comment. */
  private takeRare(at: number): true {
    const { code, hopeless, lastKind, lastStart } = this;
    if (code.charCodeAt(at) !== SLASH) return this.take('comment', at, at + 1);
    if (code[at + 1] === '/') {
      LINE_END.lastIndex = at;
      return this.take('comment', at, LINE_END.exec(code)!.index);
    }
    if (code[at + 1] === '*' && hopeless[STAR] === 0) {
      const close = code.indexOf('*/', at + 2);
      if (close >= 0) return this.take('comment', at, close + 2);
      hopeless[STAR] = code.length;
    }
    const afterOperator = lastKind === 'sign' && !')]}<'.includes(code[lastStart] ?? ';');
    const afterKeyword = lastKind === 'word' && BEFORE_REGEX.test(code.slice(lastStart, this.lastEnd));
    return afterOperator || afterKeyword ? this.takeClosed('text', at, SLASH) : this.take('sign', at, at + 1);
  }

  /** The end of the string, regular expression or template piece that starts here, or -1. */
  private endOf(at: number, closer: number): number {
    const { code, hopeless } = this;
    if (at < hopeless[closer]!) return -1;
    let inClass = false;
    let end = at + 1;
    for (; end < code.length; end += 1) {
      const unit = code.charCodeAt(end);
      if (unit === BACKSLASH) end += code.startsWith('\r\n', end + 1) ? 2 : 1;
      else if (unit === closer && !inClass) return end + 1;
      else if (closer === BACKTICK && unit === DOLLAR && code[end + 1] === '{') return end + 1;
      else if (closer !== BACKTICK && (unit === LF || unit === CR)) break;
      else if (closer === SLASH && (code[end] === '[' || code[end] === ']')) inClass = code[end] === '[';
    }
    hopeless[closer] = end;
    return -1;
  }
}
