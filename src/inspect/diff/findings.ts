// The findings that a change brings, and those that it really mends.
import { toFindings } from '../../engine/finding.js';
import { compareFindings } from '../../engine/narrow/compare.js';
import type { Judged } from '../../engine/run-checks.js';
import type { State } from '../../engine/state.js';
import type { DiffResult } from './result.js';
import type { Sides } from './sides.js';

export function findingChanges(sides: Sides): DiffResult['findings'] {
  const { today, base } = sides;
  const gone = base ? mended(base, sides) : [];
  const baselined = new Set(base?.baselined);
  const publicly = (items: readonly Judged[]): ReturnType<typeof toFindings> =>
    toFindings(items, (base ?? today).opened.config);
  return {
    added: toFindings(added(sides), today.opened.config),
    removed: [
      ...publicly(gone.filter((item) => !baselined.has(item))),
      ...publicly(gone.filter((item) => baselined.has(item))).map((finding) => ({
        ...finding,
        baselined: true as const,
      })),
    ],
  };
}

function added({ today, base, strict = today, renames }: Sides): Judged[] {
  const before = base?.reported ?? [];
  // A finding is not new just because its boundary or its rule has another name.
  const placeOf = ({ check, severity, file, line, column }: Judged): string =>
    JSON.stringify([check, severity, file, line, column]);
  const old = new Set(
    strict === today ? [] : Array.from(compareFindings(before, strict.reported, renames).kept.keys(), placeOf),
  );
  return compareFindings(before, today.reported, renames).added.filter((item) => !old.has(placeOf(item)));
}

/** What is only hidden today, by any means, is not mended. Nor is a tangle of which something is left. */
function mended(base: State, { today, strict = today, renames }: Sides): Judged[] {
  const before = new Map(
    [...base.reported, ...base.baselined].map((item): [Judged, Judged] => [{ ...item, severity: 'error' }, item]),
  );
  const goneFrom = ({ reported, baselined, suppressed }: State): Set<Judged> => {
    const all = [...reported, ...baselined, ...suppressed];
    const tangled = new Set(
      all.flatMap(({ check, members, file }) =>
        (members ?? (check.endsWith('-cycle') ? [file] : [])).map((one) => check + one),
      ),
    );
    const isTangled = ({ check, members = [] }: Judged): boolean =>
      members.some((one) => tangled.has(check + (renames.get(one) ?? one)));
    return new Set(compareFindings([...before.keys()], all, renames).removed.filter((item) => !isTangled(item)));
  };
  const [byToday, byBase] = [goneFrom(today), strict === today ? undefined : goneFrom(strict)];
  // A finding about the config is mended in the config.
  return [...byToday]
    .filter((item) => !byBase || byBase.has(item) || item.check === 'config')
    .map((item) => before.get(item)!);
}
