// What the base's config, baseline and comments would report in today's code, and today's let pass.
import { groupBy } from '../../base/collections.js';
import { canBaseline, matchBaseline } from '../../engine/baseline/match.js';
import { compareJudged } from '../../engine/finding.js';
import { compareFindings } from '../../engine/narrow/compare.js';
import type { Judged } from '../../engine/run-checks.js';
import { type State, findingsUnder } from '../../engine/state.js';
import { suppressionFor } from '../../graph/algorithms/suppressions.js';
import type { Suppression } from '../../graph/types.js';
import type { Loosening } from './result.js';
import type { Sides } from './sides.js';

type Renames = ReadonlyMap<string, string>;

export function loosenings(sides: Sides): Loosening[] {
  const { today, strict, lostPackage } = sides;
  if (strict) return [...ofCode(sides, strict), ...ofUpkeep(today, strict)];
  if (lostPackage === undefined) return [];
  const message = `the rules of ${lostPackage} are gone, and cannot be compared unless it is installed`;
  return [{ by: 'config', check: 'config', file: today.opened.config.file!, line: 1, message }];
}

/** Findings about the config and the exceptions come and go with those, so only a lower level is a loosening. */
function ofUpkeep(today: State, strict: State): Loosening[] {
  return [...strict.reported.filter((item) => !canBaseline(item)), ...strict.stale].flatMap((item): Loosening[] => {
    const { check, file, line = 1, message, severity, subconfig } = item;
    const project = today.analysis.projects.find(({ config }) => config.folder === (subconfig?.folder ?? ''));
    const level = project?.levelOf(check, file, {}) ?? severity;
    if (level === severity || level === 'error') return [];
    return [{ by: 'config', check, file, line, message, ...(level === 'warn' && { loweredTo: level }) }];
  });
}

function ofCode({ today, base, renames }: Sides, strict: State): Loosening[] {
  // The base's rules do not know a comment by which today's code follows a renamed rule.
  const stillReported = pairUp(strict.reported, today.reported);
  const commented = pairUp(
    strict.reported.filter((item) => !stillReported.has(item)),
    today.suppressed,
  );
  const due = [
    ...strict.reported.filter((item) => !commented.has(item)),
    ...behindNewComments([...strict.suppressed, ...commented.keys()], strict, base, renames),
  ].filter(canBaseline);
  const reported = pairUp(due, today.reported);
  const hidden = due.filter((item) => !reported.has(item));
  const [suppressed, baselined] = [pairUp(hidden, today.suppressed), pairUp(hidden, today.baselined)];
  return due.toSorted(compareJudged).flatMap((item): Loosening[] => {
    const { check, file, line = 1, message, name, severity } = item;
    const about = { check, file, line, message, ...(name !== undefined && { name }) };
    const now = reported.get(item);
    if (now)
      return severity === 'error' && now.severity !== 'error'
        ? [{ by: 'config', ...about, loweredTo: now.severity }]
        : [];
    if (!suppressed.has(item)) return [{ by: baselined.has(item) ? 'baseline' : 'config', ...about }];
    const reason = commentsOn(today, suppressed.get(item)!, file)[0]?.reason;
    return [{ by: 'comment', ...about, ...(reason !== undefined && { reason }) }];
  });
}

function commentsOn({ analysis }: State, { check, name, line = 1, link }: Judged, file: string): Suppression[] {
  return suppressionFor(analysis.project.fileAt(file), [check, name], [line, link?.import.startLine ?? line]);
}

/** The findings that a comment silences today, and that neither a comment nor the baseline of the base would. */
function behindNewComments(
  silenced: readonly Judged[],
  strict: State,
  base: State | undefined,
  renames: Renames,
): Judged[] {
  const formerPaths = new Map(Array.from(renames, ([before, after]) => [after, before]));
  const wasExcused = (item: Judged): boolean => {
    const [file, target] = [item.file, item.link?.to?.path ?? ''].map((path) => formerPaths.get(path) ?? path) as [
      string,
      string,
    ];
    const isInTangle = ({ check, members, involves }: Judged): boolean =>
      check === item.check && !!members && involves!.includes(file) && involves!.includes(target);
    return commentsOn(base!, item, file).some(({ scope }) => scope === 'file') || base!.baselined.some(isInTangle);
  };
  const exposed = compareFindings(base?.suppressed ?? [], silenced, renames).added.filter(
    (item) => !base || !wasExcused(item),
  );
  if (exposed.length === 0) return [];
  const { projects, tree } = strict.analysis;
  return projects.flatMap((project, index) => {
    const baseline = strict.baselines[index];
    const own = findingsUnder(project, exposed);
    if (!baseline) return own;
    // An entry that a finding without a comment uses up is not there for these.
    const { known } = matchBaseline(baseline, [...findingsUnder(project, strict.baselined), ...own], tree);
    const displaced = findingsUnder(project, strict.baselined).filter((item) => !known.has(item));
    return own.filter(
      (item) => !known.has(item) || displaced.some(({ file, check }) => file === item.file && check === item.check),
    );
  });
}

/** Both lists are about the same code, so a place tells an import. A rule that was renamed or replaced still counts. */
function pairUp(wanted: readonly Judged[], present: readonly Judged[]): Map<Judged, Judged> {
  const pairs = new Map<Judged, Judged>();
  const placeOf = ({ file, line, column }: Judged): string => `${line}:${column}:${file}`;
  const open = groupBy(present, placeOf);
  const tests = [
    (a: Judged, b: Judged): boolean => a.check === b.check && a.rule === b.rule && a.name === b.name,
    (a: Judged, b: Judged): boolean => a.check === b.check,
    (a: Judged, b: Judged): boolean =>
      a.severity === b.severity && a.link !== undefined && b.link !== undefined && !a.members && !b.members,
  ];
  for (const test of tests) {
    for (const item of wanted.filter((one) => !pairs.has(one))) {
      const rivals = open.get(placeOf(item)) ?? [];
      const at = rivals.findIndex((other) => test(item, other));
      if (at >= 0) pairs.set(item, rivals.splice(at, 1)[0]!);
    }
  }
  // A tangle that other rules make larger may stand at another import.
  for (const item of wanted.filter((one) => one.members && !pairs.has(one))) {
    const larger = present.find(
      ({ check, involves }) => check === item.check && item.involves!.every((file) => involves?.includes(file)),
    );
    if (larger) pairs.set(item, larger);
  }
  return pairs;
}
