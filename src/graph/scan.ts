import fs from 'node:fs';
import { once } from '../base/collections.js';
import type { Cache, FileRecord, Snapshot } from './cache.js';
import { type Discovery, discover } from './discover.js';
import { createLinker, toSourceFile } from './link.js';
import type { ParseSettings } from './parse/facts.js';
import { readAll } from './pool.js';
import { type ReadResult, readSource } from './read.js';
import { type Resolver, createResolver } from './resolve/resolver.js';
import { type LookListener, type Tree, createTree } from './tree.js';
import type { Graph, GraphSettings, Overlay } from './types.js';

/** File systems keep times as coarsely as this, so the stamp of a younger file proves nothing. */
const SETTLED_MS = 2000;
/** Below this many files the lazy mode takes longer to load than it saves. */
const LAZY_FROM = 40;

export interface ScanObserver {
  /** A phase has ended. */
  onPhase?(name: string, detail?: string): void;
  onProgress?(done: number, total: number): void;
  onLook?: LookListener;
}

export interface ScanOptions extends ScanObserver {
  /** An absolute, real path. */
  readonly root: string;
  readonly settings: GraphSettings;
  readonly withExports?: boolean;
  readonly threads?: number;
  readonly parserMode?: ParseSettings['mode'];
  readonly cache?: Cache;
  readonly overlay?: Overlay;
}

export interface Scan {
  readonly graph: Graph;
  readonly tree: Tree;
  /** Resolves further specifiers in the same tree. */
  readonly resolver: () => Resolver;
}

/** Discovers, reads and resolves every source file under the root. */
export async function scan(options: ScanOptions): Promise<Scan> {
  const { root, settings, cache, overlay, withExports = false } = options;
  const tree = createTree(root, overlay, options.onLook);
  const parseKey = JSON.stringify([settings.importCalls, withExports]);
  const layoutKey = JSON.stringify([settings, root, process.version]);

  const stored = cache?.load();
  if (cache) options.onPhase?.('load cache');
  const layout = stored?.layoutKey === layoutKey && tree.confirms(stored.observations) ? stored : undefined;
  const found = layout?.discovery ?? discover(tree, settings);
  const resolver = once(() => createResolver(tree, settings, found));
  const discovery = layout ? found : withSurvey(found, resolver());
  options.onPhase?.('discover', `${discovery.files.length} files`);

  const linker = createLinker(resolver, layout?.resolutions ?? []);
  const known = new Map(stored?.parseKey === parseKey ? stored.records.map((record) => [record.path, record]) : []);
  const records: FileRecord[] = [];
  const pending: { index: number; path: string; stamp?: string }[] = [];
  const settledBefore = Date.now() - SETTLED_MS;
  let [stale, parsed] = [0, 0];

  function keep(index: number, path: string, stamp: string | undefined, { hash, facts }: ReadResult): void {
    const before = known.get(path);
    const current = facts ?? before!.facts;
    const { links, verbatim } = facts || !layout ? linker.link(path, current) : before!;
    records[index] = { path, stamp: hash === undefined ? undefined : stamp, hash, facts: current, links, verbatim };
    if (facts) parsed += 1;
    if (facts || stamp !== before?.stamp) stale += 1;
  }

  discovery.files.forEach((path, index) => {
    const stamp = cache && !overlay?.contents.has(path) ? stampOf(`${root}/${path}`, settledBefore) : undefined;
    const before = known.get(path);
    if (stamp === undefined || stamp !== before?.stamp) pending.push({ index, path, stamp });
    else if (layout) records[index] = before;
    else keep(index, path, stamp, { hash: before.hash });
  });
  if (cache) options.onPhase?.('validate cache');

  const mode = options.parserMode ?? (pending.length < LAZY_FROM ? 'standard' : 'lazy');
  const readSettings = { root, importCalls: settings.importCalls, withExports, mode, withHash: cache !== undefined };
  const jobFor = ({ path }: { path: string }): { path: string; knownHash?: string } => ({
    path,
    knownHash: known.get(path)?.hash,
  });
  for (const item of pending) {
    const content = overlay?.contents.get(item.path);
    if (content) keep(item.index, item.path, undefined, readSource(jobFor(item), readSettings, content));
  }
  const onDisk = pending.filter(({ path }) => !overlay?.contents.has(path));
  const notes = [...discovery.notes];
  let done = 0;
  const threads = await readAll(onDisk.map(jobFor), readSettings, {
    threads: options.threads,
    onNote: (note) => notes.push(note),
    onResult(at, result) {
      const { index, path, stamp } = onDisk[at]!;
      keep(index, path, stamp, result);
      options.onProgress?.((done += 1), onDisk.length);
    },
  });
  options.onPhase?.(
    'parse and resolve',
    `${parsed} parsed, ${records.length - parsed} from the cache, threads: ${threads}`,
  );

  const { resolutions } = linker;
  if (cache) {
    const snapshot: Snapshot = {
      parseKey,
      layoutKey,
      observations: tree.observations(),
      discovery,
      resolutions,
      records,
    };
    cache.save(snapshot, layout ? stale / records.length : 1);
    options.onPhase?.('save cache');
  }

  const files = records.map((record) => toSourceFile(record, resolutions));
  const unparsed = records
    .filter(({ facts }) => facts.problem)
    .map(({ path, facts }) => ({ file: path, ...facts.problem! }));
  options.onPhase?.('build graph');
  return { graph: { files, problems: [...discovery.problems, ...unparsed], notes }, tree, resolver };
}

function withSurvey(discovery: Discovery, resolver: Resolver): Discovery {
  const { problems, notes } = resolver.survey();
  return { ...discovery, problems: [...discovery.problems, ...problems], notes: [...discovery.notes, ...notes] };
}

/** The change time is in it because no program can set that back. */
function stampOf(file: string, settledBefore: number): string | undefined {
  try {
    const { size, mtimeMs, ctimeMs, ino } = fs.statSync(file);
    return Math.max(mtimeMs, ctimeMs) < settledBefore ? `${size} ${mtimeMs} ${ctimeMs} ${ino}` : undefined;
  } catch {
    return undefined;
  }
}
