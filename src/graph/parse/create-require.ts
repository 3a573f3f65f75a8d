import { escapeRegExp } from '../../base/glob.js';
import { plainCode } from './plain-code.js';

/** What a script calls in the place of `require`, by way of `createRequire`. */
export interface MadeRequires {
  /** `createRequire`, and the names under which it is imported. */
  readonly makers: readonly string[];
  /** The variables that hold a result. */
  readonly names: readonly string[];
  /** Whether code ends with a call of a maker. */
  endsWithCall(code: string): boolean;
}

const NAME = String.raw`(?<![\w$])[\w$]+`;
/** With any other argument, specifiers start from a place that we cannot know. */
const THIS_FILE = String.raw`(?:import\.meta\.(?:url|filename)|__filename)`;
const ARGUMENT = String.raw`\(\s*(?:${THIS_FILE}|(?:new )?[\w$.]+\(${THIS_FILE}\)(?:\.href)?)\s*(?:,\s*)?\)`;
const RENAMED = new RegExp(String.raw`\bcreateRequire(?:\s+as\s+|\s*:\s*)([\w$]+)`, 'g');

export function findMadeRequires(code: string): MadeRequires | undefined {
  if (!code.includes('createRequire')) return undefined;
  const plain = plainCode(code);
  const makers = ['createRequire', ...Array.from(plain.matchAll(RENAMED), (match) => match[1]!)];
  const call = String.raw`(?<![\w$])(?:${makers.map(escapeRegExp).join('|')})\s*${ARGUMENT}`;
  const assigned = new RegExp(
    String.raw`(${NAME})\s*(?::[\w$. ]{1,80})?(?:\?\?|\|\|)?=\s*(?:[^=;,\n]{1,80}\.)?${call}(?!\s*[.(])`,
    'g',
  );
  const atEnd = new RegExp(`${call}$`);
  return {
    makers,
    names: Array.from(plain.matchAll(assigned), (match) => match[1]!),
    endsWithCall: (text) => atEnd.test(text.slice(-200)),
  };
}
