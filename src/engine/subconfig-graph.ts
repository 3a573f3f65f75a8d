// The one graph, as a subconfig sees it.
import { matchAny, matchAnyList } from '../base/glob.js';
import { isInside } from '../base/paths.js';
import type { ResolvedConfig } from '../config/resolved.js';
import { fileWith } from '../graph/algorithms/public.js';
import type { Graph, GraphSettings, Resolution, SourceFile } from '../graph/types.js';

/** The settings of a scan that serves all the configs. */
export function sharedSettings(config: ResolvedConfig, subconfigs: readonly ResolvedConfig[]): GraphSettings {
  if (subconfigs.length === 0) return config.graph;
  const all = [config, ...subconfigs].map(({ graph }) => graph);
  const below = subconfigs
    .filter(({ graph }) => graph.aliases.length + graph.conditions.length + graph.external.length > 0 || graph.tsconfig)
    .map(({ folder, graph: { aliases, conditions, external, tsconfig } }) => ({
      folder,
      aliases,
      conditions,
      external,
      tsconfig,
    }));
  return { ...config.graph, importCalls: [...new Set(all.flatMap(({ importCalls }) => importCalls))], below };
}

/** `own` are the files that it judges. The others stay in the graph, for its chains to go through. */
export function graphFor(
  { folder, graph: { include, ignore } }: ResolvedConfig,
  graph: Graph,
): { graph: Graph; own: SourceFile[] } {
  const [isIncluded, matchesIgnore] = [include.length === 0 ? () => true : matchAny(include), matchAnyList(ignore)];
  const isIgnored = (path: string): boolean => isInside(path, folder) && matchesIgnore(path);
  const isOwn = (path: string): boolean => isInside(path, folder) && !matchesIgnore(path);
  const leadsToIgnored = ({ origin, to, place }: Resolution): boolean =>
    isIgnored((origin === 'local' ? to : place) ?? '');
  const files = graph.files.map((file) => {
    if (ignore.length === 0 || !isOwn(file.path) || file.importsWhere(leadsToIgnored).length === 0) return file;
    const imports = file.imports.map((item) =>
      leadsToIgnored(item.resolution) ? { ...item, resolution: { ...item.resolution, ignored: true } } : item,
    );
    const { directives, suppressions, exports } = file;
    return { ...fileWith(file.path, imports), directives, suppressions, exports };
  });
  const own = files.filter(({ path }) => isOwn(path) && isIncluded(path));
  const isUnread = (path: string): boolean => files.some((file) => file.path === path) && !isIncluded(path);
  return {
    own,
    graph: { ...graph, files, problems: graph.problems.filter(({ file }) => isOwn(file) && !isUnread(file)) },
  };
}
