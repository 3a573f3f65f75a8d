/** `text` is a piece of a template with holes, or a regular expression. A template without holes is a `string`. */
export type TokenKind = 'word' | 'string' | 'text' | 'comment' | 'sign';

const BEFORE_REGEX = /^(?:return|typeof|case|in|of|void|delete|throw|else|do|yield|await)$/;

function isWordPart(code: number): boolean {
  if (code > 127) return code !== 0xa0 && code !== 0xfeff && code !== 0x2028 && code !== 0x2029;
  const letter = code | 32;
  return (letter >= 97 && letter <= 122) || (code >= 48 && code <= 57) || code === 95 || code === 36;
}

/**
 * Splits any text into JavaScript-like tokens, in linear time and without recursion, for files that the parser
 * rejects or must not see. An opener that is never closed is a lone sign, so one slip does not swallow the file.
 * `${` shows as the sign `{`.
 */
export function tokenize(code: string, emit: (kind: TokenKind, start: number, end: number) => void): void {
  /** For each open `{`, whether it is the hole of a template. */
  const braces: boolean[] = [];
  /** For each opener, up to where a search for its end has already failed. */
  const hopeless = new Map<string, number>();
  let [lastKind, lastStart, lastEnd]: [TokenKind, number, number] = ['sign', -1, 0];
  let at = 0;

  function take(kind: TokenKind, end: number): void {
    emit(kind, at, end);
    if (kind !== 'comment') {
      lastKind = kind;
      lastStart = at;
      lastEnd = end;
    }
    at = end;
  }

  /** The end of the string, regular expression or template piece that starts here, or -1. */
  function endOf(closer: string): number {
    if (at < (hopeless.get(closer) ?? 0)) return -1;
    let inClass = false;
    let end = at + 1;
    for (; end < code.length; end += 1) {
      const char = code[end];
      if (char === '\\') end += code.startsWith('\r\n', end + 1) ? 2 : 1;
      else if (char === closer && !inClass) return end + 1;
      else if (closer === '`' && char === '$' && code[end + 1] === '{') return end + 1;
      else if (closer !== '`' && (char === '\n' || char === '\r')) break;
      else if (closer === '/' && (char === '[' || char === ']')) inClass = char === '[';
    }
    hopeless.set(closer, end);
    return -1;
  }

  function takeTemplate(isWhole: boolean): void {
    const end = endOf('`');
    if (end < 0) return take('sign', at + 1);
    if (code[end - 1] === '`') return take(isWhole ? 'string' : 'text', end);
    take('text', end);
    braces.push(true);
    take('sign', at + 1);
  }

  function takeSlash(): void {
    if (code[at + 1] === '/') {
      let end = at + 2;
      while (end < code.length && code[end] !== '\n' && code[end] !== '\r') end += 1;
      return take('comment', end);
    }
    if (code[at + 1] === '*' && !hopeless.has('*/')) {
      const close = code.indexOf('*/', at + 2);
      if (close >= 0) return take('comment', close + 2);
      hopeless.set('*/', code.length);
    }
    const afterOperator = lastKind === 'sign' && !')]}<'.includes(code[lastStart] ?? ';');
    const afterKeyword = lastKind === 'word' && BEFORE_REGEX.test(code.slice(lastStart, lastEnd));
    const end = afterOperator || afterKeyword ? endOf('/') : -1;
    return end < 0 ? take('sign', at + 1) : take('text', end);
  }

  while (at < code.length) {
    const unit = code.charCodeAt(at);
    if (isWordPart(unit)) {
      let end = at + 1;
      while (end < code.length && isWordPart(code.charCodeAt(end))) end += 1;
      take('word', end);
      continue;
    }
    if (unit <= 32 || unit > 127) {
      at += 1;
      continue;
    }
    const char = code[at]!;
    if (char === '/') {
      takeSlash();
    } else if (char === '`') {
      takeTemplate(true);
    } else if (char === '"' || char === "'") {
      const end = endOf(char);
      take(end < 0 ? 'sign' : 'string', end < 0 ? at + 1 : end);
    } else if (char === '}' && braces.pop()) {
      emit('sign', at, at + 1);
      takeTemplate(false);
    } else {
      if (char === '{') braces.push(false);
      take('sign', at + 1);
    }
  }
}
