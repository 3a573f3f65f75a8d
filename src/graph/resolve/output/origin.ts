/** Where a built file comes from. */
export interface Origin {
  readonly source: string;
  /** The folder that the build writes. */
  readonly output: string;
  /** A tsconfig says so, or the folder is `dist`. Folders such as `lib` and `build` often hold source. */
  readonly certain: boolean;
}
