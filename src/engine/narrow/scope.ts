// Which findings a run for some paths, or for some changes, reports. The graph is always whole.
import { folderOf, isInside, nameOf, withoutExtension } from '../../base/paths.js';
import type { Changes } from '../../git/changes.js';
import { BASELINE_FILE } from '../baseline/file.js';
import type { Judged } from '../run-checks.js';

export type Scope = (item: Judged) => boolean;

export function scopeOfPaths(paths: readonly string[]): Scope {
  const isNamed = (file: string): boolean => paths.some((path) => isInside(file, path));
  return (item) => isNamed(item.file) || (item.members !== undefined && item.involves!.some(isNamed));
}

export function scopeOfChanges({ changed, deleted }: Changes, configFile: string | undefined): Scope {
  if (changed.has(BASELINE_FILE) || (configFile !== undefined && changed.has(configFile))) return () => true;
  const aliasesChanged = [...changed].some((file) =>
    /^(?:[jt]sconfig.*\.json|package\.json|pnpm-workspace\.yaml)$/.test(nameOf(file)),
  );
  const stem = (path: string): string => withoutExtension(nameOf(path));
  const deletedStems = new Set(
    deleted.flatMap((file) => (stem(file) === 'index' ? ['index', '.', '..', nameOf(folderOf(file))] : stem(file))),
  );
  return ({ check, file, link, chain = [], involves = [] }) => {
    // A deletion or a move can leave a boundary or a rule with no file.
    if (check === 'config' && deleted.length > 0) return true;
    if ([file, link?.to?.path ?? file, ...chain, ...involves].some((path) => changed.has(path))) return true;
    if (!link || link.import.origin === 'core' || link.import.origin === 'external') return false;
    // The import is as it was, but it may lead elsewhere now.
    const { specifier, origin } = link.import;
    const isRelative = specifier.startsWith('.');
    return (
      deletedStems.has(stem(specifier.replace(/\/$|\?.*/, ''))) ||
      (!isRelative && (aliasesChanged || (origin === 'unresolved' && deletedStems.has('index'))))
    );
  };
}
