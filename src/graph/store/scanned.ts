import { memoize, sortedIndexOf } from '../../base/collections.js';
import { isSourceFile } from '../../base/paths.js';
import { type Overlay, type Tree, readText } from '../files/tree.js';
import { type ReadSettings, hashOf, readSource } from '../parse/read.js';
import type { Usage } from '../parse/usage.js';
import { createErasureTest } from '../resolve/compiler/erasure.js';
import type { Resolver } from '../resolve/resolver.js';
import type { ExportedName, Graph, Import } from '../types.js';
import type { Layout } from './layout.js';
import type { Snapshot } from './snapshot.js';
import type { UsageStore } from './usage.js';

/** What a scan leaves for the next one to start from. */
export interface ScanBasis {
  readonly snapshot: Snapshot;
  /** It has a record of what the layout depends on. */
  readonly tree: Tree;
  readonly layout: Layout;
  readonly reading: ReadSettings;
  readonly overlay: Overlay | undefined;
  readonly usage: UsageStore;
  /** The files that were read again since the snapshot, each with its hash. */
  readonly edits: ReadonlyMap<string, string>;
  /** How many times that changed a file's imports. */
  readonly editCount: number;
  /** What a check has asked of a file's code, beside its imports. */
  readonly usageAsked: Map<string, Usage | undefined>;
}

export interface Scan {
  readonly graph: Graph;
  readonly tree: Tree;
  readonly basis: ScanBasis;
  /** Set where only the content of some files differs from the scan before: those in which a check could see that. */
  readonly edited?: ReadonlySet<string>;
  /** Resolves further specifiers in the same tree. */
  readonly resolver: () => Resolver;
  isErased(item: Import): boolean;
  /** Reads the exports of one file, for a scan that left them out. Undefined where the file has a problem. */
  exportsOf(path: string): readonly ExportedName[] | undefined;
  /** Whether these are the bytes that the scan saw. */
  isAsRead(path: string, bytes: Buffer): boolean;
}

export function toScan(graph: Graph, basis: ScanBasis): Scan {
  const { snapshot, tree, layout, reading, overlay, usage, edits, usageAsked } = basis;
  const hashAt = (path: string): string | undefined =>
    edits.get(path) ?? snapshot.hashes[sortedIndexOf(snapshot.discovery.files, path)];
  // What is read from here on, as for a code frame, is nothing that the layout depends on.
  const text = (file: string): string | undefined => readText(tree.root, overlay, file);
  const usageOf = memoize((file: string) => {
    if (!isSourceFile(file) || /\.[cm]?jsx?$/.test(file)) return undefined;
    return usageAsked.set(file, usage.usageOf(file, hashAt(file), text)).get(file);
  });
  return {
    graph,
    basis,
    tree: { ...tree, text },
    resolver: layout.resolver,
    isErased: createErasureTest({
      usageOf,
      optionsOf: (file) => layout.resolver().tsconfigOf(file)?.options ?? {},
      resolve: (file, specifier) => layout.resolver().forFile(file).resolve(specifier, 'import'),
    }),
    exportsOf(path) {
      const how = { ...reading, withExports: true, withHash: false };
      const { facts } = readSource({ path }, how, overlay?.contents.get(path));
      return facts?.problem ? undefined : facts?.exports;
    },
    isAsRead: (path, bytes) => hashAt(path) === hashOf(bytes),
  };
}
