// The options of the public API. They stand apart so that the shipped types need none of Node's.
import type { Config } from '../config/types.js';
import type { GraphResult } from '../graph/types.js';
import type { CheckResult, Finding } from './finding.js';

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

export interface ProjectOptions extends GraphOptions, Pick<CheckOptions, 'baseline'> {
  /** With it, the project watches the disk itself, and calls this after each change. */
  readonly onChange?: () => void;
}

/** A project that stays open. Paths are absolute, or start at `cwd`. The work is done when a result is asked for. */
export interface LiveProject {
  /** These files or folders were changed, added or deleted on the disk. Without paths, everything is looked at again. */
  update(paths?: readonly string[]): void;
  /** The text stands in for the file, which need not exist, until it is set to undefined. */
  setText(path: string, text: string | undefined): void;
  check(): Promise<CheckResult>;
  /** The findings of `check` that stand in one file. */
  findingsIn(path: string): Promise<Finding[]>;
  graph(): Promise<GraphResult>;
  /** Stops watching. */
  close(): void;
}
