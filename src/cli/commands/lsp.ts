import { bundleFile, loadNow } from '../../base/on-demand.js';
import type { serve } from '../../editor/main.js';
import type { ExitCode } from '../command.js';

/** The server is a bundle of its own, so that a check does not load it. */
export function run(): Promise<ExitCode> {
  return (loadNow(bundleFile('editor')) as { serve: typeof serve }).serve();
}
