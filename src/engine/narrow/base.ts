// The commit that changes are measured from, as a state that can be judged.
import path from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import { isRecord } from '../../base/collections.js';
import { CONFIG_NAMES, PACKAGE_KEY } from '../../base/config-names.js';
import { decodeText } from '../../base/decode.js';
import { ArchCheckError, ConfigError } from '../../base/errors.js';
import { parseJsonc } from '../../base/jsonc.js';
import { nameOf } from '../../base/paths.js';
import { configsIn } from '../../config/find.js';
import type { Changes } from '../../git/changes.js';
import { type Difference, undo } from '../../git/differences.js';
import { BASELINE_FILE } from '../baseline/file.js';
import { type ConfiguredRoot, configureRoot } from '../open.js';
import { type State, type StateOptions, stateOf } from '../state.js';
import { withoutStrays } from '../strays.js';

export type Base =
  | { readonly kind: 'opened'; readonly opened: ConfiguredRoot }
  | { readonly kind: 'no config' }
  | { readonly kind: 'broken config'; readonly error: ConfigError };

/** The same root and rules, with these files as the base has them. */
export function undone(opened: ConfiguredRoot, differences: readonly Difference[]): ConfiguredRoot {
  const { contents, hidden } = opened.overlay ?? {};
  const overlay = undo(differences, { contents: new Map(contents), hidden: new Set(hidden) });
  return { ...opened, overlay: withoutStrays(opened.root, overlay, differences) };
}

/** The base's files under today's config and baselines. */
export function baseUnderTodaysRules(today: ConfiguredRoot, { differences }: Changes): ConfiguredRoot {
  return undone(
    today,
    differences.filter((difference) => nameOf(difference.path) !== BASELINE_FILE),
  );
}

/** Of the files that a config is made from, those that differ between the base and today. */
export function changedConfigFiles({ config, inputs }: ConfiguredRoot, today: State, changes: Changes): string[] {
  const counted = new Set(inputs.filter((input) => config.file !== undefined || !CONFIG_NAMES.includes(input)));
  // Of a manifest only our key is the config, so a new version number changes no rule.
  const changesKey = (manifest: Difference): boolean => {
    const before = undone(today.opened, [manifest]).overlay?.contents.get(manifest.path);
    return !isDeepStrictEqual(
      configIn(before && decodeText(before)),
      configIn(today.analysis.tree.text(manifest.path)),
    );
  };
  return changes.differences
    .filter((one) => counted.has(one.path) && (nameOf(one.path) !== 'package.json' || changesKey(one)))
    .map((one) => one.path);
}

function configIn(manifest = ''): unknown {
  const { value } = parseJsonc(manifest);
  return isRecord(value) ? value[PACKAGE_KEY] : undefined;
}

/** The base with its own config and baseline. A config that was given as an object serves both states. */
export async function openBase(today: ConfiguredRoot, changes: Changes): Promise<Base> {
  const overlay = undone(today, changes.differences).overlay!;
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
