// Imports as whole numbers in one array. The cache loads that form almost for free, and each text is kept once.
import { SYNTAXES } from '../../base/syntaxes.js';
import { type Erasure, type ImportRow, unpackNames } from '../parse/facts.js';
import type { FileResolver } from '../resolve/resolver.js';
import type { Import, Resolution, SourceFile } from '../types.js';

export interface ImportTable {
  /** Specifiers and name lists. */
  readonly texts: readonly string[];
  readonly resolutions: readonly Resolution[];
  /** For each import: specifier, form, names, line, column, end column, start line, resolution. */
  readonly cells: Int32Array;
}

export const EMPTY_TABLE: ImportTable = { texts: [], resolutions: [], cells: new Int32Array(0) };
export const WIDTH = 8;

// A form is a syntax in its low four bits, an erasure in the next two, and then two flags.
const ERASURES: readonly Erasure[] = ['value', 'type', 'inline'];
const IS_TYPE = 64;
const IS_DEFERRED = 128;

export interface TableWriter {
  /** Where the next import will start. */
  end(): number;
  /** Resolves the rows of one file, and adds them. */
  add(rows: readonly ImportRow[], resolver: FileResolver): void;
  finish(): ImportTable;
}

/** What stands in `base` keeps its place. */
export function extendTable(base: ImportTable): TableWriter {
  const texts = numbering(base.texts, detached);
  const resolutions = numbering(base.resolutions, (resolution) => resolution);
  let { cells } = base;
  let end = cells.length;

  function push(row: ImportRow, specifier: number, form: number, resolution: Resolution): void {
    if (end === cells.length) {
      const larger = new Int32Array(end + WIDTH * (1024 + (end >> 5)));
      larger.set(cells);
      cells = larger;
    }
    cells[end++] = specifier;
    cells[end++] = form;
    cells[end++] = texts.numberOf(row[3]);
    for (let at = 4; at < 8; at += 1) cells[end++] = row[at] as number;
    cells[end++] = resolutions.numberOf(resolution);
  }

  return {
    end: () => end,
    add(rows, resolver) {
      const virtual = virtualMocks(rows);
      for (const row of rows) {
        // By position: destructuring goes through an iterator, which shows at this many rows.
        const syntax = row[1];
        const options = row[8];
        const number = texts.numberOf(row[0]);
        const specifier = texts.items[number]!;
        const isType = row[2] === 'type' || (row[2] === 'inline' && !resolver.verbatim);
        const isDeferred = options?.isDeferred || syntax === 'dynamic' || syntax === 'worker' || syntax === 'mock';
        const form =
          SYNTAXES.indexOf(syntax) |
          (ERASURES.indexOf(row[2]) << 4) |
          (isType ? IS_TYPE : 0) |
          (isDeferred ? IS_DEFERRED : 0);
        if (options?.glob) for (const match of resolver.glob(specifier, options.glob)) push(row, number, form, match);
        else {
          const resolution = resolver.resolve(specifier, syntax);
          if (resolution.origin !== 'local' && isMadeUp(row, resolution, virtual)) continue;
          if (!resolution.platforms) push(row, number, form, resolution);
          else for (const platform of resolution.platforms) push(row, number, form, platform);
        }
      }
    },
    finish: () => ({ texts: texts.items, resolutions: resolutions.items, cells: cells.subarray(0, end) }),
  };
}

function virtualMocks(rows: readonly ImportRow[]): Set<string> | undefined {
  let specifiers: Set<string> | undefined;
  for (const row of rows) if (row[8]?.isVirtual) (specifiers ??= new Set()).add(row[0]);
  return specifiers;
}

/** A virtual mock with no file behind it imports nothing, and nor does an import of the module that it makes up. */
function isMadeUp(row: ImportRow, { origin }: Resolution, virtual: ReadonlySet<string> | undefined): boolean {
  if (!virtual?.has(row[0])) return false;
  return origin === 'unresolved' || (origin === 'external' && row[1] === 'mock');
}

function numbering<T>(known: readonly T[], keep: (item: T) => T): { items: T[]; numberOf(item: T): number } {
  const items = [...known];
  const numbers = new Map<T, number>();
  return {
    items,
    numberOf(item) {
      let number = numbers.get(item);
      if (number === undefined) numbers.set((items[(number = items.length)] = keep(item)), number);
      return number;
    },
  };
}

/** A copy. A slice of a file's text would keep the whole text in memory. */
function detached(text: string): string {
  return ` ${text}`.slice(1);
}

/** Whether the table would lose something of these rows, so that `rowsIn` cannot give them back. */
export function needsRows(rows: readonly ImportRow[]): boolean {
  return rows.some((row) => row[8]);
}

/** The rows of a file as they were added, for resolving them again. Those of a glob cannot be had back. */
export function rowsIn({ texts, cells }: ImportTable, start: number, end: number): ImportRow[] {
  const rows: ImportRow[] = [];
  for (let at = start; at < end; at += WIDTH) {
    const form = cells[at + 1]!;
    const erasure = ERASURES[(form >> 4) & 3]!;
    rows.push([
      texts[cells[at]!]!,
      SYNTAXES[form & 15]!,
      erasure,
      texts[cells[at + 2]!]!,
      cells[at + 3]!,
      cells[at + 4]!,
      cells[at + 5]!,
      cells[at + 6]!,
    ]);
  }
  return rows;
}

/** Makes a test of whether any import in a span has one of the specifiers, or one of the resolutions. */
export function createSpanTest(
  { texts, resolutions, cells }: ImportTable,
  isSpecifier: (text: string) => boolean,
  isResolution: (resolution: Resolution) => boolean,
): (start: number, end: number) => boolean {
  const [specifiers, targets] = [texts.map(isSpecifier), resolutions.map(isResolution)];
  return (start, end) => {
    for (let at = start; at < end; at += WIDTH) if (specifiers[cells[at]!] || targets[cells[at + 7]!]) return true;
    return false;
  };
}

/** A file whose imports stay in the table until they are asked for. Each is made once, so it keeps its identity. */
export class TableFile implements SourceFile {
  readonly path: string;
  readonly suppressions: SourceFile['suppressions'];
  readonly exports: SourceFile['exports'];
  private readonly table: ImportTable;
  private readonly start: number;
  private readonly end: number;
  private made: Import[] | undefined;
  private isWhole = false;

  constructor(
    path: string,
    table: ImportTable,
    start: number,
    end: number,
    rare?: Pick<SourceFile, 'suppressions' | 'exports'>,
  ) {
    this.path = path;
    this.suppressions = rare?.suppressions;
    this.exports = rare?.exports;
    this.table = table;
    this.start = start;
    this.end = end;
  }

  get importCount(): number {
    return (this.end - this.start) / WIDTH;
  }

  get imports(): readonly Import[] {
    if (!this.isWhole) this.made = this.importsWhere(() => true);
    this.isWhole = true;
    return this.made!;
  }

  importsWhere(test: (resolution: Resolution, number?: number) => boolean): Import[] {
    const { cells, resolutions } = this.table;
    const found: Import[] = [];
    for (let at = this.start; at < this.end; at += WIDTH) {
      const number = cells[at + 7]!;
      if (!test(resolutions[number]!, number)) continue;
      found.push(((this.made ??= [])[(at - this.start) / WIDTH] ??= importAt(this.table, at, this.path)));
    }
    return found;
  }
}

function importAt({ texts, resolutions, cells }: ImportTable, at: number, from: string): Import {
  const form = cells[at + 1]!;
  const resolution = resolutions[cells[at + 7]!]!;
  return {
    from,
    specifier: texts[cells[at]!]!,
    origin: resolution.origin,
    to: resolution.to,
    kind: form & IS_TYPE ? 'type' : 'value',
    syntax: SYNTAXES[form & 15]!,
    names: unpackNames(texts[cells[at + 2]!]!),
    line: cells[at + 3]!,
    column: cells[at + 4]!,
    endColumn: cells[at + 5]!,
    startLine: cells[at + 6]!,
    deferred: (form & IS_DEFERRED) !== 0,
    resolution,
  };
}
