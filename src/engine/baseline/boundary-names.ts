// A boundary may have been renamed since an entry was written, which must not make a later move look like a way out of it.
import type { BaselineEntry } from './entry-type.js';

/** A name that no finding has any more stands for the one boundary in which its files are found today. */
export function withTodaysBoundaries(
  recorded: readonly BaselineEntry[],
  today: readonly BaselineEntry[],
): readonly BaselineEntry[] {
  const boundaryAt = new Map(today.flatMap(endsOf));
  const inUse = new Set(boundaryAt.values());
  const successors = new Map<string | undefined, Set<string>>();
  for (const [path, name] of recorded.flatMap(endsOf)) {
    const now = boundaryAt.get(path);
    if (now !== undefined && !inUse.has(name)) successors.set(name, (successors.get(name) ?? new Set()).add(now));
  }
  if (successors.size === 0) return recorded;
  const renamed = (name: string | undefined): string | undefined =>
    successors.get(name)?.size === 1 ? [...successors.get(name)!][0] : name;
  return recorded.map((entry) => ({ ...entry, from: renamed(entry.from), to: renamed(entry.to) }));
}

function endsOf({ file, from, target, to }: BaselineEntry): (readonly [path: string, boundary: string])[] {
  return [
    ...(from === undefined ? [] : [[file, from] as const]),
    ...(target === undefined || to === undefined ? [] : [[target, to] as const]),
  ];
}
