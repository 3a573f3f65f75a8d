// Fills the table of imports: from an earlier scan for the files that are the same, and else by parsing.
import { once } from '../../base/collections.js';
import type { Overlay } from '../files/tree.js';
import type { Facts } from '../parse/facts.js';
import { type PoolOptions, readAll } from '../parse/pool.js';
import { type ReadJob, type ReadResult, type ReadSettings, readSource } from '../parse/read.js';
import { stemOf } from '../resolve/name-use.js';
import type { Import } from '../types.js';
import { withKnownImports } from './known-imports.js';
import type { Layout } from './layout.js';
import type { Contents, Details, Snapshot } from './snapshot.js';
import type { StampHelper } from './stamp-helper.js';
import { STAMP, copyStamp, hasStamp, sameStamp, takeStamp } from './stamps.js';
import {
  EMPTY_TABLE,
  type RowResolver,
  TableFile,
  type TableWriter,
  WIDTH,
  createSpanTest,
  extendTable,
  needsRows,
  rowsIn,
} from './table.js';

/** Below this many files the lazy mode takes longer to load than it saves. */
const LAZY_FROM = 40;
/** Resolving a file's imports again counts as this share of reading it. */
const RESOLVING_AS_READS = 0.1;

export interface ContentsRequest extends Pick<PoolOptions, 'threads'> {
  readonly layout: Layout;
  readonly earlier: Snapshot | undefined;
  readonly reading: Omit<ReadSettings, 'mode'> & Partial<Pick<ReadSettings, 'mode'>>;
  readonly withStamps: boolean;
  /** It stamps the files of the earlier scan. */
  readonly helper: StampHelper | undefined;
  readonly overlay: Overlay | undefined;
  /** Tells the files that are known to be as the earlier scan saw them. */
  readonly isUntouched?: (file: string) => boolean;
  readonly onCompared?: () => void;
  readonly onProgress?: (done: number, total: number) => void;
}

export interface ContentsRead {
  readonly contents: Contents;
  readonly parsed: number;
  /** How many files the next scan would have to read again, if these contents are not stored. */
  readonly stale: number;
  readonly threads: number;
  readonly notes: readonly string[];
}

export async function readContents(request: ContentsRequest): Promise<ContentsRead> {
  const { overlay, reading } = request;
  const writer = new ContentsWriter(request);
  const jobs = writer.takeOverUnchanged();
  request.onCompared?.();

  const settings = { ...reading, mode: reading.mode ?? (jobs.length < LAZY_FROM ? 'standard' : 'lazy') } as const;
  const onDisk = jobs.filter((job) => {
    const content = overlay?.contents.get(job.path);
    if (content) writer.accept(job.index, readSource(job, settings, content));
    return !content;
  });
  const notes: string[] = [];
  let done = 0;
  const threads = await readAll(onDisk, settings, {
    threads: request.threads,
    onNote: (note) => notes.push(note),
    onResult(at, result) {
      writer.accept(onDisk[at]!.index, result);
      request.onProgress?.((done += 1), onDisk.length);
    },
  });
  return { contents: writer.finish(), parsed: writer.parsed, stale: writer.stale, threads, notes };
}

/** The lists about files run parallel to the layout's files; `index` counts in those, and `old` in the earlier scan's. */
class ContentsWriter {
  parsed = 0;
  stale = 0;
  private readonly request: ContentsRequest;
  private readonly files: readonly string[];
  private readonly table: TableWriter;
  private readonly oldIndexes: Int32Array | undefined;
  private readonly mayLeadElsewhere: (old: number) => boolean;
  private readonly stamps: Float64Array;
  private readonly spans: Int32Array;
  private readonly hashes: string[];
  private readonly details: Record<number, Details> = {};

  constructor(request: ContentsRequest) {
    const { layout, earlier } = request;
    this.request = request;
    this.files = layout.discovery.files;
    this.table = extendTable(layout.changedStems ? earlier! : EMPTY_TABLE);
    this.oldIndexes = earlier && indexesIn(earlier.discovery.files, this.files);
    this.mayLeadElsewhere = earlier ? redirectTest(earlier, layout.changedStems) : () => true;
    this.stamps = new Float64Array(request.withStamps ? this.files.length * STAMP : 0);
    this.spans = new Int32Array(2 * this.files.length);
    this.hashes = this.files.map(() => '');
  }

  /** Gives the files that have to be read. */
  takeOverUnchanged(): (ReadJob & { index: number })[] {
    const { earlier, overlay, reading, withStamps, isUntouched, helper } = this.request;
    const jobs: (ReadJob & { index: number })[] = [];
    const now = Date.now();
    for (let index = 0; index < this.files.length; index += 1) {
      const path = this.files[index]!;
      const old = this.oldIndexes?.[index] ?? -1;
      const knownHash = old < 0 ? undefined : earlier!.hashes[old];
      const isKnown = Boolean(knownHash) && isUntouched?.(path) === true;
      const taken = isKnown ? earlier!.stamps : old < 0 ? undefined : helper?.stampsWith(old);
      // The stamp of the file on disk says nothing of what an overlay shows.
      if (withStamps && !overlay?.contents.has(path)) {
        if (taken) copyStamp(this.stamps, index, taken, old);
        else takeStamp(this.stamps, index, `${reading.root}/${path}`, now);
      }
      if (isKnown || (knownHash && withStamps && sameStamp(this.stamps, index, earlier!.stamps, old)))
        this.reuse(index, old);
      else jobs.push({ index, path, knownHash });
    }
    return jobs;
  }

  accept(index: number, { hash = '', facts }: ReadResult): void {
    if (facts || hasStamp(this.stamps, index)) this.stale += 1;
    if (!facts) return this.reuse(index, this.oldIndexes![index]!);
    this.parsed += 1;
    this.hashes[index] = hash;
    this.resolve(index, facts, this.knownImports(index));
  }

  finish(): Contents {
    const { stamps, spans, hashes, details } = this;
    return { ...this.table.finish(), stamps, spans, hashes, details };
  }

  private reuse(index: number, old: number): void {
    const earlier = this.request.earlier!;
    const start = earlier.spans[2 * old]!;
    const end = earlier.spans[2 * old + 1]!;
    const details = earlier.details[old];
    this.hashes[index] = earlier.hashes[old]!;
    if (this.mayLeadElsewhere(old)) {
      this.stale += RESOLVING_AS_READS;
      return this.resolve(index, { ...details, rows: details?.rows ?? rowsIn(earlier, start, end) });
    }
    this.spans[2 * index] = start;
    this.spans[2 * index + 1] = end;
    if (details) this.details[index] = details;
  }

  /** The imports that the file had before, where they still lead to the same places. */
  private knownImports(index: number): readonly Import[] | undefined {
    const old = this.oldIndexes?.[index] ?? -1;
    if (old < 0 || this.mayLeadElsewhere(old)) return undefined;
    const earlier = this.request.earlier!;
    return new TableFile(this.files[index]!, earlier, earlier.spans[2 * old]!, earlier.spans[2 * old + 1]!).imports;
  }

  private resolve(index: number, facts: Facts, known?: readonly Import[]): void {
    const { rows, problem, suppressions, exports, declaredModules, directives } = facts;
    const start = this.table.end();
    const resolver = (): RowResolver => this.request.layout.resolver().forFile(this.files[index]!);
    if (rows.length > 0) this.table.add(rows, known ? withKnownImports(known, resolver) : resolver());
    this.spans[2 * index] = start;
    this.spans[2 * index + 1] = this.table.end();
    const keepsRows = needsRows(rows) || this.table.end() - start !== rows.length * WIDTH;
    // A copy, since a slice of the file's text would keep the whole text in memory.
    if (keepsRows || problem || suppressions || exports || declaredModules || directives)
      this.details[index] = structuredClone({ ...facts, rows: keepsRows ? rows : undefined });
  }
}

/** For each file its place in the earlier list, or -1. Both lists are sorted. */
function indexesIn(earlier: readonly string[], files: readonly string[]): Int32Array {
  const indexes = new Int32Array(files.length);
  let old = 0;
  for (let index = 0; index < files.length; index += 1) {
    if (earlier !== files)
      while (old < earlier.length && earlier[old] !== files[index] && earlier[old]! < files[index]!) old += 1;
    indexes[index] = earlier[old] === files[index] ? old++ : -1;
  }
  return indexes;
}

/** Tells the files of which some import may lead elsewhere, now that files with these stems have come or gone. */
function redirectTest(earlier: Snapshot, stems: ReadonlySet<string> | undefined): (old: number) => boolean {
  if (!stems || stems.size === 0) return () => !stems;
  const { spans, details, texts } = earlier;
  const test = once(() =>
    createSpanTest(
      earlier,
      texts.numbersWith([...stems]).filter((number) => stems.has(stemOf(texts.at(number)))),
      // Near misses and likely aliases can come from any file.
      ({ origin, unknownSpecifier }) => origin === 'unresolved' || unknownSpecifier !== undefined,
    ),
  );
  return (old) => details[old]?.rows !== undefined || test()(spans[2 * old]!, spans[2 * old + 1]!);
}
