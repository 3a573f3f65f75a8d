// What the changes since a commit do to the architecture.
import { isDeepStrictEqual } from 'node:util';
import { isRecord } from '../../base/collections.js';
import { findRoot } from '../../engine/find-root.js';
import { LiveState } from '../../engine/live/live-state.js';
import type { State, StateOptions } from '../../engine/state.js';
import { changesIn, defaultRef } from '../../git/changes.js';
import { canUndo } from '../../git/differences.js';
import { LIST_UNTRACKED, openRepository } from '../../git/repository.js';
import { compareDependencies } from './dependencies.js';
import { findingChanges } from './findings.js';
import { folderToday } from './follow-moves.js';
import { loosenings } from './loosenings.js';
import type { DiffResult } from './result.js';
import { sidesOf } from './sides.js';
import { boundaryTangleChanges, fileTangleChanges } from './tangles.js';

export async function diff(
  given: string | undefined,
  options: StateOptions,
): Promise<{ result: DiffResult; today: State }> {
  const repository = openRepository(findRoot(options).root, 'diff');
  const [, today] = await Promise.all([
    options.staged ? undefined : repository.runAhead(LIST_UNTRACKED),
    new LiveState({ ...options, since: given ?? 'HEAD' }).state(),
  ]);
  const ref = given ?? defaultRef(repository);
  const changes = changesIn(repository, ref, today.opened.index);
  const sides = await sidesOf(today, changes, options);
  const { base, strict, configFiles, renames } = sides;
  options.onPhase?.('judge the base');

  const dependencies = today.analysis.projects.map((project) => {
    const before = base?.analysis.projects.find(({ config }) => folderToday(config, renames) === project.config.folder);
    // A subconfig that is new is applied to the base's code too.
    return compareDependencies(before ?? (base && { ...project, graph: base.analysis.graph }), project);
  });
  const lost = changes.differences.filter((difference) => !canUndo(difference));
  const result: DiffResult = {
    version: 1,
    base: changes.base,
    ref,
    findings: findingChanges(sides),
    dependencies: {
      added: dependencies.flatMap(({ added }) => added),
      removed: dependencies.flatMap(({ removed }) => removed),
    },
    loosened: loosenings(sides),
    tangles: [
      ...dependencies.flatMap(boundaryTangleChanges),
      ...fileTangleChanges(base?.analysis.project, today.analysis.project, renames),
    ],
    baseline: { before: strict ? baselineSize(strict) : 0, after: baselineSize(today) },
    config: { files: configFiles, keys: strict ? changedKeys(strict.opened.written, today.opened.written) : [] },
    notes: [
      ...sides.notes,
      ...lost.map(({ path }) => `${path} was a link or a submodule in the base, and is seen as it is today.`),
    ],
  };
  options.onPhase?.('compare');
  return { result, today };
}

function baselineSize({ baselines }: State): number {
  return baselines.flatMap((baseline) => baseline?.entries ?? []).reduce((sum, { count = 1 }) => sum + count, 0);
}

/** Such as `boundaries.domain.allow`. */
function changedKeys(before: unknown, after: unknown, path: readonly string[] = []): string[] {
  if (isDeepStrictEqual(before, after)) return [];
  if (!isRecord(before) || !isRecord(after) || path.length === 3) return [path.join('.')];
  return [...new Set([...Object.keys(before), ...Object.keys(after)])].flatMap((key) =>
    changedKeys(before[key], after[key], [...path, key]),
  );
}
