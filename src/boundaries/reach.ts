// The two ways in which a `forbid` rule looks past the direct target.
import { groupBy, memoize, toList } from '../base/collections.js';
import { shortestRoutes } from '../graph/algorithms/routes.js';
import type { Import, ImportKind, SourceFile } from '../graph/types.js';
import { type Contract, compileContract } from './contract.js';
import type { Link, Located } from './describe.js';
import type { Project } from './project.js';
import { namesToJudge } from './selector.js';
import { compileValues, holds } from './values.js';

export interface Breach {
  /** From the reported import to the one that meets the forbidden target. */
  readonly route: readonly Import[];
  readonly names: readonly string[];
}

const isJudged = (item: Import): boolean => !item.resolution.ignored;

/** Follows each imported name through the barrels that re-export it. */
export function* throughBarrels(
  project: Project,
  contract: Contract,
  sources: readonly SourceFile[],
): Generator<Breach> {
  const { architecture } = project;
  const sourcePaths = new Set(sources.map(({ path }) => path));

  function follow(first: Import, firstName: string | undefined): Import[] | undefined {
    const origin = architecture.link(first);
    if (contract.excuses(origin, firstName)) return undefined;
    const seen = new Set<string>();
    const queue = [{ route: [first], name: firstName, kind: first.kind }];
    for (const { route, name, kind } of queue) {
      const last = route.at(-1)!;
      const own = architecture.link(last);
      const link = { from: origin.from, to: own.to, import: kind === last.kind ? last : { ...last, kind } };
      // A barrel that the rule covers has the finding itself.
      const isCovered = last !== first && sourcePaths.has(last.from) && !contract.excuses(own, name);
      if (isCovered && contract.aims(own, name)) continue;
      if (contract.aims(link, name) && !contract.excuses(link, name)) return route;
      if (name === undefined || last.origin !== 'local' || seen.has(`${name} ${last.to}`)) continue;
      seen.add(`${name} ${last.to}`);
      if (isCovered) continue;
      for (const hop of project.exports().hops(last.to!, name)) {
        if (isJudged(hop.via))
          queue.push({ route: [...route, hop.via], name: hop.name, kind: kind === 'type' ? kind : hop.via.kind });
      }
    }
    return undefined;
  }

  for (const item of sources.flatMap(({ imports }) => imports).filter(isJudged)) {
    const names = item.names.length > 0 ? item.names : [undefined];
    const hits = names.map((name) => ({ name, route: follow(item, name) })).filter(({ route }) => route);
    const [shortest] = hits.toSorted((a, b) => a.route!.length - b.route!.length);
    if (shortest) yield { route: shortest.route!, names: hits.flatMap(({ name }) => name ?? []) };
  }
}

/** Finds every chain, on the import where it leaves the files that match `from`. */
export function throughChains(project: Project, contract: Contract, sources: readonly SourceFile[]): Iterable<Breach> {
  const { locate } = project.architecture;
  const isSource = memoize((path: string) => contract.covers(locate(path)));
  const { importer } = contract.needs;
  // Files that the rule cannot tell apart share one search. Most rules can tell none apart.
  const standpoint = (path: string): string =>
    importer === 'nothing'
      ? ''
      : importer === 'file'
        ? path
        : String(locate(path).placement?.chain.map(({ instance, folder }) => instance.id + folder));
  const standpointOf = memoize(standpoint);
  const alike = groupBy(sources, ({ path }) => `${contract.excuseKey(locate(path))} ${standpointOf(path)}`);

  const shortest = new Map<Import, Breach>();
  for (const [kinds, selectors] of groupBy(toList(contract.rule.to), kindsOf)) {
    const part = compileContract({ ...contract.rule, to: selectors });
    const mayFollow = (item: Import): boolean => isJudged(item) && kinds.includes(item.kind);
    const followable = memoize((path: string) => (project.fileAt(path)?.imports ?? []).filter(mayFollow));
    for (const files of alike.values()) {
      // A chain ends at a file that the rule covers, unless the rule forbids that file other targets than the start.
      const own = standpointOf(files[0]!.path);
      const importsOf = (path: string): readonly Import[] =>
        isSource(path) && standpointOf(path) === own ? [] : followable(path);
      const exits = files.flatMap(({ imports }) => imports).filter(mayFollow);
      for (const breach of chainsFrom(project, part, locate(files[0]!.path), exits, importsOf)) {
        const known = shortest.get(breach.route[0]!);
        if (!known || breach.route.length < known.route.length) shortest.set(breach.route[0]!, breach);
      }
    }
  }
  return [...shortest.values()].filter(({ route }) => !route.slice(1).some((step) => shortest.has(step)));
}

function* chainsFrom(
  { architecture }: Project,
  contract: Contract,
  from: Located,
  exits: readonly Import[],
  importsOf: (path: string) => readonly Import[],
): Generator<Breach> {
  const seenFromStart = (item: Import): Link => ({
    from,
    to: architecture.targetOf(item.resolution),
    import: item,
  });
  const routes = shortestRoutes(
    exits.flatMap(({ origin, to }) => (origin === 'local' ? to! : [])),
    {
      importsOf,
      isGoal: (last) => contract.breach(seenFromStart(last)) !== undefined,
    },
  );
  for (const exit of exits) {
    const link = architecture.link(exit);
    const names = contract.breach(link);
    if (names) yield { route: [exit], names };
    const rest = names || exit.origin !== 'local' ? undefined : routes.from(exit.to!);
    if (!rest || namesToJudge(exit.names, contract.needs).every((name) => contract.excuses(link, name))) continue;
    yield { route: [exit, ...rest], names: contract.breach(seenFromStart(rest.at(-1)!))! };
  }
}

/** The kinds that every hop of a chain to this selector must have. */
function kindsOf(selector: Contract['rule']['to']): string {
  const kinds: ImportKind[] = ['value', 'type'];
  if (typeof selector === 'string' || !('kind' in selector) || selector.kind === undefined) return kinds.join();
  const set = compileValues(selector.kind);
  return kinds.filter((kind) => holds(set, [kind], {})).join();
}
