import { CHROMIUM, NO_CHROMIUM } from '../scripts/chromium.js';

/** Speaks after the summary, where a skipped test would otherwise be only a number. */
export function teardown() {
  if (!CHROMIUM) console.warn(`The browser tests were skipped: ${NO_CHROMIUM}`);
}
