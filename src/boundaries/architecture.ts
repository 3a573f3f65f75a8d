import { memoize, once } from '../base/collections.js';
import { matchAny } from '../base/glob.js';
import type { ResolvedConfig } from '../config/resolved.js';
import { createAssigner } from './assign.js';
import { type Contract, compileContract } from './contract.js';
import type { ImportTraits, Link, Located } from './describe.js';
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
  const roles = config.roles.map(({ value }) => ({ name: value.name, matches: matchAny(value.globs) }));
  const rolesOf = memoize((path: string) => roles.filter(({ matches }) => matches(path)).map(({ name }) => name));
  function ownRoles(this: Located): readonly string[] {
    return rolesOf(this.path);
  }
  const locate = memoize((path: string): Located => ({ path, placement: assign(path), roles: ownRoles }));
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
