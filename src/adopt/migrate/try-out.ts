// Applies a new config to the project before it is written.
import { ArchCheckError } from '../../base/errors.js';
import { unmatchedParts } from '../../checks/config.js';
import type { Config } from '../../config/types.js';
import { analyse } from '../../engine/analysis.js';
import type { BaselineEntry } from '../../engine/baseline/file.js';
import { canBaseline, toEntries } from '../../engine/baseline/match.js';
import { open } from '../../engine/open.js';
import { findingsOf } from '../../engine/state.js';
import type { Reading, ScanFlags } from './source.js';

export interface Trial {
  /** A sentence on each part of the config that matches nothing today. */
  readonly unmatched: readonly string[];
  /** The findings that the old tool had accepted. */
  readonly known: { readonly count: number; readonly entries: readonly BaselineEntry[] };
}

export async function tryOut(
  root: string,
  config: Config,
  isKnown: Reading['isKnown'],
  flags: ScanFlags,
): Promise<Trial> {
  try {
    const analysis = await analyse(await open({ cwd: root, config }, 'config needed'), { ...flags, cache: false });
    const known = isKnown ? findingsOf(analysis).filter((finding) => canBaseline(finding) && isKnown(finding)) : [];
    const unmatched = [...new Set(Array.from(unmatchedParts(analysis.project), ({ message }) => message))];
    return { unmatched, known: { count: known.length, entries: toEntries(known, analysis.tree) } };
  } catch (error) {
    // The first check will say the same, at a line of the file that the user can then mend.
    if (!(error instanceof ArchCheckError) || isKnown) throw error;
    return { unmatched: [], known: { count: 0, entries: [] } };
  }
}
