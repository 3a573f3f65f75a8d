import picomatch from 'picomatch';
import { once } from './collections.js';

export type TextTest = (text: string) => boolean;

/** Holds the place of a template or a capture while the glob around it is compiled. */
export const SLOT = '\uE000';

export function escapeRegExp(text: string): string {
  return text.replace(/[\\^$.*+?()[\]{}|/]/g, '\\$&');
}

/** Route folders such as `(shop)`, `[id]` and `[...slug]` are names, though glob syntax could claim them. */
function escapeRouteNames(glob: string): string {
  return glob
    .replace(/(?<=^|\/)\[\[?(?:\.\.\.)?[a-z_][\w=]*(?:-[a-z]\w+)*\]\]?(?=$|[/.])/gi, (name) =>
      name.replace(/[[\]]/g, '\\$&'),
    )
    .replace(/(?<![?*+@!\\])\(([^|()]*)\)/g, '\\($1\\)');
}

/** A glob over paths. A trailing `/`, or a last part with no wildcard, also covers everything below. */
export function pathRegExp(glob: string): RegExp {
  const tidy = tidied(glob);
  if (tidy === '' || tidy === '.') return /^/;
  const whole = tidy.endsWith('/') ? `${tidy}**/*` : tidy;
  const coversBelow = !/[*?][^/]*$/.test(whole);
  return new RegExp(coversBelow ? `${sourceOf(whole)}|${sourceOf(`${whole}/**`)}` : sourceOf(whole), 's');
}

/** A glob over folders, which covers nothing below a match. */
export function exactPathRegExp(glob: string): RegExp {
  return new RegExp(sourceOf(tidied(glob).replace(/\/$/, '') || '.'), 's');
}

function tidied(glob: string): string {
  return glob.replace(/\\(?![()[\]{}])/g, '/').replace(/^(?:\.?\/)+/, '');
}

function sourceOf(glob: string): string {
  // The fast path would put a backslash before each SLOT.
  const fastpaths = !glob.includes(SLOT);
  return picomatch.makeRe(escapeRouteNames(glob), { dot: true, windows: false, nonegate: true, fastpaths }).source;
}

/** A glob over names and specifiers: `*`, `**`, `?` and `{a,b}`. Unlike in a path, `..` is text like any other. */
export function nameRegExp(glob: string): RegExp {
  if (glob === '*') return /^/;
  const sources = expandBraces(glob).map((variant) =>
    escapeRegExp(variant)
      .replace(/\\\*\\\*\\\//g, '(?:.*/)?')
      .replace(/\\\/\\\*\\\*$/, '(?:/.*)?')
      .replace(/(?:\\\*){2,}/g, '.*')
      .replace(/\\\*/g, '[^/]*')
      .replace(/\\\?/g, '.'),
  );
  return new RegExp(`^(?:${sources.join('|')})$`, 's');
}

/** `a/{b,c}` as `a/b` and `a/c`. */
export function expandBraces(pattern: string): string[] {
  const group = /\{([^{}]*,[^{}]*)\}/.exec(pattern);
  if (!group) return [pattern];
  const [before, after] = [pattern.slice(0, group.index), pattern.slice(group.index + group[0].length)];
  return [...new Set(group[1]!.split(',').flatMap((choice) => expandBraces(before + choice.trim() + after)))];
}

/** A list needs one match, and globs with a leading `!` take away from the others. */
export function matchAny(globs: readonly string[], compile: (glob: string) => RegExp = pathRegExp): TextTest {
  if (globs.length === 0) return () => false;
  const compiled = once(() => ({
    wanted: globs.filter((glob) => !glob.startsWith('!')).map(compile),
    unwanted: globs.filter((glob) => glob.startsWith('!')).map((glob) => compile(glob.slice(1))),
  }));
  return (text) => {
    const { wanted, unwanted } = compiled();
    const hits = (pattern: RegExp): boolean => pattern.test(text);
    return (wanted.length === 0 || wanted.some(hits)) && !unwanted.some(hits);
  };
}

/** One of the lists needs a match. */
export function matchAnyList(lists: readonly (readonly string[])[]): TextTest {
  const tests = lists.map((globs) => matchAny(globs));
  return (text) => tests.some((test) => test(text));
}
