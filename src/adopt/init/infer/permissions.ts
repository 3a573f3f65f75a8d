// What each boundary may import: what it does today, but for the violations, and what is usual for its kind.
import { folderOf, isInside } from '../../../base/paths.js';
import type { Import } from '../../../graph/types.js';
import type { Area } from './area.js';
import { crossesSides, skipsALayer, usualOrder } from './custom.js';
import { APP, ASSETS, MAIN, PAGES, isBasic } from './kinds.js';
import { type Traffic, importersOf } from './traffic.js';

/** A longer list of paths is no longer read. */
const MAX_PARTS = 3;

export interface Permissions {
  readonly values: readonly Area[];
  readonly types: readonly Area[];
  /** Where the imports go against custom and take only a part of the target: the globs for that part. */
  readonly parts: readonly string[];
}

/** The imports that count as the way that the project is built. */
export type Kept = (from: Area, to: Area) => readonly Import[];

export function keptImports(traffic: Traffic, violations: ReadonlySet<Import>): Kept {
  return (from, to) => traffic.between(from, to).filter((item) => !violations.has(item));
}

export function findPermissions(
  areas: readonly Area[],
  traffic: Traffic,
  kept: Kept,
  sourceRoot: string,
): Map<Area, Permissions> {
  const uses = new Map(
    areas.map((from) => [
      from,
      areas.filter((to) => to !== from && kept(from, to).some(({ kind }) => kind === 'value')),
    ]),
  );
  const isSource = ({ trail }: Area): boolean => isInside(trail.at(-1)?.folder ?? '', sourceRoot);
  const isUsual = (from: Area, to: Area): boolean => {
    const isRefused = traffic.between(from, to).length > kept(from, to).length;
    if (isRefused || crossesSides(from, to) || skipsALayer(from, to) || !areConnected(from, to, uses)) return false;
    if (to.kind === ASSETS) return true;
    // What lies beside the source folder is seldom meant for the code in it.
    if (isSource(from) && !isSource(to) && !isBasic(to.kind)) return false;
    // Where several files go against the names, the project has an order of its own.
    if (uses.get(to)!.includes(from))
      return (
        usualOrder(from, to) > 0 &&
        (importersOf(kept(to, from)).size <= 2 ||
          to.trail.some(({ folder }) => folder === from.dir) ||
          (isBasic(to.kind) && !isBasic(from.kind)))
      );
    return usualOrder(from, to) > 0 || (usualOrder(from, to) === 0 && isBelowByImports(from, to, uses));
  };
  return new Map(
    areas.map((from) => {
      const others = from.kind === ASSETS ? uses.get(from)! : areas.filter((to) => to !== from);
      const isUnusual = (to: Area): boolean =>
        usualOrder(from, to) < 0 || crossesSides(from, to) || skipsALayer(from, to);
      const parts = new Map(
        uses
          .get(from)!
          .filter(isUnusual)
          .map((to) => [to, usedPart(kept(from, to), traffic.filesOf(to))]),
      );
      const values = others.filter((to) => !parts.get(to) && (uses.get(from)!.includes(to) || isUsual(from, to)));
      const types = areas.filter(
        (to) => to !== from && !values.includes(to) && !parts.get(to) && kept(from, to).length > 0,
      );
      return [from, { values, types, parts: [...parts.values()].flatMap((globs) => globs ?? []) }];
    }),
  );
}

/** So that one store or provider which all code needs does not open the whole boundary around it. */
function usedPart(imports: readonly Import[], files: readonly string[]): string[] | undefined {
  const targets = [...new Set(imports.map(({ to }) => to!))];
  const folders = [...new Set(targets.map(folderOf))];
  const outermost = folders.filter((folder) => !folders.some((other) => other !== folder && isInside(folder, other)));
  const covered = files.filter((file) => outermost.some((folder) => isInside(file, folder)));
  if (targets.some((file) => /[*?{}[\]()!]/.test(file))) return undefined;
  if (outermost.length <= MAX_PARTS && covered.length <= files.length / 2)
    return outermost.map((folder) => `${folder}/**`).toSorted();
  return targets.length <= MAX_PARTS && targets.length <= files.length / 3 ? targets.toSorted() : undefined;
}

type Uses = ReadonlyMap<Area, readonly Area[]>;

/** Two programs side by side get nothing of each other by rank alone: one must use the other already. */
function areConnected(from: Area, to: Area, uses: Uses): boolean {
  const fork = from.trail.findIndex((step, index) => step.folder !== to.trail[index]?.folder);
  const [own, other] = [from.trail[fork], to.trail[fork]];
  const isProgram =
    other && (other.kind ?? APP) === APP && (to.trail.length > fork + (to.modules ? 2 : 1) || to.side !== from.side);
  const startsTheApp = own?.kind === MAIN && other?.kind === APP;
  if (!own || !isProgram || startsTheApp) return true;
  return [...uses].some(
    ([user, used]) =>
      user.trail[fork]?.folder === own.folder && used.some(({ trail }) => trail[fork]?.folder === other.folder),
  );
}

/** Where a name says nothing, the boundary stands between what it imports and what imports it. */
function isBelowByImports(from: Area, to: Area, uses: Uses): boolean {
  if (from.kind === MAIN && to.kind === MAIN) return to.trail.length > from.trail.length;
  if (from.kind && to.kind) return isBasic(from.kind) && isBasic(to.kind);
  if (from.kind === MAIN || isBasic(to.kind)) return true;
  if (to.kind)
    return (
      to.kind.rank < PAGES.rank &&
      uses.get(from)!.some((used) => used.kind && usualOrder(used, to) > 0 && used.kind.rank < PAGES.rank)
    );
  if (from.kind)
    return (
      !isBasic(from.kind) &&
      [...uses].some(
        ([user, used]) => used.includes(to) && user.kind && !isBasic(user.kind) && usualOrder(from, user) > 0,
      )
    );
  return reaches(from, to, uses) && !reaches(to, from, uses);
}

function reaches(from: Area, to: Area, uses: Uses): boolean {
  const seen = new Set([from]);
  for (const area of seen) for (const next of uses.get(area)!) seen.add(next);
  return seen.has(to);
}
