// Checks a project, and gathers what its diagrams show.
import path from 'node:path';
import { propose } from '../../adopt/init/propose.js';
import { isRecord, memoize } from '../../base/collections.js';
import { ArchCheckError } from '../../base/errors.js';
import { parseJsonc } from '../../base/jsonc.js';
import { count, shortList, suggest } from '../../base/words.js';
import type { Project } from '../../boundaries/project.js';
import { checkById } from '../../checks/registry.js';
import { type Analysis, analyse, analysisOf } from '../../engine/analysis.js';
import { type OpenOptions, open } from '../../engine/open.js';
import type { Judged } from '../../engine/run-checks.js';
import { judge } from '../../engine/state.js';
import { countImports } from '../../graph/algorithms/public.js';
import type { Import } from '../../graph/types.js';
import type { Area, Cycle, DiagramData, Status, Verdict } from './diagram/data.js';
import { areasOfAll, drawnBy } from './subconfig-areas.js';
import { type Stated, createVerdicts, isViolation } from './verdicts.js';

export async function collectDiagram(options: OpenOptions, withCycles: boolean): Promise<DiagramData> {
  const opened = await open(options, 'config optional');
  const given = await analyse(opened, options);
  const isProposed = opened.config.file === undefined;
  const analysis = isProposed ? analysisOf(propose(given).config, given) : given;
  const { project, projects, graph, tree } = analysis;

  const state = judge(opened, analysis, { ...options, baseline: !isProposed });
  const stated =
    (status: Status) =>
    (finding: Judged): Stated => ({ ...finding, status });
  const findings = [
    ...state.reported.map(stated('new')),
    ...state.baselined.map(stated('baselined')),
    ...state.suppressed.map(stated('suppressed')),
  ];

  const verdictsBy = memoize((one: Project) => createVerdicts(one, findings, isProposed));
  const paths = numbering<string>((key) => key);
  const [specifiers, verdicts] = [
    numbering<string>((text) => text),
    numbering<Verdict>(memoize((verdict) => JSON.stringify(verdict))),
  ];
  const imports = { from: [], to: [], line: [], isType: [], specifier: [], verdict: [] } as Record<
    keyof DiagramData['imports'],
    number[]
  >;
  const indexes = new Map<Import, number>();
  const packages = new Set<number>();
  for (const file of graph.files) paths.numberOf(file.path);
  for (const item of graph.files.flatMap((file) => file.imports)) {
    const verdict = verdictsBy(drawnBy(projects, item.from))(item);
    if (!verdict) continue;
    // A package may have the name of a file.
    const file = project.architecture.targetOf(item.resolution);
    const to = paths.numberOf(file?.path ?? item.to ?? item.specifier, file ? '' : '\0');
    if (!file) packages.add(to);
    indexes.set(item, imports.to.push(to) - 1);
    imports.from.push(paths.numberOf(item.from));
    imports.line.push(item.line);
    imports.isType.push(Number(item.kind === 'type'));
    imports.specifier.push(specifiers.numberOf(item.specifier));
    imports.verdict.push(verdicts.numberOf(verdict));
  }

  const toCycle = ({ check, message, members = [], via = [], cut = [], status }: Judged & Partial<Stated>): Cycle => ({
    of: check === 'file-cycle' ? 'files' : 'boundaries',
    message,
    status,
    members,
    shortest: via.map((item) => indexes.get(item)!),
    cut: cut.map((item) => indexes.get(item)!),
  });
  const { areas, areaOf } = areasOfAll(projects, paths.items, packages);
  const undrawn = isProposed
    ? []
    : findings.filter((finding) => !isViolation(finding) && finding.status === 'new' && finding.severity === 'error');
  const { value: manifest } = parseJsonc(tree.text('package.json') ?? '');
  return {
    title: isRecord(manifest) && typeof manifest.name === 'string' ? manifest.name : path.basename(opened.root),
    config: opened.config.file,
    notes: [...opened.notes, ...graph.notes, ...gapsOf(analysis, isProposed, undrawn, areas)],
    checked: { files: graph.files.length, imports: countImports(graph) },
    undrawnErrors: undrawn.length,
    areas,
    areaOf,
    paths: paths.items,
    specifiers: specifiers.items,
    verdicts: verdicts.items,
    imports,
    cycles: withCycles ? [...findings, ...uncheckedCycles(analysis)].filter(({ cut }) => cut).map(toCycle) : [],
  };
}

function numbering<T>(keyOf: (item: T) => string): { items: T[]; numberOf(item: T, mark?: string): number } {
  const items: T[] = [];
  const numbers = new Map<string, number>();
  return {
    items,
    numberOf(item, mark = '') {
      const key = mark + keyOf(item);
      if (!numbers.has(key)) numbers.set(key, items.push(item) - 1);
      return numbers.get(key)!;
    },
  };
}

/** What the picture cannot show, and so must say. */
function gapsOf(
  { graph, project, projects }: Analysis,
  isProposed: boolean,
  errors: readonly Stated[],
  areas: readonly Area[],
): string[] {
  const drawn = new Set(areas.map(({ words }) => words[0]));
  const empty = project.config.boundaries.map(({ name }) => name).filter((name) => !drawn.has(name));
  const unresolved = graph.files.reduce(
    (sum, file) => sum + file.importsWhere(({ origin }) => origin === 'unresolved').length,
    0,
  );
  return [
    isProposed && 'There is no config, so these are the boundaries and layers that "arch-check init" would propose.',
    projects.every(({ config }) => config.boundaries.length === 0) && 'The config has no boundaries to draw.',
    empty.length > 0 && `Boundaries that hold no file are not drawn: ${shortList(empty, 5)}.`,
    graph.problems.length > 0 &&
      `${count(graph.problems.length, 'file')} could not be read in full, such as ${graph.problems[0]!.file}, so imports may be missing.`,
    unresolved > 0 && `${count(unresolved, 'import is', 'imports are')} unresolved, and not drawn.`,
    errors.length > 0 &&
      `A check also reports ${count(errors.length, 'error')} that no arrow shows: ${[...new Set(errors.map(({ check }) => check))].join(', ')}.`,
  ].filter((note) => note !== false);
}

/** Cycles are worth seeing where no check asks for them too. The files that may import anything are left out. */
function uncheckedCycles(analysis: Analysis): Judged[] {
  const { config } = analysis.project;
  const ids = (['boundary-cycle', 'file-cycle'] as const).filter((id) => analysis.project.files(id).length === 0);
  const settings = (level: 'warn' | 'off'): object =>
    Object.fromEntries(ids.map((id) => [id, { ...config.checks[id], level }]));
  const overrides = config.overrides.map((override) =>
    override.checks.boundary
      ? {
          ...override,
          checks: { ...override.checks, ...settings(override.checks.boundary.level === 'off' ? 'off' : 'warn') },
        }
      : override,
  );
  const { project } = analysisOf({ ...config, checks: { ...config.checks, ...settings('warn') }, overrides }, analysis);
  return ids.flatMap((id) =>
    Array.from(checkById(id).run!(project), (draft): Judged => ({
      ...draft,
      check: id,
      severity: 'warn',
      file: draft.file!,
    })),
  );
}

/** The areas of the boundary or instance that a word names. */
export function areasNamed({ areas }: DiagramData, word: string): number[] {
  const found = [...areas.keys()].filter((index) => areas[index]!.words.includes(word));
  if (found.length > 0) return found;
  const names = new Set(areas.flatMap(({ words }) => words));
  throw new ArchCheckError(
    'usage',
    `--focus: no boundary that holds a file is named "${word}". ${suggest(word, names)}`,
  );
}
