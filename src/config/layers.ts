import { groupBy } from '../base/collections.js';
import { nameRegExp } from '../base/glob.js';
import { type Boundary, type Layer, type LayerMember, type Stated, stated } from './resolved.js';
import type { Config } from './types.js';

/** How many entries of a list a message names. */
export const NAMES_SHOWN = 12;

/** Gives each boundary its layer. All share one table: a list of the lower ones for each would grow with the square. */
export function withLayers(boundaries: readonly Boundary[], layers: NonNullable<Config['layers']>): Boundary[] {
  const members = new Map(layerMembers(layers, boundaries).map((member) => [member.value, member]));
  const levels = groupBy(members.values(), ({ level }) => level);
  const layerOf = new Map<string, Layer>();
  let below: Layer['below'] = { count: 0, firstNames: [] };
  for (const [level, peers] of [...levels].toReversed()) {
    for (const { value, key } of peers) layerOf.set(value, { key, level, members, below });
    const names = [...below.firstNames, ...peers.map(({ value }) => value)];
    below = { count: below.count + peers.length, firstNames: names.toSorted().slice(0, NAMES_SHOWN) };
  }
  return boundaries.map((boundary) => {
    const layer = layerOf.get(boundary.name);
    return layer ? { ...boundary, allow: boundary.allow ?? [], layer } : boundary;
  });
}

/** The boundaries that the entries of `layers` name, from the top. */
export function layerMembers(layers: NonNullable<Config['layers']>, boundaries: readonly Boundary[]): LayerMember[] {
  const words = boundaries.flatMap(({ name, alias, tags }) => [
    ...[name, alias ?? name].map((word) => ({ name, word, isTag: false })),
    ...tags.map((word) => ({ name, word, isTag: true })),
  ]);
  const byWord = groupBy(words, ({ word }) => word);
  function namedBy(entry: string): Set<string> {
    const isTag = entry.startsWith('tag:');
    const glob = isTag ? entry.slice(4) : entry;
    const pattern = /[*?{]/.test(glob) ? nameRegExp(glob) : undefined;
    const found = pattern ? words.filter(({ word }) => pattern.test(word)) : (byWord.get(glob) ?? []);
    return new Set(found.filter((item) => item.isTag === isTag).map(({ name }) => name));
  }
  return layers.flatMap((layer, level) =>
    stated(layer, ['layers', level]).flatMap(({ value, key }) =>
      Array.from(namedBy(value), (name) => ({ value: name, key, level })),
    ),
  );
}

/** The entry of `layers` for the named boundary, if that lies below this layer. */
export function memberBelow(layer: Layer | undefined, name: string): Stated<string> | undefined {
  const member = layer?.members.get(name);
  return member && member.level > layer!.level ? member : undefined;
}

export function namesBelow(layer: Layer): string[] {
  return [...layer.members.keys()].filter((name) => memberBelow(layer, name)).toSorted();
}
