import { Tokens } from './tokens.js';

/** The code with blanks for comments, and `"` and blanks for strings, so that a search finds only code. Offsets hold. */
export function plainCode(code: string): string {
  let plain = '';
  for (const tokens = new Tokens(code); tokens.next();) {
    const { kind, start, end } = tokens;
    if (kind === 'word' || kind === 'sign') continue;
    const blanks = code.slice(start, end).replace(/[^\r\n]/g, ' ');
    const hidden = kind === 'comment' ? blanks : `"${blanks.slice(1)}`;
    // The piece of a template after a hole starts at the hole's closing brace, which must stay.
    plain += code.slice(plain.length, start) + (code[start] === '}' ? `}${blanks.slice(1)}` : hidden);
  }
  return plain + code.slice(plain.length);
}
