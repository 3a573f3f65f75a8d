import fs from 'node:fs';
import { once } from '../../base/collections.js';
import { decodeText } from '../../base/decode.js';
import { ArchCheckError, causeOf, systemCode } from '../../base/errors.js';
import { digest } from '../../base/on-demand.js';
import { extract } from './extract.js';
import type { Facts, ParseSettings } from './facts.js';
import { MAX_FILE_BYTES } from './limits.js';

export interface ReadJob {
  readonly path: string;
  /** The hash of the content that the cache knows. */
  readonly knownHash?: string;
}

export interface ReadSettings extends ParseSettings {
  readonly root: string;
  readonly withHash: boolean;
}

/** `facts` is missing where the content has the known hash. `hash` is missing where the result must not be kept. */
export interface ReadResult {
  readonly hash?: string;
  readonly facts?: Facts;
}

/** 96 bits tell two versions of one file apart, and keep the cache small. */
const HASH_LENGTH = 24;

export function hashOf(bytes: Buffer): string {
  return digest(bytes).slice(0, HASH_LENGTH);
}

/** One buffer serves every file of a thread. Pages that are never touched cost no memory. */
const scratch = once(() => Buffer.allocUnsafeSlow(MAX_FILE_BYTES + 1));

/** Whatever is wrong with a file becomes its problem. A missing parser is not the file's fault, and is thrown. */
export function readSource(job: ReadJob, settings: ReadSettings, content?: Buffer): ReadResult {
  try {
    const bytes = content ?? readBytes(`${settings.root}/${job.path}`);
    if (bytes.length > MAX_FILE_BYTES) return unread(`it is larger than the limit of ${MAX_FILE_BYTES / 2 ** 20} MB`);
    const hash = settings.withHash ? hashOf(bytes) : undefined;
    if (hash !== undefined && hash === job.knownHash) return { hash };
    const text = decodeText(bytes);
    if (isBinary(text)) return unread('it holds binary data, not source code');
    const facts = extract(job.path, text, settings);
    return { hash: facts.isWorthRetrying ? undefined : hash, facts };
  } catch (error) {
    if (error instanceof ArchCheckError) throw error;
    return unread(systemCode(error) === 'ENOENT' ? 'it vanished during the scan' : causeOf(error));
  }
}

function readBytes(file: string): Buffer {
  const buffer = scratch();
  const descriptor = fs.openSync(file, 'r');
  try {
    let length = 0;
    for (let read = 1; read > 0 && length < buffer.length; length += read) {
      read = fs.readSync(descriptor, buffer, length, buffer.length - length, null);
    }
    return buffer.subarray(0, length);
  } finally {
    fs.closeSync(descriptor);
  }
}

/** Source may have a zero byte in a string, but not control characters all over. */
function isBinary(text: string): boolean {
  const head = text.slice(0, 4096);
  if (!head.includes('\0')) return false;
  const controls = Array.from(head).filter((char) => char < '\t' || (char > '\r' && char < ' '));
  return controls.length > Math.max(4, head.length / 20);
}

function unread(cause: string): ReadResult {
  const help = 'None of its imports were checked. Repair the file, or add it to "ignore".';
  return { facts: { rows: [], problem: { message: `cannot read this file: ${cause}`, help } } };
}
