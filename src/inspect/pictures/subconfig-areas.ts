import { groupBy } from '../../base/collections.js';
import { isInside } from '../../base/paths.js';
import type { Project } from '../../boundaries/project.js';
import { areasOf } from './areas.js';
import type { Area } from './diagram/data.js';

/** The project whose boundaries a file is drawn in: that of the nearest config that has any. */
export function drawnBy(projects: readonly Project[], path: string): Project {
  return (
    projects.findLast(({ config }) => config.boundaries.length > 0 && isInside(path, config.folder)) ?? projects[0]!
  );
}

/** As `areasOf`, with the boundaries of each subconfig in a box for its folder. */
export function areasOfAll(
  projects: readonly Project[],
  paths: readonly string[],
  packages: ReadonlySet<number>,
): ReturnType<typeof areasOf> {
  const areas: Area[] = [];
  const areaOf = paths.map(() => -1);
  for (const [project, indexes] of groupBy(paths.keys(), (index) =>
    packages.has(index) ? projects[0]! : drawnBy(projects, paths[index]!),
  )) {
    const { folder } = project.config;
    const ownPackages = new Set([...indexes.keys()].filter((at) => packages.has(indexes[at]!)));
    const own = areasOf(
      project,
      indexes.map((index) => paths[index]!),
      ownPackages,
    );
    const box = folder === '' ? -1 : areas.push({ kind: 'boundary', name: folder, parent: -1, words: [folder] }) - 1;
    const offset = areas.length;
    for (const area of own.areas) areas.push({ ...area, parent: area.parent < 0 ? box : area.parent + offset });
    for (const [at, index] of indexes.entries()) areaOf[index] = own.areaOf[at]! + offset;
  }
  return { areas, areaOf };
}
