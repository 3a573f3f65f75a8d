// Many disks open a name in any letter case or Unicode form. We know a file only by the name that its folder lists.
import fs from 'node:fs';
import path from 'node:path';

/** The same for all the spellings that some disk takes for one name. */
export function foldName(name: string): string {
  return name.normalize().toUpperCase();
}

/** Only such a name has more than one Unicode form. */
export function isBeyondAscii(name: string): boolean {
  return /[^ -~]/.test(name);
}

/** Whether the disk also opens this entry of the folder in another letter case. */
export function ignoresCase(folder: string, name: string): boolean {
  const upper = name.toUpperCase();
  const other = upper === name ? name.toLowerCase() : upper;
  return other !== name && isThere(path.join(folder, other));
}

/** The names in each folder that was looked at. Share one between the questions of one moment. */
export type Listings = Map<string, ReadonlySet<string>>;

/** A name as its folder lists it. One that opens nothing there stays as it is, so a strict disk keeps its two files. */
export function listedName(folder: string, name: string, listings: Listings): string {
  if (!listings.has(folder)) listings.set(folder, namesIn(folder));
  const names = listings.get(folder)!;
  if (names.has(name) || !isThere(path.join(folder, name))) return name;
  const folded = foldName(name);
  const alike = [...names].filter((one) => foldName(one) === folded);
  // A disk may tell cases apart, and not Unicode forms.
  return alike.find((one) => one.normalize() === name.normalize()) ?? alike[0] ?? name;
}

/** An absolute path as the disk spells it, as far as it exists. `realpath` does that only on some systems. */
export function diskSpelling(native: string): string {
  const [parent, name] = [path.dirname(native), path.basename(native)];
  if (parent === native) return native;
  const folder = diskSpelling(parent);
  const mayDiffer = isBeyondAscii(name) || ignoresCase(folder, name);
  return path.join(folder, mayDiffer ? listedName(folder, name, new Map()) : name);
}

function namesIn(folder: string): Set<string> {
  try {
    return new Set(fs.readdirSync(folder));
  } catch {
    return new Set();
  }
}

function isThere(native: string): boolean {
  try {
    return fs.lstatSync(native, { throwIfNoEntry: false }) !== undefined;
  } catch {
    return false;
  }
}
