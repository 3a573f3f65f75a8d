import type { FileRecord, Links } from './cache.js';
import type { Facts } from './parse/facts.js';
import type { Resolver } from './resolve/resolver.js';
import type { Import, Resolution, SourceFile } from './types.js';

export interface Linker {
  readonly resolutions: readonly Resolution[];
  link(file: string, facts: Facts): Pick<FileRecord, 'links' | 'verbatim'>;
}

/** Resolves imports into a table in which each resolution stands once, after those already `known`. */
export function createLinker(resolver: () => Resolver, known: readonly Resolution[]): Linker {
  const resolutions = [...known];
  const numbers = new Map<Resolution, number>();

  function numberOf(resolution: Resolution): number {
    let number = numbers.get(resolution);
    if (number === undefined) numbers.set(resolution, (number = resolutions.push(resolution) - 1));
    return number;
  }

  return {
    resolutions,
    link(file, { rows }) {
      if (rows.length === 0) return { links: [] };
      const from = resolver().forFile(file);
      const links: Links = rows.map((row) =>
        row[8] ? from.glob(row[0], row[8]).map(numberOf) : numberOf(from.resolve(row[0], row[1])),
      );
      return { links, verbatim: from.verbatim || undefined };
    },
  };
}

export function toSourceFile(
  { path, facts, links, verbatim }: FileRecord,
  resolutions: readonly Resolution[],
): SourceFile {
  const imports: Import[] = [];
  for (let index = 0; index < links.length; index += 1) {
    // Read by position: destructuring goes through an iterator, which shows at this many rows.
    const row = facts.rows[index]!;
    const link = links[index]!;
    const syntax = row[1];
    for (let at = 0; at < (typeof link === 'number' ? 1 : link.length); at += 1) {
      const resolution = resolutions[typeof link === 'number' ? link : link[at]!]!;
      imports.push({
        from: path,
        specifier: row[0],
        origin: resolution.origin,
        to: resolution.to,
        kind: row[2] === 'type' || (row[2] === 'inline' && !verbatim) ? 'type' : 'value',
        syntax,
        names: row[3],
        line: row[4],
        column: row[5],
        endColumn: row[6],
        startLine: row[7],
        deferred: syntax === 'glob' ? !row[8]?.eager : syntax === 'dynamic' || syntax === 'worker' || syntax === 'mock',
        resolution,
      });
    }
  }
  return { path, imports, suppressions: facts.suppressions, exports: facts.exports };
}
