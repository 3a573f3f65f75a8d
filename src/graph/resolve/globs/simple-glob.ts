// Most globs hold only names, `*`, `**` and `{a,b}`. Following those takes far less time than loading a library.
import { nameRegExp } from '../../../base/glob.js';
import { childOf, joinPath } from '../../../base/paths.js';
import type { Tree } from '../../files/tree.js';

/** The library has rules of its own for `.*` and for a leading dot. */
const PART = String.raw`(?!\.)(?:[\w-]|[.*](?!\*)|\{\w+(?:,\w+)+\})+`;
/** The folders up to the first wildcard, and the parts from there on. */
const SIMPLE = new RegExp(String.raw`^((?:\w[\w.-]*/)*)((?:(?:\*\*|${PART})/)*${PART})$`);
/** Repeated braces and `**` multiply the work, and `node_modules` is skipped only in some places. */
const LEFT_ALONE = /\{.*\{|\*\*.*\*\*|node_modules/;

type Part = RegExp | '**';

/** The paths that a glob matches from a folder, or undefined if it is not that simple. */
export function simpleMatches(tree: Tree, folder: string, glob: string): string[] | undefined {
  const [, fixed, rest] = SIMPLE.exec(glob) ?? [];
  if (rest === undefined || LEFT_ALONE.test(glob)) return undefined;
  const start = tree.find(joinPath(folder, fixed!));
  const parts = rest.split('/').map((part): Part => (part === '**' ? part : nameRegExp(part)));
  return start?.kind === 'd' ? matchesIn(tree, start.path, parts) : [];
}

function matchesIn(tree: Tree, folder: string, parts: readonly Part[]): string[] {
  const [part, ...later] = parts;
  const found = part === '**' ? matchesIn(tree, folder, later) : [];
  const inside = part === '**' ? parts : later;
  for (const [name, kind] of tree.list(folder)) {
    if (name[0] === '.' || name === 'node_modules' || (part !== '**' && !part!.test(name))) continue;
    const path = childOf(folder, name);
    if (inside.length === 0) {
      if (kind === 'f' || (kind === 'l' && tree.find(path)?.kind === 'f')) found.push(path);
    } else if (kind === 'd') for (const match of matchesIn(tree, path, inside)) found.push(match);
  }
  return found;
}
