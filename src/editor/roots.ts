// The live projects behind one editor or one ESLint process: one for each root, opened with its first file.
import path from 'node:path';
import { realPath } from '../base/files.js';
import { fromNative, isOutsideRoot } from '../base/paths.js';
import { LiveState } from '../engine/live/live-state.js';
import { Watcher } from '../engine/live/watcher.js';
import { rootAround } from './find-config.js';

export interface Root {
  readonly folder: string;
  readonly live: LiveState;
}

/** The path by which the graph knows a file, which need not exist. */
export function realPathOf(file: string): string {
  return realPath(path.resolve(file));
}

export function contains(folder: string, file: string): boolean {
  return !isOutsideRoot(fromNative(folder, file));
}

/** All paths are absolute and real. */
export class Roots {
  private readonly onDiskChange: () => void;
  private readonly opened = new Map<string, Root & { readonly watcher: Watcher }>();
  private readonly rootByFolder = new Map<string, string>();
  private readonly texts = new Map<string, string>();

  constructor(onDiskChange: () => void = () => {}) {
    this.onDiskChange = onDiskChange;
  }

  /** The root that judges the files in a folder. Undefined where there is no config in it or above it. */
  async around(folder: string): Promise<Root | undefined> {
    const root = this.rootByFolder.get(folder) ?? (await rootAround(folder));
    if (root === undefined) return undefined;
    this.rootByFolder.set(folder, root);
    return this.opened.get(root) ?? this.open(root);
  }

  /** The text stands in for the file until it is set to undefined. */
  setText(file: string, text: string | undefined): void {
    if (text === undefined) this.texts.delete(file);
    else this.texts.set(file, text);
    for (const { folder, live } of this.opened.values()) if (contains(folder, file)) live.setText(file, text);
  }

  closeUnless(isNeeded: (folder: string) => boolean): void {
    for (const [folder, { watcher }] of this.opened) {
      if (isNeeded(folder)) continue;
      watcher.close();
      this.opened.delete(folder);
    }
  }

  private open(folder: string): Root {
    const watcher = new Watcher(() => {
      // The change may have been a config that came or went.
      this.rootByFolder.clear();
      this.onDiskChange();
    });
    const live = new LiveState({ cwd: folder, staysOpen: true }, 'config needed', watcher);
    for (const [file, text] of this.texts) if (contains(folder, file)) live.setText(file, text);
    const root = { folder, live, watcher };
    this.opened.set(folder, root);
    return root;
  }
}
