import { count } from '../../base/words.js';
import { BASELINE_FILE, readBaseline, writeBaseline } from '../../engine/baseline/file.js';
import { canBaseline, matchBaseline, toEntries } from '../../engine/baseline/match.js';
import { findingsOf } from '../../engine/state.js';
import { type Arguments, type ExitCode, usageError } from '../command.js';
import { loadProject } from '../load.js';
import { STDOUT, write } from '../terminal.js';

export async function run(args: Arguments): Promise<ExitCode> {
  const { opened, analysis } = await loadProject(args, 'config needed');
  // Read even where it is to be replaced: a damaged or newer file may hold what the user wants to keep.
  const old = readBaseline(opened.root);
  if (args.flags.prune && !old)
    throw usageError(`there is no ${BASELINE_FILE} to prune. Run "arch-check baseline" to write one.`);
  const findings = findingsOf(analysis);
  const match = old && matchBaseline(old, findings, analysis.tree);
  const entries = args.flags.prune ? match!.pruned : toEntries(findings, analysis.tree);
  if (JSON.stringify(entries) !== JSON.stringify(old?.entries)) writeBaseline(opened.root, entries);

  const kept = match?.known.size ?? 0;
  const held = args.flags.prune ? kept : findings.filter(canBaseline).length;
  const changes = `${held - kept} added, ${match?.gone ?? 0} removed`;
  await write(STDOUT, `${BASELINE_FILE} holds ${count(held, 'finding')}: ${changes}.\n`);
  return 0;
}
