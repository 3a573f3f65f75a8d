import { isAscii, isUtf8 } from 'node:buffer';

/** Text from bytes as editors save them: UTF-8, UTF-16 or UTF-32 with or without a mark, else Latin-1. */
export function decodeText(bytes: Buffer): string {
  const [a, b, c, d] = [bytes[0], bytes[1], bytes[2], bytes[3]];
  if (a === 0xff && b === 0xfe) return c === 0 && d === 0 ? utf32(bytes, 'LE') : utf16(bytes.subarray(2), 'LE');
  if (a === 0xfe && b === 0xff) return utf16(bytes.subarray(2), 'BE');
  if (a === 0 && b === 0 && c === 0xfe && d === 0xff) return utf32(bytes, 'BE');
  // Code starts with ASCII, so UTF-16 without a mark shows as every other byte being zero.
  if (a && b === 0 && c && d === 0) return utf16(bytes, 'LE');
  if (a === 0 && b && c === 0 && d) return utf16(bytes, 'BE');
  if (isAscii(bytes)) return bytes.toString('latin1');
  return withoutMarks(isUtf8(bytes) ? bytes.toString('utf8') : mixed(bytes));
}

/** Whether the bytes do not say what they are, so that `decodeText` takes some of them for Latin-1. */
export function isGuessed(bytes: Buffer): boolean {
  return !bytes.includes(0) && !isUtf8(bytes);
}

/** One stray byte in UTF-8 must not garble the rest, so each run outside ASCII is judged alone. */
function mixed(bytes: Buffer): string {
  return bytes.toString('latin1').replace(/[\x80-\xff]+/g, (run) => {
    const own = Buffer.from(run, 'latin1');
    return isUtf8(own) ? own.toString('utf8') : run;
  });
}

function withoutMarks(text: string): string {
  return text.replace(/^\uFEFF+/, '');
}

function utf16(bytes: Buffer, order: 'LE' | 'BE'): string {
  const whole = Buffer.from(bytes.subarray(0, bytes.length & ~1));
  return withoutMarks((order === 'BE' ? whole.swap16() : whole).toString('utf16le'));
}

function utf32(bytes: Buffer, order: 'LE' | 'BE'): string {
  let text = '';
  for (let at = 4; at + 4 <= bytes.length; at += 4) {
    const point = bytes[`readUInt32${order}`](at);
    text += String.fromCodePoint(point > 0x10ffff ? 0xfffd : point);
  }
  return text;
}
