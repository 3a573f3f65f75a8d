// An Angular library says in `ng-package.json` where it is built to, and from which file.
import { firstOf, isRecord, stringsOf } from '../../../base/collections.js';
import { below, childOf, isInside, joinPath } from '../../../base/paths.js';
import type { Manifests } from '../packages/manifests.js';
import type { Probe } from '../probe.js';
import type { Origin } from './origin.js';

export interface AngularLibrary {
  readonly folder: string;
  readonly output: string;
}

function settingsAt(manifests: Manifests, folder: string): Record<string, unknown> | undefined {
  const settings =
    manifests.read(childOf(folder, 'ng-package.json')) ?? manifests.packageAt(folder)?.manifest.ngPackage;
  return isRecord(settings) ? settings : undefined;
}

export function angularLibraries(manifests: Manifests, packageFolders: readonly string[]): AngularLibrary[] {
  return packageFolders.flatMap((folder) =>
    stringsOf(settingsAt(manifests, folder)?.dest).map((dest) => ({ folder, output: joinPath(folder, dest) })),
  );
}

/** Where the entry file may be, from the folder, if that is a library or one of its secondary entries. */
export function angularEntries(manifests: Manifests, folder: string): string[] {
  const settings = settingsAt(manifests, folder);
  if (!settings) return [];
  const named = stringsOf(isRecord(settings.lib) ? settings.lib.entryFile : undefined);
  return named.length > 0 ? named : ['src/public_api.ts', 'src/public-api.ts'];
}

/** A secondary entry has the same path below the output as below the library. */
export function angularOrigin(
  manifests: Manifests,
  probe: Probe,
  { folder, output }: AngularLibrary,
  target: string,
): Origin | undefined {
  if (!isInside(target, output)) return undefined;
  const home = joinPath(folder, below(output, target));
  const source = firstOf(angularEntries(manifests, home), (entry) => probe(joinPath(home, entry)));
  return source === undefined ? undefined : { source, output, certain: true };
}
