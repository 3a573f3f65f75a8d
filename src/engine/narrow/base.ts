// The commit that changes are measured from, as a state that can be judged.
import path from 'node:path';
import { ArchCheckError, ConfigError } from '../../base/errors.js';
import { configsIn } from '../../config/find.js';
import type { Changes } from '../../git/changes.js';
import { undo } from '../../git/differences.js';
import type { Overlay } from '../../graph/files/tree.js';
import { BASELINE_FILE } from '../baseline/file.js';
import { type ConfiguredRoot, configureRoot } from '../open.js';
import { type State, type StateOptions, stateOf } from '../state.js';

export type Base =
  | { readonly kind: 'opened'; readonly opened: ConfiguredRoot }
  | { readonly kind: 'no config' }
  | { readonly kind: 'broken config'; readonly error: ConfigError };

function baseOverlay({ overlay }: ConfiguredRoot, { differences }: Changes): Overlay {
  return undo(differences, { contents: new Map(overlay?.contents), hidden: new Set(overlay?.hidden) });
}

/** The base's files under today's config and baseline. */
export function baseUnderTodaysRules(today: ConfiguredRoot, changes: Changes): ConfiguredRoot {
  const differences = changes.differences.filter((difference) => difference.path !== BASELINE_FILE);
  return { ...today, overlay: baseOverlay(today, { ...changes, differences }) };
}

/** The base with its own config and baseline. A config that was given as an object serves both states. */
export async function openBase(today: ConfiguredRoot, changes: Changes): Promise<Base> {
  const overlay = baseOverlay(today, changes);
  const { cwd, root, config } = today;
  if (config.file === undefined) return { kind: 'opened', opened: { ...today, overlay } };
  const isKept = config.file !== 'package.json' && !overlay.hidden.has(config.file);
  const file = isKept ? path.join(root, config.file) : configsIn(root, overlay)[0];
  if (file === undefined) return { kind: 'no config' };
  try {
    return { kind: 'opened', opened: await configureRoot(cwd, file, overlay) };
  } catch (error) {
    if (error instanceof ConfigError) return { kind: 'broken config', error };
    throw error;
  }
}

/** Undefined where the base has no source files, or none that the config can be applied to. */
export async function judgeBase(base: ConfiguredRoot, options: StateOptions, today: State): Promise<State | undefined> {
  try {
    return await stateOf(base, { ...options, fix: false, onProgress: undefined, onPhase: undefined }, today);
  } catch (error) {
    if (error instanceof ArchCheckError && (error.code === 'no-files' || error.code === 'config')) return undefined;
    throw error;
  }
}
