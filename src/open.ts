import fs from 'node:fs';
import path from 'node:path';
import { ArchCheckError } from './base/errors.js';
import { realPlace } from './base/files.js';
import { fromNative, isOutsideRoot } from './base/paths.js';
import { CHECKS } from './checks/registry.js';
import { configsIn, findConfigs } from './config/find.js';
import { loadConfigFile, surroundings } from './config/load.js';
import { type ConfigSource, resolveConfig } from './config/resolve.js';
import type { ResolvedConfig } from './config/resolved.js';
import { indexOverlay } from './git/index-content.js';
import { openRepository } from './git/repository.js';
import { type Cache, diskCache } from './graph/cache.js';
import { type Scan, type ScanObserver, scan } from './graph/scan.js';
import type { Overlay } from './graph/tree.js';
import type { GraphOptions } from './options.js';

export interface OpenOptions extends Omit<GraphOptions, 'cache'>, ScanObserver {
  readonly cache?: boolean | Cache;
  readonly staged?: boolean;
  readonly fix?: boolean;
}

/** A root with its config, ready to be scanned. */
export interface Opened {
  readonly cwd: string;
  readonly root: string;
  readonly config: ResolvedConfig;
  readonly overlay?: Overlay;
  readonly notes: readonly string[];
}

export async function open(options: OpenOptions, need: 'config needed' | 'config optional'): Promise<Opened> {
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
  const overlay = options.staged ? indexOverlay(openRepository(root, '--staged')) : undefined;
  const source: ConfigSource =
    file === undefined
      ? { ...surroundings(root), value: given === undefined ? {} : given }
      : await loadConfigFile(file, overlay?.contents.get(path.basename(file)));
  const config = resolveConfig(source, CHECKS);
  options.onPhase?.('load config');
  const notes = unused.map((other) => `${path.basename(other)} is not read, because ${config.file} comes first.`);
  return { cwd, root, config, overlay, notes: [...notes, ...(source.notes ?? [])] };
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

export async function scanOpened(
  { root, config, overlay }: Opened,
  options: OpenOptions,
  withExports = false,
): Promise<Scan> {
  const { threads, cache: wanted = true, onPhase, onProgress, onLook } = options;
  if (threads !== undefined && !(Number.isInteger(threads) && threads >= 1)) {
    throw new ArchCheckError('usage', `threads must be a whole number from 1, not ${threads}.`);
  }
  const cache = wanted === true ? diskCache(root) : wanted || undefined;
  const result = await scan({
    root,
    settings: config.graph,
    withExports,
    withHashes: options.fix,
    threads,
    cache,
    overlay,
    onPhase,
    onProgress,
    onLook,
  });
  // A config written in JavaScript is itself a source file, but not one that makes a check worth its name.
  if (result.graph.files.some((file) => file.path !== config.file)) return result;
  const narrowing = [
    ...(['include', 'ignore'] as const)
      .filter((key) => config.graph[key].length > 0)
      .map((key) => `"${key}" in the config`),
    '.gitignore',
  ];
  const remedy = `Check ${narrowing.join(' and ')}, and that this is the right folder${overlay ? ' and that the files are staged' : ''}.`;
  throw new ArchCheckError('no-files', `no source files found under ${root}. ${remedy}`);
}

/** A path that the user typed, as a path from the root; undefined where it lies outside. */
export function typedPath({ cwd, root }: Opened, typed: string): string | undefined {
  const native = path.resolve(cwd, fs.existsSync(path.resolve(cwd, typed)) ? typed : typed.replaceAll('\\', '/'));
  const real = fs.existsSync(native) ? fs.realpathSync.native(native) : native;
  return [real, realPlace(native), native].map((place) => fromNative(root, place)).find((file) => !isOutsideRoot(file));
}
