export interface Entries {
  readonly files: readonly string[];
}
