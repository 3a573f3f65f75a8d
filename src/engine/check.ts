// From a judged state to the result that every front end shows.
import { countImports } from '../graph/algorithms/public.js';
import { BASELINE_FILE } from './baseline/file.js';
import { configNotes } from './config-notes.js';
import { type CheckResult, type Finding, toFindings } from './finding.js';
import { withFixes } from './fix/plan.js';
import type { LiveState } from './live/live-state.js';
import { type NarrowOptions, type Narrowing, narrow } from './narrow/narrow.js';
import { withLevels } from './run-checks.js';
import type { State } from './state.js';
import { unreadNotes } from './unread-notes.js';

export type RunOptions = NarrowOptions;

export interface Run extends State {
  readonly result: CheckResult;
  readonly isNarrowed: boolean;
}

export async function runCheck(project: LiveState, options: RunOptions): Promise<Run> {
  const state = await project.state();
  const narrowing = await narrow(state, options);
  const result = resultOf(state, narrowing, options.fix === true);
  options.onPhase?.('baseline and findings');
  return { ...state, result, isNarrowed: narrowing.scope !== undefined };
}

/** The findings of a whole run that stand in one file. */
export function findingsIn(state: State, file: string): Finding[] {
  const { opened, analysis } = state;
  const stale = file === BASELINE_FILE ? withLevels(analysis.project, 'stale-baseline', state.stale) : [];
  const own = state.reported.filter((item) => item.file === file);
  return toFindings([...withFixes(analysis, own, false), ...stale], opened.config);
}

/** `explainsFixes` says of each finding that has no fix why it has none. */
function resultOf(state: State, { scope, notes: narrowingNotes }: Narrowing, explainsFixes: boolean): CheckResult {
  const { opened, analysis } = state;
  const { project, graph } = analysis;
  const inScope = scope ?? (() => true);
  const stale = scope ? [] : withLevels(project, 'stale-baseline', state.stale);
  const findings = toFindings(
    [...withFixes(analysis, state.reported.filter(inScope), explainsFixes), ...stale],
    opened.config,
  );
  const fixable = findings.filter(({ fix }) => fix).length;
  const errors = findings.filter(({ severity }) => severity === 'error').length;
  const summary = {
    files: graph.files.length,
    imports: countImports(graph),
    boundaries: opened.config.boundaries.length,
    errors,
    warnings: findings.length - errors,
    baselined: state.baselined.filter(inScope).length,
    suppressed: state.suppressed.filter(inScope).length,
    ...(fixable > 0 && { fixable }),
  };
  const notes = [...opened.notes, ...graph.notes, ...narrowingNotes, ...unreadNotes(project), ...configNotes(project)];
  return { version: 1, summary, findings, ...(notes.length > 0 && { notes }) };
}
