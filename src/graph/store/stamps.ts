// A stamp is a file's size, modification time, change time and inode, as four numbers in a shared array.
import fs from 'node:fs';
import { SETTLED_MS } from '../files/folder-stamps.js';

export const STAMP = 4;
const [SIZE, MODIFIED, CHANGED, INODE] = [0, 1, 2, 3];

/** The change time is in the stamp because no program can set that back. A stamp that proves nothing stays zero. */
export function takeStamp(stamps: Float64Array, index: number, file: string, now: number): void {
  try {
    const { size, mtimeMs, ctimeMs, ino } = fs.statSync(file);
    if (Math.max(mtimeMs, ctimeMs) >= now - SETTLED_MS) return;
    stamps[index * STAMP + SIZE] = size;
    stamps[index * STAMP + MODIFIED] = mtimeMs;
    stamps[index * STAMP + CHANGED] = ctimeMs;
    stamps[index * STAMP + INODE] = ino;
  } catch {
    // Reading the file will say what is wrong with it.
  }
}

export function hasStamp(stamps: Float64Array, index: number): boolean {
  return Boolean(stamps[index * STAMP + CHANGED]);
}

export function sameStamp(stamps: Float64Array, index: number, others: Float64Array, otherIndex: number): boolean {
  for (let at = 0; at < STAMP; at += 1)
    if (stamps[index * STAMP + at] !== others[otherIndex * STAMP + at]) return false;
  return hasStamp(stamps, index);
}

export function copyStamp(stamps: Float64Array, index: number, others: Float64Array, otherIndex: number): void {
  for (let at = 0; at < STAMP; at += 1) stamps[index * STAMP + at] = others[otherIndex * STAMP + at] ?? 0;
}
