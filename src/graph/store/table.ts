// Imports as whole numbers in one array. The cache loads that form almost for free, and each text is kept once.
import { SYNTAXES } from '../../base/syntaxes.js';
import { type Erasure, type ImportRow, type WrittenImport, unpackNames } from '../parse/facts.js';
import { fromRow, hasOptions, toRow } from '../parse/rows.js';
import type { FileResolver } from '../resolve/resolver.js';
import type { Import, Resolution, SourceFile } from '../types.js';
import { type Numbering, numberObjects, numberTexts } from './numbering.js';
import { TextList } from './text-list.js';

export interface ImportTable {
  /** Specifiers and name lists. */
  readonly texts: TextList;
  readonly resolutions: readonly Resolution[];
  /** `WIDTH` cells for each import. */
  readonly cells: Int32Array;
  /** They count on from `cells`, which a few more imports then need not copy. A file's cells lie in one of the two. */
  readonly laterCells: Int32Array;
}

const NO_CELLS = new Int32Array(0);
export const EMPTY_TABLE: ImportTable = {
  texts: new TextList(),
  resolutions: [],
  cells: NO_CELLS,
  laterCells: NO_CELLS,
};

export function cellCount({ cells, laterCells }: ImportTable): number {
  return cells.length + laterCells.length;
}

// The cells of one import. Texts and resolutions stand there by their numbers.
const SPECIFIER = 0;
const FORM = 1;
const NAMES = 2;
const LINE = 3;
const COLUMN = 4;
const END_COLUMN = 5;
const START_LINE = 6;
const RESOLUTION = 7;
export const WIDTH = 8;

// A form is a syntax in its low four bits, an erasure in the next two, and then two flags.
const ERASURES: readonly Erasure[] = ['value', 'type', 'inline'];
const SYNTAX_BITS = 0b1111;
const ERASURE_BITS = 0b11_0000;
const ERASURE_SHIFT = 4;
const IS_TYPE = 64;
const IS_DEFERRED = 128;

/** What the table asks about the imports of one file. */
export type RowResolver = Pick<FileResolver, 'resolve' | 'glob' | 'verbatim'>;

export interface TableWriter {
  /** Where the next import will start. */
  end(): number;
  /** Resolves the rows of one file, and adds them. */
  add(rows: readonly ImportRow[], resolver: RowResolver): void;
  finish(): ImportTable;
}

/** What is added to `base`. Its texts and resolutions count on from those there, and are not sought among them. */
interface GrowingTable {
  readonly base: ImportTable;
  readonly texts: Numbering<string>;
  readonly resolutions: Numbering<Resolution>;
  /** The later cells of `base`, the new ones, and room. */
  cells: Int32Array;
  end: number;
}

/** What stands in `base` keeps its place. */
export function extendTable(base: ImportTable): TableWriter {
  const { cells, laterCells } = base;
  const [texts, resolutions] = [numberTexts(), numberObjects<Resolution>()];
  const table: GrowingTable = { base, texts, resolutions, cells: laterCells, end: laterCells.length };
  return {
    end: () => cells.length + table.end,
    add: (rows, resolver) => addRows(table, rows, resolver),
    finish() {
      const written = table.cells.subarray(0, table.end);
      return {
        texts: base.texts.concat(texts.items),
        resolutions: base.resolutions.concat(resolutions.items),
        ...(cells.length === 0 ? { cells: written, laterCells: NO_CELLS } : { cells, laterCells: written }),
      };
    },
  };
}

function addRows(table: GrowingTable, rows: readonly ImportRow[], resolver: RowResolver): void {
  const virtual = needsRows(rows) ? virtualMocks(rows) : undefined;
  for (const row of rows) {
    const written = fromRow(row);
    const number = table.texts.numberOf(written.specifier);
    const specifier = table.texts.items[number]!;
    const form = formOf(written, resolver);
    if (written.options?.glob) {
      for (const match of resolver.glob(specifier, written.options.glob)) push(table, written, number, form, match);
      continue;
    }
    const resolution = resolver.resolve(specifier, written.syntax);
    if (virtual?.has(specifier) && isMadeUp(written, resolution)) continue;
    if (!resolution.platforms) push(table, written, number, form, resolution);
    else for (const platform of resolution.platforms) push(table, written, number, form, platform);
  }
}

function formOf({ syntax, erasure, options }: WrittenImport, resolver: RowResolver): number {
  const isType = erasure === 'type' || (erasure === 'inline' && !resolver.verbatim);
  const isDeferred = options?.isDeferred || syntax === 'dynamic' || syntax === 'worker' || syntax === 'mock';
  const flags = (isType ? IS_TYPE : 0) | (isDeferred ? IS_DEFERRED : 0);
  return SYNTAXES.indexOf(syntax) | (ERASURES.indexOf(erasure) << ERASURE_SHIFT) | flags;
}

function push(table: GrowingTable, written: WrittenImport, specifier: number, form: number, to: Resolution): void {
  const at = table.end;
  if (at === table.cells.length) {
    const larger = new Int32Array(2 * at + 64 * WIDTH);
    larger.set(table.cells);
    table.cells = larger;
  }
  const { base, cells } = table;
  cells[at + SPECIFIER] = base.texts.length + specifier;
  cells[at + FORM] = form;
  cells[at + NAMES] = base.texts.length + table.texts.numberOf(written.names);
  cells[at + LINE] = written.line;
  cells[at + COLUMN] = written.column;
  cells[at + END_COLUMN] = written.endColumn;
  cells[at + START_LINE] = written.startLine;
  cells[at + RESOLUTION] = base.resolutions.length + table.resolutions.numberOf(to);
  table.end += WIDTH;
}

function virtualMocks(rows: readonly ImportRow[]): Set<string> {
  return new Set(rows.map(fromRow).flatMap(({ specifier, options }) => (options?.isVirtual ? [specifier] : [])));
}

/** A virtual mock with no file behind it imports nothing, and nor does an import of the module that it makes up. */
function isMadeUp({ syntax }: WrittenImport, { origin }: Resolution): boolean {
  return origin === 'unresolved' || (origin === 'external' && syntax === 'mock');
}

/** Whether the table would lose something of these rows, so that `rowsIn` cannot give them back. */
export function needsRows(rows: readonly ImportRow[]): boolean {
  return rows.some(hasOptions);
}

/** The array that holds a file's cells. */
function cellsFor({ cells, laterCells }: ImportTable, start: number): Int32Array {
  return start < cells.length ? cells : laterCells;
}

/** Where they start in it. */
function placeOf({ cells }: ImportTable, start: number): number {
  return start < cells.length ? start : start - cells.length;
}

/** The rows of a file as they were added, for resolving them again. Those of a glob cannot be had back. */
export function rowsIn(table: ImportTable, start: number, end: number): ImportRow[] {
  const { texts } = table;
  const [cells, first] = [cellsFor(table, start), placeOf(table, start)];
  const rows: ImportRow[] = [];
  for (let at = first; at < first + end - start; at += WIDTH) {
    const form = cells[at + FORM]!;
    const row = toRow({
      specifier: texts.at(cells[at + SPECIFIER]!),
      syntax: SYNTAXES[form & SYNTAX_BITS]!,
      erasure: ERASURES[(form & ERASURE_BITS) >> ERASURE_SHIFT]!,
      names: texts.at(cells[at + NAMES]!),
      line: cells[at + LINE]!,
      column: cells[at + COLUMN]!,
      endColumn: cells[at + END_COLUMN]!,
      startLine: cells[at + START_LINE]!,
      options: undefined,
    });
    rows.push(row);
  }
  return rows;
}

/** Makes a test of whether any import in a span has one of the specifiers, or one of the resolutions. */
export function createSpanTest(
  table: ImportTable,
  specifierNumbers: readonly number[],
  isResolution: (resolution: Resolution) => boolean,
): (start: number, end: number) => boolean {
  const specifiers = new Uint8Array(table.texts.length);
  for (const number of specifierNumbers) specifiers[number] = 1;
  const targets = table.resolutions.map(isResolution);
  return (start, end) => {
    const cells = cellsFor(table, start);
    for (let at = placeOf(table, start), last = at + end - start; at < last; at += WIDTH)
      if (specifiers[cells[at + SPECIFIER]!] || targets[cells[at + RESOLUTION]!]) return true;
    return false;
  };
}

/** A file whose imports stay in the table until they are asked for. Each is made once, so it keeps its identity. */
export class TableFile implements SourceFile {
  readonly path: string;
  readonly directives: SourceFile['directives'];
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
    details?: Pick<SourceFile, 'directives' | 'suppressions' | 'exports'>,
  ) {
    this.path = path;
    this.directives = details?.directives;
    this.suppressions = details?.suppressions;
    this.exports = details?.exports;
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
    const { table, start, end } = this;
    const { resolutions } = table;
    const cells = cellsFor(table, start);
    const first = placeOf(table, start);
    const found: Import[] = [];
    for (let at = first; at < first + end - start; at += WIDTH) {
      const number = cells[at + RESOLUTION]!;
      if (!test(resolutions[number]!, number)) continue;
      found.push(((this.made ??= [])[(at - first) / WIDTH] ??= importAt(table, cells, at, this.path)));
    }
    return found;
  }
}

function importAt({ texts, resolutions }: ImportTable, cells: Int32Array, at: number, from: string): Import {
  const form = cells[at + FORM]!;
  const resolution = resolutions[cells[at + RESOLUTION]!]!;
  return {
    from,
    specifier: texts.at(cells[at + SPECIFIER]!),
    origin: resolution.origin,
    to: resolution.to,
    kind: form & IS_TYPE ? 'type' : 'value',
    syntax: SYNTAXES[form & SYNTAX_BITS]!,
    names: unpackNames(texts.at(cells[at + NAMES]!)),
    line: cells[at + LINE]!,
    column: cells[at + COLUMN]!,
    endColumn: cells[at + END_COLUMN]!,
    startLine: cells[at + START_LINE]!,
    deferred: (form & IS_DEFERRED) !== 0,
    resolution,
  };
}
