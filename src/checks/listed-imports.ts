// What `undeclared-package` and `dev-dependency` share.
import { type OneOrMany, memoize, toList } from '../base/collections.js';
import { matchAny, nameRegExp } from '../base/glob.js';
import { isDeclarationFile } from '../base/paths.js';
import { type Listing, type ListingFinder, createListingFinder } from '../boundaries/declared.js';
import type { Project } from '../boundaries/project.js';
import type { Graph, Import, Resolution, SourceFile } from '../graph/types.js';

const finders = new WeakMap<Graph['packages'], ListingFinder>();

/** A file's imports of other packages that are unlisted or only dev dependencies, each with its listing. */
export function listedImports(
  { graph: { packages } }: Project,
  file: SourceFile,
  inherit?: boolean,
): { item: Import; listing: Listing }[] {
  if (!finders.has(packages)) finders.set(packages, createListingFinder(packages));
  const find = finders.get(packages)!;
  const listingOf = (resolution: Resolution): Listing | undefined =>
    find({ from: file.path, to: resolution.to, origin: resolution.origin, kind: 'value', resolution }, inherit);
  return file
    .importsWhere((resolution) => !resolution.ignored && !!listingOf(resolution)?.kinds.every((kind) => kind === 'dev'))
    .map((item) => ({ item, listing: listingOf(item.resolution)! }));
}

export function isOnlyForTypes({ layout }: Project, item: Import): boolean {
  return item.kind === 'type' || isDeclarationFile(item.from) || layout.isErased(item);
}

/** The option `ignore` fits the listed name, the real name behind an alias, or the specifier. */
export function createIgnoreTest(): (
  patterns: OneOrMany<string> | undefined,
  item: Import,
  listing: Listing,
) => boolean {
  const testOf = memoize((patterns: OneOrMany<string> | undefined) => matchAny(toList(patterns), nameRegExp));
  return (patterns, { origin, to, specifier }, { name }) =>
    [name, ...(origin === 'external' ? [to!] : [])].some(testOf(patterns)) || toList(patterns).includes(specifier);
}
