import fs from 'node:fs';
import path from 'node:path';
import { CONFIG_NAMES } from '../base/config-names.js';
import { ArchCheckError } from '../base/errors.js';
import { realPlace } from '../base/files.js';
import { fromNative, isOutsideRoot } from '../base/paths.js';
import { CHECKS } from '../checks/registry.js';
import { configsIn, findConfigs } from '../config/find.js';
import { loadConfigFile, surroundings } from '../config/load.js';
import { type ConfigSource, resolveConfig } from '../config/resolve.js';
import type { ResolvedConfig } from '../config/resolved.js';
import { indexOverlay } from '../git/index-content.js';
import { openRepository } from '../git/repository.js';
import type { Overlay } from '../graph/files/tree.js';
import type { ScanObserver } from '../graph/scan.js';
import type { Cache } from '../graph/store/cache.js';
import type { GraphOptions } from './options.js';

export interface OpenOptions extends Omit<GraphOptions, 'cache'>, ScanObserver {
  readonly cache?: boolean | Cache;
  readonly staged?: boolean;
  /** What stands in for the disk, such as unsaved text. */
  readonly overlay?: Overlay;
  readonly fix?: boolean;
}

/** A root with its config, ready to be scanned. */
export interface ConfiguredRoot {
  readonly cwd: string;
  readonly root: string;
  readonly config: ResolvedConfig;
  readonly overlay?: Overlay;
  readonly notes: readonly string[];
  /** The paths from the root, existing or not, that the config was made from or would be. */
  readonly inputs: readonly string[];
}

export async function open(options: OpenOptions, need: 'config needed' | 'config optional'): Promise<ConfiguredRoot> {
  const cwd = workingFolder(options.cwd ?? process.cwd());
  const { config: given } = options;
  const [file, ...unused] =
    typeof given === 'string' ? [namedConfig(cwd, given)] : given === undefined ? findConfigs(cwd) : [];
  if (file === undefined && given === undefined && need === 'config needed') {
    const remedy = 'Run "arch-check init" to write one from your imports, or name one with --config.';
    throw new ArchCheckError(
      'config-missing',
      `no config found in ${cwd} or above it (such as arch-check.config.ts or arch-check.config.json). ${remedy}`,
    );
  }
  const root = file === undefined ? cwd : path.dirname(file);
  const overlay = options.staged ? indexOverlay(openRepository(root, '--staged')) : options.overlay;
  const source: ConfigSource =
    file === undefined
      ? { ...surroundings(root), value: given === undefined ? {} : given }
      : await loadConfigFile(file, overlay?.contents.get(path.basename(file)));
  const config = resolveConfig(source, CHECKS);
  options.onPhase?.('load config');
  const notes = unused.map((other) => `${path.basename(other)} is not read, because ${config.file} comes first.`);
  return {
    cwd,
    root,
    config,
    overlay,
    inputs: [...CONFIG_NAMES, ...(config.file === undefined ? [] : [config.file])],
    notes: [...notes, ...(source.notes ?? [])],
  };
}

function workingFolder(folder: string): string {
  if (fs.statSync(folder, { throwIfNoEntry: false })?.isDirectory()) return fs.realpathSync.native(folder);
  throw new ArchCheckError('usage', `there is no folder ${folder}.`);
}

function namedConfig(cwd: string, name: string): string {
  const file = realPlace(path.resolve(cwd, name));
  const stats = fs.statSync(file, { throwIfNoEntry: false });
  const found = stats?.isDirectory() ? configsIn(fs.realpathSync.native(file))[0] : stats && file;
  if (found !== undefined) return found;
  throw new ArchCheckError(
    'config-missing',
    `there is no config at ${name}. Correct the path, or run "arch-check init" to write one.`,
  );
}

/** A path that the user typed, as a path from the root; undefined where it lies outside. */
export function typedPath({ cwd, root }: ConfiguredRoot, typed: string): string | undefined {
  const native = path.resolve(cwd, fs.existsSync(path.resolve(cwd, typed)) ? typed : typed.replaceAll('\\', '/'));
  const real = fs.existsSync(native) ? fs.realpathSync.native(native) : native;
  return [real, realPlace(native), native].map((place) => fromNative(root, place)).find((file) => !isOutsideRoot(file));
}
