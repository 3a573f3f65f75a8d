import { compareText } from '../../base/paths.js';
import { withAmbientModules } from '../resolve/ambient.js';
import type { FileProblem, Graph, Resolution, SourceFile } from '../types.js';
import type { Snapshot } from './snapshot.js';
import { TableFile } from './table.js';

export function declaredModulesIn({ details }: Snapshot): string[] {
  return Object.values(details).flatMap(({ declaredModules = [] }) => declaredModules);
}

/** `notes` are those of the scan itself. */
export function toGraph(snapshot: Snapshot, notes: readonly string[]): Graph {
  const { discovery, survey, spans, details } = snapshot;
  const problems = [...discovery.problems, ...survey.problems];
  const table = { ...snapshot, resolutions: withAmbientModules(snapshot.resolutions, declaredModulesIn(snapshot)) };
  const files = discovery.files.map((path, index) => {
    const own = details[index];
    if (own?.problem) problems.push({ file: path, ...own.problem });
    return new TableFile(path, table, spans[2 * index]!, spans[2 * index + 1]!, own);
  });
  return graphOf(snapshot, files, problems, notes);
}

export function graphOf(
  { discovery, survey }: Snapshot,
  files: readonly SourceFile[],
  problems: readonly FileProblem[],
  notes: readonly string[],
): Graph {
  const { missingSettings } = survey;
  const matter = missingSettings.length > 0 && files.some((file) => file.importsWhere(isUnaccounted).length > 0);
  return {
    files,
    problems: problems.toSorted((a, b) => compareText(a.file, b.file)),
    packages: survey.packages,
    projects: survey.projects,
    unread: discovery.unread,
    notes: [...discovery.notes, ...survey.notes, ...(matter ? missingSettings : []), ...notes],
  };
}

function isUnaccounted({ origin, unknownSpecifier }: Resolution): boolean {
  return origin === 'unresolved' || unknownSpecifier !== undefined;
}
