// A tool whose rules `migrate` reads.
import { CHECKS } from '../../checks/registry.js';
import { resolveConfig } from '../../config/resolve.js';
import type { OpenOptions } from '../../engine/open.js';
import type { Judged } from '../../engine/run-checks.js';
import { type Scan, scan } from '../../graph/scan.js';
import type { Draft } from './draft.js';

export type ScanFlags = Pick<OpenOptions, 'threads' | 'onProgress'>;

export interface Source {
  /** The tool's configs in one folder, the one that counts first. */
  configsIn(folder: string): string[];
  /** Whether a file that the user named is this tool's. */
  claims(file: string): boolean;
  /** `file` is the config, and `cwd` the working folder. Both are absolute. */
  read(file: string, cwd: string, flags: ScanFlags): Promise<Reading>;
}

export interface Reading {
  /** Where the new config goes. */
  readonly root: string;
  readonly draft: Draft;
  /** The names of the rules that were carried over. */
  readonly carried: readonly string[];
  /** The reason for each thing that was not. */
  readonly left: ReadonlyMap<string, string>;
  /** What was assumed, such as a version. */
  readonly notes?: readonly string[];
  /** Whether the old tool had accepted this finding. Those go to a baseline. */
  isKnown?(finding: Judged): boolean;
}

/** The project as it is today, under no config. */
export function scanPlainly(root: string, flags: ScanFlags): Promise<Scan> {
  return scan({ ...flags, root, settings: resolveConfig({ value: {} }, CHECKS).graph });
}
