// Which imports TypeScript may drop takes a second parse, so it is read only when asked, and kept by content.
import { decodeText } from '../../base/decode.js';
import { type Usage, readUsage } from '../parse/usage.js';
import type { Cache } from './cache.js';

const ENTRY = 'usage';

export class UsageStore {
  private readonly cache: Cache | undefined;
  private stored: Record<string, { hash: string; usage: Usage }> | undefined;
  private isNewer = false;

  constructor(cache: Cache | undefined) {
    this.cache = cache;
  }

  /** `hash` is that of the file's content, if it is known. */
  usageOf(file: string, hash: string | undefined, textOf: (file: string) => string | undefined): Usage | undefined {
    this.stored ??= JSON.parse(decodeText(this.cache?.read(ENTRY) ?? Buffer.from('{}'))) as NonNullable<
      typeof this.stored
    >;
    if (hash && this.stored[file]?.hash === hash) return this.stored[file].usage;
    const text = textOf(file);
    const usage = text === undefined ? undefined : readUsage(file, text);
    if (!hash || !usage) return usage;
    this.stored[file] = structuredClone({ hash, usage });
    this.isNewer = true;
    return usage;
  }

  /** Drops the files that are gone. */
  save(exists: (file: string) => boolean): void {
    if (!this.isNewer) return;
    this.isNewer = false;
    const kept = Object.entries(this.stored!).filter(([file]) => exists(file));
    this.cache?.write(ENTRY, Buffer.from(JSON.stringify(Object.fromEntries(kept))));
  }
}
