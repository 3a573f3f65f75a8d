/** Equal findings of one file, or one tangle. It has no line numbers, so that edits leave it alone. */
export interface BaselineEntry {
  readonly file: string;
  readonly check: string;
  /** The `forbid` rule: its name, or else its sentence or its `to`. */
  readonly rule?: string;
  /** One of these four says what is imported: a file, a package, something unresolved, or the matches of a glob. */
  readonly target?: string;
  readonly package?: string;
  readonly specifier?: string;
  readonly glob?: string;
  /** These three narrow what the entry covers: only a type import, only these names, only chains to these targets. */
  readonly kind?: 'type';
  readonly names?: readonly string[];
  readonly reached?: readonly string[];
  /** In place of `reached`, version 1 has the package at the end of one chain. */
  readonly reaches?: string;
  /** 1 where it is missing. */
  readonly count?: number;
  /** The files or instances of a tangle. */
  readonly members?: readonly string[];
  /** The imported names, which tell the old import of a target from a new one. */
  readonly takes?: readonly string[];
  /** The rest serves to know files again after a move: their boundaries, a name that each declares, and a digest. */
  readonly from?: string;
  readonly to?: string;
  readonly fileHas?: string;
  readonly targetHas?: string;
  readonly fileText?: string;
  readonly targetText?: string;
  /** The same for the files in `members` or `reached`. */
  readonly membersHave?: Readonly<Record<string, string>>;
  readonly membersText?: Readonly<Record<string, string>>;
}
