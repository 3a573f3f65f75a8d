// All that a diagram shows, as plain data. The explorer page carries it as JSON, so the long lists are columns of numbers.

/** A boundary, one instance of it, the files that a boundary has beside its nested ones, or what stands outside all. */
export type AreaKind = 'boundary' | 'instance' | 'own' | 'unassigned' | 'package';

export interface Area {
  readonly kind: AreaKind;
  readonly name: string;
  /** An index into the areas, or -1. A parent comes before its children. */
  readonly parent: number;
  /** What `--focus` may call it. For a boundary the first is its name. */
  readonly words: readonly string[];
  /** Its place in the config's `layers`, from the top. */
  readonly layer?: number;
  readonly reason?: string;
}

/** `exempt` is an import that the lists refuse, in a file for which that check is off. */
export type Status = 'new' | 'baselined' | 'suppressed' | 'exempt' | 'allowed';

export interface Verdict {
  readonly status: Status;
  /** For each finding, or for the permission, what it says and then why. */
  readonly says: readonly (readonly string[])[];
}

export interface Cycle {
  readonly of: 'boundaries' | 'files';
  readonly message: string;
  /** Missing where the check for it is off. */
  readonly status?: Status;
  readonly members: readonly string[];
  /** Both hold indexes of imports. */
  readonly shortest: readonly number[];
  readonly cut: readonly number[];
}

export interface DiagramData {
  readonly title: string;
  /** The config's file; missing where the boundaries are only proposed. */
  readonly config?: string;
  readonly notes: readonly string[];
  /** As in the summary of a check. The lists below also hold assets, and leave out most imports of packages. */
  readonly checked: { readonly files: number; readonly imports: number };
  /** How many errors of a check no arrow shows. A note names their checks. */
  readonly undrawnErrors: number;
  readonly areas: readonly Area[];
  /** Files, and the packages that a finding names. */
  readonly paths: readonly string[];
  readonly areaOf: readonly number[];
  readonly specifiers: readonly string[];
  readonly verdicts: readonly Verdict[];
  /** Each column has one item an import: a line, 0 or 1, or an index into the list of its kind. */
  readonly imports: Readonly<Record<'from' | 'to' | 'line' | 'isType' | 'specifier' | 'verdict', readonly number[]>>;
  readonly cycles: readonly Cycle[];
}

export interface ViewOptions {
  /** The areas that `--focus` names. */
  readonly focus?: readonly number[];
  readonly depth?: number;
}
