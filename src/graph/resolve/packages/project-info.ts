/** A workspace package, an Nx or Rush project, or a Deno member. */
export interface ProjectInfo {
  readonly folder: string;
  readonly name: string;
  readonly tags: readonly string[];
  /** A file that could give it tags, and cannot be parsed. */
  readonly brokenFile?: string;
}
