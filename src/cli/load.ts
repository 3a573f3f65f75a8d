import { type Analysis, analyse } from '../engine/analysis.js';
import { type ConfiguredRoot, open } from '../engine/open.js';
import { type Arguments, scanOptions } from './command.js';
import { createMonitor } from './monitor.js';
import { writeNotes } from './terminal.js';

/** Opens and scans the project as the flags say, with progress and notes on stderr. */
export async function loadProject(
  args: Arguments,
  need: Parameters<typeof open>[1],
): Promise<{ opened: ConfiguredRoot; analysis: Analysis }> {
  const options = { ...scanOptions(args), ...createMonitor(false) };
  const opened = await open(options, need);
  const analysis = await analyse(opened, options);
  await writeNotes([...opened.notes, ...analysis.graph.notes]);
  return { opened, analysis };
}
