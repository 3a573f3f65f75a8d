// What `arch-check diff --format json` prints.
import type { CheckId, Severity } from '../../config/types.js';
import type { Finding } from '../../engine/finding.js';
import type { GraphImport } from '../../graph/types.js';

export interface Dependency {
  /** An instance, such as `feature(cart)`. */
  readonly from: string;
  readonly to: string;
  readonly toPackage: boolean;
  /** For a removed one, as the base had them. */
  readonly imports: readonly GraphImport[];
  /** The subconfig that has these boundaries; missing for the root's own config. */
  readonly config?: string;
}

/** A finding in today's code that the base's rules would report, and today's do not, or at a lower level. */
export interface Loosening {
  readonly by: 'config' | 'baseline' | 'comment';
  readonly check: CheckId;
  readonly file: string;
  readonly line: number;
  readonly message: string;
  /** Of the `forbid` rule. */
  readonly name?: string;
  /** Set where it is still reported. */
  readonly loweredTo?: Severity;
  /** What the comment gives after `--`. */
  readonly reason?: string;
}

export interface TangleChange {
  readonly of: 'boundaries' | 'files';
  readonly change: 'formed' | 'grew' | 'shrank' | 'broke';
  /** Today's, or the base's where it broke. */
  readonly members: readonly string[];
  /** Those that joined or left. */
  readonly difference: readonly string[];
}

export interface DiffResult {
  readonly version: 1;
  /** The commit, and the name by which it was found. */
  readonly base: string;
  readonly ref: string;
  readonly findings: {
    readonly added: readonly Finding[];
    readonly removed: readonly (Finding & { readonly baselined?: true })[];
  };
  readonly dependencies: { readonly added: readonly Dependency[]; readonly removed: readonly Dependency[] };
  readonly loosened: readonly Loosening[];
  readonly tangles: readonly TangleChange[];
  /** How many findings the baselines accept. */
  readonly baseline: { readonly before: number; readonly after: number };
  /** The files of the config that changed, and the keys that differ. */
  readonly config: { readonly files: readonly string[]; readonly keys: readonly string[] };
  /** What could not be compared. */
  readonly notes: readonly string[];
}
