import type { OneOrMany } from '../base/collections.js';

export type Severity = 'error' | 'warn';
export type Level = Severity | 'off';

/** One glob or several. A leading `!` negates, and in a list takes away from the others. */
export type Values<Known extends string = never> = OneOrMany<Known | (string & {})>;

/** For what globs cannot say. It matches anywhere in the text, unless it is anchored. */
export interface Regex {
  readonly regex: string;
}

/** A boundary name, an alias, a name pattern or `tag:x`; or an object of which all keys must match. */
export type Selector = string | SelectorObject;

export interface SelectorObject {
  /** The file's own or an enclosing boundary; `null` for a file in none. */
  readonly boundary?: Values | null;
  readonly tag?: Values;
  /** `false` makes `boundary` and `tag` look at the file's own boundary only. */
  readonly nested?: boolean;
  readonly role?: Values;
  /** From the root. */
  readonly path?: Values | Regex;
  /** From the folder of the file's own instance. */
  readonly internalPath?: Values;
  /** The folder of the file's own instance. */
  readonly instance?: Values;
  readonly captured?: Readonly<Record<string, Values>>;
  /** Values that the globs of its roles capture. */
  readonly roleCaptured?: Readonly<Record<string, Values>>;
  /** A directive at the top of the file, such as `use client`. */
  readonly directive?: Values;
  /** The nearest enclosing boundary; `null` for a top-level one. */
  readonly parent?: OneOrMany<Selector> | null;
  readonly not?: OneOrMany<Selector>;
  /** Capture names that both sides have, with equal values. */
  readonly same?: OneOrMany<string>;
  /** What the target's instance is to the importer's. */
  readonly relation?: Values<
    'internal' | 'child' | 'descendant' | 'parent' | 'ancestor' | 'sibling' | 'uncle' | 'nephew'
  >;
  readonly origin?: Values<'local' | 'external' | 'core' | 'unresolved'>;
  readonly package?: Values | Regex;
  /** How the importer's package.json lists the target's package. */
  readonly declared?: Values<'prod' | 'dev' | 'peer' | 'optional' | 'none'>;
  readonly specifier?: Values | Regex;
  readonly kind?: Values<'value' | 'type'>;
  readonly syntax?: Values;
  readonly names?: Values;
}

export interface RuleLists<Entry> {
  readonly allow?: OneOrMany<Entry>;
  readonly deny?: OneOrMany<Entry>;
  readonly allowTypes?: OneOrMany<Entry>;
}

export interface BoundaryConfig extends RuleLists<Selector> {
  /** Folder patterns: literal except for `*`, `**`, `{a,b}` and `<capture>`. */
  readonly dir?: OneOrMany<string>;
  /** Folder patterns. Each project there is an instance, with its own tags and the capture `project`. */
  readonly projects?: OneOrMany<string>;
  /** File patterns, for a boundary that is not a folder. */
  readonly files?: OneOrMany<string>;
  /** Globs for matches of those patterns that do not count. */
  readonly except?: OneOrMany<string>;
  /** Each matched path is an instance, as if the pattern had a capture. */
  readonly separate?: boolean;
  /** It counts as top-level wherever it lies, or where it matches these globs. */
  readonly standalone?: boolean | OneOrMany<string>;
  readonly packages?: RuleLists<string>;
  /** The files that outsiders may import; `true` is the index file. */
  readonly entry?: boolean | OneOrMany<string>;
  /** Only files inside the enclosing boundary may import this one. */
  readonly private?: boolean;
  /** Its import prefix, such as `@domain`. */
  readonly alias?: string;
  /** They may hold captures: `domain:<domain>`. */
  readonly tags?: OneOrMany<string>;
  /** Printed with each finding. */
  readonly reason?: string;
  readonly severity?: Severity;
}

export interface ImportSelector {
  readonly from?: OneOrMany<Selector>;
  readonly to?: OneOrMany<Selector>;
}

export type Reach = 'direct' | 'reexports' | 'transitive';

export interface ForbidConfig extends ImportSelector {
  readonly name?: string;
  readonly to: OneOrMany<Selector>;
  readonly unless?: OneOrMany<ImportSelector>;
  readonly reach?: Reach;
  /** Files that end a transitive chain, with no finding. */
  readonly stopAt?: OneOrMany<Selector>;
  readonly reason?: string;
  readonly severity?: Severity;
}

interface CycleOptions {
  readonly types?: boolean;
  readonly dynamic?: boolean;
}

interface PrivateExportOptions {
  readonly default?: 'public' | 'package' | 'private';
  readonly indexFiles?: OneOrMany<string>;
  readonly strictPrivate?: boolean;
  readonly namesakes?: boolean;
  readonly packageFolders?: OneOrMany<string>;
  readonly ignore?: OneOrMany<string>;
  readonly ignoreByName?: 'none' | 'others' | 'all';
}

type NoOptions = Record<string, never>;

export interface CheckOptions {
  boundary: { readonly reason?: string };
  package: { readonly reason?: string };
  entry: { readonly assets?: boolean; readonly fromUnassigned?: boolean; readonly reason?: string };
  'private-boundary': NoOptions;
  forbid: NoOptions;
  unparsed: NoOptions;
  unresolved: { readonly ignore?: OneOrMany<string> };
  'unassigned-import': { readonly assets?: boolean };
  'unassigned-file': NoOptions;
  'ignored-import': { readonly fromUnassigned?: boolean };
  config: { readonly unmatched?: boolean };
  'unused-suppression': NoOptions;
  'bare-suppression': NoOptions;
  'stale-baseline': NoOptions;
  'index-only': { readonly indexFiles?: OneOrMany<string>; readonly requireIndex?: boolean };
  'ancestor-index': { readonly indexFiles?: OneOrMany<string> };
  'private-export': PrivateExportOptions;
  'import-style': { readonly maxParents?: number };
  'file-cycle': CycleOptions;
  'boundary-cycle': CycleOptions;
  'undeclared-package': { readonly ignore?: OneOrMany<string>; readonly inherit?: boolean };
  'dev-dependency': { readonly ignore?: OneOrMany<string>; readonly files?: OneOrMany<string> };
  'unreachable-file': { readonly entries?: OneOrMany<string>; readonly isolated?: boolean };
}

export type CheckId = keyof CheckOptions;

export type ChecksConfig = { readonly [Id in CheckId]?: Level | readonly [Level, CheckOptions[Id]?] };

export interface OverrideConfig {
  /** Globs for the importing files. */
  readonly files: OneOrMany<string>;
  readonly checks?: ChecksConfig;
  /** Levels for single `forbid` rules, by name. */
  readonly forbid?: Readonly<Record<string, Level>>;
}

export interface Config {
  readonly $schema?: string;
  /** Paths or packages whose configs this one adds to. */
  readonly extends?: OneOrMany<string>;
  /** Globs over folders. The config in each is judged too, from its own folder. */
  readonly subconfigs?: OneOrMany<string>;
  readonly include?: OneOrMany<string>;
  /** An inner list stands alone: its negations take nothing away from the other globs. */
  readonly ignore?: OneOrMany<OneOrMany<string>>;
  /** Callees whose first argument is an import, beside `jest.mock` and `vi.mock`. */
  readonly importCalls?: OneOrMany<string>;
  readonly resolve?: {
    readonly alias?: Readonly<Record<string, OneOrMany<string>>>;
    readonly conditions?: OneOrMany<string>;
    readonly tsconfig?: string;
    /** Globs for specifiers that count as packages, wherever they lead. */
    readonly external?: OneOrMany<string>;
  };
  readonly boundaries?: Readonly<Record<string, BoundaryConfig>>;
  /** Top first. Each may import all below it; names in an inner list are peers. */
  readonly layers?: readonly OneOrMany<string>[];
  readonly roles?: Readonly<Record<string, OneOrMany<string>>>;
  /** Objects, or sentences of the form `<glob> cannot import <glob>`. */
  readonly forbid?: readonly (string | ForbidConfig)[];
  readonly checks?: ChecksConfig;
  readonly overrides?: readonly OverrideConfig[];
}
