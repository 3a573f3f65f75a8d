// A regular expression for names or specifiers, as globs.
import { NoCounterpartError } from '../omissions.js';

/** Stands for `.*` until its neighbours are known. */
const ANY = '\0';
const MOST_GLOBS = 64;
const TOKEN = /\(\?:|\[\^\\?\/\][*+]|\.[*+]|\\.|./gs;
const WILDCARDS: Readonly<Record<string, string>> = {
  '.*': ANY,
  '.+': `?${ANY}`,
  '.': '?',
  '[^/]*': '*',
  '[^/]+': '?*',
};

export function regexGlobs(source: string): string[] {
  const tokens = (source.match(TOKEN) ?? []).map((token) => token.replace('[^\\/]', '[^/]'));
  const globs = choices(tokens)?.map(globOf);
  if (!globs || tokens.length > 0 || globs.includes(undefined))
    throw new NoCounterpartError(`no plain glob says the regular expression ${source}`);
  return [...new Set(globs as string[])];
}

/** Every way through the tokens up to a closing bracket, which it takes from the list. */
function choices(tokens: string[]): string[] | undefined {
  const done: string[] = [];
  let open = [''];
  while (tokens.length > 0 && tokens[0] !== ')') {
    const token = tokens.shift()!;
    if (token === '|') {
      done.push(...open);
      open = [''];
      continue;
    }
    const isGroup = token[0] === '(';
    const next = isGroup ? choices(tokens) : single(token);
    if (!next || (isGroup && tokens.shift() !== ')')) return undefined;
    // After a quantifier, `?` only makes it lazy.
    if (tokens[0] === '?' && tokens.shift() && !/^[.[].*[*+]$/.test(token)) next.push('');
    open = open.flatMap((start) => next.map((end) => start + end));
    if (open.length > MOST_GLOBS) return undefined;
  }
  return [...done, ...open];
}

function single(token: string): string[] | undefined {
  if (Object.hasOwn(WILDCARDS, token)) return [WILDCARDS[token]!];
  return /^(?:\\[^\w*?{}^$]|[^\\*+?{}[\]])$/.test(token) ? [token.at(-1)!] : undefined;
}

function globOf(way: string): string | undefined {
  const open = `${way[0] === '^' ? '' : ANY}${way.replace(/^\^|\$$/g, '')}${way.endsWith('$') ? '' : ANY}`;
  // Our `?` matches a slash too, so it can start `[^/]+` only at the start of a part.
  if (/^$|^!|[$^]|[^/]\?\*/.test(open)) return undefined;
  // Our `**/` and a last `/**` make their slash optional, which `.*` does not.
  return open
    .replace(new RegExp(`[*${ANY}]*${ANY}[*${ANY}]*`, 'g'), ANY)
    .replace(/\*+/g, '*')
    .replaceAll(`${ANY}/`, '**/*/')
    .replace(new RegExp(`/${ANY}$`), '/*/**')
    .replaceAll(ANY, '**');
}
