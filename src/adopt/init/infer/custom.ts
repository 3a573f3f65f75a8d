// What names and sides say about an import between two boundaries, whether or not there is one today.
import type { Area } from './area.js';
import { APP, COMPONENTS, CONTROLLERS, MAIN, PAGES, ROUTES, isBasic } from './kinds.js';

/** Positive where `from` usually stands above `to`, negative where below, and 0 where the names do not tell. */
export function usualOrder(from: Area, to: Area): number {
  const fork = from.trail.findIndex((step, index) => step.folder !== to.trail[index]?.folder);

  const [outer, other] = [from.trail[fork]?.kind, to.trail[fork]?.kind];
  // All of `features` stands above all of `shared`, whatever their subfolders are called. A split `app` has every rank.
  const isWholeApp = (area: Area): boolean => area.trail[fork]?.kind === APP && area.trail.length > fork + 1;
  if (outer && other && outer.rank !== other.rank && !isWholeApp(from) && !isWholeApp(to))
    return outer.rank - other.rank;
  if (isBasic(other) && !isBasic(outer) && from.trail.length > fork + 1 && fork >= 0) return 1;
  if (from.side && !to.side && isBasic(to.kind)) return 1;
  return from.kind && to.kind ? from.kind.rank - to.kind.rank : 0;
}

/** The two run in different places, or one is a server and the other draws. */
export function crossesSides(from: Area, to: Area): boolean {
  if (from.side === to.side) return false;
  if (from.side && to.side) return true;
  if (from.side) return from.side !== 'client' && (to.kind?.isUi === true || to.trail.some(({ kind }) => kind === APP));
  return to.side === 'server'
    ? !mayServe(from)
    : from.kind !== MAIN && (to.side !== 'client' || isBasic(from.trail[0]?.kind) || isBasic(from.kind));
}

/** Frameworks run entry points, routes and actions on the server too. */
function mayServe({ kind }: Area): boolean {
  return (
    kind === undefined ||
    [MAIN, APP, ROUTES, PAGES, CONTROLLERS].includes(kind) ||
    /^(?:actions|middleware|jobs)$/.test(kind.name)
  );
}

/** Downward by rank, yet not taken for granted: only today's imports can allow it. */
export function skipsALayer(from: Area, to: Area): boolean {
  if (from.kind === MAIN || !from.kind || !to.kind) return false;
  if (/^(?:infrastructure|controllers|jobs)$/.test(to.kind.name)) return true;
  if (to.kind.isUi && /^(?:controllers|jobs|middleware)$/.test(from.kind.name)) return true;
  if (to.kind.name === 'application' && (from.kind.isUi || from.kind === APP || from.kind.name === 'infrastructure'))
    return true;
  if (from.kind.name === 'layouts' && to.kind.name === 'features') return true;
  if (/^(?:repositories|db)$/.test(to.kind.name))
    return from.kind.isUi === true || from.kind === CONTROLLERS || from.kind.name === 'application';
  return (
    from.kind.name === 'ui' &&
    to.kind.rank < COMPONENTS.rank &&
    /^(?:actions|stores|services|api|core)$/.test(to.kind.name)
  );
}
