// The pipeline up to the exceptions: one state of a project, judged.
import type { Draft } from '../checks/check.js';
import { type Analysis, analyse } from './analysis.js';
import { BASELINE_FILE, type Baseline, readBaseline } from './baseline/file.js';
import { matchBaseline } from './baseline/match.js';
import type { ConfiguredRoot, OpenOptions } from './open.js';
import { type Judged, runChecks } from './run-checks.js';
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
}

export interface StateOptions extends OpenOptions {
  /** True by default. */
  readonly baseline?: boolean;
}

/** `near` is another state of the same root, from which all that is the same is taken over. */
export async function stateOf(opened: ConfiguredRoot, options: StateOptions, near?: State): Promise<State> {
  const baseline = options.baseline === false ? undefined : baselineOf(opened);
  const analysis = await analyse(opened, near ? { ...options, cache: false } : options);
  const { remaining, suppressed } = applySuppressions(analysis.project, runChecks(analysis.project));
  options.onPhase?.('judge');
  const match = baseline && matchBaseline(baseline, remaining, analysis.tree);
  const reported = remaining.filter((item) => !match?.known.has(item));
  return { opened, analysis, reported, baselined: [...(match?.known ?? [])], suppressed, stale: match?.stale ?? [] };
}

function baselineOf({ root, overlay }: ConfiguredRoot): Baseline | undefined {
  return overlay?.hidden.has(BASELINE_FILE) ? undefined : readBaseline(root, overlay?.contents.get(BASELINE_FILE));
}

/** What the checks find and no comment silences. */
export function findingsOf({ project }: Analysis): Judged[] {
  return applySuppressions(project, runChecks(project)).remaining;
}
