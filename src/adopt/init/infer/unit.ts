// An area as the config states it, with the evidence as its comment.
import { toList } from '../../../base/collections.js';
import { isInside } from '../../../base/paths.js';
import type { Unit } from '../proposal.js';
import type { Area } from './area.js';
import { amongModules, entryOf } from './instances.js';
import { shortList } from './lists.js';
import type { Kept, Permissions } from './permissions.js';
import { type Traffic, counted } from './traffic.js';

export interface Evidence {
  readonly areas: readonly Area[];
  readonly traffic: Traffic;
  readonly kept: Kept;
  readonly allowed: ReadonlyMap<Area, Permissions>;
  readonly tags: ReadonlyMap<string, readonly Area[]>;
  readonly hasLayers: boolean;
}

export function unitOf(area: Area, { areas, traffic, kept, allowed, tags, hasLayers }: Evidence): Unit {
  const { values, types, parts } = allowed.get(area)!;
  const among = amongModules(area, kept(area, area), traffic);
  const entry = entryOf(
    area,
    areas.flatMap((from) => kept(from, area)),
    traffic,
  );
  const allow = [
    ...(hasLayers ? [] : shortList(values, tags)),
    ...among.allow,
    ...(parts.length > 0 ? [{ path: parts }] : []),
  ];
  const allowTypes = [...types.map(({ name }) => name), ...among.allowTypes];
  const ownTags = [...tags].filter(([, members]) => members.includes(area)).map(([tag]) => tag);

  const notes = [
    area.side && isSideRoot(area, areas) && `Runs ${SIDES[area.side]}`,
    among.note,
    entry?.note,
    violationsNote(area, areas, traffic, kept),
    parts.length > 0 && 'The paths go against the usual order, and are in use today',
    types.length > 0 && `${counted(types.flatMap((to) => kept(area, to)).length, 'import')} of types alone`,
  ].filter(Boolean);
  return {
    name: area.name,
    ...(area.dir && { dir: area.dir }),
    ...(area.files && { files: area.files }),
    ...((liesInFolder(area, areas) || liesInCapture(area, areas)) && { standalone: true }),
    ...(ownTags.length > 0 && { tags: ownTags }),
    ...(entry && { entry: entry.entry }),
    ...((allow.length > 0 || !hasLayers) && { allow }),
    ...(allowTypes.length > 0 && { allowTypes }),
    ...(notes.length > 0 && { comment: `${notes.join('. ')}.` }),
  };
}

const MAX_NOTED = 2;

function violationsNote(area: Area, areas: readonly Area[], traffic: Traffic, kept: Kept): string | undefined {
  const pairs = areas
    .map((to) => ({ to, count: traffic.between(area, to).length - kept(area, to).length }))
    .filter(({ count }) => count > 0)
    .toSorted((a, b) => b.count - a.count);
  if (pairs.length === 0) return undefined;
  const noted = pairs.slice(0, MAX_NOTED).map(({ to, count }) => {
    const back = to === area ? 0 : traffic.between(to, area).length;
    return `${counted(count, 'import')} of ${to === area ? `another ${to.name}` : to.name}${back > count ? ` (against ${back})` : ''}`;
  });
  return `Too few to allow: ${noted.join(', ')}${pairs.length > MAX_NOTED ? ', and others' : ''}`;
}

const SIDES = {
  server: 'on the server',
  client: 'in the browser',
  main: 'in the main process',
  preload: 'as a preload script',
};

/** A side is noted once, on the first of its boundaries. */
function isSideRoot(area: Area, areas: readonly Area[]): boolean {
  return areas.find(({ side }) => side === area.side) === area;
}

function liesInFolder(area: Area, areas: readonly Area[]): boolean {
  const patterns = [...toList(area.dir), ...toList(area.files)];
  return areas.some(
    (other) => other !== area && toList(other.dir).some((dir) => patterns.some((own) => isInside(own, dir))),
  );
}

/** A capture also matches a split folder beside the modules, and would enclose the boundaries in it. */
function liesInCapture({ trail }: Area, areas: readonly Area[]): boolean {
  return areas.some((other) => {
    const level = other.trail.length - 1;
    return other.modules && trail.length > level + 1 && trail[level - 1]?.folder === other.trail[level - 1]?.folder;
  });
}
