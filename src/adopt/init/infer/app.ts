import { toList } from '../../../base/collections.js';
import { below, isInside } from '../../../base/paths.js';
import type { Namer, Part, Unit } from '../proposal.js';
import { type Survey, withData } from '../survey.js';
import type { Area } from './area.js';
import { environmentRules } from './environments.js';
import { moduleLayerRules, suffixRules } from './inner-layers.js';
import { amongModules, entryOf } from './instances.js';
import { findAreas } from './layout.js';
import { asLayers, findTags, shortList } from './lists.js';
import { type Kept, type Permissions, findPermissions, keptImports } from './permissions.js';
import { serverRules } from './server-rules.js';
import { type Traffic, counted, measure } from './traffic.js';
import { findViolations } from './violations.js';

export interface InferOptions {
  /** How many levels of folders to go into; by default as many as the architecture has. */
  readonly depth?: number;
  readonly name: Namer;
  /** Set for one app of several. It starts every name, and the result then has no `layers`. */
  readonly prefix?: string;
}

interface Evidence {
  readonly areas: readonly Area[];
  readonly traffic: Traffic;
  readonly kept: Kept;
  readonly allowed: ReadonlyMap<Area, Permissions>;
  readonly tags: ReadonlyMap<string, readonly Area[]>;
  readonly hasLayers: boolean;
}

/** The boundaries and rules of one application or library. */
export function inferApp(code: Survey, { name, depth, prefix }: InferOptions): Part {
  const project = withData(code);
  const start = prefix === undefined ? '' : /[a-z\d]$/i.test(prefix) ? `${prefix}-` : prefix;
  const areas = named(findAreas(project, depth), project, (...choices) =>
    name(...choices.map((choice) => start + choice)),
  );
  const traffic = measure(project, areas);
  const kept = keptImports(traffic, findViolations(areas, traffic));
  const allowed = findPermissions(areas, traffic, kept, project.sourceRoot);
  const layers = prefix === undefined ? asLayers(allowed) : undefined;
  const tags = layers
    ? new Map()
    : findTags(
        allowed,
        (folder, word) => start + [...placeOf(project, folder), word].join('-').replace(/[^\w.-]/g, ''),
      );
  const evidence = { areas, traffic, kept, allowed, tags, hasLayers: layers !== undefined };
  const rules = [...serverRules(project), ...environmentRules(project), ...suffixRules(project)];
  return {
    units: inReadingOrder(areas, allowed).map((area) => unitOf(area, evidence)),
    ...(layers && { layers, layersComment: 'The order follows from the names of the folders and from your imports.' }),
    forbid: [
      ...rules.map((rule) => ({ ...rule, name: start + rule.name })),
      ...moduleLayerRules(project, areas).map((rule) => ({ ...rule, name: start + rule.name })),
    ],
  };
}

/** The names of the folders down to this one that tell it from others. */
function placeOf({ home, sourceRoot }: Survey, folder: string): string[] {
  if (!isInside(folder, home) || folder === home || folder === sourceRoot) return [];
  return below(isInside(folder, sourceRoot) ? sourceRoot : home, folder)
    .split('/')
    .filter((part) => part !== 'src');
}

/** Where several areas want one name, each says where it lies. */
function named(areas: readonly Area[], project: Survey, name: Namer): Area[] {
  return areas.map((area) => {
    const place = placeOf(project, area.trail.at(-2)?.folder ?? project.home);
    const isPlain =
      area.files !== undefined || (!area.side && areas.filter((other) => other.name === area.name).length === 1);
    const [near, full] = [place.slice(-1), place].map((parts) => [...parts, area.name].join('-'));
    return { ...area, name: isPlain ? name(area.name, full!) : name(near!, full!) };
  });
}

/** Those of one folder together, and in it the higher first. */
function inReadingOrder(areas: readonly Area[], allowed: Evidence['allowed']): Area[] {
  const folderOf = (area: Area): string => (area.trail.length > 1 ? area.trail[0]!.folder : '');
  const reach = (area: Area): number => allowed.get(area)!.values.length;
  const highest = (area: Area): number =>
    Math.max(...areas.filter((other) => folderOf(other) === folderOf(area)).map(reach));
  return areas.toSorted(
    (a, b) => highest(b) - highest(a) || folderOf(a).localeCompare(folderOf(b), 'en') || reach(b) - reach(a),
  );
}

function unitOf(area: Area, { areas, traffic, kept, allowed, tags, hasLayers }: Evidence): Unit {
  const { values, types } = allowed.get(area)!;
  const among = amongModules(area, kept(area, area), traffic);
  const entry = entryOf(
    area,
    areas.flatMap((from) => kept(from, area)),
    traffic,
  );
  const allow = [...(hasLayers ? [] : shortList(values, tags)), ...among.allow];
  const allowTypes = [...types.map(({ name }) => name), ...among.allowTypes];
  const ownTags = [...tags].filter(([, members]) => members.includes(area)).map(([tag]) => tag);

  const slips = areas.flatMap((to) => {
    const count = traffic.between(area, to).length - kept(area, to).length;
    const against = to === area ? 0 : traffic.between(to, area).length;
    return count > 0
      ? [
          `${count} of ${to === area ? 'another instance' : to.name}${against > count ? ` (${against} go the other way)` : ''}`,
        ]
      : [];
  });
  const notes = [
    area.side && area.trail.length > 0 && isSideRoot(area, areas) && `Runs ${SIDES[area.side]}`,
    among.note,
    entry?.note,
    slips.length > 0 && `Imports too few to be the rule: ${slips.join(', ')}`,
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
