// The client's URIs, and the real paths by which the engine knows files.
import path from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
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
  /** The real path of each workspace folder, and the path as the client spells it. */
  private readonly spelled = new Map<string, string>();
  private hasHadAny = false;

  change(added: readonly string[], removed: readonly string[]): void {
    for (const native of removed.flatMap((uri) => nativeOf(uri) ?? [])) this.spelled.delete(realPathOf(native));
    for (const native of added.flatMap((uri) => nativeOf(uri) ?? [])) this.spelled.set(realPathOf(native), native);
    this.hasHadAny ||= this.spelled.size > 0;
  }

  all(): string[] {
    return [...this.spelled.keys()];
  }

  /** A config is code, so one is run only for the files of the workspace, where the client has named one. */
  cover(file: string): boolean {
    return !this.hasHadAny || this.all().some((folder) => contains(folder, file));
  }

  /** Behind a link, the client would take the real path for another file. */
  uriOf(file: string): string {
    const [real, spelled] = [...this.spelled].find(([folder]) => contains(folder, file)) ?? [];
    return pathToFileURL(real === undefined ? file : path.join(spelled!, path.relative(real, file))).href;
  }
}
