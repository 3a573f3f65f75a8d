// What can be wrong with a config that has the right form.
import { captureNames, withoutCaptures } from '../base/captures.js';
import { groupBy, toList } from '../base/collections.js';
import { suggest } from '../base/words.js';
import { layerMembers } from './layers.js';
import { parseSentence, patternFault, sentenceFault } from './patterns.js';
import { type Boundary, type Complaint, stated } from './resolved.js';
import type { Config } from './types.js';
import { type Vocabulary, checkName, checkSelectors } from './vocabulary.js';

export function vocabularyOf(boundaries: readonly Boundary[], roles: NonNullable<Config['roles']>): Vocabulary {
  const patterns = boundaries.flatMap(({ dirs, files }) => [...dirs, ...files]);
  return {
    boundaries: boundaries.map(({ name }) => name),
    aliases: boundaries.flatMap(({ alias }) => alias ?? []),
    tags: [...new Set(boundaries.flatMap(({ tags }) => tags))],
    roles: Object.keys(roles),
    roleCaptures: [...new Set(Object.values(roles).flatMap((globs) => toList(globs).flatMap(captureNames)))],
    captures: [...new Set(patterns.flatMap(({ value }) => captureNames(value)))],
  };
}

export function* checkMeaning(config: Config, boundaries: readonly Boundary[]): Generator<Complaint> {
  const words = vocabularyOf(boundaries, config.roles ?? {});
  for (const boundary of boundaries) {
    yield* checkBoundary(boundary, boundaries);
    for (const list of ['allow', 'deny', 'allowTypes'] as const) {
      yield* checkSelectors(config.boundaries![boundary.name]![list], [...boundary.key, list], 'to', words);
    }
  }
  yield* checkOverrides(config);
  yield* checkTies(boundaries, 'dirs');
  yield* checkTies(boundaries, 'files');

  const layers = (config.layers ?? []).flatMap((layer, index) => stated(layer, ['layers', index]));
  for (const { value, key } of layers) yield* checkName(value, key, words);
  for (const [name, [, second]] of groupBy(layerMembers(config.layers ?? [], boundaries), ({ value }) => value)) {
    if (second) yield { key: second.key, message: `"${name}" stands in the layers twice. Keep one.` };
  }

  for (const { value: rule, key } of stated(config.forbid, ['forbid'])) {
    if (typeof rule === 'string') {
      if (!parseSentence(rule)) yield { key, message: sentenceFault(rule) };
      continue;
    }
    for (const pair of [{ value: rule, key }, ...stated(rule.unless, [...key, 'unless'])]) {
      if (!pair.value.from && !pair.value.to)
        yield { key: pair.key, message: 'this exception covers every import. Give it "from" or "to".' };
      for (const side of ['from', 'to'] as const) {
        const selectors = pair.value[side];
        if (selectors && toList(selectors).length === 0)
          yield { key: [...pair.key, side], message: 'an empty list matches nothing. Add a selector.' };
        yield* checkSelectors(selectors, [...pair.key, side], side, words);
      }
    }
  }
}

function* checkOverrides({ overrides = [], forbid = [] }: Config): Generator<Complaint> {
  const names = new Set(forbid.flatMap((rule) => (typeof rule === 'string' ? [] : (rule.name ?? []))));
  for (const { value, key } of stated(overrides, ['overrides'])) {
    if (!value.checks && !value.forbid)
      yield { key: [...key, 'checks'], message: 'this key is required, or else "forbid".' };
    for (const name of Object.keys(value.forbid ?? {}).filter((given) => !names.has(given)))
      yield { key: [...key, 'forbid', name], message: `no forbid rule is named "${name}". ${suggest(name, names)}` };
  }
}

function* checkBoundary({ name, key, dirs, files, alias }: Boundary, all: readonly Boundary[]): Generator<Complaint> {
  if (/^(?:$|!|tag:)|[*?{}]/.test(name)) {
    yield {
      key,
      message: `"${name}" would read as a pattern in a list. Choose a name without * ? { } and a leading ! or tag:.`,
    };
  }
  if (dirs.length + files.length === 0) yield { key, message: 'a boundary needs "dir" or "files".' };
  for (const pattern of [...dirs, ...files]) {
    const fault = patternFault(pattern.value);
    if (fault) yield { key: pattern.key, message: `"${pattern.value}" cannot be used: ${fault}` };
  }
  const rival =
    alias &&
    all.find((other) => other.name !== name && (other.name === alias || (other.alias === alias && other.name < name)));
  if (rival)
    yield {
      key: [...key, 'alias'],
      message: `"${alias}" already stands for the boundary "${rival.name}". Choose another alias.`,
    };
}

function* checkTies(boundaries: readonly Boundary[], of: 'dirs' | 'files'): Generator<Complaint> {
  // What `except` takes away shows only on real paths, where a tie is an error too.
  const claims = boundaries
    .filter(({ except }) => except.length === 0)
    .flatMap((boundary) => boundary[of].map((pattern) => ({ name: boundary.name, ...pattern })));
  for (const [first, ...others] of groupBy(claims, ({ value }) => withoutCaptures(value)).values()) {
    const rival = others.find(({ name }) => name !== first!.name);
    if (!rival) continue;
    const message = `"${first!.name}" and "${rival.name}" both claim ${rival.value || 'the root'}. Merge them, or make one pattern more specific.`;
    yield { key: rival.key, message };
  }
}
