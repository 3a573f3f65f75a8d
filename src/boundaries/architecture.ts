import { memoize, once } from '../base/collections.js';
import { folderOf, isInside } from '../base/paths.js';
import type { ResolvedConfig } from '../config/resolved.js';
import type { Graph, Resolution } from '../graph/types.js';
import { createAssigner } from './assign.js';
import { type Contract, compileContract } from './contract.js';
import type { ImportTraits, Link, Located } from './describe.js';
import { createRoles } from './roles.js';
import { scannedFacts } from './scanned.js';
import { type Judge, createJudge } from './verdict.js';

type ImportEnd = Pick<Resolution, 'origin' | 'to' | 'packagePath' | 'place' | 'folderPlace'>;

/** A config's rules, compiled once, for any path. It touches no disk. */
export interface Architecture {
  locate(path: string): Located;
  /** The file that an import is judged by: its target, or the place where that is missing. */
  targetOf(end: ImportEnd): Located | undefined;
  link<T extends ImportTraits & { readonly from: string; readonly to: string | null }>(item: T): Link<T>;
  readonly judge: Judge;
  contracts(): readonly Contract[];
}

export function createArchitecture(config: ResolvedConfig, graph?: Graph): Architecture {
  const assign = createAssigner(config, graph?.projects);
  const { directives, declared } = scannedFacts(graph);
  const roles = createRoles(config);
  function ownRoles(this: Located): readonly string[] {
    return roles.of(this.path);
  }
  function roleCaptured(this: Located): ReturnType<Located['roleCaptured']> {
    return roles.captured(this.path);
  }
  const locate = memoize((path: string): Located => ({
    path,
    placement: assign(path),
    roles: ownRoles,
    roleCaptured,
    directives,
    declared,
  }));
  function targetOf({ origin, to, packagePath, place, folderPlace }: ImportEnd): Located | undefined {
    // To a subconfig, a sibling that is imported by name is a package, as it is when that config is checked alone.
    if (origin === 'local')
      return packagePath !== undefined && config.folder !== '' && !isInside(to!, config.folder)
        ? undefined
        : locate(to!);
    if (place === undefined) return undefined;
    // `../billing` names a folder where a boundary's pattern matches one of that name.
    const asFolder = folderPlace === undefined ? undefined : locate(folderPlace);
    return asFolder && asFolder.placement?.folder === folderOf(asFolder.path) ? asFolder : locate(place);
  }
  return {
    locate,
    targetOf,
    link: (item) => ({
      from: locate(item.from),
      to: targetOf({ ...item.resolution, origin: item.origin, to: item.to }),
      import: item,
    }),
    judge: createJudge(),
    contracts: once(() => config.forbid.map(compileContract)),
  };
}
