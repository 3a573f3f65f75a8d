import { memoize, once } from '../../base/collections.js';
import { type TextTest, matchAny, matchAnyList, nameRegExp } from '../../base/glob.js';
import { folderOf, withoutPlatform } from '../../base/paths.js';
import type { Discovery } from '../files/discover.js';
import { createIgnoreTest } from '../files/gitignore.js';
import type { Tree } from '../files/tree.js';
import type { GraphSettings, Resolution } from '../types.js';
import { type Tsconfigs, createTsconfigs } from './compiler/tsconfigs.js';
import { type AliasGuesser, createAliasGuesser } from './likely-alias.js';
import type { NameRecorder } from './name-use.js';
import { createExplainer } from './near-miss.js';
import { type SourceFinder, createSourceFinder } from './output/build-output.js';
import { type Dependencies, createDependencies } from './packages/dependencies.js';
import { type Manifests, createManifests } from './packages/manifests.js';
import { type Workspaces, createWorkspaces } from './packages/workspaces.js';
import { type Probe, createProbe } from './probe.js';
import { moduleNameOf } from './specifier.js';
import { type Toolchains, createToolchains } from './toolchain/toolchain.js';

/** All that the steps of resolution may ask. Each part reads the tree when it is first asked, and remembers. */
export interface ResolveContext {
  readonly tree: Tree;
  readonly settings: GraphSettings;
  readonly discovery: Discovery;
  readonly manifests: Manifests;
  readonly workspaces: Workspaces;
  readonly dependencies: Dependencies;
  readonly tsconfigs: Tsconfigs;
  readonly toolchains: Toolchains;
  readonly probe: Probe;
  readonly findSource: SourceFinder;
  readonly explain: ReturnType<typeof createExplainer>;
  readonly guessAlias: AliasGuesser;
  /** Whether the file is one of those that are read. */
  readonly isScanned: TextTest;
  /** By the config's `ignore`. */
  readonly isIgnored: TextTest;
  /** By the config's `resolve.external`. */
  readonly isExternal: TextTest;
  isGitIgnored(path: string, isFolder: boolean): boolean;
  /** The folder up to which a package name means the same as in this one. */
  scopeOf(folder: string): string;
  /** The platform files of React Native, by the name under which they are imported. */
  platformModules(): ReadonlySet<string>;
  readonly names: NameRecorder;
  /** The same without a record of names, for answers that are worked out again after every new file. */
  unrecorded(): ResolveContext;
  /** The one resolution that leads to a file. */
  local(file: string): Resolution;
}

const SCOPE_MARKS = ['package.json', 'node_modules', 'pnpm-workspace.yaml', 'lerna.json', 'rush.json'];

export function createContext(
  plainTree: Tree,
  settings: GraphSettings,
  discovery: Discovery,
  names: NameRecorder,
): ResolveContext {
  const tree = names.recording(plainTree);
  const { files, packageFolders } = discovery;
  const manifests = createManifests(tree);
  const workspaces = createWorkspaces(tree, manifests, packageFolders);
  const tsconfigs = createTsconfigs(tree, manifests, workspaces);
  const probe = createProbe(plainTree, manifests, (path) => names.noteSought(path));
  const plainProbe = createProbe(plainTree, manifests);
  const toolchains = createToolchains(tree, manifests, packageFolders);
  const scopeOf = memoize((folder: string): string => {
    const isScope =
      folder === '' ||
      toolchains.at(folder) !== toolchains.at(folderOf(folder)) ||
      SCOPE_MARKS.some((name) => plainTree.list(folder).has(name));
    return isScope ? folder : scopeOf(folderOf(folder));
  });
  const scanned = once(() => new Set(files));
  const isIgnored = matchAnyList(settings.ignore);
  const context: ResolveContext = {
    tree,
    names,
    scopeOf,
    unrecorded: once(() => ({ ...context, tree: plainTree, probe: plainProbe })),
    platformModules: once(() => new Set(files.filter((file) => withoutPlatform(file) !== file).map(moduleNameOf))),
    settings,
    discovery,
    manifests,
    workspaces,
    dependencies: createDependencies(tree, manifests),
    tsconfigs,
    toolchains,
    probe,
    findSource: createSourceFinder(
      tree,
      manifests,
      tsconfigs,
      createProbe(plainTree, manifests, (path) => tree.find(path)),
      packageFolders,
    ),
    explain: createExplainer(plainTree, plainProbe, files),
    guessAlias: createAliasGuesser(plainTree, manifests, plainProbe, discovery),
    isScanned: (file) => scanned().has(file),
    isIgnored,
    isExternal: matchAny(settings.external, nameRegExp),
    isGitIgnored: createIgnoreTest(plainTree),
    local: memoize((to) => (isIgnored(to) ? { origin: 'local', to, ignored: true } : { origin: 'local', to })),
  };
  return context;
}
