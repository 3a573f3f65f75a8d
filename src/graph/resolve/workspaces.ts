import path from 'node:path';
import type semverSatisfies from 'semver/functions/satisfies.js';
import type * as Yaml from 'yaml';
import { firstOf, isRecord, memoize, once, stringsOf } from '../../base/collections.js';
import { causeOf } from '../../base/errors.js';
import { pathRegExp } from '../../base/glob.js';
import { loadNow } from '../../base/on-demand.js';
import { childOf, folderOf, fromNative, isOutsideRoot, joinPath } from '../../base/paths.js';
import { type Tree, upward } from '../tree.js';
import { globFiles } from './glob-files.js';
import { type Manifests, type Package, declaredDependency } from './manifests.js';
import { installedPart } from './specifier.js';

export interface Workspaces {
  /** The package of this repository that a name means in a folder, whether or not anything is installed. */
  find(folder: string, name: string): Package | undefined;
  /** A member of a workspace that encloses the root. Such a package is external, but may hold a tsconfig base. */
  findOutsideRoot(name: string): Package | undefined;
  /** The members, by name, of the workspace whose root is the folder. */
  membersAt(folder: string): ReadonlyMap<string, Package>;
}

export function createWorkspaces(tree: Tree, manifests: Manifests, packageFolders: readonly string[]): Workspaces {
  function pnpmPatterns(folder: string): unknown {
    const file = childOf(folder, 'pnpm-workspace.yaml');
    if (!tree.find(file)) return undefined;
    try {
      const text = (tree.text(file) ?? '').replace(/\r\n?/g, '\n');
      return ((loadNow('yaml') as typeof Yaml).parse(text, { logLevel: 'error' }) as { packages?: unknown } | null)
        ?.packages;
    } catch (error) {
      return manifests.report(file, causeOf(error));
    }
  }

  const patternsAt = memoize((folder: string) => {
    const declared = manifests.packageAt(folder)?.manifest.workspaces;
    const lerna = manifests.read(childOf(folder, 'lerna.json'))?.packages;
    return [isRecord(declared) ? declared.packages : declared, pnpmPatterns(folder), lerna].flatMap(stringsOf);
  });

  const membersAt = memoize((folder: string) => {
    const patterns = patternsAt(folder);
    const compile = (pattern: string): RegExp => pathRegExp(joinPath(pattern, 'package.json'));
    const wanted = patterns.filter((pattern) => !pattern.startsWith('!')).map(compile);
    const unwanted = patterns.filter((pattern) => pattern.startsWith('!')).map((pattern) => compile(pattern.slice(1)));
    const members = new Map<string, Package>();
    for (const candidate of wanted.length > 0 ? packageFolders : []) {
      const file = fromNative(path.join(tree.root, folder), path.join(tree.root, candidate, 'package.json'));
      if (!wanted.some((glob) => glob.test(file)) || unwanted.some((glob) => glob.test(file))) continue;
      const member = manifests.packageAt(candidate);
      const name = member?.manifest.name;
      if (member && typeof name === 'string' && !members.has(name)) members.set(name, member);
    }
    return members;
  });

  function packageInRoot(folder: string): Package | undefined {
    const entry = tree.find(folder);
    if (entry?.kind !== 'd' || isOutsideRoot(entry.path) || installedPart(entry.path)) return undefined;
    return manifests.packageAt(entry.path) ?? { folder: entry.path, manifest: {} };
  }

  function find(folder: string, name: string): Package | undefined {
    const around = manifests.packagesAround(folder);
    const self = around.find(({ manifest }) => manifest.name !== undefined);
    if (self?.manifest.name === name && self.manifest.exports !== undefined) return self;
    const { by, range = '' } = declaredDependency(around, name) ?? {};
    if (range.startsWith('npm:')) return undefined;
    const link = /^(?:(?:file|link|portal):|workspace:(?=\.)|(?=\.\.?\/))(.+)/.exec(range)?.[1];
    if (by && link !== undefined) return packageInRoot(joinPath(by.folder, link));
    const realName = /^workspace:(.+)@/.exec(range)?.[1] ?? name;
    const member = firstOf(upward(tree, folder), (above) => membersAt(above).get(realName));
    return member && member !== by && satisfies(member.manifest.version, range) ? member : linked(folder, name);
  }

  /** Other tools, and `npm link`, leave only a link in node_modules. */
  function linked(folder: string, name: string): Package | undefined {
    return firstOf(upward(tree, folder), (above) => packageInRoot(childOf(above, `node_modules/${name}`)));
  }

  const outsideRoot = once(() =>
    [...upward(tree, '')].slice(1).flatMap((folder) => {
      const wanted = patternsAt(folder).filter((pattern) => !pattern.startsWith('!'));
      return wanted.flatMap((pattern) => globFiles(tree, folder, joinPath(pattern, 'package.json')));
    }),
  );
  const findOutsideRoot = (name: string): Package | undefined =>
    outsideRoot()
      .map((file) => manifests.packageAt(folderOf(file)))
      .find((member) => member?.manifest.name === name);

  return { find, findOutsideRoot, membersAt };
}

/** Package managers take a dependency from the registry where the member of that name has another version. */
function satisfies(version: unknown, range: string): boolean {
  if (typeof version !== 'string' || !/^[\d^~<>=]/.test(range) || range.replace(/^[\^~]/, '') === version) return true;
  return (loadNow('semver/functions/satisfies.js') as typeof semverSatisfies)(version, range, {
    includePrerelease: true,
  });
}
