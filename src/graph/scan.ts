import { once } from '../base/collections.js';
import { type Discovery, discover } from './files/discover.js';
import { type LookListener, type Overlay, type Tree, createTree } from './files/tree.js';
import type { Facts, ParseSettings } from './parse/facts.js';
import { readAll } from './parse/pool.js';
import { type ReadJob, type ReadResult, hashOf, readSource } from './parse/read.js';
import { withAmbientModules } from './resolve/ambient.js';
import { type Resolver, type Survey, createResolver } from './resolve/resolver.js';
import type { Cache } from './store/cache.js';
import { type Details, STAMP, type Snapshot, hasStamp, sameStamp, takeStamps } from './store/snapshot.js';
import { EMPTY_TABLE, TableFile, WIDTH, extendTable, needsRows, rowsIn } from './store/table.js';
import type { ExportedName, Graph, GraphSettings, Resolution } from './types.js';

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
  /** For `isAsRead`. A cache brings them anyway. */
  readonly withHashes?: boolean;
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
  /** Reads the exports of one file, for a scan that left them out. Undefined where the file has a problem. */
  exportsOf(path: string): readonly ExportedName[] | undefined;
  /** Whether these are the bytes that the scan saw. */
  isAsRead(path: string, bytes: Buffer): boolean;
}

/** Discovers, reads and resolves every source file under the root. */
export async function scan(options: ScanOptions): Promise<Scan> {
  const { root, settings, cache, overlay, withExports = false } = options;
  const tree = createTree(root, overlay, options.onLook);
  const parseKey = JSON.stringify([settings.importCalls, withExports]);
  const layoutKey = JSON.stringify([settings, root, process.version]);

  const loaded = cache?.load();
  const stored = loaded?.parseKey === parseKey ? loaded : undefined;
  if (cache) options.onPhase?.('load cache');
  const layoutHolds = stored?.layoutKey === layoutKey && isCompact(stored) && tree.confirms(stored.observations);
  const found = layoutHolds ? stored.discovery : discover(tree, settings);
  const resolver = once(() => createResolver(tree, settings, found));
  const discovery = layoutHolds ? found : withSurvey(found, resolver());
  options.onPhase?.('discover', `${discovery.files.length} files`);

  const { staleShare, notes, ...content } = await readFiles(discovery.files, stored, layoutHolds, resolver, options);
  const snapshot = { ...content, parseKey, layoutKey, discovery, observations: cache ? tree.observations() : [] };
  if (cache) {
    cache.save(snapshot, layoutHolds ? staleShare : 1);
    options.onPhase?.('save cache');
  }
  const graph = toGraph(snapshot, notes);
  options.onPhase?.('build graph');
  const hashes = once(() => new Map(discovery.files.map((path, index) => [path, content.hashes[index]])));
  return {
    graph,
    tree,
    resolver,
    exportsOf(path) {
      const how = {
        root,
        importCalls: settings.importCalls,
        withExports: true,
        mode: 'standard',
        withHash: false,
      } as const;
      const { facts } = readSource({ path }, how, overlay?.contents.get(path));
      return facts?.problem ? undefined : facts?.exports;
    },
    isAsRead: (path, bytes) => hashes().get(path) === hashOf(bytes),
  };
}

function withSurvey(discovery: Discovery, resolver: Resolver): Discovery & Survey {
  const { problems, notes, missingSettings } = resolver.survey();
  return {
    ...discovery,
    problems: [...discovery.problems, ...problems],
    notes: [...discovery.notes, ...notes],
    missingSettings,
  };
}

/** An edited file leaves its old imports in the table. Once those are the greater part, the table is made anew. */
function isCompact({ spans, cells }: Snapshot): boolean {
  let live = 0;
  for (let at = 0; at < spans.length; at += 2) live += spans[at + 1]! - spans[at]!;
  return cells.length <= 2 * live;
}

function toGraph(snapshot: Snapshot, notes: readonly string[]): Graph {
  const { discovery, spans, details } = snapshot;
  const problems = [...discovery.problems];
  const declared = Object.values(details).flatMap(({ declaredModules = [] }) => declaredModules);
  const table = { ...snapshot, resolutions: withAmbientModules(snapshot.resolutions, declared) };
  const files = discovery.files.map((path, index) => {
    const rare = details[index];
    if (rare?.problem) problems.push({ file: path, ...rare.problem });
    return new TableFile(path, table, spans[2 * index]!, spans[2 * index + 1]!, rare);
  });
  const { missingSettings = [] }: Partial<Survey> = discovery;
  const isUnaccounted = ({ origin, unknownSpecifier }: Resolution): boolean =>
    origin === 'unresolved' || unknownSpecifier !== undefined;
  const matters = missingSettings.length > 0 && files.some((file) => file.importsWhere(isUnaccounted).length > 0);
  return {
    files,
    problems,
    unread: discovery.unread,
    notes: [...discovery.notes, ...(matters ? missingSettings : []), ...notes],
  };
}

type Content = Omit<Snapshot, 'parseKey' | 'layoutKey' | 'discovery' | 'observations'>;

/** Takes each file from the stored snapshot if its stamp or else its hash is the same, and parses the others. */
async function readFiles(
  files: readonly string[],
  stored: Snapshot | undefined,
  layoutHolds: boolean,
  resolver: () => Resolver,
  options: ScanOptions,
): Promise<Content & { staleShare: number; notes: string[] }> {
  const { root, settings, cache, overlay, withExports = false } = options;
  const table = extendTable(layoutHolds ? stored! : EMPTY_TABLE);
  const storedIndexes = once(() => new Map(stored?.discovery.files.map((path, index) => [path, index])));
  const storedIndex = (index: number): number | undefined => (layoutHolds ? index : storedIndexes().get(files[index]!));
  const stamps = cache ? takeStamps(root, files) : new Float64Array(0);
  const spans = new Int32Array(2 * files.length);
  const hashes = files.map(() => '');
  const details: Record<number, Details> = {};
  let [stale, parsed] = [0, 0];

  function add(index: number, { rows, problem, suppressions, exports, declaredModules }: Facts): void {
    spans[2 * index] = table.end();
    if (rows.length > 0) table.add(rows, resolver().forFile(files[index]!));
    spans[2 * index + 1] = table.end();
    const keepsRows = needsRows(rows) || table.end() - spans[2 * index]! !== rows.length * WIDTH;
    if (keepsRows || problem || suppressions || exports || declaredModules)
      details[index] = structuredClone({
        rows: keepsRows ? rows : undefined,
        problem,
        suppressions,
        exports,
        declaredModules,
      });
  }

  function reuse(index: number, old: number): void {
    const { spans: oldSpans, details: oldDetails, hashes: oldHashes } = stored!;
    const rare = oldDetails[old];
    hashes[index] = oldHashes[old]!;
    if (!layoutHolds)
      return add(index, { ...rare, rows: rare?.rows ?? rowsIn(stored!, oldSpans[2 * old]!, oldSpans[2 * old + 1]!) });
    spans[2 * index] = oldSpans[2 * old]!;
    spans[2 * index + 1] = oldSpans[2 * old + 1]!;
    if (rare) details[index] = rare;
  }

  function accept(index: number, { hash = '', facts }: ReadResult): void {
    if (facts || hasStamp(stamps, index)) stale += 1;
    if (!facts) return reuse(index, storedIndex(index)!);
    parsed += 1;
    hashes[index] = hash;
    add(index, facts);
  }

  const jobs: (ReadJob & { index: number })[] = [];
  for (let index = 0; index < files.length; index += 1) {
    const path = files[index]!;
    const old = stored && storedIndex(index);
    const knownHash = old === undefined ? undefined : stored!.hashes[old];
    // The stamp is that of the file on disk, which is not what an overlay shows.
    if (overlay?.contents.has(path)) stamps.fill(0, index * STAMP, (index + 1) * STAMP);
    if (knownHash && sameStamp(stamps, index, stored!.stamps, old!)) reuse(index, old!);
    else jobs.push({ index, path, knownHash });
  }
  if (cache) options.onPhase?.('validate cache');

  const mode = options.parserMode ?? (jobs.length < LAZY_FROM ? 'standard' : 'lazy');
  const withHash = cache !== undefined || options.withHashes === true;
  const readSettings = { root, importCalls: settings.importCalls, withExports, mode, withHash };
  const onDisk = jobs.filter((job) => {
    const content = overlay?.contents.get(job.path);
    if (content) accept(job.index, readSource(job, readSettings, content));
    return !content;
  });
  const notes: string[] = [];
  let done = 0;
  const threads = await readAll(onDisk, readSettings, {
    threads: options.threads,
    onNote: (note) => notes.push(note),
    onResult(at, result) {
      accept(onDisk[at]!.index, result);
      options.onProgress?.((done += 1), onDisk.length);
    },
  });
  options.onPhase?.(
    'parse and resolve',
    `${parsed} parsed, ${files.length - parsed} from the cache, threads: ${threads}`,
  );
  return { ...table.finish(), stamps, spans, hashes, details, staleShare: stale / files.length, notes };
}
