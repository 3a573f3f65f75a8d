import { importsBetween } from '../assigner.js';
import type { Namer, Part } from '../proposal.js';
import type { Survey } from '../survey.js';
import { environmentRules } from './environments.js';
import { inferLayers } from './order.js';
import { proposeUnits } from './units.js';

export interface InferOptions {
  /** How many levels of folders to go into; by default as many as the architecture has. */
  readonly depth?: number;
  readonly name: Namer;
  /** Set for one app of several. It starts every name, and the result then has no `layers`. */
  readonly prefix?: string;
}

/** The boundaries and rules of one application or library. */
export function inferApp(project: Survey, { name }: InferOptions): Part {
  const proposed = proposeUnits(project, name);
  const units = proposed.length > 0 ? proposed : [{ name: name('main'), dir: project.sourceRoot || '.' }];
  const layers = inferLayers(
    units.map((unit) => unit.name),
    importsBetween(units, project),
  );
  return {
    units,
    layers,
    layersComment: 'This is the order that the fewest of your imports break.',
    forbid: environmentRules(project),
  };
}
