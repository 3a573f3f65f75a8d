// The bundle with everything: each command, and on another thread the engine behind the two editor plugins.
import { isMainThread } from 'node:worker_threads';
import { checkCall } from './arguments.js';
import type { Arguments, ExitCode } from './command.js';
import { STDOUT, withFailureReport, write } from './terminal.js';

const LOADERS: Readonly<Record<string, () => Promise<{ run(args: Arguments): Promise<ExitCode> }>>> = {
  check: () => import('./commands/check.js'),
  init: () => import('./commands/init.js'),
  migrate: () => import('./commands/migrate.js'),
  baseline: () => import('./commands/baseline.js'),
  diff: () => import('./commands/diff.js'),
  explain: () => import('./commands/explain.js'),
  why: () => import('./commands/why.js'),
  graph: () => import('./commands/graph.js'),
  lsp: async () => ({ run: (await import('../editor/lsp/server.js')).serve }),
};

export function runAnyCommand(argv: readonly string[]): Promise<ExitCode> {
  return withFailureReport(async () => {
    const call = await (await import('./yargs.js')).readWithYargs(argv);
    if (typeof call === 'string') return write(STDOUT, call).then(() => 0);
    checkCall(call);
    return (await LOADERS[call.command.name]!()).run(call);
  });
}

if (!isMainThread) void import('../editor/sync/answering.js');
