import { count } from '../../base/words.js';
import { BASELINE_FILE, writeBaseline } from '../../engine/baseline/file.js';
import { canBaseline, matchBaseline, toEntries } from '../../engine/baseline/match.js';
import { baselineFileOf, baselineOf, findingsOf, findingsUnder } from '../../engine/state.js';
import { visible } from '../../report/report.js';
import { type Arguments, type ExitCode, usageError } from '../command.js';
import { loadProject } from '../load.js';
import { STDOUT, write } from '../terminal.js';

export async function run(args: Arguments): Promise<ExitCode> {
  const { opened, analysis } = await loadProject(args, 'config needed');
  const { prune } = args.flags;
  // Read even where they are to be replaced: a damaged or newer file may hold what the user wants to keep.
  const olds = analysis.projects.map(({ config }) => baselineOf(opened, config));
  if (prune && olds.every((old) => !old))
    throw usageError(`there is no ${BASELINE_FILE} to prune. Run "arch-check baseline" to write one.`);
  const all = findingsOf(analysis).filter(canBaseline);

  for (const [index, project] of analysis.projects.entries()) {
    const [old, findings] = [olds[index], findingsUnder(project, all)];
    if (!old && (prune || (index > 0 && findings.length === 0))) continue;
    const match = old && matchBaseline(old, findings, analysis.tree);
    const entries = prune ? match!.pruned : toEntries(findings, analysis.tree);
    if (JSON.stringify(entries) !== JSON.stringify(old?.entries))
      writeBaseline(opened.root, entries, project.config.folder);
    const kept = match?.known.size ?? 0;
    const held = prune ? kept : findings.length;
    const changes = `${held - kept} added, ${match?.gone ?? 0} removed`;
    await write(STDOUT, `${visible(baselineFileOf(project.config))} holds ${count(held, 'finding')}: ${changes}.\n`);
  }
  return 0;
}
