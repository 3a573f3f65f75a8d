// The options of the public API. They stand apart so that the shipped types need none of Node's.
import type { Config } from '../config/types.js';

export interface GraphOptions {
  /** Where the search for a config starts; the root, where there is no config file. */
  readonly cwd?: string;
  /** A config, or the path of a config file. */
  readonly config?: Config | string;
  /** True by default. */
  readonly cache?: boolean;
  /** The main thread counts as one. By default it depends on the work and the cores. */
  readonly threads?: number;
}

export interface CheckOptions extends GraphOptions {
  /** Report only the findings in these files and folders. */
  readonly paths?: readonly string[];
  /** Judge the content of git's index, and report what the staged changes touch. */
  readonly staged?: boolean;
  /** Report only what has changed since the merge base with this ref. */
  readonly since?: string;
  /** True by default. */
  readonly baseline?: boolean;
  /** Write the fixes of the reported findings, and report what remains. */
  readonly fix?: boolean;
}
