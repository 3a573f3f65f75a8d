// The pipeline up to the exceptions: one state of a project, judged.
import type { Draft } from '../checks/check.js';
import { type AnalyseOptions, type Analysis, analyse } from './analysis.js';
import { BASELINE_FILE, type Baseline, readBaseline } from './baseline/file.js';
import { matchBaseline } from './baseline/match.js';
import type { ConfiguredRoot } from './open.js';
import { type Judged, rerunChecks, runChecks } from './run-checks.js';
import { applySuppressions } from './suppress.js';

/** What the checks found, sorted by what the exceptions make of it. */
export interface Judgement {
  readonly reported: readonly Judged[];
  readonly baselined: readonly Judged[];
  readonly suppressed: readonly Judged[];
  /** The entries of the baseline whose findings are gone. */
  readonly stale: readonly Draft[];
}

/** The working tree, git's index, a commit, or any of those with unsaved text. */
export interface State extends Judgement {
  readonly opened: ConfiguredRoot;
  readonly analysis: Analysis;
  readonly baseline: Baseline | undefined;
  /** All that the checks found, before any exception. */
  readonly found: readonly Judged[];
}

export interface StateOptions extends AnalyseOptions {
  /** True by default. */
  readonly baseline?: boolean;
}

/** `near` is another state of the same root and the same disk, from which all that is the same is taken over. */
export async function stateOf(opened: ConfiguredRoot, options: StateOptions, near: State): Promise<State> {
  const analysis = await analyse(opened, options, { analysis: near.analysis, changed: new Set() });
  return judge(opened, analysis, options, near);
}

/** `before` is the state whose analysis this one was made from. */
export function judge(opened: ConfiguredRoot, analysis: Analysis, options: StateOptions, before?: State): State {
  const { project, edited, basis, tree } = analysis;
  const isEdit = edited !== undefined && before?.opened.config === opened.config;
  const hasSameBaseline =
    isEdit && before.opened.overlay?.contents.get(BASELINE_FILE) === opened.overlay?.contents.get(BASELINE_FILE);
  const baseline = options.baseline === false ? undefined : hasSameBaseline ? before.baseline : baselineOf(opened);
  const found = isEdit ? rerunChecks(project, before.found, edited) : runChecks(project);
  if (!before) basis.usage.save((file) => project.fileAt(file) !== undefined);
  const { remaining, suppressed } = applySuppressions(project, found);
  options.onPhase?.('judge');
  const match = baseline && matchBaseline(baseline, remaining, tree);
  const reported = remaining.filter((item) => !match?.known.has(item));
  return {
    opened,
    analysis,
    baseline,
    found,
    reported,
    baselined: [...(match?.known ?? [])],
    suppressed,
    stale: match?.stale ?? [],
  };
}

function baselineOf({ root, overlay }: ConfiguredRoot): Baseline | undefined {
  return overlay?.hidden.has(BASELINE_FILE) ? undefined : readBaseline(root, overlay?.contents.get(BASELINE_FILE));
}

/** What the checks find and no comment silences. */
export function findingsOf({ project }: Analysis): Judged[] {
  return applySuppressions(project, runChecks(project)).remaining;
}
