// All of tsserver stands still while it waits for the engine.
import { ask, limitWaiting } from '../sync/ask.js';

const PATIENCE_MS = 3000;
/** After one timeout the engine is left alone, so that not every keystroke waits as long. */
const REST_MS = 10_000;

let restsUntil = 0;

export const askBriefly: typeof ask = (name, ...args) => {
  const start = Date.now();
  if (start < restsUntil) throw new Error('the engine is busy.');
  limitWaiting(PATIENCE_MS);
  try {
    return ask(name, ...args);
  } catch (error) {
    if (error instanceof Error && error.message.includes('timed-out')) restsUntil = Date.now() + REST_MS;
    throw error;
  }
};
