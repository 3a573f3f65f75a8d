// A `forbid` rule with `reach: 'transitive'`.
import { groupBy, memoize, toList } from '../base/collections.js';
import type { Import, ImportKind, SourceFile } from '../graph/types.js';
import { type GroupSearch, type SharedWork, goalsBehind, localTargets, routesOf, shareWork } from './chain-search.js';
import { type Contract, compileContract } from './contract.js';
import type { Located } from './describe.js';
import type { Project } from './project.js';
import { type Breach, isJudged, onePerTarget } from './reach.js';
import { namesToJudge } from './selector.js';
import { compileValues, holds } from './values.js';
import { forAnyImporter } from './widen.js';

/** Files that the rule cannot tell apart, and so share one search. Most rules can tell none apart. */
interface Group {
  readonly from: Located;
  readonly files: readonly SourceFile[];
  /** A chain ends at a file that the rule covers, unless the rule forbids that file other targets than the start. */
  ends(path: string): boolean;
}

/** The selectors of a rule that follow the same kinds of import. */
interface Part {
  readonly contract: Contract;
  readonly shared: SharedWork;
  mayFollow(item: Import): boolean;
}

/** Finds every chain, on the import where it leaves the files that match `from`. */
export function throughChains(project: Project, contract: Contract, sources: readonly SourceFile[]): Iterable<Breach> {
  const groups = groupsOf(project, contract, sources);
  const breaches = [...groupBy(toList(contract.rule.to), kindsOf)].flatMap(([kinds, to]) => {
    const part = partOf(project, compileContract({ ...contract.rule, to }), kinds, sources, contract);
    return groups.flatMap((group) => [...chainsFrom(project, part, group, groups.length)]);
  });
  const byExit = groupBy(breaches, ({ route }) => route[0]!);
  return Array.from(byExit.values(), (all) => ({
    ...all.reduce((best, other) => (other.route.length < best.route.length ? other : best)),
    reached: () => onePerTarget(all.flatMap(({ reached }) => reached!())),
  })).filter(({ route }) => !route.slice(1).some((step) => byExit.has(step)));
}

function groupsOf({ architecture: { locate } }: Project, contract: Contract, sources: readonly SourceFile[]): Group[] {
  const { importer } = contract.needs;
  const isSource = memoize((path: string) => contract.covers(locate(path)));
  const standpointOf = memoize((path: string): string => {
    if (importer !== 'placement') return importer === 'file' ? path : '';
    return String(locate(path).placement?.chain.map(({ instance, folder }) => instance.id + folder));
  });
  const alike = groupBy(sources, ({ path }) => `${contract.excuseKey(locate(path))} ${standpointOf(path)}`);
  return Array.from(alike.values(), (files) => {
    const from = locate(files[0]!.path);
    return { from, files, ends: (path) => isSource(path) && standpointOf(path) === standpointOf(from.path) };
  });
}

function partOf(
  { architecture, fileAt }: Project,
  contract: Contract,
  kinds: string,
  sources: readonly SourceFile[],
  whole: Contract,
): Part {
  const isStop = memoize((path: string) => whole.stopsAt(architecture.locate(path)));
  // This alone decides which imports a chain may follow.
  const mayFollow = (item: Import): boolean =>
    isJudged(item) && kinds.includes(item.kind) && !(item.origin === 'local' && isStop(item.to!));
  const isSource = memoize((path: string) => whole.covers(architecture.locate(path)));
  const endsAll = (path: string): boolean => whole.needs.importer === 'nothing' && isSource(path);
  const widest = compileContract(forAnyImporter(contract.rule));
  const shared = shareWork({
    starts: localTargets(sources.flatMap(({ imports }) => imports).filter(mayFollow)),
    importsOf: memoize((path: string) => (endsAll(path) ? [] : (fileAt(path)?.imports ?? []).filter(mayFollow))),
    isGoal: (item) => widest.breach(architecture.link(item)) !== undefined,
    endsSome: isSource,
    keyOf: ({ from, origin, to, specifier, kind, syntax, names, resolution }) =>
      JSON.stringify([
        origin,
        to,
        resolution,
        contract.needs.declared && from,
        contract.needs.form && [specifier, kind, syntax, names],
      ]),
  });
  return { contract, shared, mayFollow };
}

function* chainsFrom(
  { architecture }: Project,
  part: Part,
  { from, files, ends }: Group,
  groups: number,
): Generator<Breach> {
  const { contract, shared } = part;
  const breachBy = (last: Import): string[] | undefined =>
    contract.breach({ from, to: architecture.targetOf(last.resolution), import: last });
  const search: GroupSearch = { ends, isGoal: (last) => breachBy(last) !== undefined };
  const exits = files.flatMap(({ imports }) => imports).filter(part.mayFollow);
  const routes = routesOf(shared, search, localTargets(exits), groups);
  const reachedFrom = memoize((file: string) => [...goalsBehind(shared, search, file)]);
  for (const exit of exits) {
    const link = architecture.link(exit);
    const names = contract.breach(link);
    if (names) yield { route: [exit], names, reached: () => [exit] };
    const rest = names || exit.origin !== 'local' ? undefined : routes.from(exit.to!);
    if (!rest || namesToJudge(exit.names, contract.needs).every((name) => contract.excuses(link, name))) continue;
    yield { route: [exit, ...rest], names: breachBy(rest.at(-1)!)!, reached: () => reachedFrom(exit.to!) };
  }
}

/** The kinds that every hop of a chain to this selector must have. */
function kindsOf(selector: Contract['rule']['to']): string {
  const kinds: ImportKind[] = ['value', 'type'];
  if (typeof selector === 'string' || !('kind' in selector) || selector.kind === undefined) return kinds.join();
  const set = compileValues(selector.kind);
  return kinds.filter((kind) => holds(set, [kind], {})).join();
}
