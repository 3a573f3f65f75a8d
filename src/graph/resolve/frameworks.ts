import { childOf } from '../../base/paths.js';
import type { Alias } from '../types.js';
import { type Package, declaredDependency } from './manifests.js';

/** What a framework would put in the tsconfig that it generates, which a fresh clone does not have. */
export interface Framework {
  readonly aliases: readonly Alias[];
  /** Modules that the framework itself provides. */
  readonly virtual: RegExp;
}

export function frameworkOf(packages: readonly Package[]): Framework | undefined {
  const home = packages.find(({ manifest }) => manifest.name !== undefined) ?? packages[0];
  if (!home) return undefined;
  const alias = (prefix: string, ...folders: string[]): Alias => ({
    prefix,
    targets: folders.map((folder) => `./${childOf(home.folder, folder)}`),
  });
  if (declaredDependency(packages, '@sveltejs/kit')) {
    return { aliases: [alias('$lib', 'src/lib')], virtual: /^\$(?:app\/|env\/|service-worker$)|\/\$types(?:\.js)?$/ };
  }
  if (declaredDependency(packages, 'nuxt')) {
    const aliases = [
      alias('~', 'app', '.'),
      alias('@', 'app', '.'),
      alias('~~', '.'),
      alias('@@', '.'),
      alias('#shared', 'shared'),
    ];
    return { aliases, virtual: /^#(?:app|imports|components|build)(?:\/|$)/ };
  }
  return undefined;
}
