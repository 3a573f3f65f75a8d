// What can be wrong with a config that has the right form.
import { captureNames, withoutCaptures } from '../base/captures.js';
import { groupBy, toList } from '../base/collections.js';
import type { KeyPath } from '../base/jsonc.js';
import { suggest } from '../base/words.js';
import { layerMembers } from './layers.js';
import { parseSentence, patternFault, sentenceFault } from './patterns.js';
import { type Boundary, type Complaint, stated } from './resolved.js';
import type { Config, ForbidConfig } from './types.js';
import { type Vocabulary, checkCapture, checkLayerName, checkSelectors } from './vocabulary.js';

export function vocabularyOf(boundaries: readonly Boundary[], roles: NonNullable<Config['roles']>): Vocabulary {
  const patterns = boundaries.flatMap(({ dirs, files }) => [...dirs, ...files]);
  const hasProjects = boundaries.some(({ dirs }) => dirs.some(({ ofProjects }) => ofProjects));
  return {
    hasProjects,
    boundaries: boundaries.map(({ name }) => name),
    aliases: boundaries.flatMap(({ alias }) => alias ?? []),
    tags: [...new Set(boundaries.flatMap(({ tags }) => tags))],
    roles: Object.keys(roles),
    roleCaptures: [...new Set(Object.values(roles).flatMap((globs) => toList(globs).flatMap(captureNames)))],
    captures: [
      ...new Set([...patterns.flatMap(({ value }) => captureNames(value)), ...(hasProjects ? ['project'] : [])]),
    ],
  };
}

export function* checkMeaning(config: Config, boundaries: readonly Boundary[]): Generator<Complaint> {
  const words = vocabularyOf(boundaries, config.roles ?? {});
  for (const boundary of boundaries) {
    yield* checkBoundary(boundary, boundaries);
    for (const { value, key } of stated(config.boundaries![boundary.name]!.tags, [...boundary.key, 'tags']))
      for (const name of captureNames(value)) yield* checkCapture(name, key, words);
    for (const list of ['allow', 'deny', 'allowTypes'] as const) {
      yield* checkSelectors(config.boundaries![boundary.name]![list], [...boundary.key, list], 'to', words);
    }
  }
  yield* checkOverrides(config);
  yield* checkTies(boundaries, 'dirs');
  yield* checkTies(boundaries, 'files');

  const layers = (config.layers ?? []).flatMap((layer, index) => stated(layer, ['layers', index]));
  for (const { value, key } of layers) yield* checkLayerName(value, key, words);
  for (const [name, [, second]] of groupBy(layerMembers(config.layers ?? [], boundaries), ({ value }) => value)) {
    if (second) yield { key: second.key, message: `"${name}" stands in the layers twice. Keep one.` };
  }

  for (const { value: rule, key } of stated(config.forbid, ['forbid'])) {
    if (typeof rule === 'string') {
      if (!parseSentence(rule)) yield { key, message: sentenceFault(rule) };
      continue;
    }
    yield* checkStopAt(rule, [...key, 'stopAt'], words);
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

function* checkStopAt({ stopAt, reach }: ForbidConfig, key: KeyPath, words: Vocabulary): Generator<Complaint> {
  if (stopAt === undefined) return;
  if (reach !== 'transitive')
    yield { key, message: 'only a chain can stop. Add reach: "transitive", or remove this key.' };
  if (JSON.stringify(stopAt).includes('{{'))
    yield { key, message: 'a file ends every chain or none, so a template has no value here. Use "unless".' };
  yield* checkSelectors(stopAt, key, 'from', words);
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
  if (dirs.length + files.length === 0)
    yield { key, message: 'a boundary needs "dir" or "files", or else "projects".' };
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
