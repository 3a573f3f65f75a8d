import fs from 'node:fs';
import path from 'node:path';
import { systemCode } from '../base/errors.js';
import { realPlace } from '../base/files.js';
import { isSourceFile } from '../base/paths.js';
import { CONFIG_NAMES, findConfigs } from '../config/find.js';
import { BASELINE_FILE } from '../engine/baseline/file.js';
import type { RunOptions } from '../engine/check.js';
import { diskCache, memoryCache } from '../graph/store/cache.js';
import { STDERR, STDOUT, isTerminal, write, writeFailure } from './terminal.js';

/** An editor's save is several events. */
const SETTLE_MS = 10;
const POLL_MS = 2000;

/** Checks now and after every change, until the process is stopped. A failed run is shown, and the watch goes on. */
export async function watch(
  checkOnce: (more: Partial<RunOptions>, startedAt: number) => Promise<unknown>,
  options: Pick<RunOptions, 'cache' | 'config'>,
  outputs: readonly string[],
): Promise<never> {
  const configFile =
    typeof options.config === 'string' ? realPlace(path.resolve(options.config)) : findConfigs(process.cwd())[0];
  const root = configFile === undefined ? process.cwd() : path.dirname(configFile);
  const cache = memoryCache(options.cache ? diskCache(root) : undefined);
  const watcher = createWatcher(outputs);
  for (;;) {
    const startedAt = process.uptime() * 1000;
    watcher.onLook('folder', root);
    for (const name of [...CONFIG_NAMES, BASELINE_FILE]) watcher.onLook('file', path.join(root, name));
    if (configFile !== undefined) watcher.onLook('file', configFile);
    if (isTerminal(STDOUT)) await write(STDOUT, '\x1b[2J\x1b[H');
    await checkOnce({ cache, onLook: watcher.onLook }, startedAt).catch(writeFailure);
    const took = Math.round(process.uptime() * 1000 - startedAt);
    const how = watcher.isPolling()
      ? `The system has no more file watches, so checking every ${POLL_MS / 1000} s.`
      : 'Watching for changes.';
    await write(STDERR, `Done in ${took} ms. ${how}\n`);
    await watcher.nextChange();
  }
}

interface Watcher {
  /** Call it before looking, so that no change falls between the look and the watch. */
  onLook(kind: 'file' | 'folder', native: string): void;
  nextChange(): Promise<void>;
  isPolling(): boolean;
}

function createWatcher(outputs: readonly string[]): Watcher {
  const watchers = new Map<string, fs.FSWatcher>();
  const settingsFiles = new Set<string>();
  const listedFolders = new Set<string>();
  let [isDirty, isPolling] = [false, false];
  let wake = (): void => {};

  function onEvent(folder: string, event: string, name: string | null): void {
    const file = path.join(folder, name ?? '');
    // In a listed folder the name of any file can matter. Elsewhere, as in git's folder, only what is read does.
    const isRead = name === null || isSourceFile(name) || settingsFiles.has(file);
    const isRenamed = event === 'rename' && (listedFolders.has(folder) || watchers.has(file));
    if (outputs.includes(file) || name === '.git' || name === '.cache' || !(isRead || isRenamed)) return;
    // A watch stays with a folder that is moved or deleted, so whatever takes its name needs a new one.
    if (event === 'rename' && watchers.has(file)) forget(file);
    isDirty = true;
    wake();
  }

  function forget(top: string): void {
    for (const [folder, watcher] of watchers) {
      if (folder !== top && !folder.startsWith(top + path.sep)) continue;
      watcher.close();
      watchers.delete(folder);
    }
  }

  return {
    isPolling: () => isPolling,
    onLook(kind, native) {
      (kind === 'file' ? settingsFiles : listedFolders).add(path.resolve(native));
      const folder = path.resolve(kind === 'file' ? path.dirname(native) : native);
      if (watchers.has(folder)) return;
      try {
        watchers.set(
          folder,
          fs.watch(folder, (event, name) => onEvent(folder, event, name)).on('error', () => forget(folder)),
        );
      } catch (error) {
        isPolling ||= systemCode(error) === 'ENOSPC' || systemCode(error) === 'EMFILE';
      }
    },
    async nextChange() {
      await new Promise<void>((resolve) => {
        wake = resolve;
        if (isDirty) resolve();
        else if (isPolling || watchers.size === 0) setTimeout(resolve, POLL_MS);
      });
      await new Promise((resolve) => setTimeout(resolve, SETTLE_MS));
      isDirty = false;
    },
  };
}
