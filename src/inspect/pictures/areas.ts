// Sorts files into the areas of a diagram.
import { groupBy, memoize } from '../../base/collections.js';
import type { Placement } from '../../boundaries/assign.js';
import type { Project } from '../../boundaries/project.js';
import type { Area } from './diagram/data.js';

/** `packages` are those of the paths that name one. */
export function areasOf(
  { architecture }: Project,
  paths: readonly string[],
  packages: ReadonlySet<number>,
): { areas: Area[]; areaOf: number[] } {
  const areas: Area[] = [];
  const known = new Map<string, number>();
  function areaFor(key: string, area: Area): number {
    const id = JSON.stringify([area.parent, area.kind, key]);
    if (!known.has(id)) known.set(id, areas.push(area) - 1);
    return known.get(id)!;
  }

  const ofPlacement = memoize((placement: Placement): number => {
    const { boundary, instance, parent, captured, folder } = placement;
    const { name, alias, reason, layer } = boundary;
    const patterns = [...boundary.dirs, ...boundary.files].map(({ value }) => value);
    const own = Object.keys(captured).filter((key) => patterns.some((pattern) => pattern.includes(`<${key}`)));
    // One that only repeats the captures of its parent has a single instance there, which needs no box of its own.
    const isSingle =
      own.length > 0 &&
      own.every((key) => parent?.captured[key] === captured[key]) &&
      !patterns.some((pattern) => pattern.includes('*'));
    const shown = isSingle ? instance.label : name;
    const whole = areaFor(shown, {
      kind: 'boundary',
      name: shown,
      parent: parent ? ofPlacement(parent) : -1,
      words: [...new Set([name, shown, alias ?? name])],
      layer: layer?.level,
      reason,
    });
    if (isSingle || instance.id === name) return whole;
    // Where each file is an instance, those with the same captured values are drawn as one.
    const isFolder = instance.id === `${name} at ${folder}`;
    const label = isFolder ? instance.label.slice(name.length + 1, -1) : own.map((key) => captured[key]).join(', ');
    if (label === '') return whole;
    return areaFor(isFolder ? instance.id : label, {
      kind: 'instance',
      name: label,
      parent: whole,
      words: [`${name}(${label})`],
      reason,
    });
  });

  const direct = paths.map((path, index) => {
    if (packages.has(index)) return areaFor(path, { kind: 'package', name: path, parent: -1, words: [] });
    const { placement } = architecture.locate(path);
    return placement
      ? ofPlacement(placement)
      : areaFor('', { kind: 'unassigned', name: 'in no boundary', parent: -1, words: [] });
  });
  const parents = groupBy(areas, ({ parent }) => parent);
  const areaOf = direct.map((area) =>
    parents.has(area) ? areaFor('', { kind: 'own', name: 'own files', parent: area, words: [] }) : area,
  );
  return { areas, areaOf };
}
