import { count } from '../base/words.js';
import type { ScanObserver } from '../graph/scan.js';
import { STDERR, isTerminal, write } from './terminal.js';
import { tuneFor } from './tuning.js';

const QUIET_MS = 500;
const REDRAW_MS = 100;

export interface Monitor extends ScanObserver {
  /** Prints the phases, if they were asked for. */
  finish(): Promise<void>;
}

/** Shows a progress line on a terminal when a run is long, and keeps the times of `--timing`. */
export function createMonitor(withTiming: boolean, startedAt = 0): Monitor {
  const now = (): number => process.uptime() * 1000;
  const phases: string[] = [];
  let last = startedAt;
  let nextDraw = now() + QUIET_MS;
  let isShown = false;

  function onPhase(name: string, detail?: string): void {
    if (isShown) process.stderr.write('\r\x1b[K');
    isShown = false;
    phases.push(`${name.padEnd(22)}${(now() - last).toFixed(1).padStart(9)} ms${detail ? `  ${detail}` : ''}\n`);
    last = now();
  }
  if (startedAt === 0) onPhase('start-up');

  return {
    onPhase,
    onProgress(done, total) {
      if (done === 1) tuneFor(total);
      if (done % 32 !== 0 || now() < nextDraw) return;
      isShown = isTerminal(STDERR) && process.env.TERM !== 'dumb';
      nextDraw = isShown ? now() + REDRAW_MS : Infinity;
      if (isShown)
        process.stderr.write(`\r\x1b[KReading ${count(total, 'file')}: ${Math.floor((100 * done) / total)}%`);
    },
    async finish() {
      if (!withTiming) return;
      onPhase('report');
      last = startedAt;
      onPhase('total', `peak memory ${Math.round(process.resourceUsage().maxRSS / 1024)} MB`);
      await write(STDERR, phases.join(''));
    },
  };
}
