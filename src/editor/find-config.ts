// Which config judges a file that is open in an editor.
import path from 'node:path';
import { ArchCheckError } from '../base/errors.js';
import { foldersUpward, repositoryTop } from '../base/files.js';
import { fromNative } from '../base/paths.js';
import { configsIn } from '../config/find.js';
import { configureRoot } from '../engine/open.js';

/** The folder of the nearest config, or of the outermost one that lists it in `subconfigs`, as a check from the top does. */
export async function rootAround(folder: string): Promise<string | undefined> {
  const [nearest, ...outer] = foldersUpward(folder).filter(hasConfig);
  if (nearest === undefined) return undefined;
  const top = repositoryTop(nearest) ?? '';
  for (const root of outer.filter((one) => one.startsWith(top)).toReversed())
    if (await listsSubconfig(root, nearest)) return root;
  return nearest;
}

function hasConfig(folder: string): boolean {
  return !folder.split(path.sep).includes('node_modules') && configsIn(folder).length > 0;
}

async function listsSubconfig(root: string, inner: string): Promise<boolean> {
  try {
    const { subconfigs } = await configureRoot(root, configsIn(root)[0]!);
    return subconfigs.some(({ folder }) => folder === fromNative(root, inner));
  } catch (error) {
    // The nearest config then judges alone, and reports its own faults.
    if (error instanceof ArchCheckError) return false;
    throw error;
  }
}
