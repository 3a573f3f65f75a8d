import { memoize } from '../../../base/collections.js';
import { childOf, nameOf } from '../../../base/paths.js';
import type { Tree } from '../../tree.js';
import type { Alias } from '../../types.js';
import { type Candidate, expandAliases } from '../aliases.js';
import { type Manifests, type Package, declaredDependency } from '../manifests.js';

/** What the bundlers and frameworks around a folder add to resolution. */
export interface Toolchain {
  /** What their aliases make of a specifier, best first. */
  candidates(specifier: string): Candidate[];
  /** Whether one of them provides this module, which is then no file. */
  provides(specifier: string): boolean;
  /** Whether one of them writes this file, which a fresh clone lacks. */
  generates(path: string): boolean;
}

export interface Toolchains {
  /** Folders with the same tools get the same object. */
  at(folder: string): Toolchain;
  notes(): string[];
}

export function createToolchains(_tree: Tree, manifests: Manifests, _packageFolders: readonly string[]): Toolchains {
  const around = memoize(toolchainOf);
  return { at: (folder) => around(manifests.packagesAround(folder)), notes: () => [] };
}

function toolchainOf(packages: readonly Package[]): Toolchain {
  const home = packages.find(({ manifest }) => manifest.name !== undefined) ?? packages[0];
  const alias = (prefix: string, ...folders: string[]): Alias => ({
    prefix,
    targets: folders.map((folder) => `./${childOf(home!.folder, folder)}`),
  });
  const toolchain = (aliases: readonly Alias[], virtual?: RegExp, generated?: RegExp): Toolchain => ({
    candidates: (specifier) => expandAliases(aliases, specifier),
    provides: (specifier) => virtual?.test(specifier) ?? false,
    generates: (path) => generated?.test(nameOf(path)) ?? false,
  });
  if (declaredDependency(packages, '@sveltejs/kit'))
    return toolchain([alias('$lib', 'src/lib')], /^\$(?:app\/|env\/|service-worker$)/, /^\$types(?:\.js)?$/);
  if (!declaredDependency(packages, 'nuxt')) return toolchain([]);
  return toolchain(
    [alias('~', 'app', '.'), alias('@', 'app', '.'), alias('~~', '.'), alias('@@', '.'), alias('#shared', 'shared')],
    /^#(?:app|imports|components|build)(?:\/|$)/,
  );
}
