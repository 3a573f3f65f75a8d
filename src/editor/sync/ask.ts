// ESLint's rules and tsserver's plugins are synchronous, and the engine is not. So it runs in a thread that they wait for.
import type { createSyncFn } from 'synckit';
import { bundleFile, loadNow } from '../../base/on-demand.js';
import type { QUESTIONS } from './questions.js';

type Questions = typeof QUESTIONS;

let timeout: number | undefined;

/** Makes a question throw once it has waited so many milliseconds. Call it before the first question. */
export function limitWaiting(milliseconds: number): void {
  timeout = milliseconds;
}

/** The thread starts with the first question, and serves the whole process. */
export function ask<Name extends keyof Questions>(
  name: Name,
  ...args: Parameters<Questions[Name]>
): Awaited<ReturnType<Questions[Name]>> {
  const synckit = loadNow('synckit') as { createSyncFn: typeof createSyncFn };
  return synckit.createSyncFn(bundleFile('full'), { timeout })(name, args) as Awaited<ReturnType<Questions[Name]>>;
}
