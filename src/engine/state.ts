// The pipeline up to the exceptions: one state of a project, judged.
import { childOf, isInside } from '../base/paths.js';
import type { Project } from '../boundaries/project.js';
import type { ResolvedConfig } from '../config/resolved.js';
import type { CheckId } from '../config/types.js';
import { type AnalyseOptions, type Analysis, analyse } from './analysis.js';
import { BASELINE_FILE, type Baseline, readBaseline } from './baseline/file.js';
import { matchBaseline } from './baseline/match.js';
import type { ConfiguredRoot } from './open.js';
import { type Judged, rerunChecks, runChecks, withLevels } from './run-checks.js';
import { applySuppressions } from './suppress.js';

/** The working tree, git's index, a commit, or any of those with unsaved text; and what the checks find in it. */
export interface State {
  readonly opened: ConfiguredRoot;
  readonly analysis: Analysis;
  /** For each of the analysis's projects: its baseline, and all that its checks found. */
  readonly baselines: readonly (Baseline | undefined)[];
  readonly found: readonly (readonly Judged[])[];
  readonly reported: readonly Judged[];
  readonly baselined: readonly Judged[];
  readonly suppressed: readonly Judged[];
  /** A finding for each entry of a baseline whose own finding is gone. */
  readonly stale: readonly Judged[];
}

export interface StateOptions extends AnalyseOptions {
  /** True by default. */
  readonly baseline?: boolean;
}

/** These are about a file and not about a rule, so the nearest config alone decides. */
const OF_NEAREST: readonly CheckId[] = ['unparsed', 'unresolved'];

/** `near` is another state of the same root and the same disk, from which all that is the same is taken over. */
export async function stateOf(opened: ConfiguredRoot, options: StateOptions, near: State): Promise<State> {
  const analysis = await analyse(opened, options, { analysis: near.analysis, changed: new Set() });
  return judge(opened, analysis, options, near);
}

/** `before` is the state whose analysis this one was made from. */
export function judge(opened: ConfiguredRoot, analysis: Analysis, options: StateOptions, before?: State): State {
  const { projects, edited, basis, tree } = analysis;
  const last = edited !== undefined && before?.opened.config === opened.config ? before : undefined;
  const baselines = projects.map(({ config }, index) => {
    if (options.baseline === false) return undefined;
    const file = baselineFileOf(config);
    const isSame = last && last.opened.overlay?.contents.get(file) === opened.overlay?.contents.get(file);
    return isSame ? last.baselines[index] : baselineOf(opened, config);
  });
  const found = projects.map((project, index) =>
    last ? rerunChecks(project, last.found[index]!, edited!) : runChecks(project),
  );
  if (!before) basis.usage.save((file) => analysis.project.fileAt(file) !== undefined);
  const { remaining, suppressed } = applySuppressions(projects, withoutRepeats(projects, found));
  options.onPhase?.('judge');

  const baselined = new Set<Judged>();
  const stale = projects.flatMap((project, index) => {
    const match = baselines[index] && matchBaseline(baselines[index], findingsUnder(project, remaining), tree);
    for (const item of match?.known ?? []) baselined.add(item);
    return withLevels(project, 'stale-baseline', match?.stale ?? []);
  });
  const reported = remaining.filter((item) => !baselined.has(item));
  return { opened, analysis, baselines, found, reported, baselined: [...baselined], suppressed, stale };
}

export function baselineFileOf({ folder }: ResolvedConfig): string {
  return childOf(folder, BASELINE_FILE);
}

export function baselineOf({ root, overlay }: ConfiguredRoot, config: ResolvedConfig): Baseline | undefined {
  const file = baselineFileOf(config);
  return overlay?.hidden.has(file) ? undefined : readBaseline(root, overlay?.contents.get(file), config.folder);
}

/** The findings that one config decided. */
export function findingsUnder({ config }: Project, judged: readonly Judged[]): Judged[] {
  return judged.filter(({ subconfig }) => (subconfig?.folder ?? '') === config.folder);
}

/** What the checks find and no comment silences. */
export function findingsOf({ projects }: Analysis): Judged[] {
  return applySuppressions(projects, withoutRepeats(projects, projects.map(runChecks))).remaining;
}

/** Where several configs find the same, the gravest stands, and of those the nearest. */
function withoutRepeats(projects: readonly Project[], found: State['found']): readonly Judged[] {
  if (projects.length === 1) return found[0]!;
  const kept = new Map<string, Judged[]>();
  for (const [index, items] of found.entries()) {
    const inner = projects.slice(index + 1).map(({ config }) => config.folder);
    for (const item of items) {
      if (OF_NEAREST.includes(item.check) && inner.some((folder) => isInside(item.file, folder))) continue;
      const key = JSON.stringify([item.check, item.rule, item.file, item.line, item.column, item.message]);
      const others = kept.get(key) ?? [];
      if (others[0] && others[0].subconfig === item.subconfig) others.push(item);
      else if (others[0]?.severity !== 'error' || item.severity === 'error') kept.set(key, [item]);
    }
  }
  return [...kept.values()].flat();
}
