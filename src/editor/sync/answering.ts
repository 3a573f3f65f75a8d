// The thread behind the two plugins, which answers their questions.
import { Console } from 'node:console';
import type { runAsWorker } from 'synckit';
import { loadNow } from '../../base/on-demand.js';
import { QUESTIONS } from './questions.js';

// A config may print, and stdout carries the client's protocol or report.
globalThis.console = new Console(process.stderr);
const synckit = loadNow('synckit') as { runAsWorker: typeof runAsWorker };
synckit.runAsWorker((name: keyof typeof QUESTIONS, args: never[]) =>
  (QUESTIONS[name] as (...args: never[]) => Promise<unknown>)(...args),
);
