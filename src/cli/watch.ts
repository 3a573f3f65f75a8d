import { LiveState } from '../engine/live/live-state.js';
import { POLL_MS, Watcher } from '../engine/live/watcher.js';
import type { StateOptions } from '../engine/state.js';
import { STDERR, STDOUT, isTerminal, write, writeFailure } from './terminal.js';

/** Checks now and after every change, until the process is stopped. A failed run is shown, and the watch goes on. */
export async function watch(
  checkOnce: (project: LiveState, startedAt: number) => Promise<unknown>,
  options: StateOptions,
  outputs: readonly string[],
): Promise<never> {
  let wake = (): void => {};
  const watcher = new Watcher(() => wake(), outputs);
  const project = new LiveState({ ...options, staysOpen: true }, 'config needed', watcher);
  for (;;) {
    const nextChange = new Promise<void>((resolve) => (wake = resolve));
    const startedAt = process.uptime() * 1000;
    if (isTerminal(STDOUT)) await write(STDOUT, '\x1b[2J\x1b[H');
    await checkOnce(project, startedAt).catch(writeFailure);
    const took = Math.round(process.uptime() * 1000 - startedAt);
    const how = watcher.isPolling
      ? `The system has no more file watches, so checking every ${POLL_MS / 1000} s.`
      : 'Watching for changes.';
    await write(STDERR, `Done in ${took} ms. ${how}\n`);
    await nextChange;
  }
}
