import { firstOf, isRecord, stringsOf } from '../../base/collections.js';
import { childOf, isInside, joinPath } from '../../base/paths.js';
import { versionedEntries } from './compiler/types-versions.js';
import { mapTargets } from './export-map.js';
import { type SourceFinder, isHandWritten } from './output/build-output.js';
import type { Package } from './packages/manifests.js';
import { mainFields } from './probe.js';

/** Paths from a package's folder, in the order in which they are tried. */
export interface Entries {
  /** Where the compiler looks and Node does not. They count only if TypeScript source is there. */
  readonly compiled?: readonly string[];
  /** What the manifest gives under the conditions in force. */
  readonly active: readonly string[];
  /** Where the source is by custom. A bundler may name its output freely. */
  readonly customary: readonly string[];
  /** What the manifest gives under any other condition. */
  readonly others: readonly string[];
}

/** These lead to the same module as the active condition does, unlike `browser` or `development`. */
const SAME_MODULE = ['source', 'types', 'module', 'import', 'require'];

/** What an `exports` or `imports` map offers for a subpath. */
export function mappedEntries(map: unknown, subpath: string, conditions: readonly string[]): Entries {
  const active = mapTargets(map, subpath, conditions);
  if (active === null) return { active: [], customary: [], others: [] };
  const targets = (more?: readonly string[]): string[] => mapTargets(map, subpath, more) ?? [];
  const others = [...targets([...conditions, 'node']), ...targets()];
  return { active: [...active, ...targets([...conditions, ...SAME_MODULE])], customary: [], others };
}

/** How an importer reads a package.json. */
export interface Reading {
  readonly conditions: readonly string[];
  readonly ignoresExports: boolean;
  readonly isForBrowser: boolean;
}

export function packageEntries(home: Package, subpath: string, reading: Reading): Entries {
  const { manifest } = home;
  const customary = subpath === '.' ? [...stringsOf(manifest.source), 'src/index', 'src/main'] : [`src/${subpath}`];
  const hasExports = manifest.exports !== undefined && manifest.exports !== null;
  const mapped = hasExports
    ? { ...mappedEntries(manifest.exports, subpath, reading.conditions), customary }
    : undefined;
  if (mapped && !reading.ignoresExports) return mapped;
  const browser = reading.isForBrowser && typeof manifest.browser === 'string' ? [manifest.browser] : [];
  const plain = subpath === '.' ? [...browser, ...mainFields(manifest), 'index'] : [subpath];
  const versioned = versionedEntries(home, subpath);
  if (!mapped) return { compiled: versioned, active: plain, customary, others: versioned };
  const compiled = [...versioned, ...plain];
  // Node still follows `exports` when the compiled code runs.
  const isOffered = mapped.active.length + mapped.others.length > 0;
  return { ...mapped, compiled, customary: isOffered ? customary : [], others: [...mapped.others, ...compiled] };
}

export function keysOf(map: unknown): string[] {
  return isRecord(map) ? Object.keys(map) : [];
}

export interface EntryTools {
  find(target: string): string | undefined;
  findSource: SourceFinder;
  /** Whether a file is part of the repository, as opposed to generated. */
  isKept(file: string): boolean;
}

/** The file behind the entries. Source comes first, so that the answer is the same before and after a build. */
export function fileOfEntries(
  { folder }: Package,
  { compiled = [], active, customary, others }: Entries,
  tools: EntryTools,
): string | undefined {
  const find = (target: string): string | undefined => tools.find(joinPath(folder, target));
  function sourceOf(target: string): string | undefined {
    const found = find(target);
    if (found !== undefined && isHandWritten(found)) return found;
    const built = tools.findSource(joinPath(folder, target));
    if (built || found === undefined) return built?.source;
    return tools.isKept(found) && !isInside(found, childOf(folder, 'dist')) ? found : undefined;
  }
  return (
    compiled.map(find).find((found) => found !== undefined && isHandWritten(found)) ??
    firstOf(active, sourceOf) ??
    firstOf(customary, find) ??
    firstOf(others, sourceOf) ??
    firstOf([...active, ...others], find)
  );
}
