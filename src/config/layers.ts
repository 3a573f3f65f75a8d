import { groupBy } from '../base/collections.js';
import { nameRegExp } from '../base/glob.js';
import { type Boundary, type LayerMember, stated } from './resolved.js';
import type { Config } from './types.js';

/** Gives each boundary its layer. All share one table: a list of the lower ones for each would grow with the square. */
export function withLayers(boundaries: readonly Boundary[], layers: NonNullable<Config['layers']>): Boundary[] {
  const members = new Map(layerMembers(layers, boundaries).map((member) => [member.value, member]));
  return boundaries.map((boundary) => {
    const member = members.get(boundary.name);
    if (!member) return boundary;
    return { ...boundary, allow: boundary.allow ?? [], layer: { key: member.key, level: member.level, members } };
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
