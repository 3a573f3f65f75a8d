import { below, isInside } from '../../../base/paths.js';
import type { Namer, Part } from '../proposal.js';
import { type Survey, withData } from '../survey.js';
import type { Area } from './area.js';
import { environmentRules } from './environments.js';
import { moduleLayerRules, sharedRingRules, suffixRules } from './inner-layers.js';
import { findAreas } from './layout.js';
import { asLayers, findTags } from './lists.js';
import { findPermissions, keptImports } from './permissions.js';
import { serverRules } from './server-rules.js';
import { measure } from './traffic.js';
import { type Evidence, unitOf } from './unit.js';
import { findViolations } from './violations.js';

export interface InferOptions {
  /** How many levels of folders to go into; by default as many as the architecture has. */
  readonly depth?: number;
  readonly name: Namer;
  /** Set for one app of several. It starts every name, and the result then has no `layers`. */
  readonly prefix?: string;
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
  const rules = [
    ...serverRules(project),
    ...environmentRules(project),
    ...suffixRules(project),
    ...moduleLayerRules(project, areas),
    ...sharedRingRules(project, areas),
  ];
  return {
    units: inReadingOrder(areas, allowed).map((area) => unitOf(area, evidence)),
    ...(layers && { layers, layersComment: 'The order follows from the names of the folders and from your imports.' }),
    forbid: rules.map((rule) => ({ ...rule, name: start + rule.name })),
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
