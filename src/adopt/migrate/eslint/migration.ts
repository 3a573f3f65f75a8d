import type { Scan } from '../../../graph/scan.js';
import type { Draft } from '../draft.js';
import type { NoteOmission } from '../omissions.js';
import type { Scopes } from './scopes.js';

/** What the translation of a plugin reads, and where it writes. */
export interface Migration {
  readonly root: string;
  /** The folder in which ESLint runs: the root, or one below it. */
  readonly home: string;
  readonly scopes: Scopes;
  /** The project as it is today. */
  readonly scan: Scan;
  /** Its source files, and the other files that they import. */
  readonly paths: readonly string[];
  /** Of eslint-plugin-boundaries. */
  readonly version: number;
  readonly draft: Draft;
  readonly noteOmission: NoteOmission;
  /** What was assumed, to be printed. */
  readonly notes: string[];
}

export interface Plugin {
  /** The ids of the rules that it carries over. */
  readonly ruleIds: readonly string[];
  carry(migration: Migration): void;
}
