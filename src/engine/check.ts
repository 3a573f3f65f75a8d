// From a judged state to the result that every front end shows.
import { countImports } from '../graph/algorithms/public.js';
import { configNotes } from './config-notes.js';
import { type CheckResult, type Finding, toFindings } from './finding.js';
import { withFixes } from './fix/plan.js';
import type { LiveState } from './live/live-state.js';
import { type NarrowOptions, type Narrowing, narrow } from './narrow/narrow.js';
import type { Judged } from './run-checks.js';
import { type State, findingsUnder } from './state.js';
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
  const isOwn = (item: Judged): boolean => item.file === file;
  return toFindings(
    [...fixesFor(state, state.reported.filter(isOwn), false), ...state.stale.filter(isOwn)],
    state.opened.config,
  );
}

/** Each config spells the fixes of its own findings. */
function fixesFor({ analysis }: State, findings: readonly Judged[], explains: boolean): Judged[] {
  return analysis.projects.flatMap((project) =>
    withFixes({ ...analysis, project }, findingsUnder(project, findings), explains),
  );
}

/** `explainsFixes` says of each finding that has no fix why it has none. */
function resultOf(state: State, { scope, notes: narrowingNotes }: Narrowing, explainsFixes: boolean): CheckResult {
  const { opened, analysis } = state;
  const { projects, graph } = analysis;
  const inScope = scope ?? (() => true);
  const stale = scope ? [] : state.stale;
  const findings = toFindings(
    [...fixesFor(state, state.reported.filter(inScope), explainsFixes), ...stale],
    opened.config,
  );
  const fixable = findings.filter(({ fix }) => fix).length;
  const errors = findings.filter(({ severity }) => severity === 'error').length;
  const summary = {
    files: graph.files.length,
    imports: countImports(graph),
    boundaries: projects.reduce((sum, { config }) => sum + config.boundaries.length, 0),
    errors,
    warnings: findings.length - errors,
    baselined: state.baselined.filter(inScope).length,
    suppressed: state.suppressed.filter(inScope).length,
    ...(fixable > 0 && { fixable }),
  };
  const notes = [
    ...opened.notes,
    ...graph.notes,
    ...narrowingNotes,
    ...unreadNotes(projects),
    ...configNotes(projects),
  ];
  return { version: 1, summary, findings, ...(notes.length > 0 && { notes }) };
}
