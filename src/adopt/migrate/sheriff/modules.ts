// Which folders Sheriff takes for modules, and which tags it gives them.
import { groupBy, isRecord, toList } from '../../../base/collections.js';
import { escapeRegExp } from '../../../base/glob.js';
import { childOf } from '../../../base/paths.js';
import type { NoteOmission } from '../omissions.js';
import { Fault, type Sheriff } from './load.js';
import { ANY_NAME, PLACEHOLDER, fill, placeholdersOf, widened } from './tags.js';

/** One key of `modules`. It has either tags or further keys. */
export interface ModuleKey {
  readonly key: string;
  /** With the keys around it. */
  readonly path: string;
  readonly tags?: readonly string[];
  readonly inner?: readonly ModuleKey[];
}

export function readModules(sheriff: Sheriff, omit: NoteOmission, level = sheriff.modules, outer = ''): ModuleKey[] {
  return Object.entries(level).flatMap(([key, value]): ModuleKey[] => {
    const path = childOf(outer, key);
    const leaveOut = (why: string): [] => {
      omit(`modules "${path}"`, `${why}. Write a boundary for these folders`);
      return [];
    };
    if (/^\/.*\/$/.test(key)) return leaveOut('a folder pattern cannot be a regular expression');
    if (key.split('/').some((part) => ['', '.', '..'].includes(part)))
      return leaveOut('Sheriff matches no folder with a path that has an empty part, "." or ".."');
    if (isRecord(value)) return [{ key, path, inner: readModules(sheriff, omit, value, path) }];
    const tags = typeof value === 'function' ? probeTags(value as TagFunction, path, sheriff.words) : toList(value);
    if (!tags) return leaveOut('its function does more than put the placeholders into tags');
    return [{ key, path, tags: tags.map((tag) => checkedTag(tag, path)) }];
  });
}

function checkedTag(tag: unknown, path: string): string {
  const key = `modules.${path}`;
  if (typeof tag !== 'string' || tag === '') throw new Fault(key, 'expected a tag, or a list of tags.');
  if (/^!|[*?{}]/.test(tag)) throw new Fault(key, `the tag "${tag}" would read as a pattern. Rename it.`);
  const unknown = placeholdersOf(tag).find((name) => !placeholdersOf(path).includes(name));
  if (unknown) throw new Fault(key, `the tag "${tag}" uses <${unknown}>, which the path does not have.`);
  return tag;
}

type TagFunction = (placeholders: Record<string, string>, context: object) => unknown;

/** The tags, with placeholders, if the function gives just those for every word tried. */
function probeTags(compute: TagFunction, path: string, words: readonly string[]): readonly string[] | undefined {
  const names = placeholdersOf(path);
  const context = {
    get segment(): never {
      throw new Error('reads the folder');
    },
  };
  const tagsFor = (valueOf: (name: string) => string): string[] =>
    toList(compute(Object.fromEntries(names.map((name) => [name, valueOf(name)])), context)).map((tag) =>
      fill(tag as string, valueOf),
    );
  try {
    const tags = tagsFor((name) => `<${name}>`);
    const holdsFor = (word: string): boolean =>
      String(tagsFor(() => word)) === String(tags.map((tag) => fill(tag, () => word)));
    return [...words, `${ANY_NAME}-A_b.1`].every(holdsFor) ? tags : undefined;
  } catch {
    return undefined;
  }
}

export function taggedKeys(keys: readonly ModuleKey[]): ModuleKey[] {
  return keys.flatMap((key) => (key.inner ? taggedKeys(key.inner) : key));
}

export interface Tagged {
  readonly by: ModuleKey;
  readonly tags: readonly string[];
}

/** The first key that matches decides. Sheriff does not come back out of a nested key, and does not anchor placeholders. */
export function tagsOf(
  keys: readonly ModuleKey[],
  folder: string,
  outer: Record<string, string> = {},
): Tagged | undefined {
  const parts = folder.split('/');
  for (const by of keys) {
    const span = by.key.split('/').length;
    if (span > parts.length || (span < parts.length && !by.inner)) continue;
    const names = placeholdersOf(by.key);
    const source = by.key
      .split(PLACEHOLDER)
      .map((piece, index) => (index % 2 === 1 ? '(.+)' : escapeRegExp(piece)))
      .join('');
    const found = new RegExp(names.length > 0 ? source : `^${source}$`).exec(parts.slice(0, span).join('/'));
    if (!found) continue;
    const values = { ...outer, ...Object.fromEntries(names.map((name, index) => [name, found[index + 1]!])) };
    if (span < parts.length) return tagsOf(by.inner!, parts.slice(span).join('/'), values);
    return by.tags && { by, tags: by.tags.map((tag) => fill(tag, (name) => values[name]!)) };
  }
  return undefined;
}

/** At each level Sheriff follows only the first part that fits, and a placeholder beside text takes no digit or dot. */
export function isBarrelLessModule(paths: readonly string[], folder: string): boolean {
  let candidates = paths.map((path) => widened(path).split('/'));
  for (const name of folder.split('/')) {
    const fits = (part: string): boolean =>
      part === '*' || new RegExp(`^${part.split('*').map(escapeRegExp).join('[a-zA-Z_-]*')}$`).test(name);
    const byPart = groupBy(candidates, ([part = '']) => part);
    candidates = [...byPart].find(([part]) => fits(part))?.[1].map((parts) => parts.slice(1)) ?? [];
  }
  return candidates.some(({ length }) => length === 0);
}
