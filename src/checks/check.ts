import type { KeyPath } from '../base/jsonc.js';
import type { Link } from '../boundaries/describe.js';
import type { Project } from '../boundaries/project.js';
import type { Shape } from '../config/shapes.js';
import type { CheckId, CheckOptions, Level, Severity } from '../config/types.js';
import type { Import } from '../graph/types.js';

/** What a check says. The pipeline adds the check, the level, the fingerprint and the places in the config. */
export interface Draft {
  /** Missing for a finding about the config, which `key` then locates. */
  readonly file?: string;
  readonly line?: number;
  readonly column?: number;
  readonly endLine?: number;
  readonly endColumn?: number;
  readonly message: string;
  readonly help?: string;
  readonly reason?: string;
  /** Set by the rule, in place of the check's level. */
  readonly severity?: Severity;
  /** The specifier that mends it. */
  readonly fix?: string;
  /** The index files through which the import would pass this check. */
  readonly indexes?: readonly string[];
  /** The part of the config that decided. */
  readonly key?: KeyPath;
  readonly name?: string;
  /** Tells a `forbid` rule without a name from the others. */
  readonly rule?: string;
  readonly link?: Link<Import>;
  /** The names at fault, where rules tell names apart. */
  readonly names?: readonly string[];
  /** The imports of a chain or a cycle, and the files that they pass. */
  readonly via?: readonly Import[];
  readonly chain?: readonly string[];
  readonly cut?: readonly Import[];
  /** For a chain: the last import of the way to each forbidden target behind this import. Worked out when asked. */
  readonly reached?: () => readonly Import[];
  /** The files or instances of a tangle. */
  readonly members?: readonly string[];
  /** Every file whose change can cause this finding, beside those named above. */
  readonly involves?: readonly string[];
}

export interface Check<Id extends CheckId = CheckId> {
  readonly id: Id;
  readonly level: Level;
  /** What it reports, as one sentence. */
  readonly summary: string;
  /** What to do about a finding. */
  readonly help: string;
  readonly options?: Record<keyof CheckOptions[Id], Shape>;
  /** Missing for the checks on exceptions, which run after all others. */
  run?(project: Project): Iterable<Draft>;
}

/** The part of a draft that points at an import's specifier. */
export function at(link: Link<Import>): Pick<Draft, 'file' | 'line' | 'column' | 'endColumn' | 'link'> {
  const { from, line, column, endColumn } = link.import;
  return { file: from, line, column, endColumn, link };
}
