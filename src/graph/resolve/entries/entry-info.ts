export interface Entries {
  /** Where the programs and libraries start. */
  readonly files: readonly string[];
  /** In use without an import that we see: auto-imported, named in a tool's config, or imported by an unread file. */
  readonly alsoUsed?: readonly string[];
  /** The folders of the packages that only hold a workspace together, and so need no entry. */
  readonly workspaceRoots?: readonly string[];
}
