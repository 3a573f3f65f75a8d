// Short ways to write what each boundary may import.
import { groupBy } from '../../../base/collections.js';
import type { Area } from './area.js';
import { isBasic } from './kinds.js';
import type { Permissions } from './permissions.js';

type Allowed = ReadonlyMap<Area, Permissions>;

/** The layers, top first, where they grant exactly what the lists would. */
export function asLayers(allowed: Allowed): string[][] | undefined {
  const levels = [...groupBy(allowed.keys(), (area) => allowed.get(area)!.values.length)]
    .toSorted(([a], [b]) => b - a)
    .map(([, peers]) => peers);
  const isExact = levels.every((peers, index) => {
    const lower = levels.slice(index + 1).flat();
    return peers.every(
      (area) =>
        allowed.get(area)!.values.length === lower.length &&
        lower.every((to) => allowed.get(area)!.values.includes(to)),
    );
  });
  return isExact && levels.length > 1 ? levels.map((peers) => peers.map(({ name }) => name)) : undefined;
}

/** Tags for the sets of boundaries that several lists hold whole: the basic code and all the code of each split folder. */
export function findTags(allowed: Allowed, labelOf: (folder: string, word: string) => string): Map<string, Area[]> {
  const areas = [...allowed.keys()];
  const byFolder = groupBy(areas, ({ trail }) => trail.at(-2)?.folder ?? '');
  const candidates = [...byFolder].flatMap(([folder, members]): [string, Area[]][] => [
    [labelOf(folder, 'basic'), members.filter(({ kind, side }) => isBasic(kind) && side === members[0]!.side)],
    [labelOf(folder, 'logic'), members.filter(({ kind }) => kind && !isBasic(kind) && kind.rank <= LOGIC_RANK)],
  ]);
  const tags = new Map<string, Area[]>();
  for (const [tag, members] of candidates) {
    const users = areas.filter((area) => members.every((member) => allowed.get(area)!.values.includes(member)));
    if (members.length >= 3 && users.length >= 2 && !tags.has(tag)) tags.set(tag, members);
  }
  return tags;
}

/** Hooks, state, services and models: all that lies between the components and the basic code. */
const LOGIC_RANK = 44;

export function shortList(targets: readonly Area[], tags: ReadonlyMap<string, readonly Area[]>): string[] {
  const whole = [...tags].filter(([, members]) => members.every((member) => targets.includes(member)));
  const named = targets.filter((area) => !whole.some(([, members]) => members.includes(area)));
  return [...named.map(({ name }) => name), ...whole.map(([tag]) => `tag:${tag}`)];
}
