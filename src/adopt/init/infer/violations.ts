// Which of today's imports are slips, and not the way that the project is built.
import type { Import } from '../../../graph/types.js';
import type { Area } from './area.js';
import { crossesSides, usualOrder } from './custom.js';
import { type Traffic, importersOf } from './traffic.js';

/** Rules that more of the files break than this would stop everyday work. */
const MAX_BROKEN_SHARE = 0.04;
const MIN_BROKEN_FILES = 2;

interface Suspect {
  readonly imports: readonly Import[];
  /** The weight of the evidence against them, for each file that has one. */
  readonly doubt: number;
}

export function findViolations(areas: readonly Area[], traffic: Traffic): Set<Import> {
  const total = areas.reduce((sum, area) => sum + traffic.filesOf(area).length, 0);
  const suspects = areas
    .flatMap((from) => areas.flatMap((to) => suspectOf(from, to, traffic) ?? []))
    .toSorted((a, b) => b.doubt - a.doubt);
  const violations = new Set<Import>();
  for (const { imports } of suspects) {
    const broken = importersOf([...violations, ...imports]).size;
    if (broken <= Math.max(MIN_BROKEN_FILES, total * MAX_BROKEN_SHARE))
      for (const item of imports) violations.add(item);
  }
  return violations;
}

/** A glob import counts once, however many files it finds. */
function weightOf(imports: readonly Import[]): number {
  return new Set(imports.map(({ from, line }) => `${from}:${line}`)).size;
}

function suspectOf(from: Area, to: Area, traffic: Traffic): Suspect | undefined {
  // A module's `@x` folder is what it offers to other modules.
  const all = traffic.between(from, to).filter((item) => !item.to!.includes('/@x/'));
  const values = all.filter(({ kind }) => kind === 'value');
  // Where several files import types, those are a custom of their own.
  const imports = importersOf(all).size - importersOf(values).size > 2 ? values : all;
  const count = importersOf(imports).size;
  if (count === 0) return undefined;
  const size = traffic.filesOf(from).length;
  if (from === to) return count <= Math.max(2, size / 10) ? { imports, doubt: (size * 2) / count } : undefined;

  const [weight, reverse] = [weightOf(imports), weightOf(traffic.between(to, from))];
  const order = usualOrder(from, to);
  const isFew = count <= Math.max(2, size / 10);
  if (crossesSides(from, to) && isFew) return { imports, doubt: (size * 4 + reverse) / count };
  if (values.length === 0)
    return order <= 0 && reverse >= weight * 20 ? { imports, doubt: reverse / count } : undefined;
  if (order < 0) {
    const isOutweighed = reverse >= weight * (isFew ? 1 : 4) || (reverse === 0 && count * 10 <= size);
    return isOutweighed ? { imports, doubt: (size + reverse * 2) / count } : undefined;
  }
  const isOutweighed = order > 0 ? reverse >= weight * 20 : reverse >= weight * (isFew ? 2 : 8);
  return isOutweighed ? { imports, doubt: reverse / count } : undefined;
}
