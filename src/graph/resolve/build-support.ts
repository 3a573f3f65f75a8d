// The graph's resolver forgives much, so that no import goes unseen. A specifier that we write has to pass more.
import { memoize } from '../../base/collections.js';
import { childOf, folderOf, isInside, nameOf } from '../../base/paths.js';
import { type Tree, upward } from '../tree.js';
import type { BuildSupport, Import } from '../types.js';
import type { Lookup, Site } from './lookup.js';
import { type Manifests, declaredDependency } from './manifests.js';
import { mappedEntries } from './package-entry.js';
import { isRelative, splitPackage, withoutDecoration } from './specifier.js';
import type { Tsconfig } from './tsconfig.js';
import type { Workspaces } from './workspaces.js';

interface Tools {
  readonly tree: Tree;
  readonly manifests: Manifests;
  readonly workspaces: Workspaces;
  readonly lookup: Lookup;
  /** Knows none of the config's aliases, as the compiler does not. */
  readonly compilerLookup: () => Lookup;
  tsconfigOf(file: string): Tsconfig | undefined;
}

const CONDITIONS = ['import', 'node'];

export function createBuildSupport(tools: Tools): (item: Import, specifier: string, target: string) => BuildSupport {
  const { tree, manifests, workspaces, lookup, compilerLookup, tsconfigOf } = tools;
  const homeOf = memoize((file: string) => manifests.packagesAround(folderOf(file))[0]);

  function isModule({ from, syntax }: Import): boolean {
    if (syntax === 'require' || syntax === 'dynamic') return syntax === 'dynamic';
    return /\.m[jt]s$/.test(from) || (!/\.c[jt]s$/.test(from) && homeOf(from)?.manifest.type === 'module');
  }

  /** Node adds no extension and no index to a path in an ES module. Without a tsconfig, the old specifier is the clue. */
  function needsFileName(item: Import, tsconfig: Tsconfig | undefined): boolean {
    const suitsNode = item.specifier[0] === '#' || item.resolution.packagePath !== undefined;
    return isModule(item) && (tsconfig ? tsconfig.resolvesAsNode : suitsNode || namesFile(item.specifier, item.to!));
  }

  /** The paths that the `imports` or `exports` of a package.json give for a specifier. */
  function entriesOf(specifier: string, folder: string): string[] | undefined {
    const parts = splitPackage(specifier);
    const map = parts
      ? workspaces.find(folder, parts.name)?.manifest.exports
      : manifests.packagesAround(folder).find(({ manifest }) => manifest.imports)?.manifest.imports;
    if (!map || isRelative(specifier)) return undefined;
    const { active, others } = mappedEntries(map, parts?.subpath ?? specifier, CONDITIONS);
    return [...new Set([...active, ...others])];
  }

  /** A package name, or a `#name` that differs by condition, means more than the one file that we see. */
  function losesMeaning({ from, specifier, to, resolution }: Import, next: string): boolean {
    const modules = new Set(
      entriesOf(specifier, folderOf(from))?.map((entry) => nameOf(entry).replace(/(?:\.d)?\.\w+$/, '')),
    );
    if (specifier[0] === '#' && modules.size > 1) return true;
    return isRelative(next) && resolution.packagePath !== undefined && homeOf(from) !== homeOf(to!);
  }

  function asPackage(item: Import, specifier: string, target: string, site: Site): BuildSupport {
    const entries = entriesOf(specifier, site.folder);
    if (entries?.some((entry) => !namesFile(entry, target))) return 'broken';
    const parts = splitPackage(specifier);
    const home = parts && workspaces.find(site.folder, parts.name);
    if (!parts || !home) return 'builds';
    // A package's own name leads to its build output, which its source cannot depend on.
    if (isInside(item.from, home.folder)) return 'broken';
    if (!entries && parts.subpath !== '.' && needsFileName(item, site.tsconfig) && !namesFile(specifier, target))
      return 'broken';
    const isThere =
      declaredDependency(manifests.packagesAround(site.folder), parts.name) ??
      [...upward(tree, site.folder)].find((folder) => tree.find(childOf(folder, `node_modules/${parts.name}`)));
    return isThere === undefined && splitPackage(item.specifier)?.name !== parts.name ? 'undeclared' : 'builds';
  }

  return (item, written, target) => {
    const tsconfig = tsconfigOf(item.from);
    const isRequire = item.syntax === 'require' || (item.syntax !== 'dynamic' && /\.c[jt]s$/.test(item.from));
    const site: Site = { folder: folderOf(item.from), tsconfig, condition: isRequire ? 'require' : 'import' };
    const specifier = lookup.resolve(written, site).to === target ? written : withoutDecoration(written);
    if (lookup.resolve(specifier, site).to !== target || losesMeaning(item, specifier)) return 'broken';
    const spellsOut = (paths: readonly string[]): BuildSupport =>
      !needsFileName(item, tsconfig) || paths.some((path) => namesFile(path, target)) ? 'builds' : 'broken';
    if (isRelative(specifier)) return spellsOut([specifier]);

    const compiler = compilerLookup();
    if (compiler.resolve(specifier, site).to !== target) {
      if (mapsPrefix(tsconfig, specifier) || entriesOf(specifier, site.folder)) return 'broken';
      return tsconfig && !/\.[cm]?jsx?$/.test(item.from) ? 'unmapped' : 'builds';
    }
    const paths = compiler.aliased(specifier, site).map((candidate) => candidate.target);
    const leading = paths.filter((path) => compiler.resolve(`./${path}`, { ...site, folder: '' }).to === target);
    return leading.length > 0 ? spellsOut(leading) : asPackage(item, specifier, target, site);
  };
}

function namesFile(path: string, target: string): boolean {
  return /\.[cm]?[jt]sx?$/.test(path) || nameOf(path) === nameOf(target);
}

/** `@server/*` speaks for `@server` too, though it does not resolve it. */
function mapsPrefix(tsconfig: Tsconfig | undefined, specifier: string): boolean {
  const prefixes = Object.keys(tsconfig?.paths ?? {}).map((key) => key.replace(/\/?\*.*$/, ''));
  return prefixes.some((prefix) => prefix !== '' && isInside(specifier, prefix));
}
