import path from 'node:path';
import { count } from '../base/words.js';
import { type Run, type RunOptions, runCheck } from './check.js';
import { applyFixes } from './fix/apply.js';
import type { LiveState } from './live/live-state.js';

/** One fix can make way for another, as when it breaks a cycle. A few passes settle that. */
const MAX_PASSES = 5;

/** Checks, writes the fixes if the options ask for that, and gives what remains. */
export async function checkAndFix(project: LiveState, options: RunOptions, onlyErrors = false): Promise<Run> {
  let run = await runCheck(project, options);
  if (!options.fix) return run;
  const notes = new Set<string>();
  let fixed = 0;
  for (let pass = 0; pass < MAX_PASSES; pass += 1) {
    const wanted = run.result.findings.filter(({ severity }) => !onlyErrors || severity === 'error');
    const applied = applyFixes(run.analysis, wanted);
    for (const note of applied.notes) notes.add(note);
    for (const imports of applied.fixed.values()) fixed += imports;
    if (applied.fixed.size === 0) break;
    if (options.staged) {
      notes.add(
        `Fixed ${count(applied.fixed.size, 'file')} in the working tree. The report is of the index: stage them, and run again.`,
      );
      break;
    }
    project.markChanged(Array.from(applied.fixed.keys(), (file) => path.join(run.opened.root, file)));
    run = await runCheck(project, options);
  }
  const { result } = run;
  const all = [...(result.notes ?? []), ...notes];
  return {
    ...run,
    result: { ...result, summary: { ...result.summary, fixed }, ...(all.length > 0 && { notes: all }) },
  };
}
