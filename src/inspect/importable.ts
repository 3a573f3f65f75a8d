// Which of many exported names one file may import. The real checks decide, on that file alone.
import type { Project } from '../boundaries/project.js';
import { checkById } from '../checks/registry.js';
import type { CheckId } from '../config/types.js';
import { type Analysis, projectsAround } from '../engine/analysis.js';
import { projectOf, withLevels } from '../engine/run-checks.js';
import { fileWith } from '../graph/algorithms/public.js';
import { suppressionFor } from '../graph/algorithms/suppressions.js';
import type { Import, ImportKind, Resolution } from '../graph/types.js';
import { imaginedImport } from './explain/trial.js';

export type Access = 'any' | 'types' | 'none';

export interface WantedName {
  readonly resolution: Resolution;
  readonly name: string;
}

/** The checks that say "not from here". The others ask for a change elsewhere, such as in package.json. */
const REFUSING: readonly CheckId[] = [
  'boundary',
  'package',
  'entry',
  'private-boundary',
  'forbid',
  'index-only',
  'ancestor-index',
  'private-export',
];

export function accessTo(analysis: Analysis, from: string, wanted: readonly WantedName[]): Access[] {
  const refusedAs = (kind: ImportKind, some: readonly WantedName[]): Set<WantedName> => {
    const imports = some.map(({ resolution, name }, index) =>
      imaginedImport(from, resolution, kind, { names: [name], line: index + 1 }),
    );
    const refused = projectsAround(analysis, from).flatMap((project) => refusedBy(project, from, imports));
    return new Set(refused.map(({ line }) => some[line - 1]!));
  };
  const asValues = refusedAs('value', wanted);
  const asTypes = refusedAs('type', [...asValues]);
  return wanted.map((one) => (asTypes.has(one) ? 'none' : asValues.has(one) ? 'types' : 'any'));
}

function refusedBy(project: Project, from: string, imports: readonly Import[]): Import[] {
  if (imports.length === 0) return [];
  const { config, graph, architecture, layout } = project;
  const alone = project.within(new Set([from]));
  const active = REFUSING.filter((id) => alone.files(id).length > 0);
  // A search for chains from every file of the project is too slow for a keystroke.
  const contracts = architecture.contracts().filter(({ rule }) => rule.reach !== 'transitive');
  const trial = projectOf(config, graph, { ...architecture, contracts: () => contracts }, layout, [
    fileWith(from, imports),
  ]);
  const source = graph.files.find(({ path }) => path === from);
  return active
    .flatMap((id) => withLevels(trial, id, checkById(id).run!(trial)))
    .filter(({ check, name }) => suppressionFor(source, [check, name], []).length === 0)
    .map(({ link }) => link!.import);
}
