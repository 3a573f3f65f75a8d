import { joinPath } from '../../../base/paths.js';
import type { ResolveContext } from '../context.js';
import { mainFields } from '../probe.js';
import type { Entries } from './entry-info.js';

/** The files at which a program starts. */
export function findEntries({ discovery, manifests, probe }: ResolveContext): Entries {
  const mains = discovery.packageFolders.flatMap((folder) =>
    mainFields(manifests.packageAt(folder)?.manifest ?? {}).flatMap((main) => probe(joinPath(folder, main)) ?? []),
  );
  return { files: mains };
}
