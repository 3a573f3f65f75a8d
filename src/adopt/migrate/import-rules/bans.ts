// Turns the entries of a rule into forbid rules. One that several overrides repeat is written once.
import { groupBy } from '../../../base/collections.js';
import { isInside } from '../../../base/paths.js';
import type { SelectorObject } from '../../../config/types.js';
import { addForbid } from '../draft.js';
import type { Migration } from '../eslint/migration.js';
import { type Step, stepsThatCount } from '../eslint/scopes.js';
import { distinct, plain } from '../policy/conditions.js';

/** What one entry forbids. */
export interface Ban {
  readonly name: string;
  readonly from?: readonly SelectorObject[];
  readonly to: readonly SelectorObject[];
  readonly reason?: string;
}

export function carryBans(id: string, migration: Migration, read: (options: readonly unknown[]) => Ban[]): void {
  const steps = stepsThatCount(migration.scopes.stepsOf(id)).map((step) => ({
    ...step,
    bans: step.level === 'off' ? [] : read(step.options).filter(({ from, to }) => to.length > 0 && from?.length !== 0),
  }));
  const bans = distinct(steps.flatMap((step) => step.bans));
  if (bans.length === 0 && steps.some(({ level }) => level !== 'off'))
    migration.noteOmission(id, 'it has no entry that could be carried over');
  const keys = steps.map((step) => new Set(step.bans.map((ban) => JSON.stringify(ban))));
  const stepsFor = (ban: Ban): Step<undefined>[] =>
    steps.map(({ files, level }, at) => ({
      files,
      level: keys[at]!.has(JSON.stringify(ban)) ? level : 'off',
      options: undefined,
    }));
  for (const alike of groupBy(bans, (ban) => JSON.stringify([ban.from, ban.reason, stepsFor(ban)])).values())
    addRule(migration, { ...alike[0]!, to: alike.flatMap(({ to }) => to) }, stepsFor(alike[0]!));
}

function addRule({ draft }: Migration, { name, from, to, reason }: Ban, all: readonly Step<undefined>[]): void {
  const steps = all.filter(
    (step, at) => isOn(step) || all.slice(0, at).some((earlier) => isOn(earlier) && mayOverlap(earlier, step)),
  );
  const on = steps.filter(isOn);
  // The files of a rule read better in its `from` than as an override for all the others.
  const movesFiles = !from && on.every(({ files }) => files.length > 0);
  const importers = movesFiles ? on.map(({ files }) => ({ path: plain(files) })) : from;
  addForbid(
    draft,
    name,
    [{ from: importers && plain(joined(importers, 'path')), to: plain(joined(to, 'specifier')), reason }],
    movesFiles ? steps.with(0, { ...steps[0]!, files: [] }) : steps,
  );
}

const isOn = ({ level }: Step<undefined>): boolean => level !== 'off';

/** False only where the two lie in separate folders. */
function mayOverlap(a: Step<undefined>, b: Step<undefined>): boolean {
  const foldersOf = ({ files }: Step<undefined>): string[] => {
    const wanted = files.filter((glob) => glob[0] !== '!');
    return wanted.length === 0 ? [''] : wanted.map((glob) => glob.replace(/^\.\/|\/?[^/]*[*?{[(\\].*$|\/$/g, ''));
  };
  return foldersOf(a).some((x) => foldersOf(b).some((y) => x === y || isInside(x, y) || isInside(y, x)));
}

/** Selectors that differ only in one key, as one. A negation would take away from the others, so it stays apart. */
export function joined(selectors: readonly SelectorObject[], key: 'path' | 'specifier'): SelectorObject[] {
  const valuesOf = (selector: SelectorObject) => [selector[key] ?? []].flat();
  const groups = groupBy(selectors, (selector) =>
    JSON.stringify(
      selector[key] === undefined || valuesOf(selector).some((value) => typeof value === 'string' && value[0] === '!')
        ? selector
        : { ...selector, [key]: null },
    ),
  );
  return Array.from(groups.values(), (group) =>
    group[0]![key] === undefined ? group[0]! : { ...group[0], [key]: plain(distinct(group.flatMap(valuesOf))) },
  );
}

/** The last words of a path or a pattern, for the name of a rule. */
export function wordsOf(text: string, most: number): string | undefined {
  const words = text.match(/[a-z\d]+(?:-[a-z\d]+)*/gi);
  return words?.slice(-most).join('-').toLowerCase();
}
