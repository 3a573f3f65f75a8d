import { createAssigner } from '../../boundaries/assign.js';
import { CHECKS } from '../../checks/registry.js';
import { resolveConfig } from '../../config/resolve.js';
import type { Unit } from './proposal.js';
import type { Survey } from './survey.js';

export function assigner(units: readonly Unit[]): (file: string) => string | undefined {
  const boundaries = Object.fromEntries(units.map(({ name, dir, files }) => [name, { dir, files }]));
  const assign = createAssigner(resolveConfig({ value: { boundaries } }, CHECKS));
  return (file) => assign(file)?.boundary.name;
}

export function importsBetween(units: readonly Unit[], { imports }: Survey): [string, string][] {
  const unitOf = assigner(units);
  return imports
    .map(({ from, to }) => [unitOf(from), unitOf(to!)])
    .filter((pair): pair is [string, string] => !pair.includes(undefined));
}
