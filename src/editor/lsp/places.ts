// The client's URIs, and the real paths by which the engine knows files.
import path from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { foldersUpward } from '../../base/files.js';
import { fromNative } from '../../base/paths.js';
import { contains, realPathOf } from '../roots.js';

/** Undefined for what is no local file, such as `untitled:` or `git:`. */
export function nativeOf(uri: string): string | undefined {
  try {
    return fileURLToPath(uri);
  } catch {
    return undefined;
  }
}

export class Folders {
  /** The real path of each workspace folder, and its URI as the client spells it. */
  private readonly workspace = new Map<string, string>();
  /** The same for the folders above anything that the client has named. */
  private readonly above = new Map<string, string>();
  private hasHadAny = false;

  change(added: readonly string[], removed: readonly string[]): void {
    for (const native of removed.flatMap((uri) => nativeOf(uri) ?? [])) this.workspace.delete(realPathOf(native));
    for (const uri of added) {
      const native = nativeOf(uri);
      if (native === undefined) continue;
      this.workspace.set(realPathOf(native), uri.replace(/\/?$/, '/'));
      this.learn(uri);
    }
    this.hasHadAny ||= this.workspace.size > 0;
  }

  /** Keeps how the client spells the folders above a URI, for files that lie outside the workspace. */
  learn(uri: string): void {
    for (const { index } of uri.matchAll(/(?<=^file:\/.*[^/])\//gi)) {
      const folder = uri.slice(0, index + 1);
      const native = nativeOf(folder);
      const real = native && realPathOf(native);
      if (real && !this.above.has(real)) this.above.set(real, folder);
    }
  }

  all(): string[] {
    return [...this.workspace.keys()];
  }

  /** A config is code, so one is run only for the files of the workspace, where the client has named one. */
  cover(file: string): boolean {
    return !this.hasHadAny || this.all().some((folder) => contains(folder, file));
  }

  /** The client may take another spelling for another file: behind a link, or `C:` for its own `c%3A`. */
  uriOf(file: string): string {
    const inWorkspace = [...this.workspace].find(([folder]) => contains(folder, file));
    if (inWorkspace) return uriBelow(...inWorkspace, file);
    const folder = foldersUpward(path.dirname(file)).find((one) => this.above.has(one));
    return folder === undefined ? pathToFileURL(file).href : uriBelow(folder, this.above.get(folder)!, file);
  }
}

function uriBelow(folder: string, folderUri: string, file: string): string {
  // A client that escapes the drive's colon, as VS Code does, escapes all punctuation.
  if (/^file:\/+[a-z]%3a/i.test(folderUri))
    return folderUri + fromNative(folder, file).split('/').map(escapeAll).join('/');
  return folderUri + pathToFileURL(file).href.slice(pathToFileURL(path.join(folder, path.sep)).href.length);
}

function escapeAll(name: string): string {
  return encodeURIComponent(name).replace(/[!'()*]/g, (mark) => `%${mark.charCodeAt(0).toString(16).toUpperCase()}`);
}
