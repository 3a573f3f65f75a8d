import { isRecord, stringsOf } from '../../base/collections.js';
import { bestPattern, fillPattern } from './specifier.js';

/**
 * The targets that a package's `exports` or `imports` offers for a subpath, best first, or null where it blocks the
 * subpath. Node would take one and stop; we list them all, since the best may be build output with no known source.
 * Without `conditions`, every condition holds.
 */
export function mapTargets(map: unknown, subpath: string, conditions?: readonly string[]): string[] | null {
  const isTable = isRecord(map) && Object.keys(map).some((key) => /^[.#]/.test(key));
  const table = isTable ? map : { '.': map };
  // A key that ends in `/` is the older spelling of `/*`.
  const keys = Object.keys(table);
  const match = bestPattern(
    keys.map((key) => (key.endsWith('/') ? `${key}*` : key)),
    subpath,
    'longest',
  );
  if (!match) return [];
  const isFolderKey = !keys.includes(match.key);
  const entry = table[isFolderKey ? match.key.slice(0, -1) : match.key];
  const targets = leaves(entry, (key) => key === 'default' || (conditions?.includes(key) ?? true));
  if (conditions && targets[0] === null) return null;
  return stringsOf(targets).map((target) => (isFolderKey ? target + match.star : fillPattern(target, match.star)));
}

function leaves(entry: unknown, isActive: (condition: string) => boolean): (string | null)[] {
  if (typeof entry === 'string' || entry === null) return [entry];
  if (Array.isArray(entry)) return entry.flatMap((item) => leaves(item, isActive));
  if (!isRecord(entry)) return [];
  return Object.entries(entry).flatMap(([condition, item]) => (isActive(condition) ? leaves(item, isActive) : []));
}
