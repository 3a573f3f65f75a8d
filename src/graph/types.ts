import type { SYNTAXES } from '../base/syntaxes.js';
import type { Entries } from './resolve/entries/entry-info.js';
import type { PackageInfo } from './resolve/packages/package-info.js';
import type { ProjectInfo } from './resolve/packages/project-info.js';

export type ImportKind = 'value' | 'type';
export type ImportOrigin = 'local' | 'external' | 'core' | 'unresolved';
export type ImportSyntax = (typeof SYNTAXES)[number];

/** One import, as `arch-check graph` prints it. Line and column count from 1 and point at the specifier. */
export interface GraphImport {
  readonly from: string;
  readonly specifier: string;
  readonly origin: ImportOrigin;
  /** A path, a package name, `node:x`, or null where unresolved. */
  readonly to: string | null;
  readonly kind: ImportKind;
  readonly syntax: ImportSyntax;
  readonly names: readonly string[];
  readonly line: number;
  readonly column: number;
}

/** Where a specifier leads. */
export interface Resolution {
  readonly origin: ImportOrigin;
  readonly to: string | null;
  /** The package with its subpath (`lodash/fp`); also set for a workspace package imported by name. */
  readonly packagePath?: string;
  /** The same as the importer wrote it, where that is an `npm:` alias of the package. */
  readonly writtenPackagePath?: string;
  /** A framework, an import map or `declare module` provides it, so no package.json needs to list it. */
  readonly isProvided?: boolean;
  /** The target is in the config's `ignore`. */
  readonly ignored?: boolean;
  /** Why it is unresolved, and the specifier that was probably meant. */
  readonly cause?: string;
  readonly nearMiss?: string;
  /** Where an unresolved import points, if that is known. Rules judge it by that place. */
  readonly place?: string;
  /** The place that it points to if it names a folder, where the specifier does not tell. */
  readonly folderPlace?: string;
  /** The specifier, where it is not relative and names nothing known. */
  readonly unknownSpecifier?: string;
  readonly likelyAlias?: LikelyAlias;
  readonly unreadAlias?: UnreadAlias;
  /** It is among the `platforms` of an import. */
  readonly isOneOfSeveral?: boolean;
  /** In place of this one, the files that React Native loads on each platform. */
  readonly platforms?: readonly Resolution[];
}

/** An alias in a tool's config whose key covers a specifier, and whose target cannot be read. */
export interface UnreadAlias {
  readonly prefix: string;
  /** Names it in messages. */
  readonly via: string;
}

/** The entry of `resolve.alias` that would lead a specifier to a file of the project. */
export interface LikelyAlias {
  readonly prefix: string;
  readonly target: string;
  readonly file: string;
}

export interface Import extends GraphImport {
  readonly endColumn: number;
  /** The line on which the statement or call starts. */
  readonly startLine: number;
  /** The importer does not load the target while it is itself loading. */
  readonly deferred: boolean;
  readonly resolution: Resolution;
}

/**
 * Whether a build would follow a specifier to a file. With `unmapped` only our own aliases lead there and not the
 * tsconfig. With `undeclared` it is a workspace package that the importer does not depend on, and with `unbuilt` it
 * leads to that file's build output.
 */
export type BuildSupport = 'builds' | 'unmapped' | 'undeclared' | 'unbuilt' | 'broken';

/** What checks may ask about the project beside its graph. */
export interface Layout {
  /**
   * Whether the import, if it had this specifier, would lead a build to the target. The build is that of the `viewer`,
   * by default the importer itself, or with null that of Node alone.
   */
  supportOf(item: Import, specifier: string, target: string, viewer?: string | null): BuildSupport;
  /** Whether the compiler drops the import, so that it loads nothing at run time. */
  isErased(item: Import): boolean;
  /** The files at which the project's programs start. */
  entries(): Entries;
  tsconfigFileOf(file: string): string | undefined;
  /** The folder of the nearest package.json. */
  packageFolderOf(file: string): string | undefined;
}

/** Why a file could not be read or parsed. */
export interface FileProblem {
  readonly file: string;
  readonly message: string;
  readonly help: string;
  readonly line?: number;
  readonly column?: number;
}

export interface Suppression {
  readonly scope: 'next-line' | 'file';
  /** Check ids and `forbid` names. */
  readonly names: readonly string[];
  /** What stands after `--`. */
  readonly reason?: string;
  readonly line: number;
  readonly column: number;
  readonly endLine: number;
  readonly endColumn: number;
}

export type Visibility = 'public' | 'package' | 'private';

export interface ExportedName {
  readonly name: string;
  readonly visibility?: Visibility;
  /** It is an interface or a type alias, or is imported or exported with `type`. */
  readonly isType?: boolean;
  /** For a re-export: the specifier of the import that brings it, and its name there. */
  readonly source?: { readonly line: number; readonly column: number; readonly name: string };
}

export interface SourceFile {
  readonly path: string;
  readonly imports: readonly Import[];
  readonly importCount: number;
  /**
   * The same as filtering `imports`, but it makes only those that pass. Most checks want very few.
   * A scan numbers its resolutions, so that a test can keep what it knows of them in an array.
   */
  importsWhere(test: (resolution: Resolution, number?: number) => boolean): Import[];
  /** Those at the top of the file, such as `use client`. */
  readonly directives?: readonly string[];
  readonly suppressions?: readonly Suppression[];
  /** Present only where the scan was asked for exports. `export *` shows as the name `*`. */
  readonly exports?: readonly ExportedName[];
}

export interface Graph {
  /** Sorted by path. */
  readonly files: readonly SourceFile[];
  readonly problems: readonly FileProblem[];
  readonly packages: readonly PackageInfo[];
  readonly projects: readonly ProjectInfo[];
  /** Files that may hold imports or rules, and are not read. */
  readonly unread: readonly string[];
  /** What the user should know, though nothing went unchecked for it. */
  readonly notes: readonly string[];
}

/** An import prefix and what it stands for: paths from the root (`./src`) or a package. */
export interface Alias {
  readonly prefix: string;
  readonly targets: readonly string[];
}

/** The part of the config that shapes the graph. */
export interface GraphSettings {
  readonly include: readonly string[];
  /** A file is ignored if it matches any one of the lists. */
  readonly ignore: readonly (readonly string[])[];
  /** Globs for specifiers that count as packages. */
  readonly external: readonly string[];
  readonly importCalls: readonly string[];
  readonly aliases: readonly Alias[];
  readonly conditions: readonly string[];
  readonly tsconfig?: string;
  /** What subconfigs add for the imports in their folders, outer ones first. */
  readonly below?: readonly FolderSettings[];
}

export interface FolderSettings extends Pick<GraphSettings, 'aliases' | 'conditions' | 'external' | 'tsconfig'> {
  readonly folder: string;
}

/** What `arch-check graph` prints. */
export interface GraphResult {
  readonly version: 1;
  readonly files: readonly { readonly path: string; readonly boundary: string | null }[];
  readonly imports: readonly GraphImport[];
  /** The files that could not be read or parsed in full. */
  readonly unparsed: readonly { readonly file: string; readonly message: string }[];
  readonly notes?: readonly string[];
}
