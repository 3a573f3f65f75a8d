// Which instance imports which other instance or package, before and after.
import { groupBy } from '../../base/collections.js';
import { compareText } from '../../base/paths.js';
import type { Project } from '../../boundaries/project.js';
import { toGraphImport } from '../../graph/algorithms/public.js';
import type { Graph, Resolution } from '../../graph/types.js';
import type { Dependency, DiffResult } from './result.js';

/** For each instance, its targets, each with whether a file that the lists apply to imports it. */
export type Pairs = Map<string, Map<string, boolean>>;

/** Starts the key of a package, which may have the name of a boundary. */
const PACKAGE = '\0';

export interface DependencyChange extends Pick<DiffResult['dependencies'], 'added' | 'removed'> {
  readonly before: Pairs;
  readonly after: Pairs;
}

/** A dependency counts only if the code changed it, and not a boundary that was renamed or redrawn in the config. */
export function compareDependencies(base: Project | undefined, today: Project): DependencyChange {
  const [before, after]: [Pairs, Pairs] = [base ? pairsIn(base.graph, base) : new Map(), pairsIn(today.graph, today)];
  const isRedrawn = base !== undefined && base.config !== today.config;
  return {
    before,
    after,
    added: missingFrom(today, after, [before, ...(isRedrawn ? [pairsIn(base.graph, today)] : [])]),
    removed: base ? missingFrom(base, before, [after, ...(isRedrawn ? [pairsIn(today.graph, base)] : [])]) : [],
  };
}

/** The graph's pairs, by the boundaries of the project. No import is made for this, since there are very many. */
function pairsIn(graph: Graph, project: Project): Pairs {
  const pairs: Pairs = new Map();
  const keys: (string | null | undefined)[] = [];
  for (const file of graph.files) {
    const from = instanceOf(project, file.path);
    if (from === undefined) continue;
    const targets = pairs.get(from) ?? new Map<string, boolean>();
    pairs.set(from, targets);
    const isRuled = project.setting('boundary', file.path).level !== 'off';
    file.importsWhere((resolution, number) => {
      const to =
        number === undefined ? targetOf(project, resolution) : (keys[number] ??= targetOf(project, resolution));
      if (to !== null && to !== from && !targets.get(to)) targets.set(to, isRuled);
      return false;
    });
  }
  return pairs;
}

function instanceOf({ architecture }: Project, path: string): string | undefined {
  return architecture.locate(path).placement?.instance.label;
}

function targetOf({ architecture }: Project, resolution: Resolution): string | null {
  if (resolution.ignored) return null;
  const file = architecture.targetOf(resolution);
  if (file) return file.placement?.instance.label ?? null;
  if (resolution.origin === 'unresolved') return null;
  return PACKAGE + (resolution.origin === 'local' ? resolution.packagePath : resolution.to);
}

/** The project's pairs that none of the others has, with their imports. */
function missingFrom(project: Project, pairs: Pairs, others: readonly Pairs[]): Dependency[] {
  const wanted = new Map<string | undefined, Set<string | null>>();
  for (const [from, targets] of pairs) {
    const missing = [...targets.keys()].filter((to) => !others.some((other) => other.get(from)?.has(to)));
    if (missing.length > 0) wanted.set(from, new Set(missing));
  }
  if (wanted.size === 0) return [];
  const imports = project.graph.files.flatMap((file) => {
    const targets = wanted.get(instanceOf(project, file.path));
    return targets ? file.importsWhere((resolution) => targets.has(targetOf(project, resolution))) : [];
  });
  const config = project.config.folder === '' ? {} : { config: project.config.file };
  return [...groupBy(imports, (item) => instanceOf(project, item.from)!)]
    .flatMap(([from, own]) =>
      Array.from(
        groupBy(own, ({ resolution }) => targetOf(project, resolution)!),
        ([key, group]) => ({
          from,
          to: key.replace(PACKAGE, ''),
          toPackage: key[0] === PACKAGE,
          imports: group.map(toGraphImport),
          ...config,
        }),
      ),
    )
    .toSorted(
      (a, b) => Number(a.toPackage) - Number(b.toPackage) || compareText(a.from, b.from) || compareText(a.to, b.to),
    );
}
