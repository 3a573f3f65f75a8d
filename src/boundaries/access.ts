// The rules that a target's boundary sets for those who import it.
import { memoize } from '../base/collections.js';
import { matchAny } from '../base/glob.js';
import { below, isSourceFile, withoutExtension, withoutPlatform } from '../base/paths.js';
import type { Placement } from './assign.js';
import { type Located, isWithin } from './describe.js';

const globsOf = memoize((entry: readonly string[]) => matchAny(entry));

/** Whether outsiders may import a file, as far as its own boundary's `entry` goes. */
export function isEntry({ path, placement }: Located, withAssets = false): boolean {
  const entry = placement?.boundary.entry;
  if (!entry || !(withAssets || isSourceFile(path))) return true;
  const internalPath = below(placement.folder, path);
  const shared = withoutPlatform(internalPath);
  return entry === true
    ? ['index', 'src/index'].includes(withoutExtension(shared))
    : [internalPath, shared].some(globsOf(entry));
}

export function passesEntry(from: Located, to: Located, withAssets = false): boolean {
  return !to.placement?.boundary.entry || isWithin(from, to.placement) || isEntry(to, withAssets);
}

/** The outermost private boundary around the target whose parent the importer is outside of. */
export function privateBarrier(from: Located, to: Located): Placement | undefined {
  return to.placement?.chain.findLast(
    (level) => level.boundary.private && level.parent && !isWithin(from, level.parent) && !isWithin(from, level),
  );
}
