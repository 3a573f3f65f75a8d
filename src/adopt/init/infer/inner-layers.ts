// Layers that repeat: as folders inside each module, or as the suffixes of file names.
import { groupBy } from '../../../base/collections.js';
import { matchAny } from '../../../base/glob.js';
import { below, childOf, isInside, nameOf } from '../../../base/paths.js';
import type { Rule } from '../proposal.js';
import type { Survey } from '../survey.js';
import type { Area } from './area.js';
import { isBasic, isRing, kindOf } from './kinds.js';
import { importersOf } from './traffic.js';

/** A rule that more of a layer's files break than this is not one that the project has. */
const MAX_BROKEN_SHARE = 0.05;
/** The same, where far more imports go the usual way. */
const MAX_OUTWEIGHED_SHARE = 0.15;

interface Layer {
  readonly name: string;
  readonly rank: number;
  readonly files: ReadonlySet<string>;
}

const SUFFIX_RANKS: Readonly<Record<string, number>> = {
  route: 5,
  routes: 5,
  router: 5,
  controller: 4,
  resolver: 4,
  component: 4,
  handler: 3.5,
  service: 3,
  repository: 2,
  entity: 1,
  model: 1,
};

/** Angular's convention, where a folder's name starts with its layer: `feature-booking`, `ui-card`. */
const PREFIX_RANKS: Readonly<Record<string, number>> = { feature: 60, ui: 48, data: 26, util: 10 };

function rankInModule(folder: string, names: readonly string[]): number | undefined {
  if (folder.endsWith('*')) return PREFIX_RANKS[folder.slice(0, -1)];
  const kind = kindOf(folder);
  if (!kind || isBasic(kind)) return undefined;
  // In a slice of a front end, `model` is the state, which calls `api`.
  return kind.name === 'models' && names.includes('ui') ? kindOf('stores')!.rank : kind.rank;
}

function layersIn(project: Survey, modules: readonly string[]): Layer[] {
  const folders = modules.flatMap((module) => project.foldersIn(module).map((name) => childOf(module, name)));
  const names = folders.map(nameOf);
  const hasPrefixes = names.filter((name) => /^feature(?:-|$)/.test(name)).length >= 2;
  const layerOf = (folder: string): string =>
    hasPrefixes ? nameOf(folder).replace(/^(feature|ui|data|util)(?:-.*|s)?$/, '$1*') : nameOf(folder);
  return [...groupBy(folders, layerOf)].flatMap(([name, homes]): Layer[] => {
    const rank = rankInModule(name, names);
    if (
      rank === undefined ||
      homes.length < Math.max(name.endsWith('*') || name === 'domain' ? 1 : 2, modules.length / 4)
    )
      return [];
    const files = project.files.filter((file) => homes.some((home) => isInside(file, home)));
    return [{ name, rank, files: new Set(files) }];
  });
}

export function moduleLayerRules(project: Survey, areas: readonly Area[]): Rule[] {
  const holders = areas.filter((area) => area.modules);
  const outer = holders.flatMap((area) => area.modules!.folders);
  // A bounded context has modules of its own, and the rings are in those.
  const inner = outer
    .flatMap((module) => project.foldersIn(module).map((name) => childOf(module, name)))
    .filter((folder) => !kindOf(nameOf(folder)) && project.foldersIn(folder).some((name) => isRing(kindOf(name))));
  const modules = inner.length >= 2 ? [...outer, ...inner] : outer;
  const layers = layersIn(project, modules);
  const boundary = holders.length === 1 ? holders[0]!.name : holders.map(({ name }) => name);
  const select = (folders: readonly string[]): Rule['from'] => ({
    boundary,
    internalPath: `${modules === outer ? '' : '**/'}${oneOf(folders)}/**`,
  });
  const order = keptOrder(project, layers).map(({ layer, above }, index) => ({
    name: `module-${layer.replace('*', '')}-stays-low`,
    from: select([layer]),
    to: select(above)!,
    ...(index === 0 && {
      comment: 'These layers repeat inside the modules, and the lower ones hardly ever import the higher.',
    }),
  }));
  return [...order, ...layers.flatMap((layer) => purityRule(project, areas, layer, select([layer.name])))];
}

/** The inner rings of a module keep away from the technical code outside the modules, where they do so today. */
function purityRule({ imports }: Survey, areas: readonly Area[], layer: Layer, from: Rule['from']): Rule[] {
  const technical = {
    domain: /^(?:db|repositories|infrastructure|api|middleware|config)$/,
    application: /^(?:db|infrastructure|middleware)$/,
  }[layer.name];
  const used = imports.filter((item) => layer.files.has(item.from)).map(({ to }) => to!);
  const unused = areas.filter(
    ({ kind, dir }) =>
      technical?.test(kind?.name ?? '') &&
      typeof dir === 'string' &&
      !dir.includes('{') &&
      !used.some((file) => isInside(file, dir)),
  );
  const comment = `No file in a module's ${layer.name} imports these today.`;
  return unused.length === 0
    ? []
    : [{ name: `module-${layer.name}-stays-pure`, from, to: unused.map(({ name }) => name), comment }];
}

/** A `shared` with rings of its own is one boundary, which would open its `infrastructure` to every `domain`. */
export function sharedRingRules(project: Survey, areas: readonly Area[]): Rule[] {
  const shared = areas.flatMap(({ kind, dir }) => (isBasic(kind) && typeof dir === 'string' ? dir : []));
  const outer = shared.flatMap((folder) => {
    const rings = project.foldersIn(folder).filter((name) => isRing(kindOf(name)));
    const others = rings.includes('domain') ? rings.filter((name) => !/^(?:domain|ports?)$/.test(name)) : [];
    return others.map((name) => childOf(folder, name));
  });
  const domain = childOf(project.home, '**/domain/**');
  const layerOf = (name: string, rank: number): Layer => ({
    name,
    rank,
    files: new Set(project.files.filter(matchAny([name]))),
  });
  const layers = [layerOf(domain, 0), ...outer.map((folder) => layerOf(`${folder}/**`, 1))];
  return keptOrder(project, layers).map(({ above }) => ({
    name: 'domain-without-shared-outer-layers',
    from: { path: domain },
    to: { path: above },
    comment: 'The shared code has layers too, and a domain hardly ever imports the outer ones.',
  }));
}

export function suffixRules(project: Survey): Rule[] {
  const bySuffix = groupBy(project.files, (file) => /\.(\w+)\.[jt]s$/.exec(nameOf(below(project.home, file)))?.[1]);
  const layers = Object.entries(SUFFIX_RANKS)
    .map(([name, rank]) => ({ name, rank, files: new Set(bySuffix.get(name)) }))
    .filter(({ files }) => files.size >= 2);
  const select = (suffixes: readonly string[]): Rule['from'] => ({
    path: childOf(project.home, `**/*.${oneOf(suffixes)}.{js,ts}`),
  });
  return keptOrder(project, layers).map(({ layer, above }, index) => ({
    name: `${layer}-stays-low`,
    from: select([layer]),
    to: select(above)!,
    ...(index === 0 && { comment: 'File names give these layers, and the lower ones hardly ever import the higher.' }),
  }));
}

function oneOf(names: readonly string[]): string {
  return names.length === 1 ? names[0]! : `{${names.join(',')}}`;
}

/** For each layer, the higher ones that it keeps away from. */
function keptOrder({ imports }: Survey, layers: readonly Layer[]): { layer: string; above: string[] }[] {
  const sorted = layers.toSorted((a, b) => b.rank - a.rank);
  return sorted.flatMap((low) => {
    const own = imports.filter(({ from }) => low.files.has(from));
    const above = sorted.filter((high) => {
      const upward = own.filter(({ to }) => high.files.has(to!));
      const downward = imports.filter(({ from, to }) => high.files.has(from) && low.files.has(to!));
      const isOutweighed = downward.length >= upward.length * 4 && high.name !== 'ui';
      // In a slice, state and its components often know of each other, so only a clean record counts.
      const share = isOutweighed ? MAX_OUTWEIGHED_SHARE : high.name === 'ui' ? 0 : MAX_BROKEN_SHARE;
      return high.rank > low.rank && importersOf(upward).size <= low.files.size * share;
    });
    return above.length > 0 ? [{ layer: low.name, above: above.map(({ name }) => name) }] : [];
  });
}
