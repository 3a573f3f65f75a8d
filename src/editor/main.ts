// The bundle that holds the engine for editors: the language server, and the thread behind the two plugins.
import { Console } from 'node:console';
import { isMainThread } from 'node:worker_threads';
import type { runAsWorker } from 'synckit';
import { loadNow } from '../base/on-demand.js';
import { QUESTIONS } from './sync/questions.js';

export async function serve(): Promise<never> {
  return (await import('./lsp/server.js')).serve();
}

if (!isMainThread) {
  // A config may print, and stdout carries the client's protocol or report.
  globalThis.console = new Console(process.stderr);
  const synckit = loadNow('synckit') as { runAsWorker: typeof runAsWorker };
  synckit.runAsWorker((name: keyof typeof QUESTIONS, args: never[]) =>
    (QUESTIONS[name] as (...args: never[]) => Promise<unknown>)(...args),
  );
}
