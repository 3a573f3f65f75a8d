import type { Graph, GraphImport, Import, SourceFile } from '../types.js';

/** An import with only its public fields. */
export function toGraphImport({
  from,
  specifier,
  origin,
  to,
  kind,
  syntax,
  names,
  line,
  column,
}: GraphImport): GraphImport {
  return { from, specifier, origin, to, kind, syntax, names, line, column };
}

/** A file with imports that no scan found. */
export function fileWith(path: string, imports: readonly Import[]): SourceFile {
  return {
    path,
    imports,
    importCount: imports.length,
    importsWhere: (test) => imports.filter(({ resolution }) => test(resolution)),
  };
}

export function countImports({ files }: Graph): number {
  return files.reduce((sum, { importCount }) => sum + importCount, 0);
}

/** The files' imports of local files, ignored ones included. */
export function localImports(files: readonly SourceFile[]): Import[] {
  return files.flatMap((file) => file.importsWhere(({ origin }) => origin === 'local'));
}
