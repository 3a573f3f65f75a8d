// The globs of ESLint and its plugins, as ours.
import { exactPathRegExp } from '../../base/glob.js';
import { childOf, foldersAround, nameOf } from '../../base/paths.js';
import { NoCounterpartError } from './omissions.js';
import { expandAcrossParts } from './overlap.js';

const SIGN = /^!(?!\()/;

export function negated(glob: string): string {
  return glob[0] === '!' ? glob.slice(1) : `!${glob}`;
}

export function matchesAll(glob: string): boolean {
  return glob === '**' || glob === '**/*';
}

/** A path as a glob that matches only it and what is below. */
export function literalGlob(path: string): string {
  return path
    .replace(/[*?]/g, '[$&]')
    .replace(/^!/, './!')
    .replace(/[{}]|[(]|[)]|\[(?![*?]\])|(?<!\[[*?])\]/g, '\\$&');
}

/** Globs for paths, where a match covers all below it. */
export function folderGlobs(globs: readonly string[]): string[] {
  return globs.filter(Boolean).map((glob) => {
    // To us, plain parentheses are a route folder, and a leading `!(` is a negation.
    const body = glob
      .replace(SIGN, '')
      .replace(/^\.\//, '')
      .replace(/(?<![?*+@!\\])\((?=[^|()]*\))/g, '@(');
    return `${SIGN.test(glob) ? '!' : ''}${body.startsWith('!(') ? './' : ''}${body}`;
  });
}

/** Globs for files. One that names a folder matches no file there, and would match all below it here. */
export function fileGlobs(globs: readonly string[]): string[] {
  const endsInGroup = (glob: string): boolean => glob[0] !== '!' && /^[^({]*[)}]/.test(nameOf(glob));
  return folderGlobs(globs.flatMap((glob) => (endsInGroup(glob) ? expandAcrossParts(glob) : glob))).flatMap((glob) => {
    if (/[*?.]|\{\{/.test(nameOf(glob))) return glob;
    if (nameOf(glob).includes('!(')) return glob.replace(/[^/]*$/, '*');
    return glob[0] === '!' ? '**' : [];
  });
}

/** An ignore pattern that matches a folder takes all that is in it. Ours do so only where they end without a wildcard. */
function withContents(glob: string): string {
  return /[*?][^/]*$/.test(glob) &&
    !/(?:\*\*(?:\/\*)?|\.(?:\w+|\*|\{[\w,]+\}))$/.test(glob.replace(/(?<=^|\/)\.(?=\*$)/, ''))
    ? `${glob}{,/**}`
    : glob;
}

/** The `ignores` of a flat config as a whole. */
export function flatIgnoreGlobs(globs: readonly string[]): string[] {
  return folderGlobs(globs).map(withContents);
}

/** Lines in the syntax of `.gitignore`. */
export function ignoreFileGlobs(lines: readonly string[]): string[] {
  const patterns = lines.map((line) => line.trim()).filter((line) => line !== '' && line[0] !== '#');
  return patterns.map((line) =>
    withContents(
      line.replace(
        /^(!?)(.*)$/s,
        (_, sign: string, body: string) => sign + (/\/./.test(body) ? body.replace(/^\//, '') : `**/${body}`),
      ),
    ),
  );
}

/** Some of all the files, by the topmost folders that hold no others. */
export function globsForFiles(chosen: readonly string[], all: readonly string[]): string[] {
  const isChosen = new Set(chosen);
  const mixed = new Set(all.filter((file) => !isChosen.has(file)).flatMap(foldersAround));
  return [...new Set(chosen.map((file) => foldersAround(file).findLast((folder) => !mixed.has(folder)) ?? file))].map(
    literalGlob,
  );
}

/** Globs that start above the root, as globs from the root. `way` leads down from there. */
export function rebased(way: string, globs: readonly string[]): string[] {
  const rest = (parts: readonly string[], folders: readonly string[]): string[] => {
    const [[part, ...later], [folder, ...deeper]] = [parts, folders];
    if (folder === undefined || part === undefined) return [parts.join('/') || '**'];
    if (part === '**')
      return [parts.join('/'), ...(later.length > 1 ? rest(later, folders) : []), ...rest(parts, deeper)];
    return exactPathRegExp(part).test(folder) ? rest(later, deeper) : [];
  };
  return globs.flatMap(expandAcrossParts).flatMap((glob) =>
    [
      ...new Set(
        rest(
          glob
            .replace(/^!?(?:\.\/)?/, '')
            .split('/')
            .filter(Boolean),
          way.split('/'),
        ),
      ),
    ].map((own) => (glob[0] === '!' ? `!${own}` : own)),
  );
}

/** Globs that start at a folder, as globs from the root. */
export function under(folder: string, globs: readonly string[]): string[] {
  if (folder === '') return [...globs];
  return globs.map((glob) =>
    glob.replace(/^(!?)(?:\.\/)?(.*)$/s, (_, sign: string, body: string) => sign + childOf(literalGlob(folder), body)),
  );
}

/** The plugins' lists need any one pattern to match, negated ones too. Ours take those away, so each needs its own list. */
export function alternatives(patterns: readonly string[], convert: (globs: readonly string[]) => string[]): string[][] {
  const lists = [
    patterns.filter((glob) => glob[0] !== '!'),
    ...patterns.filter((glob) => glob[0] === '!').map((glob) => [glob]),
  ];
  return lists.map(convert).filter(({ length }) => length > 0);
}

/** Globs for names, in which we know only `*`, `?` and `{a,b}`. */
export function nameGlobs(globs: readonly string[]): string[] {
  return globs.flatMap((glob) => {
    const excluded = /^!\(([^()]*)\)$/.exec(glob)?.[1];
    if (excluded !== undefined) return excluded === '' ? '*' : excluded.split('|').map((name) => `!${nameGlob(name)}`);
    return glob === '!' ? '*' : glob === '' ? [] : nameGlob(glob);
  });
}

function nameGlob(glob: string): string {
  const braced = (choices: readonly string[]): string =>
    choices.length === 1 ? choices[0]! : `{${choices.join(',')}}`;
  const simple = glob
    .replace(/(?<![*+!\\])([@?]?)\(([^()]*)\)/g, (_, mark: string, inner: string) =>
      braced([...inner.split('|'), ...(mark === '?' ? [''] : [])]),
    )
    .replace(/(?<!\\)\[([\w-]+)\]/g, (_, inner: string) => braced(classMembers(inner)));
  if (/(?<!\\)[([]/.test(simple)) throw new NoCounterpartError(`the pattern "${glob}" needs more than *, ? and {a,b}`);
  return simple.replace(/\\(.)/g, '$1');
}

export function classMembers(inner: string): string[] {
  return (inner.match(/.-.|./g) ?? []).flatMap((piece) => {
    const [first, last] = [piece.charCodeAt(0), piece.charCodeAt(piece.length - 1)];
    return Array.from({ length: last - first + 1 }, (_, step) => String.fromCharCode(first + step));
  });
}
