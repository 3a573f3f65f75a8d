// The only file that knows what stands where in a row.
import type { ImportRow, WrittenImport } from './facts.js';

const SPECIFIER = 0;
const SYNTAX = 1;
const ERASURE = 2;
const NAMES = 3;
const LINE = 4;
const COLUMN = 5;
const END_COLUMN = 6;
const START_LINE = 7;
const OPTIONS = 8;

export function toRow(written: WrittenImport): ImportRow {
  const { specifier, syntax, erasure, names, line, column, endColumn, startLine, options } = written;
  const row = [specifier, syntax, erasure, names, line, column, endColumn, startLine] as const;
  return options ? [...row, options] : row;
}

export function fromRow(row: ImportRow): WrittenImport {
  return {
    specifier: row[SPECIFIER],
    syntax: row[SYNTAX],
    erasure: row[ERASURE],
    names: row[NAMES],
    line: row[LINE],
    column: row[COLUMN],
    endColumn: row[END_COLUMN],
    startLine: row[START_LINE],
    options: hasOptions(row) ? row[OPTIONS] : undefined,
  };
}

export function hasOptions(row: ImportRow): boolean {
  return row.length > OPTIONS;
}

export function byPlace(a: ImportRow, b: ImportRow): number {
  return a[LINE] - b[LINE] || a[COLUMN] - b[COLUMN];
}
