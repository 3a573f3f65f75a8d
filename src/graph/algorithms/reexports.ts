import { memoize } from '../../base/collections.js';
import type { ExportedName, Import, SourceFile } from '../types.js';

/** One step of a name through a barrel: the import that carries it, and what it is called in the target. */
export interface Hop {
  readonly via: Import;
  readonly name: string;
}

export interface Exports {
  /** The hops by which a file gets a name that it exports; none where it declares it. `*` asks for every name. */
  hops(file: string, name: string): readonly Hop[];
  /** The statement that exports a name from a file, looking through `export *`. */
  exporter(file: string, name: string): { file: string; entry: ExportedName } | undefined;
}

export function createExports(fileAt: (path: string) => SourceFile | undefined): Exports {
  const tableOf = memoize((path: string) => {
    const { exports = [], imports = [] } = fileAt(path) ?? {};
    const byPlace = new Map(imports.map((item) => [`${item.line}:${item.column}`, item]));
    const hopOf = ({ source }: ExportedName): Hop[] => {
      const via = source && byPlace.get(`${source.line}:${source.column}`);
      return via ? [{ via, name: source.name }] : [];
    };
    const named = new Map<string, ExportedName>();
    // Overloads and merged declarations repeat a name; the one with a tag speaks for all.
    for (const entry of exports)
      if (entry.name !== '*' && !named.get(entry.name)?.visibility) named.set(entry.name, entry);
    return {
      named,
      hopOf,
      stars: exports.filter(({ name }) => name === '*').flatMap(hopOf),
      all: exports.flatMap(hopOf),
    };
  });

  /** Searches the `export *` statements breadth first, so that barrels in a loop end the search. */
  const providers = memoize((start: string) => {
    const reached = new Map<string, Import | undefined>([[start, undefined]]);
    const names = new Map<string, { file: string; entry: ExportedName; first?: Import }>();
    /** First steps that lead to a module whose names we cannot know, such as a package. */
    const opaque = new Set<Import>();
    for (const [file, first] of reached) {
      const { named, stars } = tableOf(file);
      for (const [name, entry] of named)
        if (!names.has(name) && (name !== 'default' || !first)) names.set(name, { file, entry, first });
      for (const { via } of stars) {
        if (via.origin !== 'local' || !fileAt(via.to!)?.exports?.length) opaque.add(first ?? via);
        else if (!reached.has(via.to!)) reached.set(via.to!, first ?? via);
      }
    }
    return { names, opaque };
  });

  return {
    exporter: (file, name) => providers(file).names.get(name),
    hops(file, name) {
      const table = tableOf(file);
      if (name === '*') return table.all;
      const own = table.named.get(name);
      if (own || name === 'default') return own ? table.hopOf(own) : [];
      const { names, opaque } = providers(file);
      const first = names.get(name)?.first;
      return (first ? [first] : [...opaque]).map((via) => ({ via, name }));
    },
  };
}
