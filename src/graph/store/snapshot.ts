import { sortedIndexOf } from '../../base/collections.js';
import { decodeText } from '../../base/decode.js';
import { digest } from '../../base/on-demand.js';
import type { Discovery } from '../files/discover.js';
import type { Observations } from '../files/tree.js';
import type { Facts } from '../parse/facts.js';
import type { NameUse } from '../resolve/name-use.js';
import type { Survey } from '../resolve/resolver.js';
import type { Resolution } from '../types.js';
import type { Cache } from './cache.js';
import { STAMP } from './stamps.js';
import { EMPTY_TABLE, type ImportTable, cellCount } from './table.js';
import { TextList } from './text-list.js';

/** What few files have. `rows` is kept only where the table cannot give them back, as for a glob. */
export type Details = Partial<Facts>;

/** What the files hold. The lists about files run parallel to `discovery.files`. */
export interface Contents extends ImportTable {
  /** Empty for a file that must be read again. */
  readonly hashes: readonly string[];
  readonly details: Readonly<Record<number, Details>>;
  /** For each file, where its cells start and end. */
  readonly spans: Int32Array;
  readonly stamps: Float64Array;
}

/** All that a scan leaves for the next one. */
export interface Snapshot extends Contents {
  /** The settings on which what was read from the files depends. */
  readonly parseKey: string;
  /** Discovery and resolutions hold as long as these settings and every observation do. */
  readonly layoutKey: string;
  readonly observations: Observations;
  readonly nameUse: NameUse;
  readonly discovery: Discovery;
  readonly survey: Survey;
}

type Keys = Pick<Snapshot, 'parseKey' | 'layoutKey'>;

/** Each set of settings has an entry of its own, so that different commands do not evict one another. */
const familyOf = ({ parseKey }: Keys): string => `graph-${digest(parseKey).slice(0, 8)}`;
const entryOf = (keys: Keys): string => `${familyOf(keys)}-${digest(keys.layoutKey).slice(0, 8)}`;

/** The snapshot for these settings, or else one whose files need not be parsed again. */
export function storedSnapshot(cache: Cache, keys: Keys): Buffer | undefined {
  return cache.read(entryOf(keys)) ?? cache.readNewest(familyOf(keys));
}

export function saveSnapshot(cache: Cache, snapshot: Snapshot): void {
  cache.write(entryOf(snapshot), encodeSnapshot(snapshot));
}

/** An edited file leaves its old imports in the table. Once those are the greater part, the table is made anew. */
export function isCompact(snapshot: Snapshot): boolean {
  const { spans } = snapshot;
  let live = 0;
  for (let at = 0; at < spans.length; at += 2) live += spans[at + 1]! - spans[at]!;
  return cellCount(snapshot) <= 2 * live;
}

/** The arrays of numbers as they are in memory, the rest as a line of JSON, and then the texts. Most resolutions are just the number of a file. */
function encodeSnapshot({ stamps, spans, cells, laterCells, texts, ...rest }: Snapshot): Buffer {
  const resolutions = rest.resolutions.map((resolution) => {
    const isPlain = resolution.origin === 'local' && Object.keys(resolution).length === 2;
    const index = isPlain ? sortedIndexOf(rest.discovery.files, resolution.to!) : -1;
    return index < 0 ? resolution : index;
  });
  const arrays = [Int32Array.of(spans.length / 2, cells.length + laterCells.length), stamps, spans, cells, laterCells];
  return Buffer.concat([
    ...arrays.map((array) => new Uint8Array(array.buffer, array.byteOffset, array.byteLength)),
    Buffer.from(`${JSON.stringify({ ...rest, resolutions, hashes: rest.hashes.join(), texts: texts.length })}\n`),
    ...texts.encode(),
  ]);
}

export function decodeSnapshot(body: Buffer): Snapshot {
  const { buffer, byteOffset } = body.byteOffset % 8 === 0 ? body : new Uint8Array(body);
  const [files = 0, length] = new Int32Array(buffer, byteOffset, 2);
  const endOf = (array: ArrayBufferView): number => array.byteOffset + array.byteLength;
  const stamps = new Float64Array(buffer, byteOffset + 8, files * STAMP);
  const spans = new Int32Array(buffer, endOf(stamps), files * 2);
  const cells = new Int32Array(buffer, endOf(spans), length);
  const lines = body.subarray(endOf(cells) - byteOffset);
  const lineEnd = lines.indexOf('\n');
  const rest = JSON.parse(decodeText(lines.subarray(0, lineEnd)));
  const texts = TextList.decode(lines.subarray(lineEnd + 1), rest.texts);
  const resolutions = (rest.resolutions as (Resolution | number)[]).map((stored) =>
    typeof stored === 'number' ? { origin: 'local', to: rest.discovery.files[stored] } : stored,
  );
  return { ...EMPTY_TABLE, ...rest, texts, resolutions, hashes: rest.hashes.split(','), stamps, spans, cells };
}
