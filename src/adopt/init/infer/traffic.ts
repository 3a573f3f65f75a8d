// Today's imports, by the pair of boundaries that they cross.
import { groupBy } from '../../../base/collections.js';
import { isSourceFile } from '../../../base/paths.js';
import type { Import } from '../../../graph/types.js';
import { placer } from '../assigner.js';
import type { Survey } from '../survey.js';
import type { Area } from './area.js';

export interface Traffic {
  /** From an area to itself, those between two of its instances. */
  between(from: Area, to: Area): readonly Import[];
  filesOf(area: Area): readonly string[];
  /** The folder of a file's instance. */
  instanceOf(file: string): string;
}

export function measure({ files, imports }: Survey, areas: readonly Area[]): Traffic {
  const placeOf = placer(areas);
  const places = new Map(files.map((file) => [file, placeOf(file)]));
  const areaOf = (file: string): string | undefined => places.get(file)?.name;
  const instanceOf = (file: string): string => places.get(file)?.folder ?? '';
  const withModules = new Set<string | undefined>(areas.filter(({ modules }) => modules).map(({ name }) => name));
  const crossing = imports.filter(
    ({ from, to }) =>
      areaOf(from) !== areaOf(to!) || (withModules.has(areaOf(from)) && instanceOf(from) !== instanceOf(to!)),
  );
  const pairs = groupBy(crossing, ({ from, to }) => `${areaOf(from)}\0${areaOf(to!)}`);
  const members = groupBy(files.filter(isSourceFile), areaOf);
  return {
    between: (from, to) => pairs.get(`${from.name}\0${to.name}`) ?? [],
    filesOf: ({ name }) => members.get(name) ?? [],
    instanceOf,
  };
}

export function importersOf(imports: readonly Import[]): Set<string> {
  return new Set(imports.map(({ from }) => from));
}

export function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? '' : 's'}`;
}
