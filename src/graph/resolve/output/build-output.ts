import { firstOf, memoize, once } from '../../../base/collections.js';
import {
  below,
  childOf,
  folderOf,
  isDeclarationFile,
  isInside,
  isOutsideRoot,
  withoutExtension,
} from '../../../base/paths.js';
import { type Tree, upward } from '../../files/tree.js';
import type { Tsconfig } from '../compiler/tsconfig.js';
import type { Tsconfigs } from '../compiler/tsconfigs.js';
import type { Manifests } from '../packages/manifests.js';
import type { Probe } from '../probe.js';
import { angularLibraries, angularOrigin } from './angular.js';
import type { Origin } from './origin.js';
import { type ProjectBuild, declaredBuilds, mirroredBuild } from './shared-output.js';

const OUTPUT_FOLDER = /^(?:dist|build|lib|out|output|esm?|cjs|umd|types)(?:[-_.][\w-]+)?$/;
const FORMAT_FOLDER = /^(?:f?esm?\d*|[cm]js|umd|commonjs|module|node|browser|types?|dts|lib|src)$/;
const FORMAT_SUFFIX = /(?:[.-](?:esm?|cjs|umd|min|module|modern|development|production))+$/;

export type SourceFinder = (target: string) => Origin | undefined;

/** No build writes TypeScript, other than declarations. */
export function isHandWritten(file: string): boolean {
  return /\.(?:[cm]?ts|tsx)$/.test(file) && !isDeclarationFile(file);
}

/** Maps a path in a build's output, whether it exists or not, to the source file that it is built from. */
export function createSourceFinder(
  tree: Tree,
  manifests: Manifests,
  tsconfigs: Tsconfigs,
  probe: Probe,
  packageFolders: readonly string[],
): SourceFinder {
  /** The `outDir`s that the tsconfigs in a folder and above it declare, deepest first. */
  const outputsAround = memoize((folder: string): { output: string; sources: string[] }[] => {
    const configs = tree
      .matching(folder, /^tsconfig.*\.json$/)
      .flatMap((name) => tsconfigs.load(childOf(folder, name)) ?? [])
      .flatMap(tsconfigs.withReferences);
    const own = configs.flatMap((config) =>
      config.outDirs.map((output) => ({ output, sources: sourceFolders(config) })),
    );
    const outer = folder === '' ? [] : outputsAround(folderOf(folder));
    if (own.length === 0) return outer;
    const separate = own.filter(({ output, sources }) => sources[0] !== output);
    return [...separate, ...outer].toSorted((a, b) => b.output.length - a.output.length);
  });

  const fromStem = (folder: string, rest: string): string | undefined =>
    probe(childOf(folder, rest.replace(/\.d\.([cm]?)ts$/, '.$1js'))) ?? probe(childOf(folder, withoutExtension(rest)));

  function byTsconfig(target: string): Origin | undefined {
    return firstOf(outputsAround(folderOf(target)), ({ output, sources }) => {
      // With `outDir: "."` the sources lie inside the output.
      const holdsSources = isInside(sources[0]!, output);
      if (!isInside(target, output) || (holdsSources && isInside(target, sources[0]!))) return undefined;
      const source = firstOf(holdsSources ? sources.slice(0, 1) : sources, (folder) =>
        fromStem(folder, below(output, target) || 'index'),
      );
      return source === undefined || (!holdsSources && isInside(source, output))
        ? undefined
        : { source, output, certain: !holdsSources };
    });
  }

  function byConvention(target: string): Origin | undefined {
    if (!/(?:^|\/)(?:dist|build|lib|out|es|cjs|umd|types)/.test(target)) return undefined;
    return firstOf(upward(tree, folderOf(target)), (folder) => {
      if (isOutsideRoot(folder)) return undefined;
      const [first = '', ...rest] = below(folder, target).split('/');
      if (!OUTPUT_FOLDER.test(first) || !manifests.packageAt(folder)) return undefined;
      const spellings = [rest.join('/') || 'index'];
      while (FORMAT_FOLDER.test(rest[0] ?? '') && rest.shift()) spellings.push(rest.join('/') || 'index');
      spellings.push(withoutExtension(spellings.at(-1)!).replace(FORMAT_SUFFIX, ''));
      // Svelte packages are built from `src/lib`.
      const source = firstOf(['src', 'src/lib'], (home) =>
        firstOf(spellings, (spelling) => fromStem(childOf(folder, home), spelling)),
      );
      return source === undefined ? undefined : { source, output: childOf(folder, first), certain: first === 'dist' };
    });
  }

  const libraries = once(() => angularLibraries(manifests, packageFolders));

  const nxBuildsAround = memoize((folder: string): readonly ProjectBuild[] => {
    if (tree.find(childOf(folder, 'nx.json'))) return declaredBuilds(tree, manifests, folder);
    return folder === '' ? [] : nxBuildsAround(folderOf(folder));
  });

  function byProject(build: ProjectBuild | undefined, target: string): Origin | undefined {
    if (!build || !isInside(target, build.output)) return undefined;
    const { output, sources, entries } = build;
    const rest = below(output, target);
    const source = /^(?:index)?$/.test(withoutExtension(rest).replace(FORMAT_SUFFIX, ''))
      ? firstOf(entries, (entry) => probe(entry))
      : firstOf(sources, (folder) => fromStem(folder, rest) ?? probe(childOf(folder, `${rest}/src/index`)));
    return source === undefined || isInside(source, output) ? undefined : { source, output, certain: true };
  }

  return (target) =>
    isOutsideRoot(target)
      ? undefined
      : (firstOf(libraries(), (library) => angularOrigin(manifests, probe, library, target)) ??
        byTsconfig(target) ??
        firstOf(nxBuildsAround(folderOf(target)), (build) => byProject(build, target)) ??
        byConvention(target) ??
        byProject(mirroredBuild(tree, manifests, target), target));
}

/** Without `rootDir` the compiler takes the common folder of its input, which is one of these. */
function sourceFolders({ file, rootDir, include = [], files = [] }: Tsconfig): string[] {
  if (rootDir !== undefined) return [rootDir];
  const fixedPart = (pattern: string): string => pattern.replace(/(?:^|\/)(?:[^/]*[*?].*|[^/]*\.[cm]?[jt]sx?)$/, '');
  return [...[...include, ...files].map(fixedPart), childOf(folderOf(file), 'src'), folderOf(file)];
}
