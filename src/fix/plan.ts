// Which findings a new specifier would mend.
import { groupBy, memoize } from '../base/collections.js';
import { passesEntry, privateBarrier } from '../boundaries/access.js';
import { hiddenNames } from '../checks/private-export.js';
import type { LocalLink, Project } from '../checks/project.js';
import type { Judged } from '../checks/run.js';
import { canonicalSpelling, similarSpelling } from '../checks/spelling.js';
import { fileWith } from '../graph/algorithms/public.js';
import { createExports } from '../graph/algorithms/reexports.js';
import { findTangles } from '../graph/algorithms/tangles.js';
import type { Scan } from '../graph/scan.js';
import type { Import, SourceFile } from '../graph/types.js';
import { createBindingTest } from './bindings.js';

/** The findings, with a `fix` on those that can go through an index file. One import has one fix. */
export function withFixes(project: Project, { exportsOf }: Scan, findings: readonly Judged[]): readonly Judged[] {
  const deep = groupBy(
    findings.filter(({ indexes }) => indexes?.length),
    ({ link }) => link!.import,
  );
  if (deep.size === 0) return findings;
  const fileAt = memoize((path: string): SourceFile | undefined => {
    const file = project.fileAt(path);
    const exports = file && (file.exports ?? exportsOf(path));
    return exports?.length ? { ...fileWith(path, file!.imports), exports } : undefined;
  });
  const hasSameBindings = createBindingTest(fileAt);
  const exports = createExports(fileAt);

  function moved(link: LocalLink, index: string): LocalLink | undefined {
    if (!hasSameBindings(link.import, index)) return undefined;
    const to = project.architecture.locate(index);
    const isStyled = project.setting('import-style', link.from.path).level !== 'off';
    const canonical = isStyled ? canonicalSpelling(project, link, to) : undefined;
    const spelling = canonical?.support === 'builds' ? canonical : similarSpelling(project, link.import, index);
    if (spelling?.support !== 'builds') return undefined;
    const next = { from: link.from, to, import: { ...link.import, specifier: spelling.specifier, to: index } };
    return breaksNoRule({ ...project, exports: () => exports }, next) ? next : undefined;
  }

  const moves = new Map<Import, Import>();
  for (const [item, group] of deep) {
    // Each finding names the files that would satisfy it, and the fix has to satisfy them all.
    const indexes = group[0]!.indexes!.filter((index) => group.every((finding) => finding.indexes!.includes(index)));
    const next = indexes.map((index) => moved(group[0]!.link as LocalLink, index)).find(Boolean);
    if (next) moves.set(item, next.import);
  }
  for (const item of closingCycles(project, moves)) moves.delete(item);
  return findings.map((finding) => {
    const next = finding.link && (finding.indexes || finding.fix) && moves.get(finding.link.import);
    return next ? { ...finding, fix: next.specifier } : finding;
  });
}

/** A fix must not trade one finding for another. */
function breaksNoRule(project: Project, link: LocalLink): boolean {
  const isOn = (id: Parameters<Project['setting']>[0]): boolean => project.setting(id, link.from.path).level !== 'off';
  const contracts = project.architecture
    .contracts()
    .filter(({ rule }) => project.forbidLevel(rule, link.from.path) !== 'off');
  return !(
    project.isRefused(link) ||
    (isOn('entry') && !passesEntry(link.from, link.to)) ||
    (isOn('private-boundary') && privateBarrier(link.from, link.to)) ||
    (isOn('private-export') && hiddenNames(project, link).length > 0) ||
    contracts.some((contract) => contract.covers(link.from) && contract.breach(link))
  );
}

/** An index loads more than one file does. If it leads back to the importer, a binding may be read before it is set. */
function closingCycles({ graph }: Project, moves: ReadonlyMap<Import, Import>): Import[] {
  if (moves.size === 0) return [];
  const numbers = new Map(graph.files.map(({ path }, index) => [path, index]));
  const next = graph.files.map(({ imports }) =>
    imports.filter(loadsAtOnce).flatMap((item) => numbers.get((moves.get(item) ?? item).to!) ?? []),
  );
  const tangleOf = new Map(findTangles(next).flatMap((members, index) => members.map((member) => [member, index])));
  const tangleAt = (file: string): number | undefined => tangleOf.get(numbers.get(file)!);
  return [...moves.keys()].filter(
    (item) =>
      loadsAtOnce(item) && tangleAt(item.from) !== undefined && tangleAt(item.from) === tangleAt(moves.get(item)!.to!),
  );
}

function loadsAtOnce({ origin, kind, deferred }: Import): boolean {
  return origin === 'local' && kind === 'value' && !deferred;
}
