import { groupBy } from '../base/collections.js';
import type { Architecture } from '../boundaries/architecture.js';
import { type Project, createProject } from '../boundaries/project.js';
import { fillText } from '../boundaries/values.js';
import type { Check, Draft } from '../checks/check.js';
import { CHECKS, checkById, isPerFile } from '../checks/registry.js';
import type { ResolvedConfig } from '../config/resolved.js';
import type { CheckId, Severity } from '../config/types.js';
import type { Graph, Layout, SourceFile } from '../graph/types.js';

/** A draft with its check, level and file. Exceptions are applied to these. */
export interface Judged extends Draft {
  readonly check: CheckId;
  readonly severity: Severity;
  readonly file: string;
  /** Set where a subconfig decided. */
  readonly subconfig?: ResolvedConfig;
}

/** Stands as the file of a finding about a config that was given as an object. */
const INLINE_CONFIG = '<config>';

/** For a graph that no scan made: no new specifier can be vouched for, so none is advised. */
const NO_LAYOUT: Layout = {
  supportOf: () => 'broken',
  isErased: ({ kind }) => kind === 'type',
  entries: () => ({ files: [] }),
  packageFolderOf: () => undefined,
  tsconfigFileOf: () => undefined,
};

export function projectOf(
  config: ResolvedConfig,
  graph: Graph,
  architecture: Architecture,
  layout: Layout = NO_LAYOUT,
  covered?: readonly SourceFile[],
): Project {
  return createProject(config, graph, architecture, (id) => checkById(id).level, layout, covered);
}

function isEverOn(config: ResolvedConfig, id: CheckId): boolean {
  const levels = [
    config.checks[id]?.level ?? checkById(id).level,
    ...config.overrides.map(({ checks }) => checks[id]?.level ?? 'off'),
  ];
  return levels.some((level) => level !== 'off');
}

/** Reading exports slows the scan, so it is done only for the checks that use them. */
export function needsExports(config: ResolvedConfig): boolean {
  return (
    isEverOn(config, 'private-export') ||
    (isEverOn(config, 'forbid') && config.forbid.some(({ reach }) => reach === 'reexports'))
  );
}

export function runChecks(project: Project): Judged[] {
  return CHECKS.flatMap((check) => runCheck(project, check));
}

/** The same as `runChecks`, given what it found before the edits. */
export function rerunChecks(
  project: Project,
  before: readonly Judged[],
  edited: ReadonlySet<string>,
): readonly Judged[] {
  if (edited.size === 0) return before;
  const part = project.within(edited);
  const kept = groupBy(
    before.filter(({ file }) => !edited.has(file)),
    ({ check }) => check,
  );
  return CHECKS.flatMap((check) =>
    isPerFile(check, project.config)
      ? [...(kept.get(check.id) ?? []), ...runCheck(part, check)]
      : runCheck(project, check),
  );
}

function runCheck(project: Project, check: Check): Judged[] {
  if (!check.run || !isEverOn(project.config, check.id)) return [];
  return withLevels(project, check.id, oncePerImport(check.run(project)));
}

/** An import has an edge to the file of each platform, and one finding where they break a rule alike. */
function* oncePerImport(drafts: Iterable<Draft>): Generator<Draft> {
  const seen = new Set<string>();
  for (const draft of drafts) {
    const { file, line, column, key, link, members } = draft;
    if (link?.import.resolution.isOneOfSeveral && !members) {
      const identity = JSON.stringify([file, line, column, key, link.to?.placement?.instance.id]);
      if (seen.has(identity)) continue;
      seen.add(identity);
    }
    yield draft;
  }
}

/** Gives each draft its file and its level, and drops those whose level is off. */
export function withLevels(project: Project, check: CheckId, drafts: Iterable<Draft>): Judged[] {
  const judged: Judged[] = [];
  const subconfig = project.config.folder === '' ? undefined : project.config;
  for (const draft of drafts) {
    const file = draft.file ?? project.config.file ?? INLINE_CONFIG;
    const severity = project.levelOf(check, file, draft);
    if (severity === 'off') continue;
    const { line, column } = draft.file === undefined ? project.config.place(draft.key ?? []) : draft;
    const reason = draft.link && draft.reason?.includes('{{') ? fillText(draft.reason, draft.link) : draft.reason;
    judged.push({ ...draft, check, file, line, column, severity, reason, subconfig });
  }
  return judged;
}
