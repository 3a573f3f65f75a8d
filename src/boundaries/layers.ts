// What lies below a boundary's layer, read from the table that all layers share.
import { groupBy } from '../base/collections.js';
import type { Layer, Stated } from '../config/resolved.js';

/** How many entries of a list a message names. */
export const NAMES_SHOWN = 12;

/** The boundaries in lower layers: how many, and the first in alphabetical order. */
interface Summary {
  readonly count: number;
  readonly firstNames: readonly string[];
}

const NONE: Summary = { count: 0, firstNames: [] };
const summaries = new WeakMap<Layer['members'], ReadonlyMap<number, Summary>>();

export function summaryBelow(layer: Layer | undefined): Summary {
  if (!layer) return NONE;
  if (!summaries.has(layer.members)) summaries.set(layer.members, summariesByLevel(layer.members));
  return summaries.get(layer.members)!.get(layer.level)!;
}

function summariesByLevel(members: Layer['members']): Map<number, Summary> {
  const byLevel = new Map<number, Summary>();
  let below = NONE;
  for (const [level, peers] of [...groupBy(members.values(), (member) => member.level)].toReversed()) {
    byLevel.set(level, below);
    const names = [...below.firstNames, ...peers.map(({ value }) => value)];
    below = { count: below.count + peers.length, firstNames: names.toSorted().slice(0, NAMES_SHOWN) };
  }
  return byLevel;
}

/** The entry of `layers` for the named boundary, if that lies below this layer. */
export function memberBelow(layer: Layer | undefined, name: string): Stated<string> | undefined {
  const member = layer?.members.get(name);
  return member && member.level > layer!.level ? member : undefined;
}

export function namesBelow(layer: Layer): string[] {
  return [...layer.members.keys()].filter((name) => memberBelow(layer, name)).toSorted();
}
