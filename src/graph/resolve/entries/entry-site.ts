import { expandBraces, matchAny } from '../../../base/glob.js';
import { below, isInside } from '../../../base/paths.js';
import type { ResolveContext } from '../context.js';
import { declaredDependency } from '../packages/manifests.js';
import type { Home } from '../toolchain/tool.js';

/** A folder from which programs are built: the root, a package, or a project of Nx, Angular or Deno. */
export interface EntrySite extends Home {
  readonly context: ResolveContext;
  /** The source files below the folder. */
  readonly files: readonly string[];
}

/** The files that match globs written from `base`. */
export function filesMatching(site: EntrySite, globs: readonly string[], base = site.folder): string[] {
  const matches = matchAny(globs.flatMap(expandBraces));
  return site.files.filter((file) => isInside(file, base) && matches(below(base, file)));
}

/** The source behind a path, which may be that of a build's output, built or not. */
export function sourcesAt({ context }: EntrySite, path: string): string[] {
  const found = [context.findSource(path)?.source, context.probe(path)];
  return found.filter((file) => file !== undefined).filter((file) => !context.isGitIgnored(file, false));
}

/** Whether this package, or one around it, depends on one of the packages. */
export function dependsOn({ manifests, folder }: EntrySite, ...names: readonly string[]): boolean {
  return names.some((name) => declaredDependency(manifests.packagesAround(folder), name));
}

/** The strings at any depth of data that we do not validate. */
export function stringsIn(data: unknown, room = 12): string[] {
  if (typeof data === 'string') return [data];
  if (typeof data !== 'object' || data === null || room === 0) return [];
  return Object.values(data).flatMap((item) => stringsIn(item, room - 1));
}
