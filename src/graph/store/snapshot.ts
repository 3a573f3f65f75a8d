import fs from 'node:fs';
import { decodeText } from '../../base/decode.js';
import type { Discovery } from '../files/discover.js';
import type { Observations } from '../files/tree.js';
import type { Facts } from '../parse/facts.js';
import type { ImportTable } from './table.js';

/** What few files have. `rows` is kept only for a file with a glob, since the table holds the matches instead. */
export type Details = Partial<Facts>;

/** All that a scan leaves for the next one. The lists about files run parallel to `discovery.files`. */
export interface Snapshot extends ImportTable {
  /** The settings on which what was read from the files depends. */
  readonly parseKey: string;
  /** Discovery and resolutions hold as long as these settings and every observation do. */
  readonly layoutKey: string;
  readonly observations: Observations;
  readonly discovery: Discovery;
  /** Empty for a file that must be read again. */
  readonly hashes: readonly string[];
  readonly details: Readonly<Record<number, Details>>;
  /** For each file, where its cells start and end. */
  readonly spans: Int32Array;
  /** For each file: size, modification time, change time, inode. All zero where they prove nothing. */
  readonly stamps: Float64Array;
}

export const STAMP = 4;
/** File systems keep times as coarsely as this, so an edit might not change the stamp of a younger file. */
const SETTLED_MS = 2000;

/** The change time is in the stamp because no program can set that back. */
export function takeStamps(root: string, files: readonly string[]): Float64Array {
  const stamps = new Float64Array(files.length * STAMP);
  const settledBefore = Date.now() - SETTLED_MS;
  for (let index = 0; index < files.length; index += 1) {
    try {
      const { size, mtimeMs, ctimeMs, ino } = fs.statSync(`${root}/${files[index]}`);
      if (Math.max(mtimeMs, ctimeMs) >= settledBefore) continue;
      stamps[index * STAMP] = size;
      stamps[index * STAMP + 1] = mtimeMs;
      stamps[index * STAMP + 2] = ctimeMs;
      stamps[index * STAMP + 3] = ino;
    } catch {
      // Reading the file will say what is wrong with it.
    }
  }
  return stamps;
}

export function hasStamp(stamps: Float64Array, index: number): boolean {
  return stamps[index * STAMP + 2] !== 0;
}

export function sameStamp(stamps: Float64Array, index: number, others: Float64Array, otherIndex: number): boolean {
  for (let at = 0; at < STAMP; at += 1)
    if (stamps[index * STAMP + at] !== others[otherIndex * STAMP + at]) return false;
  return hasStamp(stamps, index);
}

/** The arrays of numbers as they are in memory, then the rest as JSON. */
export function encodeSnapshot({ stamps, spans, cells, ...rest }: Snapshot): Buffer {
  const arrays = [Int32Array.of(spans.length / 2, cells.length), stamps, spans, cells];
  return Buffer.concat([
    ...arrays.map((array) => new Uint8Array(array.buffer, array.byteOffset, array.byteLength)),
    Buffer.from(JSON.stringify(rest)),
  ]);
}

export function decodeSnapshot(body: Buffer): Snapshot {
  const { buffer, byteOffset } = body.byteOffset % 8 === 0 ? body : new Uint8Array(body);
  const [files = 0, cellCount] = new Int32Array(buffer, byteOffset, 2);
  const endOf = (array: ArrayBufferView): number => array.byteOffset + array.byteLength;
  const stamps = new Float64Array(buffer, byteOffset + 8, files * STAMP);
  const spans = new Int32Array(buffer, endOf(stamps), files * 2);
  const cells = new Int32Array(buffer, endOf(spans), cellCount);
  return { ...JSON.parse(decodeText(body.subarray(endOf(cells) - byteOffset))), stamps, spans, cells };
}
