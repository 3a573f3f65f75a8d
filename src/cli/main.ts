// The bundle that every run loads. It holds only the check and diff, so that nothing else slows their start.
import { bundleFile, loadNow } from '../base/on-demand.js';
import { checkCall, readPlainly } from './arguments.js';
import type { ExitCode } from './command.js';
import type { runAnyCommand } from './full.js';
import { withFailureReport } from './terminal.js';

/** Runs the command line, and resolves once all output is written. */
export function main(argv: readonly string[]): Promise<ExitCode> {
  return withFailureReport(async () => {
    const call = readPlainly(argv);
    if (!call) return (loadNow(bundleFile('full')) as { runAnyCommand: typeof runAnyCommand }).runAnyCommand(argv);
    checkCall(call);
    const { run } = await (call.command.name === 'diff' ? import('./commands/diff.js') : import('./commands/check.js'));
    return run(call);
  });
}
