import { ArchCheckError } from '../base/errors.js';
import { isInside } from '../base/paths.js';
import { createArchitecture } from '../boundaries/architecture.js';
import type { Project } from '../boundaries/project.js';
import type { ResolvedConfig } from '../config/resolved.js';
import { type Scan, scan } from '../graph/scan.js';
import { diskCache } from '../graph/store/cache.js';
import type { Layout } from '../graph/types.js';
import type { ConfiguredRoot, OpenOptions } from './open.js';
import { needsExports, projectOf } from './run-checks.js';
import { graphFor, sharedSettings } from './subconfig-graph.js';

export interface Analysis extends Scan {
  readonly project: Project;
  /** That one, and then one for each subconfig. */
  readonly projects: readonly Project[];
}

export interface AnalyseOptions extends OpenOptions {
  readonly since?: string;
  /** Further states will be made from this one. */
  readonly staysOpen?: boolean;
}

/** Another analysis of the same root, from which all that is the same is taken over. */
export interface Earlier {
  readonly analysis: Analysis;
  /** The paths that have changed on the disk since. Undefined where that is not known. */
  readonly changed: ReadonlySet<string> | undefined;
}

export async function analyse(opened: ConfiguredRoot, options: AnalyseOptions, earlier?: Earlier): Promise<Analysis> {
  const { config, subconfigs } = opened;
  const scanned = await scanRoot(opened, options, [config, ...subconfigs].some(needsExports), earlier);
  const isEdit = scanned.edited && earlier?.analysis.project.config === config;
  return analysisOf(config, scanned, subconfigs, isEdit ? earlier.analysis.projects : []);
}

/** A scan, seen through its configs. `before` are their projects before an edit, whose compiled rules still hold. */
export function analysisOf(
  config: ResolvedConfig,
  scanned: Scan,
  subconfigs: readonly ResolvedConfig[] = [],
  before: readonly Project[] = [],
): Analysis {
  const layout = layoutOf(scanned);
  const projects = [config, ...subconfigs].map((one, index) => {
    const { graph, own } = index === 0 ? { graph: scanned.graph, own: undefined } : graphFor(one, scanned.graph);
    return projectOf(one, graph, before[index]?.architecture ?? createArchitecture(one, graph), layout, own);
  });
  return { ...scanned, project: projects[0]!, projects };
}

/** The resolver is made only if a check asks it something. Made elsewhere, these closures would keep earlier projects alive. */
function layoutOf({ resolver, isErased }: Scan): Layout {
  return {
    supportOf: (...question) => resolver().supportOf(...question),
    entries: () => resolver().entries(),
    isErased,
    tsconfigFileOf: (file) => resolver().tsconfigFileOf(file),
    packageFolderOf: (file) => resolver().packageFolderOf(file),
  };
}

/** Those of the configs that judge a file, nearest first. */
export function projectsAround({ projects }: Analysis, file: string): Project[] {
  return projects.filter(({ config }) => isInside(file, config.folder)).toReversed();
}

export async function scanRoot(
  { root, config, subconfigs, overlay }: ConfiguredRoot,
  options: AnalyseOptions,
  withExports = false,
  earlier?: Earlier,
): Promise<Scan> {
  const { threads, cache: wanted = true, onPhase, onProgress, onLook } = options;
  if (threads !== undefined && !(Number.isInteger(threads) && threads >= 1)) {
    throw new ArchCheckError('usage', `threads must be a whole number from 1, not ${threads}.`);
  }
  const cache = wanted ? diskCache(root) : undefined;
  const result = await scan({
    root,
    settings: sharedSettings(config, subconfigs),
    withExports,
    withHashes: options.fix || options.staged || options.staysOpen || options.since !== undefined,
    earlier: earlier?.analysis.tree.root === root ? earlier.analysis : undefined,
    changed: earlier?.changed,
    threads,
    cache,
    overlay,
    onPhase,
    onProgress,
    onLook,
  });
  // A config written in JavaScript is itself a source file, but not one that makes a check worth its name.
  if (result.graph.files.some((file) => file.path !== config.file)) return result;
  const narrowing = [
    ...(['include', 'ignore'] as const)
      .filter((key) => config.graph[key].length > 0)
      .map((key) => `"${key}" in the config`),
    '.gitignore',
  ];
  const remedy = `Check ${narrowing.join(' and ')}, and that this is the right folder${overlay ? ' and that the files are staged' : ''}.`;
  throw new ArchCheckError('no-files', `no source files found under ${root}. ${remedy}`);
}
