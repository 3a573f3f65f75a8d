import { runGraph } from '../../build-graph.js';
import { formatJsonLines } from '../../report/json.js';
import { type Arguments, type ExitCode, scanOptions, textFlag } from '../command.js';
import { createMonitor } from '../monitor.js';
import { deliver } from '../output.js';
import { writeNotes } from '../terminal.js';

export async function run(args: Arguments): Promise<ExitCode> {
  const monitor = createMonitor(args.flags.timing === true);
  const graph = await runGraph({ ...scanOptions(args), ...monitor });
  await writeNotes([...(graph.notes ?? []), ...graph.unparsed.map(({ file, message }) => `${file}: ${message}`)]);
  await deliver(textFlag(args, 'output'), formatJsonLines(graph));
  await monitor.finish();
  return 0;
}
