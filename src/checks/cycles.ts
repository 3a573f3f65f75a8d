import { groupBy } from '../base/collections.js';
import { compareText } from '../base/paths.js';
import { count } from '../base/words.js';
import type { Located } from '../boundaries/describe.js';
import type { LocalLink, Project } from '../boundaries/project.js';
import { flag, optional } from '../config/shapes.js';
import type { CheckOptions } from '../config/types.js';
import { feedbackArcs } from '../graph/algorithms/feedback.js';
import { filesOnRoute } from '../graph/algorithms/routes.js';
import { suppressionFor } from '../graph/algorithms/suppressions.js';
import { tangledImports } from '../graph/algorithms/tangled-imports.js';
import { findTangles, shortestCycle } from '../graph/algorithms/tangles.js';
import type { Import, SourceFile } from '../graph/types.js';
import { type Check, type Draft, at } from './check.js';

/** What the nodes of a cycle are: files or instances. */
interface Unit {
  readonly id: 'file-cycle' | 'boundary-cycle';
  readonly nouns: readonly [string, string];
  /** Whether type imports and dynamic imports count where no option says. */
  readonly countsAll: boolean;
  keyOf(file: Located): string;
  labelOf(file: Located): string;
  /** Whether an import counts after all. It may be slow, so it is asked only of those inside a tangle. */
  confirms?(item: Import): boolean;
}

const options = {
  types: optional(flag, 'Whether type imports count.'),
  dynamic: optional(flag, 'Whether import(), require() in a function, workers, lazy globs and mocks count.'),
};
const help = 'Remove the imports listed to cut, by moving what they need to a place that both sides can import.';

export const fileCycle: Check<'file-cycle'> = {
  id: 'file-cycle',
  level: 'off',
  summary: 'Files that import one another in a cycle; one finding per tangle.',
  help,
  options,
  run: (project) => cycles(project, tangledLinks(project, project.files('file-cycle')), fileUnit(project)),
};

/** The files of each tangle, whether or not the check is on. */
export function fileTangles(project: Project): string[][] {
  const unit = fileUnit(project);
  const tangles = confirmedTangles(counted(project, tangledLinks(project, project.graph.files), unit), unit);
  return tangles.map((links) => [...new Set(links.map(({ from }) => from.path))].toSorted());
}

function tangledLinks({ architecture }: Project, files: readonly SourceFile[]): LocalLink[] {
  return tangledImports(files).map((item) => architecture.link(item) as LocalLink);
}

function fileUnit(project: Project): Unit {
  const path = (file: Located): string => file.path;
  const optionsOf = (item: Import): CheckOptions['file-cycle'] => project.setting('file-cycle', item.from).options;
  const confirms = (item: Import): boolean =>
    !loadsNoModule(item) &&
    (optionsOf(item).dynamic || !AS_WORKER.test(item.specifier)) &&
    (optionsOf(item).types || !project.layout.isErased(item));
  return { id: 'file-cycle', nouns: ['file', 'files'], countsAll: false, keyOf: path, labelOf: path, confirms };
}

const AS_DATA = /[?&](?:raw|url|inline|no-inline)(?:&|$)|(?:^|!)(?:raw|url|file)-loader[?!]/;
const AS_WORKER = /[?&](?:shared)?worker(?:&|$)|(?:^|!)worker-loader[?!]/;

/** The import gives a file's text or address, or is how a recursive component names itself. */
function loadsNoModule({ from, to, specifier }: Import): boolean {
  return AS_DATA.test(specifier) || (from === to && /\.(?:vue|svelte|astro)$/.test(from));
}

export const boundaryCycle: Check<'boundary-cycle'> = {
  id: 'boundary-cycle',
  level: 'off',
  summary: 'Boundaries or instances that import one another in a cycle; one finding per tangle.',
  help,
  options,
  run(project) {
    const links = project.crossings('boundary-cycle').filter(({ from, to }) => from.placement && to.placement);
    return cycles(project, links, {
      id: 'boundary-cycle',
      nouns: ['boundary', 'boundaries'],
      countsAll: true,
      keyOf: (file) => file.placement!.instance.id,
      labelOf: (file) => file.placement!.instance.label,
    });
  },
};

function counted(project: Project, candidates: readonly LocalLink[], unit: Unit): LocalLink[] {
  return candidates.filter(({ import: item }) => {
    const { types = unit.countsAll, dynamic = unit.countsAll } = project.setting(unit.id, item.from).options;
    return (types || item.kind !== 'type') && (dynamic || !item.deferred);
  });
}

function* cycles(project: Project, candidates: readonly LocalLink[], unit: Unit): Generator<Draft> {
  const links = counted(project, candidates, unit);
  const isSuppressed = ({ import: item }: LocalLink): boolean =>
    suppressionFor(project.fileAt(item.from), [unit.id], [item.startLine, item.line]).length > 0;
  // A comment takes its import out of the tangle. Silencing the whole finding would let the tangle grow unseen.
  for (const tangle of confirmedTangles(links, unit)) {
    const suppressed = tangle.filter(isSuppressed);
    for (const link of suppressed) yield { ...at(link), message: 'this import is part of a cycle' };
    const remaining =
      suppressed.length === 0
        ? [tangle]
        : tanglesOf(
            tangle.filter((link) => !isSuppressed(link)),
            unit,
          );
    for (const rest of remaining) yield describeTangle(rest, unit);
  }
}

function confirmedTangles(links: readonly LocalLink[], unit: Unit): LocalLink[][] {
  return tanglesOf(links, unit).flatMap((tangle) => {
    const confirmed = tangle.filter((link) => unit.confirms?.(link.import) ?? true);
    return confirmed.length === tangle.length ? [tangle] : tanglesOf(confirmed, unit);
  });
}

interface Numbered {
  readonly keys: readonly string[];
  readonly arcs: readonly { from: number; to: number; weight: number; links: LocalLink[] }[];
  readonly next: number[][];
}

/** One arc for each pair of nodes, numbered in the order of their names so that results never vary. */
function numbered(links: readonly LocalLink[], { keyOf }: Unit): Numbered {
  const keys = [...new Set(links.flatMap(({ from, to }) => [keyOf(from), keyOf(to)]))].toSorted();
  const numbers = new Map(keys.map((key, index) => [key, index]));
  const pairs = groupBy(links, ({ from, to }) => numbers.get(keyOf(from))! * keys.length + numbers.get(keyOf(to))!);
  const arcs = Array.from(pairs, ([pair, group]) => ({
    from: Math.floor(pair / keys.length),
    to: pair % keys.length,
    weight: group.length,
    links: group,
  }));
  const next: number[][] = keys.map(() => []);
  for (const { from, to } of arcs) next[from]!.push(to);
  return { keys, arcs, next };
}

/** The imports inside each tangle. */
function tanglesOf(links: readonly LocalLink[], unit: Unit): LocalLink[][] {
  const { arcs, next } = numbered(links, unit);
  const tangleOf = new Map(findTangles(next).flatMap((members, index) => members.map((member) => [member, index])));
  const inner = arcs.filter(({ from, to }) => tangleOf.has(from) && tangleOf.get(from) === tangleOf.get(to));
  return Array.from(groupBy(inner, ({ from }) => tangleOf.get(from)).values(), (group) =>
    group.flatMap((arc) => arc.links),
  );
}

function describeTangle(links: readonly LocalLink[], unit: Unit): Draft {
  const { keys, arcs, next } = numbered(links, unit);
  const cutArcs = new Set(feedbackArcs(keys.length, arcs));
  const cut = [...cutArcs].flatMap((arc) => arc.links.map((link) => link.import));
  const leaving = groupBy(arcs, ({ from }) => from);
  const nodes = shortestCycle(next);
  const ring = nodes.map((node, index) =>
    leaving.get(node)!.find(({ to }) => to === nodes[(index + 1) % nodes.length])!,
  );
  // The finding stands on an import that is both in the shortest cycle and in the cut.
  const start = ring.findIndex((arc) => cutArcs.has(arc));
  const steps = [...ring.slice(start), ...ring.slice(0, start)].map((arc) => arc.links[0]!);
  const labels = steps.map(({ from }) => unit.labelOf(from));
  const cycle = [...(labels.length > 6 ? [...labels.slice(0, 5), '…'] : labels), labels[0]].join(' → ');
  const size = count(keys.length, ...unit.nouns);
  const via = steps.map((link) => link.import);
  return {
    ...at(steps[0]!),
    message:
      keys.length === steps.length
        ? `a cycle of ${size}: ${cycle}`
        : `a tangle of ${size}, whose shortest cycle is ${cycle}`,
    via,
    chain:
      unit.id === 'file-cycle'
        ? filesOnRoute(via)
        : via.flatMap(({ from, to }, index) => (via[index - 1]?.to === from ? [to!] : [from, to!])),
    cut: cut.toSorted((a, b) => compareText(a.from, b.from) || a.line - b.line || a.column - b.column),
    members: keys,
    involves: [...new Set(links.flatMap(({ from, to }) => [from.path, to.path]))],
  };
}
