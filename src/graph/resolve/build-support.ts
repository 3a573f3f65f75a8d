// The graph's resolver forgives much, so that no import goes unseen. A specifier that we write has to pass more.
import { memoize } from '../../base/collections.js';
import { childOf, folderOf, isInside, joinPath, nameOf, withoutExtension } from '../../base/paths.js';
import { upward } from '../files/tree.js';
import type { BuildSupport, Import, Layout } from '../types.js';
import type { Tsconfig } from './compiler/tsconfig.js';
import type { ResolveContext } from './context.js';
import { aliased, lookUp } from './lookup.js';
import { mappedEntries } from './package-entry.js';
import { declaredDependency } from './packages/manifests.js';
import { mainFields } from './probe.js';
import { type Site, conditionOf, ignoresExports } from './site.js';
import { isRelative, splitPackage, withoutDecoration } from './specifier.js';

const CONDITIONS = ['import', 'node'];

export function createBuildSupport(
  context: ResolveContext,
  tsconfigOf: (file: string) => Tsconfig | undefined,
): Layout['supportOf'] {
  const { tree, manifests, workspaces } = context;
  // The compiler knows none of the config's aliases.
  const compiler = { ...context, settings: { ...context.settings, aliases: [] } };
  const homeOf = memoize((file: string) => manifests.packagesAround(folderOf(file))[0]);

  function isModule({ from, syntax }: Import): boolean {
    if (syntax === 'require' || syntax === 'dynamic') return syntax === 'dynamic';
    return /\.m[jt]s$/.test(from) || (!/\.c[jt]s$/.test(from) && homeOf(from)?.manifest.type === 'module');
  }

  /** Node adds no extension and no index to a path in an ES module. Without a tsconfig, the old specifier is the clue. */
  function needsFileName(item: Import, tsconfig: Tsconfig | undefined): boolean {
    const suitsNode = item.specifier[0] === '#' || item.resolution.packagePath !== undefined;
    return (
      isModule(item) &&
      (tsconfig ? tsconfig.resolution === 'nodenext' : suitsNode || namesFile(item.specifier, item.to!))
    );
  }

  /** The paths, from the root, that the `imports` or `exports` of a package.json give for a specifier under any condition. */
  function entriesOf(specifier: string, folder: string): string[] | undefined {
    const parts = splitPackage(specifier);
    const home = parts
      ? workspaces.find(folder, parts.name)
      : manifests.packagesAround(folder).find(({ manifest }) => manifest.imports);
    const map = home?.manifest[parts ? 'exports' : 'imports'];
    if (!map || !(parts || specifier[0] === '#')) return undefined;
    const { active, others } = mappedEntries(map, parts?.subpath ?? specifier, CONDITIONS);
    return [...new Set([...active, ...others])].map((entry) => joinPath(home.folder, entry));
  }

  /** Some specifiers mean more than the one file that we see, or can stand only in some forms. */
  function losesMeaning(
    { from, specifier, to, kind, resolution }: Import,
    next: string,
    tsconfig: Tsconfig | undefined,
  ): boolean {
    if (specifier[0] === '#' && new Set(entriesOf(specifier, folderOf(from))?.map(moduleOf)).size > 1) return true;
    // The compiler turns `.ts` into `.js` only in a relative path, and takes no such path inside `declare module`.
    if (!isRelative(next))
      return tsconfig?.rewritesExtensions === true && isRelative(specifier) && /\.[cm]?tsx?$/.test(specifier);
    const isAmbient =
      kind === 'type' && !isRelative(specifier) && /\bdeclare\s+module\s*['"]/.test(tree.text(from) ?? '');
    return isAmbient || (resolution.packagePath !== undefined && homeOf(from) !== homeOf(to!));
  }

  function asPackage(item: Import, specifier: string, target: string, site: Site): BuildSupport {
    const parts = splitPackage(specifier);
    const home = parts && workspaces.find(site.folder, parts.name);
    const offered = entriesOf(specifier, site.folder);
    // Node refuses what `exports` does not offer, even where the compiler does not.
    if (home && offered?.length === 0) return 'broken';
    const mapped = ignoresExports(site) ? undefined : offered;
    // The aliases of a framework are neither.
    if (!home && specifier[0] !== '#') return 'builds';
    // A package's own name leads to its build output, which its source cannot depend on.
    if (home ? isInside(item.from, home.folder) : !mapped) return 'broken';
    const mains = mainFields(home?.manifest ?? {});
    const entries =
      mapped ??
      (parts!.subpath !== '.' ? [parts!.subpath] : mains.length > 0 ? mains : ['index']).map((path) =>
        joinPath(home!.folder, path),
      );
    const isSpelt = mapped
      ? entries.every((entry) => namesFile(entry, target))
      : parts!.subpath === '.' || !needsFileName(item, site.tsconfig) || namesFile(specifier, target);
    const leadsThere = (entry: string): boolean =>
      lookUp(compiler, `./${entry}`, { ...site, folder: '' }).to === target;
    const isSource = (entry: string): boolean =>
      [withoutExtension(target), folderOf(target)].includes(withoutExtension(entry));
    const isOutput = (entry: string): boolean =>
      !/(?<!\.d)\.[cm]?tsx?$/.test(entry) && (leadsThere(entry) || (!mapped && parts!.subpath === '.'));
    if (!isSpelt || !entries.every((entry) => isSource(entry) || isOutput(entry))) return 'broken';
    if (!parts) return 'builds';
    if (splitPackage(item.specifier)?.name === parts.name) return 'builds';
    const isThere =
      declaredDependency(manifests.packagesAround(site.folder), parts.name) ??
      [...upward(tree, site.folder)].find((folder) => tree.find(childOf(folder, `node_modules/${parts.name}`)));
    return isThere === undefined ? 'undeclared' : entries.every(isSource) ? 'builds' : 'unbuilt';
  }

  return (item, written, target, viewer = item.from) => {
    const tsconfig = viewer === null ? undefined : tsconfigOf(viewer);
    const isRequire =
      item.syntax === 'require' ||
      (item.syntax !== 'dynamic' && conditionOf(context, item.from, tsconfig) === 'require');
    const site: Site = { folder: folderOf(item.from), tsconfig, condition: isRequire ? 'require' : 'import' };
    const specifier = lookUp(context, written, site).to === target ? written : withoutDecoration(written);
    if (lookUp(context, specifier, site).to !== target || losesMeaning(item, specifier, tsconfig)) return 'broken';
    const spellsOut = (paths: readonly string[]): BuildSupport =>
      !needsFileName(item, tsconfig) || paths.some((path) => namesFile(path, target)) ? 'builds' : 'broken';
    if (isRelative(specifier)) return spellsOut([specifier]);
    if (tsconfig?.pathsLentBy !== undefined && mapsPrefix(tsconfig, specifier)) return 'unmapped';

    if (lookUp(compiler, specifier, site).to !== target) {
      if (mapsPrefix(tsconfig, specifier) || entriesOf(specifier, site.folder)) return 'broken';
      const isPackage = workspaces.find(site.folder, splitPackage(specifier)?.name ?? '') !== undefined;
      return isPackage ? 'broken' : tsconfig || viewer === null ? 'unmapped' : 'builds';
    }
    const paths = aliased(compiler, specifier, site).map((candidate) => candidate.target);
    const leading = paths.filter((path) => lookUp(compiler, `./${path}`, { ...site, folder: '' }).to === target);
    return leading.length > 0 ? spellsOut(leading) : asPackage(item, specifier, target, site);
  };
}

function moduleOf(entry: string): string {
  return nameOf(withoutExtension(entry));
}

function namesFile(path: string, target: string): boolean {
  return /\.[cm]?[jt]sx?$/.test(path) || nameOf(path) === nameOf(target);
}

/** `@server/*` speaks for `@server` too, though it does not resolve it. */
function mapsPrefix(tsconfig: Tsconfig | undefined, specifier: string): boolean {
  const prefixes = Object.keys(tsconfig?.paths ?? {}).map((key) => key.replace(/\/?\*.*$/, ''));
  return prefixes.some((prefix) => prefix !== '' && isInside(specifier, prefix));
}
