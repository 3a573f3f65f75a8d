// The commit that changes are measured from, as a state that can be judged.
import path from 'node:path';
import { ArchCheckError, ConfigError } from '../../base/errors.js';
import { folderOf, joinPath, nameOf } from '../../base/paths.js';
import { configsIn } from '../../config/find.js';
import type { Changes } from '../../git/changes.js';
import { type Difference, LINK, undo } from '../../git/differences.js';
import { type Overlay, readText } from '../../graph/files/tree.js';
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

/** The base with its own config and baseline. A config that was given as an object serves both states. */
export async function openBase(today: ConfiguredRoot, changes: Changes, options: StateOptions): Promise<Base> {
  const overlay = undone(today, changes.differences).overlay!;
  const { cwd, root, config } = today;
  if (config.file === undefined) return { kind: 'opened', opened: { ...today, overlay } };
  // A config that was not named is searched for, since the base may have had one that comes first.
  const isKept = options.config !== undefined && config.file !== 'package.json' && !overlay.hidden.has(config.file);
  const file = isKept ? path.join(root, config.file) : configsIn(root, overlay)[0];
  if (file === undefined) return { kind: 'no config' };
  try {
    return {
      kind: 'opened',
      opened: { ...(await configureRoot(cwd, file, throughLinks(today, overlay, changes))), overlay },
    };
  } catch (error) {
    if (error instanceof ConfigError) return { kind: 'broken config', error };
    throw error;
  }
}

/** An overlay cannot bring back a link, so a config's link that has changed gets the content that it led to. */
function throughLinks({ root, inputs }: ConfiguredRoot, overlay: Overlay, { differences }: Changes): Overlay {
  const contents = new Map(overlay.contents);
  for (const { repository, path: link, before } of differences) {
    if (before.mode !== LINK || !inputs.includes(link) || overlay.hidden.has(link) || contents.has(link)) continue;
    const target = joinPath(folderOf(link), repository.bytes(['cat-file', 'blob', before.id]).toString());
    const text = readText(root, overlay, target);
    if (text !== undefined) contents.set(link, Buffer.from(text));
  }
  return { ...overlay, contents };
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
