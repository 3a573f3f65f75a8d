import path from 'node:path';
import type * as OxcResolver from 'oxc-resolver';
import { firstOf, isRecord, once, stringsOf, toList } from '../../../base/collections.js';
import { loadNow } from '../../../base/on-demand.js';
import { childOf, folderOf, fromNative, joinPath } from '../../../base/paths.js';
import { type Tree, upward } from '../../files/tree.js';
import { mapTargets } from '../export-map.js';
import type { Manifests } from '../packages/manifests.js';
import type { Workspaces } from '../packages/workspaces.js';
import { isRelative, splitPackage } from '../specifier.js';

/** A tsconfig or jsconfig with all that it extends. Its paths are from the root. */
export interface Tsconfig {
  readonly file: string;
  /** `compilerOptions` as written, with paths left as they are. */
  readonly options: Readonly<Record<string, unknown>>;
  readonly baseUrl?: string;
  readonly paths: Readonly<Record<string, readonly string[]>>;
  readonly pathKeys: readonly string[];
  /** The config that `paths` are taken from, where this one does not extend it and the compiler does not know them. */
  readonly pathsLentBy?: string;
  readonly rootDirs: readonly string[];
  readonly moduleSuffixes: readonly string[];
  readonly customConditions: readonly string[];
  readonly verbatimModuleSyntax: boolean;
  /** `moduleResolution`, by name or through `module`. `node10` reads no `exports` or `imports`. */
  readonly resolution: 'node10' | 'nodenext' | 'bundler';
  readonly rewritesExtensions: boolean;
  readonly outDirs: readonly string[];
  readonly rootDir?: string;
  readonly files?: readonly string[];
  readonly include?: readonly string[];
  readonly exclude: readonly string[];
  readonly references: readonly string[];
}

/** Each setting, with the folder of the file that sets it: relative paths start there. */
type Settings = Map<string, { readonly value: unknown; readonly folder: string }>;

const installedResolver = once(() => {
  const { ResolverFactory } = loadNow('oxc-resolver') as typeof OxcResolver;
  const entries = { extensions: ['.json'], mainFields: ['tsconfig'], mainFiles: ['tsconfig'] };
  return new ResolverFactory({ ...entries, conditionNames: ['node', 'require', 'types'], symlinks: false });
});

export function readTsconfig(
  file: string,
  tree: Tree,
  manifests: Manifests,
  workspaces: Workspaces,
): Tsconfig | undefined {
  const own = manifests.read(file);
  if (!own) return undefined;
  const home = folderOf(file);

  function configAt(target: string): string | undefined {
    const entries = [target, `${target}.json`, childOf(target, 'tsconfig.json')].map((name) => tree.find(name));
    return entries.find((entry) => entry?.kind === 'f')?.path;
  }

  function findBase(folder: string, specifier: string): string | undefined {
    const parts = isRelative(specifier) ? undefined : splitPackage(specifier);
    if (!parts) return configAt(anchored(folder, specifier));
    const local = workspaces.find(folder, parts.name) ?? workspaces.findOutsideRoot(parts.name);
    if (local) {
      const mapped = mapTargets(local.manifest.exports, parts.subpath, ['node', 'require']) ?? [];
      const main = parts.subpath === '.' ? stringsOf(local.manifest.tsconfig) : [];
      return firstOf([...mapped, ...main, parts.subpath], (target) => configAt(joinPath(local.folder, target)));
    }
    const installed = firstOf(upward(tree, folder), (above) => tree.find(childOf(above, `node_modules/${parts.name}`)));
    if (!installed) return undefined;
    // The resolver looks at the disk itself. Looking through the tree as well tells the cache what it depends on.
    tree.text(childOf(installed.path, 'package.json'));
    const plain = configAt(joinPath(installed.path, parts.subpath));
    installedResolver().clearCache();
    const found = installedResolver().sync(path.join(tree.root, folder), specifier).path;
    return found?.endsWith('.json') ? configAt(fromNative(tree.root, found)) : plain;
  }

  function anchored(folder: string, written: string): string {
    if (written.startsWith('${configDir}')) return joinPath(home, written.slice('${configDir}'.length));
    return path.isAbsolute(written) ? fromNative(tree.root, written) : joinPath(folder, written);
  }

  const settings: Settings = new Map();
  function collect(current: string, trail: readonly string[]): void {
    const [json = {}, folder] = [manifests.read(current), folderOf(current)];
    for (const specifier of stringsOf(json.extends)) {
      const base = findBase(folder, specifier);
      if (base === undefined)
        manifests.notes.push(`${current} extends "${specifier}", which is not there; aliases set in it are unknown.`);
      else if (trail.includes(base)) manifests.report(file, `"extends" leads in a circle, through ${current}`);
      else collect(base, [...trail, base]);
    }
    const options = isRecord(json.compilerOptions) ? json.compilerOptions : {};
    for (const [key, value] of Object.entries({
      ...options,
      files: json.files,
      include: json.include,
      exclude: json.exclude,
    })) {
      if (value === null) settings.delete(key);
      else if (value !== undefined) settings.set(key, { value, folder });
    }
  }
  collect(file, [file]);

  function pathList(key: string): string[] | undefined {
    const setting = settings.get(key);
    return setting && stringsOf(setting.value).map((written) => anchored(setting.folder, written));
  }
  const baseUrl = pathList('baseUrl')?.[0];
  const { value: paths, folder: pathsFolder = home } = settings.get('paths') ?? {};
  const references = toList(own.references).flatMap((reference) =>
    isRecord(reference) ? stringsOf(reference.path) : [],
  );
  return {
    file,
    options: Object.fromEntries(Array.from(settings, ([key, { value }]) => [key, value])),
    baseUrl,
    paths: Object.fromEntries(
      Object.entries(isRecord(paths) ? paths : {}).map(([key, targets]) => [
        key,
        stringsOf(targets).map((target) => anchored(baseUrl ?? pathsFolder, target)),
      ]),
    ),
    pathKeys: Object.keys(isRecord(paths) ? paths : {}),
    rootDirs: pathList('rootDirs') ?? [],
    moduleSuffixes: stringsOf(settings.get('moduleSuffixes')?.value),
    customConditions: stringsOf(settings.get('customConditions')?.value),
    verbatimModuleSyntax: settings.get('verbatimModuleSyntax')?.value === true,
    resolution: resolutionOf(settings.get('moduleResolution')?.value ?? settings.get('module')?.value),
    rewritesExtensions: settings.get('rewriteRelativeImportExtensions')?.value === true,
    outDirs: [...(pathList('declarationDir') ?? []), ...(pathList('outDir') ?? [])],
    rootDir: pathList('rootDir')?.[0],
    files: pathList('files'),
    include: pathList('include'),
    exclude: pathList('exclude') ?? [],
    references: references.flatMap((reference) => configAt(anchored(home, reference)) ?? []),
  };
}

function resolutionOf(setting: unknown): Tsconfig['resolution'] {
  if (/^node(?:1[68]|2\d|next)$/i.test(String(setting))) return 'nodenext';
  return /^(?:node|node10|classic|commonjs)$/i.test(String(setting)) ? 'node10' : 'bundler';
}
