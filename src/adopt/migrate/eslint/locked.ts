// The version of a package that a lock file holds.
import fs from 'node:fs';
import path from 'node:path';
import { firstOf } from '../../../base/collections.js';
import { decodeText } from '../../../base/decode.js';
import { escapeRegExp } from '../../../base/glob.js';
import { isVersionRange, satisfies } from '../../../graph/resolve/packages/ranges.js';

const VERSION = String.raw`(\d+\.\d+\.\d+(?:-[\w.]+)?)`;
const inNpm = (name: string): string => String.raw`(?:"|node_modules/)${name}":\s*\{[^{}]*?"version":\s*"${VERSION}`;

/** By lock file, a regular expression whose matches capture the versions of a package. */
const ENTRIES: Readonly<Record<string, (name: string) => string>> = {
  'npm-shrinkwrap.json': inNpm,
  'package-lock.json': inNpm,
  'pnpm-lock.yaml': (name) => `^  ['"]?/?${name}[@/]${VERSION}`,
  'yarn.lock': (name) => String.raw`^"?${name}@.*:\r?\n +version:? "?${VERSION}`,
  'bun.lock': (name) => String.raw`\["${name}@${VERSION}`,
  'deno.lock': (name) => `^ +"${name}@${VERSION}`,
};

/** A workspace may lock several versions, and a lock file may be outdated, so the version must fit the declared range. */
export function lockedVersion(
  folder: string,
  name: string,
  range: string | undefined,
): { version: string; file: string } | undefined {
  return firstOf(Object.entries(ENTRIES), ([file, entry]) => {
    if (!fs.statSync(path.join(folder, file), { throwIfNoEntry: false })?.isFile()) return undefined;
    const text = decodeText(fs.readFileSync(path.join(folder, file)));
    const version = Array.from(text.matchAll(new RegExp(entry(escapeRegExp(name)), 'gm')), ([, found]) => found!).find(
      (found) => range === undefined || !isVersionRange(range) || satisfies(found, range),
    );
    return version === undefined ? undefined : { version, file };
  });
}
