import type { ConfigPlace } from '../base/errors.js';
import type { KeyPath } from '../base/jsonc.js';
import type { CheckId, ImportSelector, Level, Reach, Selector, Severity } from './types.js';

/** A value with the key under which the config states it. */
export interface Stated<T> {
  readonly value: T;
  readonly key: KeyPath;
}

export interface Lists<Entry> {
  readonly key: KeyPath;
  /** Undefined where there is no such list, which is not the same as an empty one. */
  readonly allow: readonly Stated<Entry>[] | undefined;
  readonly deny: readonly Stated<Entry>[];
  readonly allowTypes: readonly Stated<Entry>[];
}

/** A boundary's name, with the entry of `layers` that names it. */
export interface LayerMember extends Stated<string> {
  /** From 0 at the top. */
  readonly level: number;
}

export interface Layer {
  /** Where `layers` lists the boundary. */
  readonly key: KeyPath;
  readonly level: number;
  /** Of all layers, by name, from the top. */
  readonly members: ReadonlyMap<string, LayerMember>;
}

export interface FolderPattern extends Stated<string> {
  /** It comes from `projects`, and matches only the folder of a project. */
  readonly ofProjects?: boolean;
}

/** One in a layer always has an `allow` list, and the boundaries in lower layers count as its last entries. */
export interface Boundary extends Lists<Selector> {
  readonly name: string;
  /** Patterns in normal form, with braces expanded. */
  readonly dirs: readonly FolderPattern[];
  readonly files: readonly Stated<string>[];
  readonly except: readonly string[];
  readonly separate: boolean;
  readonly standalone: true | readonly string[];
  readonly packages?: Lists<string>;
  readonly entry?: true | readonly string[];
  readonly layer?: Layer;
  readonly private: boolean;
  readonly alias?: string;
  readonly tags: readonly string[];
  readonly reason?: string;
  readonly severity?: Severity;
}

export interface ForbidRule extends ImportSelector {
  readonly key: KeyPath;
  readonly name?: string;
  readonly sentence?: string;
  /** For a subconfig's rule: `to` as it was written, by which the baseline knows a rule without a name. */
  readonly writtenTo?: ImportSelector['to'];
  readonly to: NonNullable<ImportSelector['to']>;
  readonly unless: readonly ImportSelector[];
  readonly reach: Reach;
  readonly stopAt?: ImportSelector['from'];
  readonly reason?: string;
  readonly severity?: Severity;
}

export interface CheckSetting {
  readonly level: Level;
  readonly options?: object;
}

export type CheckSettings = Readonly<Partial<Record<CheckId, CheckSetting>>>;

export interface Override {
  readonly files: readonly string[];
  readonly checks: CheckSettings;
  /** Levels by the name of a `forbid` rule. */
  readonly forbid: ReadonlyMap<string | undefined, Level>;
}

export interface ResolvedConfig {
  /** The config file's name; undefined for a config given as an object. */
  readonly file?: string;
  /** Where a subconfig lies, or '' for the config of the root. Its paths start at the root all the same. */
  readonly folder: string;
  readonly graph: {
    readonly include: readonly string[];
    readonly ignore: readonly (readonly string[])[];
    readonly external: readonly string[];
    readonly importCalls: readonly string[];
    readonly aliases: readonly { readonly prefix: string; readonly targets: readonly string[] }[];
    readonly conditions: readonly string[];
    readonly tsconfig?: string;
  };
  /** Sorted by name. */
  readonly boundaries: readonly Boundary[];
  readonly roles: readonly Stated<{ readonly name: string; readonly globs: readonly string[] }>[];
  readonly forbid: readonly ForbidRule[];
  readonly checks: CheckSettings;
  readonly overrides: readonly Override[];
  place(key: KeyPath): ConfigPlace;
}

export interface Complaint {
  readonly key: KeyPath;
  readonly message: string;
}

/** The items of a value that may be one or a list, each with its key. */
export function stated<T>(value: T | readonly T[] | undefined, key: KeyPath): Stated<T>[] {
  if (value === undefined) return [];
  return Array.isArray(value)
    ? value.map((item: T, index) => ({ value: item, key: [...key, index] }))
    : [{ value: value as T, key }];
}
