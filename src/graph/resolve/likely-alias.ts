// The safety net for an alias that could not be read: a specifier that names no known package, and fits a local file.
import { firstOf, groupBy, once } from '../../base/collections.js';
import { below, childOf, folderOf, isDeclarationFile, isInside, nameOf, withoutExtension } from '../../base/paths.js';
import type { Discovery } from '../files/discover.js';
import type { Tree } from '../files/tree.js';
import type { LikelyAlias } from '../types.js';
import type { Manifests } from './packages/manifests.js';
import type { Probe } from './probe.js';
import { splitPackage } from './specifier.js';

export type AliasGuesser = (specifier: string, folder: string) => LikelyAlias | undefined;

/** What lies in these only stands in for a package. */
const STAND_INS = /(?:^|\/)(?:__mocks__|__fixtures__|fixtures?|flow-typed|@types|typings)(?:\/|$)/;

export function createAliasGuesser(tree: Tree, manifests: Manifests, probe: Probe, discovery: Discovery): AliasGuesser {
  const byName = once(() => groupBy(modulePaths(tree, discovery.files), (path) => nameOf(path).toLowerCase()));
  const named = (name: string): string[] => byName().get(name.toLowerCase()) ?? [];
  const packagesByName = once(() =>
    groupBy(discovery.packageFolders, (folder) => manifests.packageAt(folder)?.manifest.name),
  );

  return (specifier, folder) => {
    const [first = '', ...rest] = specifier.split('/');
    const home = manifests.packagesAround(folder)[0]?.folder ?? '';
    const { name = first, subpath = '.' } = splitPackage(specifier) ?? {};
    // One word fits too easily, so it must lie near the top of the importer's own package.
    const isNear = (path: string): boolean => isInside(path, home) && below(home, path).split('/').length <= 2;
    const isPlainName = /^[a-z\d]/.test(first);
    const stem = first.replace(/^[@~#$]+/, '');
    const options = [
      ...(packagesByName().get(name) ?? []).flatMap((target) =>
        [target, childOf(target, 'src')].map((path) => ({ prefix: name, target: path, tail: subpath.slice(2) })),
      ),
      ...named(stem)
        .filter((path) => rest.length > 0 || !isPlainName || isNear(path))
        .map((target) => ({ prefix: first, target, tail: rest.join('/') })),
      ...(rest.length > (isPlainName ? 1 : 0) ? named(withoutExtension(rest[0]!)) : [])
        .filter((path) => rest.length > 1 || isInside(path, home))
        .map((path) => ({ prefix: first, target: folderOf(path), tail: rest.join('/') })),
    ];
    const ownFirst = options.toSorted((a, b) => Number(isInside(b.target, home)) - Number(isInside(a.target, home)));
    return firstOf(ownFirst, ({ prefix, target, tail }) => {
      const file = probe(tail === '' ? target : childOf(target, tail));
      const fits = file !== undefined && !isDeclarationFile(file) && (!STAND_INS.test(file) || STAND_INS.test(folder));
      return fits ? { prefix, target: `./${target}`.replace(/\/$/, ''), file } : undefined;
    });
  };
}

/** The source files without their extensions, their folders, and the folders in those, which may hold assets. Shallow first. */
function modulePaths(tree: Tree, files: readonly string[]): string[] {
  const folders = new Set(files.map(folderOf));
  for (const folder of folders) folders.add(folderOf(folder));
  const inner = [...folders].flatMap((folder) =>
    [...tree.list(folder)].flatMap(([name, kind]) =>
      kind === 'd' && /^(?!\.|node_modules$)/.test(name) ? childOf(folder, name) : [],
    ),
  );
  const byDepth = groupBy(
    new Set([...inner.toSorted(), ...files.map(withoutExtension)]),
    (path) => path.split('/').length,
  );
  return [...byDepth].toSorted(([a], [b]) => a - b).flatMap(([, paths]) => paths);
}
