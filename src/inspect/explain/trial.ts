import { folderOf, relativeSpecifier } from '../../base/paths.js';
import type { Project } from '../../boundaries/project.js';
import { type Judged, projectOf, runChecks } from '../../engine/run-checks.js';
import { fileWith } from '../../graph/algorithms/public.js';
import type { Import, ImportKind, Resolution } from '../../graph/types.js';

/** An import that may not exist. Unless told otherwise it takes every name, so no rule on names is missed. */
export function imaginedImport(from: string, resolution: Resolution, kind: ImportKind, like?: Partial<Import>): Import {
  const { origin, to, packagePath } = resolution;
  const specifier = packagePath ?? relativeSpecifier(folderOf(from), to ?? '');
  const place = { line: 1, column: 1, endColumn: 2, startLine: 1 };
  return {
    specifier,
    syntax: 'import',
    names: ['*'],
    deferred: false,
    ...place,
    ...like,
    from,
    origin,
    to,
    kind,
    resolution,
  };
}

/** What the checks would say of some imports of one file. They really run, so the answer is that of a check. */
export function tryImports(project: Project, from: string, imports: readonly Import[], withCycles: boolean): Judged[] {
  const { graph, architecture, config, layout } = project;
  const tried = new Set(imports);
  const files = [...graph.files.filter(({ path }) => path !== from), fileWith(from, imports)];
  const off = { level: 'off' } as const;
  const silent = { 'import-style': off, ...(!withCycles && { 'file-cycle': off, 'boundary-cycle': off }) };
  const overrides = [...config.overrides, { files: ['**'], checks: silent, forbid: new Map() }];
  const judged = runChecks(projectOf({ ...config, overrides }, { ...graph, files }, architecture, layout));
  const importsOf = ({ link, via = [], cut }: Judged): readonly Import[] =>
    cut ? [...via, ...cut] : link ? [link.import] : [];
  return judged.filter((finding) => importsOf(finding).some((item) => tried.has(item)));
}
