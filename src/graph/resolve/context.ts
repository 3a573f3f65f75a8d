import { memoize, once } from '../../base/collections.js';
import { type TextTest, matchAny, matchAnyList, nameRegExp } from '../../base/glob.js';
import type { Discovery } from '../files/discover.js';
import { createIgnoreTest } from '../files/gitignore.js';
import type { Tree } from '../files/tree.js';
import type { GraphSettings, Resolution } from '../types.js';
import { type Projects, createProjects } from './compiler/projects.js';
import { type AliasGuesser, createAliasGuesser } from './likely-alias.js';
import { createExplainer } from './near-miss.js';
import { type SourceFinder, createSourceFinder } from './output/build-output.js';
import { type Dependencies, createDependencies } from './packages/dependencies.js';
import { type Manifests, createManifests } from './packages/manifests.js';
import { type Workspaces, createWorkspaces } from './packages/workspaces.js';
import { type Probe, createProbe } from './probe.js';
import { type Toolchains, createToolchains } from './toolchain/toolchain.js';

/** All that the steps of resolution may ask. Each part reads the tree when it is first asked, and remembers. */
export interface ResolveContext {
  readonly tree: Tree;
  readonly settings: GraphSettings;
  readonly files: readonly string[];
  readonly manifests: Manifests;
  readonly workspaces: Workspaces;
  readonly dependencies: Dependencies;
  readonly projects: Projects;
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
  /** The one resolution that leads to a file. */
  local(file: string): Resolution;
}

export function createContext(tree: Tree, settings: GraphSettings, discovery: Discovery): ResolveContext {
  const { files, packageFolders } = discovery;
  const manifests = createManifests(tree);
  const workspaces = createWorkspaces(tree, manifests, packageFolders);
  const projects = createProjects(tree, manifests, workspaces);
  const probe = createProbe(tree, manifests);
  const scanned = once(() => new Set(files));
  const isIgnored = matchAnyList(settings.ignore);
  return {
    tree,
    settings,
    files,
    manifests,
    workspaces,
    dependencies: createDependencies(tree, manifests),
    projects,
    toolchains: createToolchains(tree, manifests, packageFolders),
    probe,
    findSource: createSourceFinder(tree, manifests, projects, probe, packageFolders),
    explain: createExplainer(tree, probe, files),
    guessAlias: createAliasGuesser(tree, manifests, probe, discovery),
    isScanned: (file) => scanned().has(file),
    isIgnored,
    isExternal: matchAny(settings.external, nameRegExp),
    isGitIgnored: createIgnoreTest(tree),
    local: memoize((to) => (isIgnored(to) ? { origin: 'local', to, ignored: true } : { origin: 'local', to })),
  };
}
