// Which findings a new specifier would mend.
import { groupBy, memoize, once } from '../../base/collections.js';
import { passesEntry, privateBarrier } from '../../boundaries/access.js';
import type { LocalLink, Project } from '../../boundaries/project.js';
import { canonicalSpelling, similarSpelling } from '../../boundaries/spelling.js';
import { forbid } from '../../checks/forbid.js';
import { hiddenNames } from '../../checks/private-export.js';
import { fileWith } from '../../graph/algorithms/public.js';
import { createExports } from '../../graph/algorithms/reexports.js';
import type { Scan } from '../../graph/scan.js';
import type { Import, SourceFile } from '../../graph/types.js';
import { type Judged, projectOf } from '../run-checks.js';
import { createBindingTest } from './bindings.js';
import { unsafeToLoad } from './loading.js';
import { createViewerTest } from './viewers.js';

const OBSTACLES = {
  bindings: 'the index does not give the very same bindings',
  specifier: 'no specifier for the index would build here',
  rule: 'a rule refuses the index',
  loading: 'going through the index could change which modules load, or their order in a cycle',
};

/** The findings, each with the fix that is safe to make. One import has one fix. `explains` says why others have none. */
export function withFixes(
  analysis: Scan & { readonly project: Project },
  findings: readonly Judged[],
  explains: boolean,
): readonly Judged[] {
  const { project } = analysis;
  const breaksFor = createViewerTest(project);
  const { moves, obstacles } = planMoves(analysis, findings);
  return findings.map((finding) => {
    const item = finding.indexes || finding.fix ? finding.link!.import : undefined;
    if (!item) return finding;
    const { specifier = finding.fix, to = item.to } = moves.get(item) ?? {};
    const viewer = specifier === undefined ? undefined : breaksFor(item, specifier, to!);
    if (specifier !== undefined && viewer === undefined) return { ...finding, fix: specifier };
    const why =
      viewer === undefined
        ? obstacles.get(item)
        : `${viewer} is built or run without that alias${viewer === item.from ? '' : ', and loads this file'}`;
    const help = [finding.help, (explains || finding.fix) && why && `Not fixed: ${why}`].filter(Boolean).join('. ');
    return { ...finding, fix: undefined, help: help || undefined };
  });
}

/** For each import that reaches past an index, the import of that index, or else why there is none. */
function planMoves(
  analysis: Scan & { readonly project: Project },
  findings: readonly Judged[],
): { moves: Map<Import, Import>; obstacles: Map<Import, string> } {
  const fileAt = memoize((path: string): SourceFile | undefined => {
    const file = analysis.project.fileAt(path);
    const written = file && (file.exports ?? analysis.exportsOf(path));
    // A component is its own default export.
    const exports = written && /\.(?:vue|svelte|astro)$/.test(path) ? [...written, { name: 'default' }] : written;
    return exports?.length ? { ...fileWith(path, file!.imports), exports } : undefined;
  });
  const hasSameBindings = createBindingTest(fileAt);
  const project = { ...analysis.project, exports: once(() => createExports(fileAt)) };

  function moved(link: LocalLink, index: string): Import | string {
    if (!isLikeModule(project, link.import, index) || !hasSameBindings(link.import, index)) return OBSTACLES.bindings;
    const to = project.architecture.locate(index);
    const isStyled = project.setting('import-style', link.from.path).level !== 'off';
    const canonical = isStyled ? canonicalSpelling(project, link, to) : undefined;
    const spelling = canonical?.support === 'builds' ? canonical : similarSpelling(project, link.import, index);
    if (spelling?.support !== 'builds') return OBSTACLES.specifier;
    const resolution = { ...link.import.resolution, to: index };
    const next = { ...link.import, specifier: spelling.specifier, to: index, resolution };
    return breaksNoRule(project, { from: link.from, to, import: next }) ? next : OBSTACLES.rule;
  }

  const [moves, obstacles] = [new Map<Import, Import>(), new Map<Import, string>()];
  for (const [item, group] of groupBy(
    findings.filter(({ indexes }) => indexes?.length),
    ({ link }) => link!.import,
  )) {
    // Each finding names the files that would satisfy it, and the fix has to satisfy them all.
    const indexes = group[0]!.indexes!.filter((index) => group.every((finding) => finding.indexes!.includes(index)));
    const tries = indexes.map((index) => moved(group[0]!.link as LocalLink, index));
    const next = tries.find((result) => typeof result !== 'string') ?? tries[0] ?? OBSTACLES.rule;
    if (typeof next === 'string') obstacles.set(item, next);
    else moves.set(item, next);
  }
  for (const item of unsafeToLoad(analysis, moves)) if (moves.delete(item)) obstacles.set(item, OBSTACLES.loading);
  for (const item of onForbiddenChains(analysis.project, moves))
    if (moves.delete(item)) obstacles.set(item, OBSTACLES.rule);
  return { moves, obstacles };
}

/** The importer must be able to use the index as it uses the file: in the same module format, and with types. */
function isLikeModule({ fileAt }: Project, { from, to }: Import, index: string): boolean {
  const formatOf = (file: string): string | undefined => /\.([cm])[jt]s$/.exec(file)?.[1];
  const isPlain = (file: string): boolean => /\.[cm]?jsx?$/.test(file);
  const isDeclared = (file: string): boolean => fileAt(file.replace(/\.([cm]?)jsx?$/, '.d.$1ts')) !== undefined;
  // Declarations beside a script may say anything, whatever the script exports.
  return (
    formatOf(to!) === formatOf(index) && (isPlain(from) || !isPlain(index) || !(isDeclared(index) || isDeclared(to!)))
  );
}

/** A fix must not trade one finding for another. */
function breaksNoRule(project: Project, link: LocalLink): boolean {
  const isOn = (id: Parameters<Project['setting']>[0]): boolean => project.setting(id, link.from.path).level !== 'off';
  const contracts = project.architecture
    .contracts()
    .filter(({ rule }) => project.levelOf('forbid', link.from.path, rule) !== 'off');
  return !(
    project.isRefused(link) ||
    (isOn('entry') && !passesEntry(link.from, link.to)) ||
    (isOn('private-boundary') && privateBarrier(link.from, link.to)) ||
    (isOn('private-export') && hiddenNames(project, link).length > 0) ||
    contracts.some((contract) => contract.covers(link.from) && contract.breach(link))
  );
}

/** The moves that a rule with a `reach` would report, on the graph as it would be. */
function onForbiddenChains(project: Project, moves: ReadonlyMap<Import, Import>): Import[] {
  const { config, graph, architecture, layout } = project;
  if (moves.size === 0 || config.forbid.every(({ reach }) => reach === 'direct')) return [];
  const files = graph.files.map((file) => ({
    ...fileWith(
      file.path,
      file.imports.map((item) => moves.get(item) ?? item),
    ),
    exports: file.exports,
  }));
  const after = projectOf(config, { ...graph, files }, architecture, layout);
  const reported = new Set([...forbid.run!(after)].flatMap(({ via = [] }) => via));
  return [...moves.keys()].filter((item) => reported.has(moves.get(item)!));
}
