// Folders named `test` or `tests` that are part of the product, as in an app for exams.
import { isInside } from '../../base/paths.js';

/** Under a router's folder, a page or a handler in a folder named `test` is the route `/test`. */
const ROUTE_NAMED_TEST =
  /^((?:.*\/)?(?:app|routes)\/(?:.*\/)?tests?)\/(?:.*\/)?(?:page|route|\+page|\+server)\.\w+$|^((?:.*\/)?pages\/(?:.*\/)?tests?)\/(?:.*\/)?[^/.]+\.(?:vue|astro)$/;
/** Beside features or slices, or with the file that declares a Nest or Angular module. */
const MODULE_NAMED_TEST =
  /^((?:.*\/)?(?:features|modules|domains|slices|entities|widgets|pages|views|screens)\/tests?)\/|^((?:.*\/)?tests?)\/tests?\.(?:module|routes)\.\w+$/;

/** A module counts only if one of its files is `imported` by the product, or it could be the tests of the other modules. */
export function foldersNamedTest(files: readonly string[], imported: readonly string[]): string[] {
  const found = (pattern: RegExp, paths: readonly string[]): string[] =>
    paths.flatMap((file) => pattern.exec(file)?.slice(1).filter(Boolean) ?? []);
  return [...new Set([...found(ROUTE_NAMED_TEST, files), ...found(MODULE_NAMED_TEST, imported)])].toSorted();
}

/** The lists of globs for tests. A negated glob wins in its list, so the tests inside such a folder need a list of their own. */
export function testListsOf(globs: readonly string[], folders: readonly string[]): string[][] {
  const without = (others: readonly string[]): string[] => others.map((folder) => `!${folder}/**`);
  return [
    [...globs, ...without(folders)],
    ...folders.map((folder) => [
      ...globs.map((glob) => `${folder}/${glob}`),
      ...without(folders.filter((other) => other !== folder && isInside(other, folder))),
    ]),
  ];
}
