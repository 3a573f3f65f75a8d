import type { Import, Resolution, SourceFile } from '../types.js';

/** The imports that lead nowhere, and those that pass for a package while there are signs of an alias. */
export function unresolvedImports(file: SourceFile): Import[] {
  const found = file.importsWhere(mayBeUnresolved);
  return found.length === 0 ? found : found.filter(isUnresolved);
}

export function isUnresolved({ from, origin, resolution }: Import): boolean {
  // `redis.ts` wraps the package of its name, and does not import itself.
  const isWrapper = origin === 'external' && resolution.likelyAlias?.file === from;
  return mayBeUnresolved(resolution) && !isWrapper;
}

function mayBeUnresolved({ origin, likelyAlias, unreadAlias }: Resolution): boolean {
  return origin === 'unresolved' || likelyAlias !== undefined || unreadAlias !== undefined;
}
