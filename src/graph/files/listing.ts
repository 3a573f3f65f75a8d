// The entries of a folder as one text, on the disk or under an overlay.
import fs from 'node:fs';
import { groupBy } from '../../base/collections.js';
import { childOf, folderOf, isOutsideRoot, nameOf } from '../../base/paths.js';

/** Differences from the working tree, such as those of git's index. */
export interface Overlay {
  readonly contents: ReadonlyMap<string, Buffer>;
  readonly hidden: ReadonlySet<string>;
}

/** File, folder, symbolic link, or something other such as a pipe. */
export type EntryKind = 'f' | 'd' | 'l' | 'o';

export interface Entry {
  /** Links that stay inside the root are followed; others keep their own path. */
  readonly path: string;
  readonly kind: EntryKind;
}

export function kindOf(entry: fs.Dirent | fs.Stats): EntryKind {
  return entry.isFile() ? 'f' : entry.isDirectory() ? 'd' : entry.isSymbolicLink() ? 'l' : 'o';
}

export function readListing(folder: string, native: string): string {
  let names = '';
  for (const entry of fs.readdirSync(native, { withFileTypes: true })) names += `/${kindOf(entry)}${entry.name}`;
  // Writing the cache must not outdate it.
  return folder === 'node_modules' ? names.replace(/\/d\.cache(?=\/|$)/, '') : names;
}

export function parseListing(listing: string): ReadonlyMap<string, EntryKind> {
  const entries = new Map<string, EntryKind>();
  if (listing[0] !== '/') return entries;
  for (const entry of listing.slice(1).split('/')) entries.set(entry.slice(1), entry[0] as EntryKind);
  return entries;
}

/** Gives the listing of a folder in which the overlay adds or hides something, and undefined for any other. */
export function overlaidListings(overlay: Overlay): (folder: string, native: string) => string | undefined {
  const added = groupBy(addedEntries(overlay), (entry) => folderOf(entry.path));
  const withHidden = new Set(Array.from(overlay.hidden, folderOf));
  return (folder, native) => {
    if (!added.has(folder) && !withHidden.has(folder)) return undefined;
    const isOnlyInOverlay = added.has(folder) && !fs.statSync(native, { throwIfNoEntry: false })?.isDirectory();
    const entries = new Map(isOnlyInOverlay ? [] : parseListing(readListing(folder, native)));
    for (const name of entries.keys()) if (overlay.hidden.has(childOf(folder, name))) entries.delete(name);
    for (const entry of added.get(folder) ?? []) entries.set(nameOf(entry.path), entry.kind);
    return [...entries].map(([name, kind]) => `/${kind}${name}`).join('');
  };
}

/** The overlay's files and the folders that lead to them. */
function* addedEntries(overlay: Overlay): Generator<Entry> {
  for (const file of overlay.contents.keys()) {
    if (isOutsideRoot(file)) continue;
    yield { path: file, kind: 'f' };
    for (let folder = folderOf(file); folder !== ''; folder = folderOf(folder)) yield { path: folder, kind: 'd' };
  }
}
