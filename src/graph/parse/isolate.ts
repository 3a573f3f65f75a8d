import { nativeParser } from '../../base/native-parser.js';
import { bundleFile } from '../../base/on-demand.js';
import type { Language, ParseSettings, ScriptFacts } from './facts.js';
import { withoutParser } from './script.js';

const BASE_SECONDS = 8;
const MAX_HEAP_MB = 1024;

export interface IsolatedJob {
  readonly code: string;
  readonly lang: Language;
  readonly settings: ParseSettings;
}

/** Reads one script in a process of its own, so that a crash of the native parser costs only this file. */
export function readScriptIsolated(job: IsolatedJob): ScriptFacts {
  const { spawnSync } = process.getBuiltinModule('node:child_process');
  const seconds = BASE_SECONDS + Math.floor(job.code.length / 2 ** 20);
  const run = spawnSync(process.execPath, [`--max-old-space-size=${MAX_HEAP_MB}`, bundleFile('isolate')], {
    input: JSON.stringify(job),
    encoding: 'utf8',
    // A core dump must not land in the user's project.
    cwd: process.getBuiltinModule('node:os').tmpdir(),
    timeout: seconds * 1000 * slowdown(),
    killSignal: 'SIGKILL',
    maxBuffer: 2 ** 28,
  });
  if (run.status === 0) return JSON.parse(run.stdout) as ScriptFacts;
  // Throws if it is the parser that is missing, for which the file must not be blamed.
  nativeParser();
  const cause =
    (run.error as NodeJS.ErrnoException | undefined)?.code === 'ETIMEDOUT'
      ? `the parser needs more than the limit of ${seconds} seconds for it`
      : 'it is nested too deeply, or too large, for the stack and memory limits of the parser';
  return { ...withoutParser(job.code, job.settings, cause), isWorthRetrying: true };
}

/** The limit is meant as processor time. On a busy machine a sound file would else be called unparsed. */
function slowdown(): number {
  const os = process.getBuiltinModule('node:os');
  return Math.min(10, Math.max(1, Math.round(os.loadavg()[0]! / os.availableParallelism())));
}
