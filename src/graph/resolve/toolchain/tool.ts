import type { Tree } from '../../files/tree.js';
import type { Manifests } from '../packages/manifests.js';
import type { Value } from './fold/values.js';

/** A folder that may hold the settings of tools. */
export interface Home {
  readonly tree: Tree;
  readonly manifests: Manifests;
  readonly folder: string;
  /** The names in the folder that may be configs. */
  readonly names: readonly string[];
  /** Empty where the folder has no `package.json`. */
  readonly manifest: Readonly<Record<string, unknown>>;
}

/** One alias of a tool. */
export interface Rewrite {
  /** Names it in messages; missing for a folder that is searched for every specifier. */
  readonly via?: string;
  /** What it makes of a specifier that it covers: a path that the config computed, or text as written. */
  apply(specifier: string): string | undefined;
  /** For an alias whose target only running the config would tell: the start of a specifier that its key covers. */
  unreadPrefix?(specifier: string): string | undefined;
  /** Where `./x` and `/x` start. */
  readonly base: string;
  /** It holds only in a run of tests. */
  readonly isForTests?: boolean;
  /** It says which package a name means, and does not put one in the place of another. */
  readonly isImportMap?: boolean;
}

/** What one tool adds to resolution. */
export interface Tool {
  readonly rewrites?: readonly Rewrite[];
  readonly provides?: (specifier: string) => boolean;
  /** Tested against a path. */
  readonly generates?: RegExp;
  /** A folder below the home, where the tool holds only there. */
  readonly within?: string;
}

export interface Config {
  readonly file: string;
  readonly value: Value;
}
