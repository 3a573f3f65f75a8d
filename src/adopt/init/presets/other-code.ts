// Boundaries for the code that a preset does not know, each where its imports put it.
import { toList } from '../../../base/collections.js';
import { childOf, folderOf, foldersAround, isInside, nameOf } from '../../../base/paths.js';
import { assigner } from '../assigner.js';
import type { Namer, Part, Unit } from '../proposal.js';
import type { Survey } from '../survey.js';
import { childrenOf } from './folders.js';
import { looseUnits } from './loose-files.js';
import type { Fit } from './preset.js';

const USUALLY_LOW = /^(?:constants|types|errors|exceptions|helpers|root-shared)$/;

interface Crossing {
  readonly from: string | undefined;
  readonly to: string | undefined;
}

type Layers = Fit['layers'];

export function withOtherCode({ strays = [], guardsCore, ...fit }: Fit, project: Survey, name: Namer): Part {
  const { sourceRoot } = project;
  const knownUnitOf = assigner(fit.units);
  const left = project.files.filter(
    (file) => knownUnitOf(file) === undefined || strays.some((folder) => isInside(file, folder)),
  );
  const homes = sourceRoot === '' ? [''] : [sourceRoot, ...foldersAround(sourceRoot), ''];
  const folders = homes.flatMap((home) => childrenOf(project, home)).filter((folder) => !homes.includes(folder));
  const others = [
    ...folders.flatMap((folder) => folderUnit(project, folder, left, name) ?? []),
    ...homes
      .filter((home) => left.some((file) => folderOf(file) === home))
      .flatMap((home) => looseUnits(project, home, name).toReversed()),
  ];

  const units = [...fit.units, ...others];
  const unitOf = assigner(units);
  const crossings = project.imports
    .map(({ from, to }) => ({ from: unitOf(from), to: unitOf(to!) }))
    .filter(({ from, to }) => from !== to);
  let { layers } = fit;
  for (const unit of others) {
    // Whoever may import a boundary may import all that is nested in it, so one around the preset's own goes on top.
    const gap = encloses(unit, fit.units) ? 0 : bestGap(layers, unit.name, crossings, guardsCore);
    layers = layers.toSpliced(gap, 0, [unit.name]);
  }
  return { ...fit, units, layers };
}

function folderUnit(project: Survey, folder: string, left: readonly string[], name: Namer): Unit | undefined {
  const files = left.filter((file) => isInside(file, folder));
  if (files.length === 0) return undefined;
  const comment = 'Not part of the preset: its imports give it its layer.';
  return files.every((file) => folderOf(file) === folder) && project.foldersIn(folder).length > 0
    ? { name: name(`${nameOf(folder)}-root`), files: childOf(folder, '*'), comment }
    : { name: name(nameOf(folder), folder), dir: folder, comment };
}

function encloses({ dir }: Unit, units: readonly Unit[]): boolean {
  return typeof dir === 'string' && units.some((unit) => toList(unit.dir).some((inner) => isInside(inner, dir)));
}

/** The gap between layers where the fewest imports break the order. What nothing imports goes on top, unless its name is a low one. */
function bestGap(layers: Layers, name: string, crossings: readonly Crossing[], guardsCore = false): number {
  const levelOf = (other: string | undefined): number => layers.findIndex((peers) => peers.includes(other!));
  const importers = crossings.filter(({ to }) => to === name).map(({ from }) => levelOf(from));
  const targets = crossings.filter(({ from }) => from === name).map(({ to }) => levelOf(to));
  const isLow = USUALLY_LOW.test(name);
  if (importers.length === 0 && !isLow) return 0;
  const broken = Array.from(
    { length: layers.length + 1 },
    (_, gap) =>
      importers.filter((level) => level >= gap).length + targets.filter((level) => level >= 0 && level < gap).length,
  );
  return isLow || !guardsCore ? broken.lastIndexOf(Math.min(...broken)) : broken.indexOf(Math.min(...broken));
}
