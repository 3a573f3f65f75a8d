import { firstOf, groupBy, toList } from '../../base/collections.js';
import { ArchCheckError } from '../../base/errors.js';
import { below, childOf, folderOf, isInside, nameOf } from '../../base/paths.js';
import { assigner, importsBetween } from './assigner.js';
import { insertLayer } from './infer/order.js';
import { looseUnits } from './infer/units.js';
import type { Namer, Proposal, Unit } from './proposal.js';
import type { Survey } from './survey.js';

/** The folder names that one part of an architecture goes by. With a capture, each folder in it is an instance. */
interface Part {
  readonly names: readonly string[];
  readonly capture?: string;
}

const part = (names: string, capture?: string): Part => ({ names: names.split(' '), capture });
const SHARED = part('shared common lib utils');
const DOMAIN = part('domain entities model models');
const APPLICATION = part('application app use-cases usecases use_cases useCases');

/** Layers of peers, top first. */
const LAYERED: Readonly<Record<string, readonly (readonly Part[])[]>> = {
  clean: [
    [part('presentation ui web api interface interfaces'), part('infrastructure infra frameworks persistence data')],
    [part('adapters interface-adapters controllers')],
    [APPLICATION],
    [DOMAIN],
    [SHARED],
  ],
  hexagonal: [
    [part('adapters adapter', 'adapter'), part('infrastructure infra')],
    [APPLICATION],
    [part('ports port')],
    [part('domain core model')],
    [SHARED],
  ],
  'feature-sliced': [
    [part('app')],
    [part('processes', 'process')],
    [part('pages', 'page')],
    [part('widgets', 'widget')],
    [part('features', 'feature')],
    [part('entities', 'entity')],
    [part('shared')],
  ],
  features: [
    [part('app'), part('pages routes')],
    [part('features modules', 'feature')],
    [part('components')],
    [part('hooks')],
    [SHARED],
  ],
};

export const PRESET_NAMES: readonly string[] = [...Object.keys(LAYERED), 'nestjs'];

/** The preset's boundaries for the folders that exist. */
function fitPreset(preset: string, project: Survey, name: Namer): Proposal {
  const fitted = preset === 'nestjs' ? fitNest(project, name) : fitLayers(LAYERED[preset]!, project, name);
  // A shared folder alone is no architecture.
  if (fitted.units.some((unit) => !SHARED.names.includes(unit.name)))
    return { ...fitted, layersComment: `The order is that of the ${preset} preset.` };
  const wanted =
    LAYERED[preset]
      ?.flat()
      .map(({ names }) => names[0])
      .join(', ') ?? 'folders with *.module.ts files';
  const where = project.sourceRoot || 'this folder';
  throw new ArchCheckError(
    'usage',
    `the ${preset} preset found none of its folders (${wanted}) in ${where}. Create them, or run "arch-check init" without --preset.`,
  );
}

function fitLayers(parts: readonly (readonly Part[])[], project: Survey, name: Namer): Omit<Proposal, 'layersComment'> {
  const { sourceRoot, foldersIn } = project;
  const known = new Set(parts.flat().flatMap(({ names }) => names));
  const children = (folder: string): string[] => foldersIn(folder).map((child) => childOf(folder, child));
  // Parts may stand one level down, as in `core/domain`, and `core` is then only their folder.
  const isWrapper = (folder: string): boolean =>
    !known.has(nameOf(folder)) || (nameOf(folder) === 'core' && foldersIn(folder).some((child) => known.has(child)));
  const top = children(sourceRoot).filter((folder) => !isWrapper(folder));
  const deeper = children(sourceRoot).filter(isWrapper).flatMap(children);
  // Or each module has them all, as in `modules/billing/domain`.
  const inModules = deeper.filter((folder) => !known.has(nameOf(folder))).flatMap(children);
  const above = known.has(nameOf(sourceRoot)) ? [sourceRoot] : [];

  function fit({ names, capture }: Part): Unit[] {
    const folders = firstOf([top, deeper, inModules, above], (level) => {
      const found = level.filter((folder) => names.includes(nameOf(folder)));
      const patterns =
        level === inModules ? found.map((folder) => `${folderOf(folderOf(folder))}/*/${nameOf(folder)}`) : found;
      return found.length > 0 ? [...new Set(patterns)] : undefined;
    });
    if (!folders) return [];
    if (capture === undefined || folders.every((folder) => foldersIn(folder).length === 0)) {
      return [{ name: name(nameOf(folders[0]!)), dir: folders.length === 1 ? folders[0]! : folders }];
    }
    const dirs = folders.map((folder) => childOf(folder, `<${capture}>`));
    const comment = `Each folder in ${folders.join(' and ')} is an instance of its own, and may not import another.`;
    return [{ name: name(capture), dir: dirs.length === 1 ? dirs[0]! : dirs, comment }];
  }

  const layers = parts.map((peers) => peers.flatMap(fit)).filter((peers) => peers.length > 0);
  return { units: layers.flat(), layers: layers.map((peers) => peers.map((unit) => unit.name)) };
}

function fitNest({ files, sourceRoot, foldersIn }: Survey, name: Namer): Omit<Proposal, 'layersComment'> {
  const present = (suffixes: string): string[] =>
    suffixes.split(' ').filter((suffix) => files.some((file) => file.includes(`.${suffix}.`)));
  const holder = ['modules', 'features'].find((folder) => foldersIn(sourceRoot).includes(folder));
  const home = holder === undefined ? sourceRoot : childOf(sourceRoot, holder);
  if (present('module service').length === 0 || foldersIn(home).length === 0) return { units: [], layers: [] };

  const feature: Unit = {
    name: name('feature'),
    dir: childOf(home, '<feature>'),
    allow: [{ boundary: 'feature', role: 'exported' }],
    comment: "Each folder is a feature. Another feature's controllers, repositories and other files are its own.",
  };
  const sharedFolders = foldersIn(sourceRoot).filter((folder) =>
    /^(?:common|shared|core|config|database|utils|lib)$/.test(folder),
  );
  const shared: Unit[] =
    sharedFolders.length > 0
      ? [{ name: name('shared'), dir: sharedFolders.map((folder) => childOf(sourceRoot, folder)) }]
      : [];
  const guarded = present('controller repository');
  const rule = {
    name: 'controllers-use-services',
    from: { role: 'controller' },
    to: { role: 'repository' },
    reason: 'A controller reaches data through a service.',
  };
  return {
    units: [feature, ...shared],
    layers: [feature, ...shared].map((unit) => [unit.name]),
    roles: {
      exported: '**/*.{module,service,dto,entity,guard,decorator,interface}.*',
      ...Object.fromEntries(guarded.length === 2 ? guarded.map((role) => [role, `**/*.${role}.*`]) : []),
    },
    forbid: guarded.length === 2 ? [rule] : [],
  };
}

export function presetFor(preset: string, project: Survey, name: Namer): Proposal {
  return completed(fitPreset(preset, project, name), project, name);
}

/** Gives the code that a preset does not know boundaries too, each where its imports put it. */
function completed(fitted: Proposal, project: Survey, name: Namer): Proposal {
  const { sourceRoot } = project;
  const unitOf = assigner(fitted.units);
  const left = project.files.filter(
    (file) => isInside(file, sourceRoot) && folderOf(file) !== sourceRoot && unitOf(file) === undefined,
  );
  const extra = Array.from(
    groupBy(left, (file) => childOf(sourceRoot, below(sourceRoot, file).split('/')[0]!)),
    ([folder, files]): Unit => {
      const isLoose = files.every((file) => folderOf(file) === folder) && project.foldersIn(folder).length > 0;
      return isLoose
        ? { name: name(`${nameOf(folder)}-root`), files: childOf(folder, '*') }
        : { name: name(nameOf(folder), folder), dir: folder };
    },
  );
  const loose = project.filesIn(sourceRoot).some((file) => unitOf(file) === undefined)
    ? looseUnits(project, sourceRoot, name)
    : [];
  const units = [...fitted.units, ...extra, ...loose];
  const imports = importsBetween(units, project);
  // Whoever may import a boundary may import all that is nested in it, so one around the preset's own goes on top.
  const encloses = ({ dir }: Unit): boolean =>
    typeof dir === 'string' && fitted.units.some((unit) => toList(unit.dir).some((inner) => isInside(inner, dir)));
  return {
    ...fitted,
    units,
    layers: [...extra, ...loose.toReversed()].reduce(
      (layers, unit) => (encloses(unit) ? [[unit.name], ...layers] : insertLayer(layers, unit.name, imports)),
      fitted.layers!,
    ),
  };
}
