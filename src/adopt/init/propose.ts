import { groupBy, toList } from '../../base/collections.js';
import { below, childOf, folderOf, isInside, nameOf } from '../../base/paths.js';
import { createAssigner } from '../../boundaries/assign.js';
import { CHECKS } from '../../checks/registry.js';
import { resolveConfig } from '../../config/resolve.js';
import { environmentRules } from './environments.js';
import { inferLayers, insertLayer } from './order.js';
import { fitPreset } from './presets.js';
import { type Namer, type Proposal, type Unit, createNamer } from './proposal.js';
import type { Survey } from './survey.js';
import { looseUnits, proposeUnits } from './units.js';

/** The files that may import anything: tests, and the tooling that lies inside a boundary. */
export function exemptGlobs({ testGlobs, tooling, toolingGlob }: Survey, { units }: Proposal): string[] {
  const unitOf = assigner(units);
  return [...testGlobs, ...new Set(tooling.filter((file) => unitOf(file) !== undefined).map(toolingGlob))];
}

export function propose(project: Survey, preset: string | undefined): Proposal {
  const name = createNamer();
  if (preset !== undefined) return completed(fitPreset(preset, project, name), project, name);
  const proposed = proposeUnits(project, name);
  const units = proposed.length > 0 ? proposed : [{ name: name('main'), dir: project.sourceRoot || '.' }];
  return {
    units,
    layers: inferLayers(
      units.map((unit) => unit.name),
      importsBetween(units, project),
    ),
    layersComment: 'This is the order that the fewest of your imports break.',
    forbid: environmentRules(project),
    // One boundary alone forbids nothing.
    checks: units.length === 1 ? { 'file-cycle': 'error' } : undefined,
  };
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
      fitted.layers,
    ),
  };
}

function assigner(units: readonly Unit[]): (file: string) => string | undefined {
  const boundaries = Object.fromEntries(units.map(({ name, dir, files }) => [name, { dir, files }]));
  const assign = createAssigner(resolveConfig({ value: { boundaries } }, CHECKS));
  return (file) => assign(file)?.boundary.name;
}

function importsBetween(units: readonly Unit[], { imports }: Survey): [string, string][] {
  const unitOf = assigner(units);
  return imports
    .map(({ from, to }) => [unitOf(from), unitOf(to!)])
    .filter((pair): pair is [string, string] => !pair.includes(undefined));
}
