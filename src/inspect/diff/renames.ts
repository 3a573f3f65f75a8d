// Which of the base's files are today's under another path.
import { groupBy } from '../../base/collections.js';
import { nameOf } from '../../base/paths.js';
import { type Files, ownName, traitsOf } from '../../engine/baseline/likeness.js';
import { type Changes, renamesIn } from '../../git/changes.js';
import { ABSENT } from '../../git/differences.js';

/** Git pairs only what it tracks, and seldom a short file whose specifiers changed. The rest is paired by code or name. */
export function allRenames(changes: Changes, before: Files, after: Files): Map<string, string> {
  const renames = renamesIn(changes);
  const keys = [
    (files: Files, path: string): string => `${nameOf(path)} ${traitsOf(files, path).digest}`,
    (files: Files, path: string): string => traitsOf(files, path).digest,
    (_: Files, path: string): string => ownName(path),
  ];
  for (const keyOf of keys) {
    const taken = new Set(renames.values());
    const gone = changes.differences.filter(({ isDeleted, path }) => isDeleted && !renames.has(path));
    const come = changes.differences.filter(({ before: old, path }) => old.mode === ABSENT && !taken.has(path));
    if (gone.length === 0 || come.length === 0) break;
    const comeByKey = groupBy(come, ({ path }) => keyOf(after, path));
    for (const [key, group] of groupBy(gone, ({ path }) => keyOf(before, path)))
      if (group.length === 1 && comeByKey.get(key)?.length === 1)
        renames.set(group[0]!.path, comeByKey.get(key)![0]!.path);
  }
  return renames;
}
