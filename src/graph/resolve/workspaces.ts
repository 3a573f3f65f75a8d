import path from 'node:path';
import type * as Yaml from 'yaml';
import { firstOf, isRecord, memoize, stringsOf } from '../../base/collections.js';
import { causeOf } from '../../base/errors.js';
import { pathRegExp } from '../../base/glob.js';
import { loadNow } from '../../base/on-demand.js';
import { childOf, fromNative, isOutsideRoot, joinPath } from '../../base/paths.js';
import { type Tree, upward } from '../tree.js';
import { type Manifests, type Package, declaredDependency } from './manifests.js';
import { installedPart } from './specifier.js';

export interface Workspaces {
  /** The package of this repository that a name means in a folder, whether or not anything is installed. */
  find(folder: string, name: string): Package | undefined;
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

  const membersAt = memoize((folder: string) => {
    const declared = manifests.packageAt(folder)?.manifest.workspaces;
    const patterns = [
      isRecord(declared) ? declared.packages : declared,
      pnpmPatterns(folder),
      manifests.read(childOf(folder, 'lerna.json'))?.packages,
    ].flatMap(stringsOf);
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
    return (
      firstOf(upward(tree, folder), (above) => membersAt(above).get(realName)) ??
      // Other tools, and `npm link`, leave only a link in node_modules.
      firstOf(upward(tree, folder), (above) => packageInRoot(childOf(above, `node_modules/${name}`)))
    );
  }

  return { find, membersAt };
}
