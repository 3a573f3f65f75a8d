// What a file can be known by under another path: its name, a name that it declares, and its text.
import { groupBy, memoize } from '../../base/collections.js';
import { digest } from '../../base/on-demand.js';
import { childOf, folderOf, isSourceFile, nameOf, withoutExtension } from '../../base/paths.js';
import type { Tree } from '../../graph/files/tree.js';

export type Files = Pick<Tree, 'find' | 'text' | 'list'>;

export interface Traits {
  /** What it exports, or else its names at the top level. A rough reading is enough. */
  readonly declared: readonly string[];
  /** Of the text without comments, layout, specifiers and the names that it declares, so that a rename keeps it. */
  readonly digest: string;
}

/** What an entry stores about a file. Those of version 1 have no digest. */
export interface Hints {
  readonly name?: string;
  readonly digest?: string;
}

const DECLARATION =
  /^(export\s+)?(?:(?:default|declare|abstract|async)\s+)*(?:const|let|var|function\*?|class|interface|type|enum)\s+([\w$]+)(?![\w$]|\s*=\s*require\b)/gm;
const EXPORT_LIST = /^export\s+(?:default\s.*|\{[^{}]*\})/gm;
const SPECIFIER = /\b(from|import|require)\s*(?:\(\s*)?(['"])[^'"\n]*\2/g;
const RELATIVE_PATH = /(['"`])\.\.?\/[^'"`\n]*\1/g;
const COMMENT = /(?<!\S)(?:\/\/.*|\/\*[^]*?(?:\*\/|$))/g;

/** Names that frameworks and habit give to many files or exports. */
const COMMON = new Set(
  `get post put patch delete head options all default index main mod app page layout route routes router server client
  handler handlers handle middleware loader load action actions meta metadata links headers config schema schemas model
  service controller component props state store reducer slice styles types utils helpers constants api run execute
  setup init register plugin data loading error template dynamic runtime revalidate prerender maxduration errorboundary
  getserversideprops getstaticprops getstaticpaths generatemetadata generatestaticparams clientloader onrequest`.split(
    /\s+/,
  ),
);

export const isCommon = (name: string): boolean => COMMON.has(name.toLowerCase().replace(/^[+_]|\..*/g, ''));

/** `index.ts` or `route.ts` says nothing, so its folder's name counts too. */
export function ownName(path: string): string {
  const name = nameOf(withoutExtension(path));
  if (!isCommon(name)) return name;
  return name === 'index' ? nameOf(folderOf(path)) : `${nameOf(folderOf(path))}/${name}`;
}

export function traitsOf(files: Files, path: string): Traits {
  const text = files.text(path) ?? '';
  if (!isSourceFile(path)) return { declared: [], digest: digest(text.replaceAll('\r', '')).slice(0, 8) };
  const found = [...text.matchAll(DECLARATION)];
  const exported = found.filter(([, isExported]) => isExported);
  const listed = new Set(text.match(EXPORT_LIST)?.flatMap((list) => list.split(/[^\w$]+/)));
  const shown = exported.length > 0 ? [...exported, ...found.filter(([, , name]) => listed.has(name!))] : found;
  const declared = [...new Set(shown.map(([, , name]) => name!))];
  const numbers = new Map(found.map(([, , name], index) => [name, `#${index}`]));
  const bare = text
    .replace(SPECIFIER, '$1')
    .replace(RELATIVE_PATH, '')
    .replace(COMMENT, '')
    .replace(/[\w$]+/g, (word) => numbers.get(word) ?? word)
    .replace(/[\s;,'"]+/g, '');
  return { declared, digest: digest(bare).slice(0, 8) };
}

/**
 * The hints to store. A neighbour with the same digest could later pass for the file, so such a digest is withheld,
 * unless that neighbour is `recorded` too and thereby known to be old.
 */
export function createHints(files: Files, recorded: ReadonlySet<string>): (path: string) => Hints {
  const othersIn = memoize((folder: string) => {
    const paths = files.find(folder) ? [...files.list(folder).keys()].map((name) => childOf(folder, name)) : [];
    const others = paths.filter((path) => isSourceFile(path) && !recorded.has(path));
    return groupBy(others, (path) => traitsOf(files, path).digest);
  });
  return memoize((path: string) => {
    const traits = traitsOf(files, path);
    return {
      name: traits.declared.find((name) => !isCommon(name)) ?? traits.declared[0],
      digest: othersIn(folderOf(path)).has(traits.digest) ? 'common' : traits.digest,
    };
  });
}
