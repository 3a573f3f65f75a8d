// The base's rules, for folders that have moved since. Left where they were, they would apply to nothing.
import path from 'node:path';
import { isRecord } from '../../base/collections.js';
import { ConfigError } from '../../base/errors.js';
import { folderOf, nameOf } from '../../base/paths.js';
import { CHECKS } from '../../checks/registry.js';
import { pathQuestions } from '../../config/load.js';
import { parseSentence } from '../../config/patterns.js';
import { resolveConfig } from '../../config/resolve.js';
import type { ResolvedConfig } from '../../config/resolved.js';
import { type ConfiguredRoot, configureRoot } from '../../engine/open.js';
import { type State, baselineFileOf } from '../../engine/state.js';
import { type Overlay, readText } from '../../graph/files/tree.js';

type Renames = ReadonlyMap<string, string>;

/** The keys of a config whose strings are paths or globs from the root. */
const PATH_KEYS = new Set(
  'dir files projects except standalone path instance include ignore entries packageFolders'.split(' '),
);

/** `strict` is the base's config over today's files, and `before` shows the base's files. */
export async function followMoves(
  strict: ConfiguredRoot,
  before: Overlay,
  today: State,
  renames: Renames,
): Promise<ConfiguredRoot> {
  if (renames.size === 0 || strict.config === today.opened.config) return strict;
  try {
    return withMovedPaths(await withMovedSubconfigs(strict, before, today, renames), today, renames);
  } catch (error) {
    if (error instanceof ConfigError) return strict;
    throw error;
  }
}

/** Today's folder of a subconfig of the base. */
export function folderToday({ file, folder }: ResolvedConfig, renames: Renames): string {
  return folder !== '' && renames.has(file!) ? folderOf(renames.get(file!)!) : folder;
}

/** A subconfig's paths start at its own folder, so it and its baseline are only read at the new place. */
async function withMovedSubconfigs(
  strict: ConfiguredRoot,
  before: Overlay,
  today: State,
  renames: Renames,
): Promise<ConfiguredRoot> {
  const { cwd, root, config, subconfigs, overlay } = strict;
  const moved = subconfigs.filter(
    (one) =>
      folderToday(one, renames) !== one.folder &&
      today.opened.subconfigs.some(({ file }) => file === renames.get(one.file!)),
  );
  if (moved.length === 0 || config.file === undefined) return strict;
  const carried = (onto: Overlay | undefined, fileOf: (one: ResolvedConfig) => string): Overlay => {
    const [contents, hidden] = [new Map(onto?.contents), new Set(onto?.hidden)];
    for (const one of moved) {
      const [from, to] = [fileOf(one), `${folderToday(one, renames)}/${nameOf(fileOf(one))}`];
      const text = before.hidden.has(from) ? undefined : readText(root, before, from);
      if (text === undefined) continue;
      contents.delete(from);
      hidden.add(from).delete(to);
      contents.set(to, Buffer.from(text));
    }
    return { contents, hidden };
  };
  const shown = carried(before, ({ file }) => file!);
  return {
    ...(await configureRoot(cwd, path.join(root, config.file), shown)),
    overlay: carried(overlay, baselineFileOf),
  };
}

/** Only a move that today's config has followed counts, as that is the same rule at another place. */
function withMovedPaths(strict: ConfiguredRoot, today: State, renames: Renames): ConfiguredRoot {
  const named = new Set<string>();
  mapPaths(today.opened.written, (text) => {
    for (let start = text; start !== ''; start = folderOf(start)) named.add(start);
    return text;
  });
  const moves = new Map(
    [...renames].flatMap(movedPlaces).filter(([from, to]) => named.has(to) && !today.analysis.tree.find(from)),
  );
  if (moves.size === 0) return strict;
  const value = mapPaths(strict.written, (text) => {
    for (let start = text; start !== ''; start = folderOf(start))
      if (moves.has(start)) return moves.get(start) + text.slice(start.length);
    return text;
  });
  const { file, place } = strict.config;
  const config = resolveConfig({ ...pathQuestions(strict.root), value, file, place }, CHECKS);
  // The baseline knows a rule without a name by its words.
  const forbid = config.forbid.map((rule, index) => {
    const { sentence, to } = strict.config.forbid[index]!;
    return { ...rule, sentence, writtenTo: to };
  });
  return { ...strict, config: { ...config, forbid } };
}

/** The file itself, and each folder above it whose move would explain the file's. */
function movedPlaces([from, to]: readonly [string, string]): (readonly [string, string])[] {
  if (from === '' || to === '') return [];
  return [[from, to], ...(nameOf(from) === nameOf(to) ? movedPlaces([folderOf(from), folderOf(to)]) : [])];
}

/** `change` gets each path without a leading `!` or `./`. */
function mapPaths(value: unknown, change: (text: string) => string, key = ''): unknown {
  if (Array.isArray(value)) return value.map((item) => mapPaths(item, change, key));
  const sentence = typeof value === 'string' && key === 'forbid' ? parseSentence(value) : undefined;
  if (sentence)
    return [sentence.from, sentence.to].map((glob) => mapPaths(glob, change, 'path')).join(' cannot import ');
  if (typeof value === 'string')
    return PATH_KEYS.has(key)
      ? value.replace(/^(!?(?:\.?\/)?)(.+)$/, (_, lead: string, rest: string) => lead + change(rest))
      : value;
  if (!isRecord(value)) return value;
  return Object.fromEntries(Object.entries(value).map(([name, inner]) => [name, mapPaths(inner, change, name)]));
}
