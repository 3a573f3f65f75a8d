import fs from 'node:fs';
import path from 'node:path';
import { CONFIG_NAMES } from '../base/config-names.js';
import { diskSpelling } from '../base/disk-spelling.js';
import { ArchCheckError, ConfigError } from '../base/errors.js';
import { realPath, realPlace } from '../base/files.js';
import { fromNative, isOutsideRoot } from '../base/paths.js';
import { configsIn } from '../config/find.js';
import { loadConfigFile, pathQuestions } from '../config/load.js';
import { type IndexState, readIndex } from '../git/index-content.js';
import { openRepository } from '../git/repository.js';
import type { Overlay } from '../graph/files/tree.js';
import type { ScanObserver } from '../graph/scan.js';
import { type Configs, loadConfigs } from './configs.js';
import { findRoot } from './find-root.js';
import type { GraphOptions } from './options.js';
import { withoutStrays } from './strays.js';

export interface OpenOptions extends GraphOptions, ScanObserver {
  readonly staged?: boolean;
  /** What stands in for the disk, such as unsaved text. */
  readonly overlay?: Overlay;
  readonly fix?: boolean;
}

/** A root with its config, ready to be scanned. */
export interface ConfiguredRoot extends Configs {
  readonly cwd: string;
  readonly root: string;
  readonly overlay?: Overlay;
  /** Set where the index is judged. */
  readonly index?: IndexState;
  /** The paths from the root, existing or not, that the config was made from or would be. */
  readonly inputs: readonly string[];
}

export async function open(options: OpenOptions, need: 'config needed' | 'config optional'): Promise<ConfiguredRoot> {
  const { config: given } = options;
  const { cwd, root, file, unused } = findRoot(options);
  if (typeof given === 'string' && !isThere(file, options.overlay))
    throw new ArchCheckError(
      'config-missing',
      `there is no config at ${given}. Correct the path, or run "arch-check init" to write one.`,
    );
  if (file === undefined && given === undefined && need === 'config needed') {
    const remedy = 'Run "arch-check init" to write one from your imports, or name one with --config.';
    throw new ArchCheckError(
      'config-missing',
      `no config found in ${cwd} or above it (such as arch-check.config.ts or arch-check.config.json). ${remedy}`,
    );
  }
  const index = options.staged ? readIndex(openRepository(root, '--staged')) : undefined;
  const overlay = index ? withoutStrays(root, index.overlay, index.unstaged) : options.overlay;
  if (file === undefined) {
    const files = { root, overlay, inputs: new Set(CONFIG_NAMES) };
    const configs = await loadConfigs({ ...pathQuestions(root), value: given === undefined ? {} : given }, files);
    options.onPhase?.('load config');
    return { cwd, root, ...configs, overlay, index, inputs: [...files.inputs] };
  }
  const [chosen = file, ...others] = index && given === undefined ? configsIn(root, overlay) : [file, ...unused];
  const opened = await configureRoot(cwd, chosen, overlay);
  options.onPhase?.('load config');
  const notes = others.map(
    (other) => `${path.basename(other)} is not read, because ${opened.config.file} comes first.`,
  );
  return { ...opened, index, notes: [...notes, ...opened.notes] };
}

/** The root of a config file, with that config as the overlay shows it. */
export async function configureRoot(cwd: string, file: string, overlay?: Overlay): Promise<ConfiguredRoot> {
  const root = path.dirname(file);
  const inputs = new Set(CONFIG_NAMES);
  // A config that the overlay hides is not tracked yet. It is taken from the disk, with all that it imports.
  const shown = overlay?.hidden.has(path.basename(file)) ? { ...overlay, hidden: new Set<string>() } : overlay;
  try {
    const files = { root, overlay: shown, inputs };
    const configs = await loadConfigs(await loadConfigFile(file, files), files);
    return { cwd, root, ...configs, overlay, inputs: [...inputs] };
  } catch (error) {
    if (error instanceof ConfigError) error.inputs = [...inputs];
    throw error;
  }
}

function isThere(file: string | undefined, overlay: Overlay | undefined): boolean {
  return file !== undefined && (overlay?.contents.has(path.basename(file)) || fs.existsSync(file));
}

/** A path that the user typed, as a path from the root in the disk's spelling; undefined where it lies outside. */
export function typedPath({ cwd, root }: ConfiguredRoot, typed: string): string | undefined {
  const native = path.resolve(cwd, fs.existsSync(path.resolve(cwd, typed)) ? typed : typed.replaceAll('\\', '/'));
  const spelled = diskSpelling(native);
  const real = fs.existsSync(native) ? realPath(native) : spelled;
  return [real, realPlace(native), spelled]
    .map((place) => fromNative(root, place))
    .find((file) => !isOutsideRoot(file));
}
