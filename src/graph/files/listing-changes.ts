import { childOf } from '../../base/paths.js';
import { type Difference, type Observations, type Tree, listedIn } from './tree.js';

/** Past this, as after a checkout of another branch, starting afresh is as quick. */
const MAX_ENTRIES = 5000;

/**
 * The files and folders that have come or gone, with all that lies in them. Undefined where anything else differs
 * too, such as the content of a settings file or a link.
 */
export function changedEntries(
  tree: Tree,
  differences: readonly Difference[],
  before: Observations,
): string[] | undefined {
  const earlier = new Map(before.map(([question, answer]) => [question, answer]));
  const changed = new Set<string>();
  const folders = new Set<string>();
  for (const { kind, path } of differences) {
    if (kind !== 'listing') return undefined;
    folders.add(path);
  }
  for (const folder of folders) {
    const old = listedIn(earlier, folder);
    const isThere = tree.find(folder)?.kind === 'd';
    if (isThere && tree.listError(folder) !== undefined) return undefined;
    const now = tree.list(folder);
    for (const [name, kind] of [...old, ...now]) {
      if (old.get(name) === now.get(name)) continue;
      if (kind === 'l' || name === 'node_modules' || changed.size > MAX_ENTRIES) return undefined;
      changed.add(childOf(folder, name));
      if (kind === 'd') folders.add(childOf(folder, name));
    }
  }
  return [...changed];
}
