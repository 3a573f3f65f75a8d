import type { ExportedName, FileProblem, ImportSyntax, Suppression, Visibility } from '../types.js';

/** `inline` is `import { type A }`, whose kind depends on the file's tsconfig. */
export type Erasure = 'value' | 'type' | 'inline';

export interface Pattern {
  readonly source: string;
  readonly flags: string;
}

/** `import.meta.glob`, whose specifier is a glob. */
export interface ViteGlob {
  readonly form: 'vite';
  readonly exclude: readonly string[];
  readonly base?: string;
}

/** `require.context` or `import.meta.webpackContext`, whose specifier is a folder. */
export interface ContextGlob {
  readonly form: 'context';
  readonly recursive: boolean;
  /** For the path from the folder, as `./a/b.js`. */
  readonly request?: Pattern;
  /** For the whole path. */
  readonly include?: Pattern;
  readonly exclude?: Pattern;
}

/** A template or a concatenation. Its specifier shows each hole as `*`. */
export interface TemplateGlob {
  readonly form: 'template';
  /** The texts around the holes. */
  readonly pieces: readonly string[];
}

export type GlobOptions = ViteGlob | ContextGlob | TemplateGlob;

/** What few imports have. */
export interface ImportOptions {
  readonly glob?: GlobOptions;
  /** A `require` or a glob that loads nothing while its file is loading. */
  readonly isDeferred?: boolean;
  /** A mock that needs no file. */
  readonly isVirtual?: boolean;
}

/** An import at its line and column. */
export interface WrittenImport {
  readonly specifier: string;
  readonly syntax: ImportSyntax;
  readonly erasure: Erasure;
  /** From `packNames`. */
  readonly names: string;
  readonly line: number;
  readonly column: number;
  readonly endColumn: number;
  readonly startLine: number;
  readonly options?: ImportOptions;
}

/** A `WrittenImport` as a tuple, since threads and the cache pass hundreds of thousands as JSON. */
export type ImportRow = readonly [
  string,
  ImportSyntax,
  Erasure,
  string,
  number,
  number,
  number,
  number,
  ImportOptions?,
];

/** All that is known of a file from its content alone. */
export interface Facts {
  readonly rows: readonly ImportRow[];
  readonly problem?: Omit<FileProblem, 'file'>;
  /** The parse failed for want of time or memory, so another try may pass. */
  readonly isWorthRetrying?: true;
  readonly suppressions?: readonly Suppression[];
  readonly exports?: readonly ExportedName[];
  readonly directives?: readonly string[];
  /** The names and patterns of its ambient `declare module` statements. */
  readonly declaredModules?: readonly string[];
}

export interface ParseSettings {
  /** Callees that count as `mock` imports. */
  readonly importCalls: readonly string[];
  readonly withExports: boolean;
  readonly mode: 'lazy' | 'standard';
}

export interface Span {
  readonly start: number;
  readonly end: number;
}

/** An import at the offsets of its specifier, quotes included. */
export interface FoundImport extends Span {
  readonly specifier: string;
  readonly syntax: ImportSyntax;
  readonly erasure: Erasure;
  readonly names: readonly string[];
  readonly statementStart: number;
  readonly options?: ImportOptions;
}

export interface FoundExport {
  readonly name: string;
  readonly visibility?: Visibility;
  readonly isType?: boolean;
  readonly source?: { readonly start: number; readonly name: string };
}

/** What one script holds, at offsets into that script. */
export interface ScriptFacts {
  readonly imports: readonly FoundImport[];
  readonly comments: readonly Span[];
  /** Missing where they are not known. */
  readonly exports?: readonly FoundExport[];
  readonly declaredModules?: readonly string[];
  readonly error?: { readonly message: string; readonly at: number };
  readonly isWorthRetrying?: Facts['isWorthRetrying'];
}

export type Language = 'jsx' | 'ts' | 'tsx' | 'dts';

export const EVERY_NAME: readonly string[] = ['*'];

/** No name holds it, and JSON needs no escape for it. */
const SEPARATOR = '\x7f';

/** One text for a list of names, so that equal lists are kept once. */
export function packNames(names: readonly string[]): string {
  return names.length === 1 && names[0] === '' ? SEPARATOR : names.join(SEPARATOR);
}

export function unpackNames(packed: string): string[] {
  return packed === '' ? [] : packed === SEPARATOR ? [''] : packed.split(SEPARATOR);
}
