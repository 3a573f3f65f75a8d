// Patterns of `projects` that match no project, and projects whose tags could not be read.
import { childOf, foldersAround } from '../../base/paths.js';
import { nearMiss, shortList } from '../../base/words.js';
import type { Graph } from '../../graph/types.js';
import { patternRegExp } from '../assign.js';
import type { Project } from '../project.js';
import type { DeadRule } from './rules.js';

export function* projectFaults({ config, graph }: Project): Generator<Omit<DeadRule, 'isCertain'>> {
  for (const { value, key } of config.boundaries.flatMap(({ dirs }) => dirs.filter(({ ofProjects }) => ofProjects))) {
    const matches = folderTest(value);
    const found = graph.projects.filter(({ folder }) => matches(folder));
    if (found.length === 0) yield { key, message: `no project matches "${value || '.'}"`, help: causeOf(value, graph) };
    for (const { name, brokenFile } of found) {
      if (brokenFile === undefined) continue;
      yield {
        key,
        message: `${brokenFile} cannot be parsed, so the tags of "${name}" may be missing`,
        help: 'Repair it.',
      };
    }
  }
}

export function folderTest(pattern: string): (folder: string) => boolean {
  const regExp = patternRegExp(pattern);
  return (folder) => (folder === '' ? pattern === '' : regExp.test(`${folder.normalize()}/`));
}

function causeOf(pattern: string, { packages, projects, files }: Graph): string {
  const matches = folderTest(pattern);
  const unlisted = packages.find(({ folder }) => matches(folder));
  if (unlisted)
    return `No workspace lists ${childOf(unlisted.folder, 'package.json')}. Add its folder to the workspace, or write "dir".`;
  const folders = projects.map(({ folder }) => folder || '.');
  const deeper = folders.find((folder) => foldersAround(folder).some(matches));
  if (deeper) return `The projects lie deeper, as ${deeper} does. End the pattern with /**.`;
  const plain = files.flatMap(({ path }) => foldersAround(path)).find(matches);
  if (plain !== undefined)
    return `${plain || 'The root'} has no package.json or project.json. For plain folders, write "dir".`;
  const guess = nearMiss(pattern, new Set(folders.flatMap((folder) => [folder, folder.replace(/[^/]+$/, '*')])));
  if (guess) return `Did you mean "${guess}"?`;
  return folders.length > 0
    ? `It is a pattern for folders, not names. There are projects in ${shortList(folders, 5)}.`
    : 'No workspace package, Nx or Rush project or Deno member was found at all.';
}
