import { readArguments } from './arguments.js';
import type { ExitCode } from './command.js';
import { STDOUT, write, writeFailure } from './terminal.js';

/** Runs the command line, and resolves once all output is written. */
export async function main(argv: readonly string[]): Promise<ExitCode> {
  try {
    const call = await readArguments(argv);
    if (typeof call !== 'string') return await (await call.command.load()).run(call);
    await write(STDOUT, call);
    return 0;
  } catch (error) {
    await writeFailure(error);
    return 2;
  }
}
