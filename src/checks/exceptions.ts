// These judge the exceptions to the other checks, so the stage that applies exceptions reports them.
import type { Check } from './check.js';

export const unusedSuppression: Check<'unused-suppression'> = {
  id: 'unused-suppression',
  level: 'warn',
  summary: 'A suppression comment that silences nothing.',
  help: 'Remove the comment, or correct the check or rule that it names.',
};

export const bareSuppression: Check<'bare-suppression'> = {
  id: 'bare-suppression',
  level: 'off',
  summary: 'A suppression comment that gives no reason.',
  help: 'Say why after the names, as in: arch-check-ignore-next-line boundary -- until the split is done',
};

export const staleBaseline: Check<'stale-baseline'> = {
  id: 'stale-baseline',
  level: 'warn',
  summary: 'A baseline entry whose finding is gone.',
  help: 'Run "arch-check baseline --prune", so that the finding cannot come back unseen.',
};
