import { memoize, once } from '../base/collections.js';
import type { ResolvedConfig } from '../config/resolved.js';
import { createAssigner } from './assign.js';
import { type Contract, compileContract } from './contract.js';
import type { ImportTraits, Link, Located } from './describe.js';
import { createRoles } from './roles.js';
import { type Judge, createJudge } from './verdict.js';

/** A config's rules, compiled once, for any path. It touches no disk. */
export interface Architecture {
  locate(path: string): Located;
  link<T extends ImportTraits & { readonly from: string; readonly to: string | null }>(item: T): Link<T>;
  readonly judge: Judge;
  contracts(): readonly Contract[];
}

export function createArchitecture(config: ResolvedConfig): Architecture {
  const assign = createAssigner(config);
  const roles = createRoles(config);
  function ownRoles(this: Located): readonly string[] {
    return roles.of(this.path);
  }
  function roleCaptured(this: Located): ReturnType<Located['roleCaptured']> {
    return roles.captured(this.path);
  }
  const locate = memoize((path: string): Located => ({ path, placement: assign(path), roles: ownRoles, roleCaptured }));
  return {
    locate,
    link: (item) => ({
      from: locate(item.from),
      to: item.origin === 'local' ? locate(item.to!) : undefined,
      import: item,
    }),
    judge: createJudge(),
    contracts: once(() => config.forbid.map(compileContract)),
  };
}
