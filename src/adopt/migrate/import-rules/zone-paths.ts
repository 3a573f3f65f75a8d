// The paths and minimatch globs of a zone, as selectors. All of them start at the root.
import { expandBraces } from '../../../base/glob.js';
import { nameOf } from '../../../base/paths.js';
import type { SelectorObject } from '../../../config/types.js';
import { literalGlob } from '../globs.js';
import { NoCounterpartError } from '../omissions.js';
import { plain } from '../policy/conditions.js';
import type { Given } from './options.js';

const EXCLUSION = /!\(([^()]*)\)/g;

export function isGlob(text: string): boolean {
  return /^!|\*|[@+?!]\(.*\)|\{.+\}|\[.+\]|\([^)]*\|.*\)|[\].+)]\?/.test(text);
}

/** The root itself, or a folder above it. */
export function holdsRoot(path: string): boolean {
  return /^(?:\.\.?(?:\/\.\.)*)?$/.test(path);
}

/** A file, or a folder with all that is in it. */
export function placeSelector(path: string): SelectorObject {
  const [inPackages, name] = /(?:^|\/)node_modules(?:\/(.+))?$/.exec(path) ?? [];
  if (inPackages === undefined) return { path: holdsRoot(path) ? '**' : literalGlob(path) };
  return name === undefined ? { origin: 'external' } : { package: /^@[^/]+$/.test(name) ? `${name}/*` : name };
}

/** The glob must match the whole path of a file: one that names a folder covers nothing in it. */
export function globSelectors(glob: string, omit: Given['omit']): SelectorObject[] {
  const [, packages] = /(?:^|\/)node_modules\/(?:(.+?)\/)??\*\*(?:\/\*)?$/.exec(glob) ?? [];
  if (/(?:^|\/)node_modules\//.test(glob)) {
    if (!/\*\*(?:\/\*)?$/.test(glob)) throw new NoCounterpartError(`"${glob}" names single files of a package`);
    return [packages === undefined ? { origin: 'external' } : { package: packages }];
  }
  if (/\*\*.*!\(.*\*\*|!\([^)]*\(/.test(glob)) throw new NoCounterpartError(`no glob of ours says "${glob}"`);
  // Our `!(a)` covers subfolders and refuses `ab`, so it becomes `*` and a negation.
  const starred = (text: string): string => text.replace(/\*?!\([^()]*\)\*?/g, '*');
  const unwanted = [...glob.matchAll(EXCLUSION)].flatMap(({ 0: whole, 1: names, index }) =>
    names!.split('|').map((name) => starred(glob.slice(0, index) + name + glob.slice(index + whole.length))),
  );
  const wanted = forFiles(starred(glob));
  if (wanted.length === 0) omit(`"${glob}"`, 'it matches nothing in ESLint either, where a glob must match files');
  const negations = unwanted.flatMap(forFiles).map((other) => `!${other}`);
  return wanted.length === 0 ? [] : [{ path: plain([...wanted, ...negations]) }];
}

function forFiles(glob: string): string[] {
  const variants = expandBraces(glob);
  const fitting = variants.filter((variant) => /[*?.]/.test(nameOf(variant)));
  return fitting.length === variants.length ? [glob] : fitting;
}
