import { nameRegExp } from '../base/glob.js';
import { type Boundary, type Stated, stated } from './resolved.js';
import type { Config } from './types.js';

/** Adds all lower layers to each one's `allow`. */
export function withLayers(boundaries: readonly Boundary[], layers: NonNullable<Config['layers']>): Boundary[] {
  const levels = layers.map((layer, index) =>
    stated(layer, ['layers', index]).flatMap((item) => layerMembers(item, boundaries)),
  );
  return boundaries.map((boundary) => {
    const level = levels.findIndex((members) => members.some(({ value }) => value === boundary.name));
    if (level < 0) return boundary;
    const lower = levels.slice(level + 1).flat();
    const key = levels[level]!.find(({ value }) => value === boundary.name)!.key;
    return { ...boundary, allow: [...(boundary.allow ?? []), ...lower], layerKey: key };
  });
}

/** The boundaries that one entry of `layers` names. */
export function layerMembers({ value, key }: Stated<string>, boundaries: readonly Boundary[]): Stated<string>[] {
  const isTag = value.startsWith('tag:');
  const pattern = nameRegExp(isTag ? value.slice(4) : value);
  return boundaries
    .filter(({ name, alias, tags }) => (isTag ? tags : [name, alias ?? name]).some((word) => pattern.test(word)))
    .map(({ name }) => ({ value: name, key }));
}
