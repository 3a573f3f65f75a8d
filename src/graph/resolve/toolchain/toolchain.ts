import { firstOf, isRecord, memoize, once } from '../../../base/collections.js';
import { isInside } from '../../../base/paths.js';
import type { Tree } from '../../files/tree.js';
import type { UnreadAlias } from '../../types.js';
import type { Candidate } from '../aliases.js';
import type { Manifests } from '../packages/manifests.js';
import { bestPattern } from '../specifier.js';
import { babelTools } from './babel.js';
import { type Level, candidatesAt } from './candidates.js';
import { homeAt } from './configs.js';
import { denoTools } from './deno.js';
import { docusaurusTools, svelteKitTools, umiTools } from './frameworks.js';
import { isNuxtApp, nuxtTools } from './nuxt.js';
import { pluginTools } from './plugins.js';
import type { Home, Rewrite, Tool } from './tool.js';
import { viteTools } from './vite.js';
import { webpackTools } from './webpack.js';

/** What the bundlers and frameworks around a folder add to resolution. */
export interface Toolchain {
  /** What their aliases make of a specifier, best first. */
  candidates(specifier: string): Candidate[];
  /** An alias of theirs that covers a specifier, and whose target cannot be read. */
  unreadAlias(specifier: string): UnreadAlias | undefined;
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

/** Babel rewrites a specifier before a bundler sees it, and a framework's aliases come before its bundler's. */
const READERS = [
  denoTools,
  babelTools,
  svelteKitTools,
  nuxtTools,
  docusaurusTools,
  umiTools,
  viteTools,
  webpackTools,
  pluginTools,
];

interface Stack extends Toolchain {
  readonly level: Level;
  /** Those of the folders around it too. */
  readonly tools: readonly Tool[];
}

export function createToolchains(tree: Tree, manifests: Manifests, packageFolders: readonly string[]): Toolchains {
  const ownNames = once(() => new Set(packageFolders.map((folder) => manifests.packageAt(folder)?.manifest.name)));
  const at = memoize((folder: string): Stack => {
    const parent = tree.parent(folder);
    const outer = parent === undefined ? undefined : at(parent);
    const home = homeAt(tree, manifests, folder);
    const tools = [...(home ? toolsOf(home) : []), ...(outer?.tools.filter(({ within }) => within === folder) ?? [])];
    // A package without tools still differs from the folder above: its dependencies escape the aliases there.
    const shieldsDependencies =
      home?.names.includes('package.json') && outer?.tools.some(({ rewrites }) => rewrites?.length);
    if (outer && tools.length === 0 && !shieldsDependencies) return outer;
    return stackOf(home ?? { tree, manifests, folder, names: [], manifest: {} }, tools, outer, ownNames);
  });
  return {
    at,
    notes: () =>
      nuxtNotes([...new Set(['', ...packageFolders])].flatMap((folder) => homeAt(tree, manifests, folder) ?? [])),
  };
}

function toolsOf(home: Home): Tool[] {
  return READERS.flatMap((read) => {
    try {
      return read(home).filter(({ rewrites, provides, generates }) => rewrites?.length || provides || generates);
    } catch (error) {
      // A config can be built to exhaust the stack. Its aliases are then unknown, like any that cannot be read.
      if (error instanceof RangeError) return [];
      throw error;
    }
  });
}

function stackOf(home: Home, own: readonly Tool[], outer: Stack | undefined, ownNames: Level['ownNames']): Stack {
  const rewrites = own
    .filter(({ within }) => within === undefined || isInside(home.folder, within))
    .flatMap((tool) => tool.rewrites ?? [])
    .toSorted((a, b) => rankOf(a) - rankOf(b));
  const level = { home, rewrites, outer: outer?.level, ownNames };
  const tools = [...own, ...(outer?.tools ?? [])];
  const provides = (specifier: string): boolean =>
    tools.some((tool) => tool.provides?.(specifier)) && !isInPackageImports(home, specifier);
  return {
    level,
    tools,
    provides,
    candidates: (specifier) => candidatesAt(level, specifier, provides(specifier)),
    unreadAlias: (specifier) =>
      firstOf(rewrites, ({ via, isForTests, unreadPrefix }) => {
        const prefix = isForTests ? undefined : unreadPrefix?.(specifier);
        return prefix ? { prefix, via: via! } : undefined;
      }) ?? outer?.unreadAlias(specifier),
    generates: (path) => tools.some(({ generates }) => generates?.test(path)),
  };
}

function isInPackageImports({ manifests, folder }: Home, specifier: string): boolean {
  return manifests
    .packagesAround(folder)
    .some(({ manifest: { imports } }) => isRecord(imports) && bestPattern(Object.keys(imports), specifier));
}

/** Aliases, then the folders that are searched, then what holds only in tests. */
function rankOf({ via, isForTests }: Rewrite): number {
  return isForTests ? 2 : via === undefined ? 1 : 0;
}

function nuxtNotes(homes: readonly Home[]): string[] {
  if (!homes.some(isNuxtApp)) return [];
  return [
    "Nuxt's auto-imports are not seen: a component, composable or util that is used without an import is not checked. Import it by its path where the boundary matters.",
  ];
}
