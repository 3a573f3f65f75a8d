import { memoize } from '../base/collections.js';
import { folderOf, foldersAround, isOutsideRoot } from '../base/paths.js';
import { createFolderStamper } from './files/folder-stamps.js';
import { type LookListener, type Overlay, type Tree, createTree } from './files/tree.js';
import type { ParseSettings } from './parse/facts.js';
import type { Cache } from './store/cache.js';
import { readContents } from './store/contents.js';
import { editScan } from './store/edit.js';
import { layOut } from './store/layout.js';
import { type Scan, toScan } from './store/scanned.js';
import { type Snapshot, decodeSnapshot, isCompact, saveSnapshot, storedSnapshot } from './store/snapshot.js';
import { startStampHelper } from './store/stamp-helper.js';
import { toGraph } from './store/to-graph.js';
import { UsageStore } from './store/usage.js';
import type { GraphSettings } from './types.js';

export type { Scan };

/** Below this share of the files, reading them again next time costs less than writing the cache now. */
const WORTH_WRITING = 0.004;
/** The cache of about 8,000 files, from which a second thread pays for its start. */
const HELPER_FROM_BYTES = 3_500_000;
const GIT_ENTRY = 'git';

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
  /** For `isAsRead`, and for a scan that a later one starts from. A cache brings hashes anyway. */
  readonly withHashes?: boolean;
  readonly threads?: number;
  readonly parserMode?: ParseSettings['mode'];
  readonly cache?: Cache;
  readonly overlay?: Overlay;
  /** A scan of the same root to start from, in place of the cache. */
  readonly earlier?: Scan;
  /** The paths that have changed on the disk since then. Without it, everything is looked at. */
  readonly changed?: ReadonlySet<string>;
}

/** Discovers, reads and resolves every source file under the root. */
export async function scan(options: ScanOptions): Promise<Scan> {
  const { root, settings, overlay, earlier, withExports = false } = options;
  const keys = {
    parseKey: JSON.stringify([settings.importCalls, withExports]),
    layoutKey: JSON.stringify([settings, root, process.version]),
  };
  const changed =
    earlier && options.changed && new Set([...options.changed, ...overlayChanges(earlier.basis.overlay, overlay)]);
  const hasSameKeys =
    earlier?.basis.snapshot.parseKey === keys.parseKey && earlier.basis.snapshot.layoutKey === keys.layoutKey;
  const quick = changed && hasSameKeys ? editScan(earlier, changed, overlay) : undefined;
  if (!quick) return scanAll(options, keys, changed && [...changed, ...earlier.basis.edits.keys()]);
  options.onPhase?.(
    'parse and resolve',
    `${changed!.size} parsed, ${quick.graph.files.length - changed!.size} from the cache`,
  );
  return quick;
}

/** The paths that two overlays show differently. */
function overlayChanges(before: Overlay | undefined, after: Overlay | undefined): string[] {
  const paths = [before, after].flatMap((overlay) => (overlay ? [...overlay.contents.keys(), ...overlay.hidden] : []));
  return paths.filter(
    (path) =>
      before?.contents.get(path) !== after?.contents.get(path) ||
      !before?.hidden.has(path) !== !after?.hidden.has(path),
  );
}

async function scanAll(
  options: ScanOptions,
  keys: Pick<Snapshot, 'parseKey' | 'layoutKey'>,
  changed: readonly string[] | undefined,
): Promise<Scan> {
  const { root, settings, overlay, earlier, withExports = false, onPhase } = options;
  const cache = earlier ? undefined : options.cache;
  const tree = createTree(root, overlay, options.onLook, cache && createFolderStamper(root));
  tree.recallGit(earlier?.basis.tree.gitMemory() ?? cache?.read(GIT_ENTRY)?.toString());
  const bytes = cache && storedSnapshot(cache, keys);
  const helper =
    bytes && bytes.length > HELPER_FROM_BYTES && (options.threads ?? cores()) > 1 ? startStampHelper() : undefined;
  const loaded = earlier ? snapshotOf(earlier) : bytes && decodeSnapshot(bytes);
  helper?.start(root, loaded!.discovery.files);
  const stored = loaded?.parseKey === keys.parseKey ? loaded : undefined;
  if (cache) onPhase?.('load cache');

  const untouched = changed && untouchedTests(changed);
  const fitting = stored?.layoutKey === keys.layoutKey && isCompact(stored) ? stored : undefined;
  const layout = layOut(tree, settings, fitting, untouched?.folder);
  const { discovery, survey } = layout;
  onPhase?.('discover', `${discovery.files.length} files`);

  const withHash = options.cache !== undefined || options.withHashes === true;
  const reading = { root, importCalls: settings.importCalls, withExports, withHash };
  const { contents, parsed, stale, threads, notes } = await readContents({
    layout,
    overlay,
    earlier: stored,
    reading: { ...reading, mode: options.parserMode },
    withStamps: withHash,
    helper,
    threads: options.threads,
    isUntouched: untouched?.file,
    onCompared: () => cache && onPhase?.('validate cache'),
    onProgress: options.onProgress,
  });
  onPhase?.(
    'parse and resolve',
    `${parsed} parsed, ${discovery.files.length - parsed} from the cache, threads: ${threads}`,
  );

  const snapshot = {
    ...contents,
    ...keys,
    discovery,
    survey,
    observations: tree.observations(),
    nameUse: layout.names.result(),
  };
  if (cache) {
    const outdated = layout.changedStems ? stale + layout.changedStems.size : Infinity;
    if (outdated >= WORTH_WRITING * discovery.files.length && !(fitting && changesSettings(overlay, tree)))
      saveSnapshot(cache, snapshot);
    if (tree.hasAskedGit()) cache.write(GIT_ENTRY, Buffer.from(tree.gitMemory()));
    onPhase?.('save cache');
  }
  const graph = toGraph(snapshot, notes);
  onPhase?.('build graph');
  const usage = earlier?.basis.usage ?? new UsageStore(cache);
  const unedited = { edits: new Map<string, string>(), editCount: 0, usageAsked: new Map() };
  return toScan(graph, {
    snapshot,
    tree,
    layout,
    overlay,
    usage,
    reading: { ...reading, mode: 'standard' },
    ...unedited,
  });
}

/** Its resolver may have been asked more since the scan ended. */
function snapshotOf({ basis: { snapshot, tree, layout } }: Scan): Snapshot {
  return { ...snapshot, observations: tree.observations(), nameUse: layout.names.result() };
}

/** Storing such a state would cost the next run, which sees the disk, all its resolutions. */
function changesSettings(overlay: Overlay | undefined, tree: Tree): boolean {
  return [...(overlay?.contents.keys() ?? [])].some(tree.hasRead);
}

/** A changed path may be a folder, and may lie in folders that are new. */
function untouchedTests(changed: readonly string[]): Record<'file' | 'folder', (path: string) => boolean> {
  const paths = new Set(changed);
  const above = new Set(['', ...changed.flatMap(foldersAround)]);
  const isInChanged = memoize(
    (folder: string): boolean => paths.has(folder) || (folder !== '' && isInChanged(folderOf(folder))),
  );
  return {
    file: (file) => !paths.has(file) && !isInChanged(folderOf(file)),
    folder: (folder) => !above.has(folder) && !isOutsideRoot(folder) && !isInChanged(folder),
  };
}

function cores(): number {
  return process.getBuiltinModule('node:os').availableParallelism();
}
