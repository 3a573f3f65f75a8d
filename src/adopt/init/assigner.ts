import { createAssigner } from '../../boundaries/assign.js';
import { CHECKS } from '../../checks/registry.js';
import { resolveConfig } from '../../config/resolve.js';
import type { Unit } from './proposal.js';

/** The boundary of a file, and the folder of its instance. */
export interface Place {
  readonly name: string;
  readonly folder: string;
}

export function placer(units: readonly Unit[]): (file: string) => Place | undefined {
  const boundaries = Object.fromEntries(units.map(({ name, dir, files }) => [name, { dir, files }]));
  const assign = createAssigner(resolveConfig({ value: { boundaries } }, CHECKS));
  return (file) => {
    const placement = assign(file);
    return placement ? { name: placement.boundary.name, folder: placement.folder } : undefined;
  };
}

export function assigner(units: readonly Unit[]): (file: string) => string | undefined {
  const placeOf = placer(units);
  return (file) => placeOf(file)?.name;
}
