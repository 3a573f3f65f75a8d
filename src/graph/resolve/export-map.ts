import { isRecord } from '../../base/collections.js';
import { bestPattern, fillPattern } from './specifier.js';

/**
 * The targets that a package's `exports` or `imports` offers for a subpath, best first. Node would take one and
 * stop; we list them all, since the best one may be build output that does not exist and has no known source.
 */
export function mapTargets(map: unknown, subpath: string, conditions: readonly string[]): string[] {
  const isTable = isRecord(map) && Object.keys(map).some((key) => /^[.#]/.test(key));
  const table = isTable ? map : { '.': map };
  // A key that ends in `/` is the older spelling of `/*`.
  const keys = Object.keys(table);
  const match = bestPattern(
    keys.map((key) => (key.endsWith('/') ? `${key}*` : key)),
    subpath,
  );
  if (!match) return [];
  const isFolderKey = !keys.includes(match.key);
  const entry = table[isFolderKey ? match.key.slice(0, -1) : match.key];
  const active = leaves(entry, (key) => key === 'default' || conditions.includes(key));
  if (active[0] === null) return [];
  const targets = [...active, ...leaves(entry, () => true)].filter((target) => target !== null);
  return [...new Set(targets)].map((target) => (isFolderKey ? target + match.star : fillPattern(target, match.star)));
}

function leaves(entry: unknown, isActive: (condition: string) => boolean): (string | null)[] {
  if (typeof entry === 'string' || entry === null) return [entry];
  if (Array.isArray(entry)) return entry.flatMap((item) => leaves(item, isActive));
  if (!isRecord(entry)) return [];
  return Object.entries(entry).flatMap(([condition, item]) => (isActive(condition) ? leaves(item, isActive) : []));
}
