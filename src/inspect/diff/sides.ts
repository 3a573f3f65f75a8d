// The states that a diff compares.
import { ArchCheckError, causeOf } from '../../base/errors.js';
import { nameOf } from '../../base/paths.js';
import { BASELINE_FILE } from '../../engine/baseline/file.js';
import { baseUnderTodaysRules, changedConfigFiles, judgeBase, openBase, undone } from '../../engine/narrow/base.js';
import type { ConfiguredRoot } from '../../engine/open.js';
import type { State, StateOptions } from '../../engine/state.js';
import type { Changes } from '../../git/changes.js';

export interface Sides {
  readonly today: State;
  /** The base's code under its own rules, or under today's where it has none. Undefined where it has no code. */
  readonly base: State | undefined;
  /** Today's code under the base's config and baseline. Undefined where the base has no rules to loosen. */
  readonly strict: State | undefined;
  /** The files of the config that changed. */
  readonly configFiles: readonly string[];
  readonly notes: readonly string[];
}

export async function sidesOf(today: State, changes: Changes, options: StateOptions): Promise<Sides> {
  if (changes.differences.length === 0) return { today, base: today, strict: today, configFiles: [], notes: [] };
  const ownFiles = changedConfigFiles(today.opened, today, changes);
  const withoutRules = async (cause: string): Promise<Sides> => {
    const base = await judgeBase(baseUnderTodaysRules(today.opened, changes), options, today);
    const notes = [`${cause}, so both sides are judged by today's rules, and no loosening can be found.`];
    return { today, base, strict: undefined, configFiles: ownFiles, notes };
  };

  // With the very same config, only what the changes affect is judged again.
  const isSame =
    ownFiles.length === 0 &&
    !changes.differences.some(({ isDeleted, path }) => isDeleted && mayHoldSubconfig(today, path));
  const found = isSame
    ? ({ kind: 'opened', opened: undone(today.opened, changes.differences) } as const)
    : await openBase(today.opened, changes);
  if (found.kind === 'no config') return withoutRules('The base has no config');
  if (found.kind === 'broken config') return withoutRules(`The base's config is broken (${causeOf(found.error)})`);
  const configFiles = [...new Set([...ownFiles, ...changedConfigFiles(found.opened, today, changes)])].toSorted();
  try {
    const base = await judgeBase(found.opened, options, today);
    const strict = await strictState(today, found.opened, changes, options);
    const notes = strict ? [] : ["The base's config cannot be applied to today's files, so no loosening can be found."];
    return { today, base, strict, configFiles, notes };
  } catch (error) {
    if (error instanceof ArchCheckError && error.code === 'baseline')
      return withoutRules(`The base's baseline is broken (${causeOf(error)})`);
    throw error;
  }
}

/** A subconfig that was deleted is no input of today's config. */
function mayHoldSubconfig({ opened }: State, path: string): boolean {
  return opened.written.subconfigs !== undefined && /arch-check|^package\.json$/.test(nameOf(path));
}

async function strictState(
  today: State,
  base: ConfiguredRoot,
  changes: Changes,
  options: StateOptions,
): Promise<State | undefined> {
  const baselines = changes.differences.filter(({ path }) => nameOf(path) === BASELINE_FILE);
  if (base.config === today.opened.config && baselines.length === 0) return today;
  return judgeBase(undone({ ...base, overlay: today.opened.overlay }, baselines), options, today);
}
