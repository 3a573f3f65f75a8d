import type { Analysis } from '../engine/analysis.js';
import { LiveState } from '../engine/live/live-state.js';
import type { ConfiguredRoot, open } from '../engine/open.js';
import { type Arguments, scanOptions } from './command.js';
import { createMonitor } from './monitor.js';
import { writeNotes } from './terminal.js';

/** Opens and scans the project as the flags say, with progress and notes on stderr. */
export async function loadProject(
  args: Arguments,
  need: Parameters<typeof open>[1],
): Promise<{ opened: ConfiguredRoot; analysis: Analysis }> {
  const options = { ...scanOptions(args), ...createMonitor(false) };
  const { opened, analysis } = await new LiveState(options, need).analysed();
  await writeNotes([...opened.notes, ...analysis.graph.notes]);
  return { opened, analysis };
}
