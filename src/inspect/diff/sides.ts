// The states that a diff compares.
import { ArchCheckError, causeOf } from '../../base/errors.js';
import { isInside, nameOf } from '../../base/paths.js';
import { BASELINE_FILE } from '../../engine/baseline/file.js';
import { baseUnderTodaysRules, judgeBase, openBase, undone } from '../../engine/narrow/base.js';
import {
  bumpedPackages,
  changedConfigFiles,
  droppedPackages,
  mayHaveLostSubconfig,
} from '../../engine/narrow/config-changes.js';
import type { ConfiguredRoot } from '../../engine/open.js';
import type { State, StateOptions } from '../../engine/state.js';
import type { Changes } from '../../git/changes.js';
import { followMoves } from './follow-moves.js';
import { allRenames } from './renames.js';

export interface Sides {
  readonly today: State;
  /** The base's code under its own rules, or under today's where it has none. Undefined where it has no code. */
  readonly base: State | undefined;
  /** Today's code under the base's config and baseline. Undefined where the base has no rules to loosen. */
  readonly strict: State | undefined;
  /** The files of the config that changed. */
  readonly configFiles: readonly string[];
  /** From the base's path to today's. */
  readonly renames: ReadonlyMap<string, string>;
  /** A package that the base's config needs, and that the changes uninstall. */
  readonly lostPackage?: string;
  readonly notes: readonly string[];
}

export async function sidesOf(today: State, changes: Changes, options: StateOptions): Promise<Sides> {
  if (changes.differences.length === 0)
    return { today, base: today, strict: today, configFiles: [], renames: new Map(), notes: [] };
  const renamesSince = (base: State | undefined): Map<string, string> =>
    base ? allRenames(changes, base.analysis.tree, today.analysis.tree) : new Map();
  const ownFiles = changedConfigFiles(today.opened, today, changes);
  const withoutRules = async (cause: string): Promise<Sides> => {
    const base = await judgeBase(baseUnderTodaysRules(today.opened, changes), options, today);
    const notes = [`${cause}, so both sides are judged by today's rules, and no loosening can be found.`];
    return { today, base, strict: undefined, configFiles: ownFiles, renames: renamesSince(base), notes };
  };

  // With the very same config, only what the changes affect is judged again.
  const isSame = ownFiles.length === 0 && !mayHaveLostSubconfig(today, changes);
  const found = isSame
    ? ({ kind: 'opened', opened: undone(today.opened, changes.differences) } as const)
    : await openBase(today.opened, changes, options);
  if (found.kind === 'no config') return withoutRules('The base has no config');
  if (found.kind === 'broken config') {
    const cause = causeOf(found.error);
    const lostPackage = droppedPackages(today, changes).find((name) =>
      cause.split(/['"]/).some((quoted) => isInside(quoted, name)),
    );
    return { ...(await withoutRules(`The base's config is broken (${cause})`)), lostPackage };
  }
  const configFiles = [...new Set([...ownFiles, ...changedConfigFiles(found.opened, today, changes)])].toSorted();
  try {
    const base = await judgeBase(found.opened, options, today);
    const renames = renamesSince(base);
    const strict = await strictState(today, found.opened, changes, renames, options);
    const notes = [
      ...(strict ? [] : ["The base's config cannot be applied to today's files, so no loosening can be found."]),
      ...bumpedPackages(found.opened, today, changes).map(
        (name) => `Both sides extend the installed version of ${name}, so no loosening by its update can be found.`,
      ),
    ];
    return { today, base, strict, configFiles, renames, notes };
  } catch (error) {
    if (error instanceof ArchCheckError && error.code === 'baseline')
      return withoutRules(`The base's baseline is broken (${causeOf(error)})`);
    throw error;
  }
}

async function strictState(
  today: State,
  base: ConfiguredRoot,
  changes: Changes,
  renames: Sides['renames'],
  options: StateOptions,
): Promise<State | undefined> {
  const baselines = changes.differences.filter(({ path }) => nameOf(path) === BASELINE_FILE);
  if (base.config === today.opened.config && baselines.length === 0) return today;
  const strict = undone({ ...base, overlay: today.opened.overlay }, baselines);
  return judgeBase(await followMoves(strict, base.overlay!, today, renames), options, today);
}
