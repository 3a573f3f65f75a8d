// The parts of TypeScript that its declarations leave out. Its public preferences hide whole files only, and
// the rules tell names, and types from values, apart. If one of these goes, the plugin fails and filters nothing.
import type ts from 'typescript';

export const EXPORT_KIND = { named: 0, default: 1, exportEquals: 2 } as const;

/** One module's export of a symbol. */
export interface ExportInfo {
  readonly symbol: ts.Symbol;
  readonly moduleSymbol: ts.Symbol;
  /** Missing for `declare module`. */
  readonly moduleFileName?: string;
  readonly exportKind: number;
}

/** A group holds the exports of one symbol under one name: by its own file, and by each barrel. */
export interface ExportMap {
  get(importer: string, key: string): readonly ExportInfo[] | undefined;
  search(
    importer: string,
    prefersCapital: boolean,
    matches: (name: string, flags: number) => boolean,
    action: (group: readonly ExportInfo[], name: string, ...rest: unknown[]) => unknown,
  ): unknown;
}

export interface Checker extends ts.TypeChecker {
  tryGetMemberInModuleExportsAndProperties(name: string, module: ts.Symbol): ts.Symbol | undefined;
  resolveExternalModuleSymbol(module: ts.Symbol): ts.Symbol;
}

export type Host = ts.server.Project & {
  getCachedExportInfoMap(): ExportMap;
  getPackageJsonAutoImportProvider(): ts.Program | undefined;
};

export type Source = ts.SourceFile & { readonly path: string };

export type TypeScript = typeof ts & {
  getTouchingPropertyName(source: ts.SourceFile, position: number): ts.Node;
  findPrecedingToken(position: number, source: ts.SourceFile): ts.Node | undefined;
  isValidTypeOnlyAliasUseSite(node: ts.Node): boolean;
  getExportInfoMap(source: ts.SourceFile, host: Host, program: ts.Program, preferences: ts.UserPreferences): ExportMap;
  codefix: {
    createImportSpecifierResolver(
      source: ts.SourceFile,
      program: ts.Program,
      host: Host,
      preferences: ts.UserPreferences,
    ): {
      getModuleSpecifierForBestExportInfo(
        group: readonly ExportInfo[],
        position: number | undefined,
        isTypeSite: boolean,
      ): { moduleSpecifier: string } | undefined;
    };
  };
};

/** One request to the language service. */
export interface Request {
  readonly typescript: TypeScript;
  readonly host: Host;
  readonly program: ts.Program;
  readonly source: Source;
  readonly preferences: ts.UserPreferences;
}

/** The object has the other methods only while `work` runs. */
export function withMethods<T extends object, Result>(object: T, methods: Partial<T>, work: () => Result): Result {
  const before = Object.fromEntries(Object.keys(methods).map((key) => [key, object[key as keyof T]]));
  Object.assign(object, methods);
  try {
    return work();
  } finally {
    Object.assign(object, before);
  }
}
