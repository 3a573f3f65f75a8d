// What breaks a `forbid` rule, and how one with `reach: 'reexports'` looks past the direct target.
import type { Import, SourceFile } from '../graph/types.js';
import type { Contract } from './contract.js';
import type { Project } from './project.js';

export interface Breach {
  /** From the reported import to the one that meets the forbidden target. */
  readonly route: readonly Import[];
  readonly names: readonly string[];
  /** The last import of the way to each forbidden target behind the reported import. Missing for a direct rule. */
  readonly reached?: () => readonly Import[];
}

export const isJudged = (item: Import): boolean => !item.resolution.ignored;

/** The file or package that an import leads to. */
export function targetText({ origin, to, specifier, resolution }: Import): string {
  return origin === 'local' ? to! : (resolution.packagePath ?? resolution.place ?? specifier);
}

export function onePerTarget(imports: readonly Import[]): Import[] {
  return [...new Map(imports.map((item) => [targetText(item), item])).values()];
}

/** Follows each imported name through the barrels that re-export it. */
export function* throughBarrels(
  project: Project,
  contract: Contract,
  sources: readonly SourceFile[],
): Generator<Breach> {
  const { architecture } = project;
  const sourcePaths = new Set(sources.map(({ path }) => path));

  /** The routes to forbidden targets, the shortest first. */
  function* follow(first: Import, firstName: string | undefined): Generator<Import[], undefined> {
    const origin = architecture.link(first);
    if (contract.excuses(origin, firstName)) return;
    const seen = new Set<string>();
    const queue = [{ route: [first], name: firstName, kind: first.kind }];
    for (const { route, name, kind } of queue) {
      const last = route.at(-1)!;
      const own = architecture.link(last);
      const link = { from: origin.from, to: own.to, import: kind === last.kind ? last : { ...last, kind } };
      // A barrel that the rule covers has the finding itself.
      const isCovered = last !== first && sourcePaths.has(last.from) && !contract.excuses(own, name);
      if (isCovered && contract.aims(own, name)) continue;
      if (contract.aims(link, name) && !contract.excuses(link, name)) {
        yield route;
        continue;
      }
      if (name === undefined || last.origin !== 'local' || seen.has(`${name} ${last.to}`)) continue;
      seen.add(`${name} ${last.to}`);
      if (isCovered) continue;
      for (const hop of project.exports().hops(last.to!, name)) {
        if (isJudged(hop.via))
          queue.push({ route: [...route, hop.via], name: hop.name, kind: kind === 'type' ? kind : hop.via.kind });
      }
    }
  }

  for (const item of sources.flatMap(({ imports }) => imports).filter(isJudged)) {
    const names = item.names.length > 0 ? item.names : [undefined];
    const hits = names.map((name) => ({ name, route: follow(item, name).next().value })).filter(({ route }) => route);
    const [shortest] = hits.toSorted((a, b) => a.route!.length - b.route!.length);
    if (!shortest) continue;
    yield {
      route: shortest.route!,
      names: hits.flatMap(({ name }) => name ?? []),
      reached: () => onePerTarget(hits.flatMap(({ name }) => Array.from(follow(item, name), (route) => route.at(-1)!))),
    };
  }
}
