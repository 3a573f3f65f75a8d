// Watches every folder and settings file that a scan looks at, and keeps the paths that have changed.
import fs from 'node:fs';
import path from 'node:path';
import { systemCode } from '../../base/errors.js';
import { isSourceFile } from '../../base/paths.js';
import type { LookListener } from '../../graph/files/tree.js';

/** An editor's save is several events. */
const SETTLE_MS = 10;
export const POLL_MS = 2000;

export class Watcher {
  private readonly onChange: () => void;
  private readonly ownFiles: readonly string[];
  private readonly watchers = new Map<string, fs.FSWatcher>();
  private readonly settingsFiles = new Set<string>();
  private readonly listedFolders = new Set<string>();
  /** Undefined where anything may have changed. */
  private changed: Set<string> | undefined = new Set();
  private settling: NodeJS.Timeout | undefined;
  private polling: NodeJS.Timeout | undefined;
  private isClosed = false;

  /** `ownFiles` are written by the caller, and are no change. */
  constructor(onChange: () => void, ownFiles: readonly string[] = []) {
    this.onChange = onChange;
    this.ownFiles = ownFiles;
  }

  /** The system has no more file watches. */
  get isPolling(): boolean {
    return this.polling !== undefined;
  }

  /** Call it before looking, so that no change falls between the look and the watch. */
  readonly onLook: LookListener = (kind, native) => {
    (kind === 'file' ? this.settingsFiles : this.listedFolders).add(path.resolve(native));
    const folder = path.resolve(kind === 'file' ? path.dirname(native) : native);
    if (this.watchers.has(folder) || this.isClosed) return;
    try {
      const watcher = fs.watch(folder, (event, name) => this.onEvent(folder, event, name));
      this.watchers.set(
        folder,
        watcher.on('error', () => this.onEvent(path.dirname(folder), 'rename', path.basename(folder))),
      );
    } catch (error) {
      const isExhausted = systemCode(error) === 'ENOSPC' || systemCode(error) === 'EMFILE';
      if (isExhausted) this.polling ??= setInterval(() => this.note(undefined), POLL_MS);
      // A file in a folder that does not exist yet shows first as that folder.
      else if (kind === 'file' && folder !== path.dirname(folder)) this.onLook('file', folder);
    }
  };

  /** The paths that have changed since the last call, or undefined where that is not known. */
  takeChanges(): Set<string> | undefined {
    const { changed } = this;
    this.changed = new Set();
    return changed;
  }

  close(): void {
    this.isClosed = true;
    clearTimeout(this.settling);
    clearInterval(this.polling);
    for (const watcher of this.watchers.values()) watcher.close();
    this.watchers.clear();
  }

  private onEvent(folder: string, event: string, name: string | null): void {
    const file = path.join(folder, name ?? '');
    // In a listed folder the name of any file can matter. Elsewhere, as in git's folder, only what is read does.
    const isRead = name === null || isSourceFile(name) || this.settingsFiles.has(file);
    const isRenamed = event === 'rename' && (this.listedFolders.has(folder) || this.watchers.has(file));
    if (this.ownFiles.includes(file) || name === '.git' || name === '.cache' || !(isRead || isRenamed)) return;
    // A watch stays with a folder that is moved or deleted, so whatever takes its name needs a new one.
    if (event === 'rename' && this.watchers.has(file)) this.forget(file);
    this.note(name === null ? undefined : file);
  }

  private note(file: string | undefined): void {
    if (file === undefined) this.changed = undefined;
    else this.changed?.add(file);
    this.settling ??= setTimeout(() => {
      this.settling = undefined;
      this.onChange();
    }, SETTLE_MS);
  }

  private forget(top: string): void {
    for (const [folder, watcher] of this.watchers) {
      if (folder !== top && !folder.startsWith(top + path.sep)) continue;
      watcher.close();
      this.watchers.delete(folder);
    }
  }
}
