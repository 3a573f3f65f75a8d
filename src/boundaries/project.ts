import { memoize, once } from '../base/collections.js';
import { matchAny } from '../base/glob.js';
import type { ForbidRule, ResolvedConfig } from '../config/resolved.js';
import type { CheckId, CheckOptions, Level } from '../config/types.js';
import { type Exports, createExports } from '../graph/algorithms/reexports.js';
import type { Graph, Import, Layout, Resolution, SourceFile } from '../graph/types.js';
import type { Architecture } from './architecture.js';
import type { Link, Located } from './describe.js';

export interface Setting<Id extends CheckId = CheckId> {
  readonly level: Level;
  readonly options: CheckOptions[Id];
  /** An entry of `overrides` set the level. */
  readonly overridden: boolean;
}

export interface LocalLink extends Link<Import> {
  readonly to: Located;
}

/** All that a check may read. */
export interface Project {
  readonly config: ResolvedConfig;
  readonly graph: Graph;
  readonly architecture: Architecture;
  readonly layout: Layout;
  fileAt(path: string): SourceFile | undefined;
  exports(): Exports;
  setting<Id extends CheckId>(id: Id, file: string): Setting<Id>;
  /** The more specific wins: an override that names the rule, one for the check, the rule's own severity, the check's level. */
  levelOf(id: CheckId, file: string, rule: Pick<ForbidRule, 'name' | 'severity'>): Level;
  /** The files for which a check is on. */
  files(id: CheckId): readonly SourceFile[];
  /** Their imports of local files, ignored ones aside. */
  localLinks(id: CheckId): Iterable<LocalLink>;
  /** Those of them that leave an instance or enter one, and whose ends pass the test. */
  crossings(id: CheckId, test?: (from: Located, to: Located) => boolean): readonly LocalLink[];
  /** The same project, for which `files`, `localLinks` and `crossings` cover only these files. */
  within(paths: ReadonlySet<string>): Project;
  /** Whether `boundary` reports the import, so that no lesser check needs to. */
  isRefused(link: LocalLink): boolean;
}

/** These checks also judge an unresolved import, by the place that it points to. */
const JUDGE_MISSING: readonly CheckId[] = ['boundary', 'entry', 'private-boundary'];

export function createProject(
  config: ResolvedConfig,
  graph: Graph,
  architecture: Architecture,
  defaultLevel: (id: CheckId) => Level,
  layout: Layout,
  covered: readonly SourceFile[] = graph.files,
): Project {
  const { locate } = architecture;
  const byPath = once(() => new Map(graph.files.map((file) => [file.path, file])));
  const fileAt = (path: string): SourceFile | undefined => byPath().get(path);
  const overrides = config.overrides.map((override) => ({ ...override, matches: memoize(matchAny(override.files)) }));

  const settingsOf = memoize((id: CheckId) => {
    const { level = defaultLevel(id), options = {} } = config.checks[id] ?? {};
    const base: Setting = { level, options, overridden: false };
    const relevant = overrides.filter(({ checks }) => checks[id]);
    return (file: string): Setting => {
      let current = base;
      for (const { checks, matches } of relevant) {
        if (matches(file))
          current = { level: checks[id]!.level, options: checks[id]!.options ?? current.options, overridden: true };
      }
      return current;
    };
  });
  const isOn = (id: CheckId, file: string): boolean => settingsOf(id)(file).level !== 'off';

  /** The judged target of each resolution, or null. Looking it up by path for every import is several times slower. */
  const targets: (Located | null | undefined)[] = [];
  function targetOf(resolution: Resolution, number?: number): Located | null {
    const known = number === undefined ? undefined : targets[number];
    if (known !== undefined) return known;
    const target = resolution.ignored ? null : (architecture.targetOf(resolution) ?? null);
    if (number !== undefined) targets[number] = target;
    return target;
  }

  /** The files with an import that leaves their instance. The first pass finds them for the later ones. */
  let leaving: readonly SourceFile[] | undefined;

  function crossings(id: CheckId, test?: (from: Located, to: Located) => boolean): LocalLink[] {
    const found: LocalLink[] = [];
    const leavers: SourceFile[] = [];
    let from: Located;
    let leaves = false;
    const isWanted = (resolution: Resolution, number?: number): boolean => {
      const to = targetOf(resolution, number);
      if (to === null || from.placement?.instance === to.placement?.instance) return false;
      leaves = true;
      return test?.(from, to) ?? true;
    };
    for (const file of leaving ?? covered) {
      from = locate(file.path);
      leaves = false;
      const items = file.importsWhere(isWanted);
      if (leaves) leavers.push(file);
      if (items.length > 0 && isOn(id, file.path))
        for (const item of items)
          if (item.origin === 'local' || JUDGE_MISSING.includes(id))
            found.push({ from, to: targetOf(item.resolution)!, import: item });
    }
    leaving = leavers;
    return found;
  }

  const files = (id: CheckId): readonly SourceFile[] =>
    overrides.some(({ checks }) => checks[id]) || !isOn(id, '')
      ? covered.filter(({ path }) => isOn(id, path))
      : covered;

  return {
    config,
    graph,
    architecture,
    fileAt,
    files,
    layout,
    levelOf(id, file, { name, severity }) {
      const { level, overridden } = settingsOf(id)(file);
      if (level === 'off') return level;
      const named = overrides.findLast(({ forbid, matches }) => forbid.has(name) && matches(file))?.forbid.get(name);
      return named ?? (overridden ? level : (severity ?? level));
    },
    exports: once(() => createExports(fileAt)),
    setting: <Id extends CheckId>(id: Id, file: string) => settingsOf(id)(file) as Setting<Id>,
    *localLinks(id) {
      for (const file of files(id))
        for (const link of file.importsWhere(isJudgedFile).map(architecture.link)) if (link.to) yield link as LocalLink;
    },
    crossings,
    within: (paths) =>
      createProject(
        config,
        graph,
        architecture,
        defaultLevel,
        layout,
        covered.filter(({ path }) => paths.has(path)),
      ),
    isRefused: (link) => isOn('boundary', link.from.path) && !architecture.judge.file(link).allowed,
  };
}

function isJudgedFile({ origin, ignored }: Resolution): boolean {
  return origin === 'local' && !ignored;
}
