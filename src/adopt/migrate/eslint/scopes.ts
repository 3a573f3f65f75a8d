// Which files a rule holds for, at which level and with which options.
import { groupBy, isRecord, memoize, toList } from '../../../base/collections.js';
import { matchAny } from '../../../base/glob.js';
import type { Level } from '../../../config/types.js';
import { matchesAll } from '../globs.js';
import type { NoteOmission } from '../omissions.js';
import { globsForBoth, withBraces } from '../overlap.js';
import type { Entry } from './read.js';

/** A setting for the files that match the globs, or for all where there are none. Later steps win. */
export interface Step<Options> {
  readonly files: readonly string[];
  readonly level: Level;
  readonly options: Options;
}

/** One set of options of a rule, with the steps that turn it on and off. */
export interface OptionSet<Options> {
  readonly options: Options;
  readonly steps: readonly Step<undefined>[];
}

export type Settings = Entry['settings'];

export interface Scopes {
  /** The ids of the rules that are on somewhere. */
  readonly ruleIds: readonly string[];
  /** One list for the files that match all the lists; undefined where none can. */
  fold(lists: Entry['scope']): string[] | undefined;
  stepsOf(id: string): Step<readonly unknown[]>[];
  /** The uses of a rule, the widest first. Where `read` gives nothing, the rule is off. */
  usesOf<Options>(id: string, read: (options: readonly unknown[]) => Options | undefined): OptionSet<Options>[];
  /** Files with the same settings get the same object. */
  settingsOf(file: string): Settings;
  /** Those of all entries together, whatever their scope. */
  readonly allSettings: Settings;
}

const LEVELS: Readonly<Record<string, Level>> = {
  0: 'off',
  1: 'warn',
  2: 'error',
  off: 'off',
  warn: 'warn',
  error: 'error',
};
const isPositive = (glob: string): boolean => glob[0] !== '!';

/** A step for all files leaves nothing of those before it. */
export function stepsThatCount<Options>(steps: readonly Step<Options>[]): Step<Options>[] {
  const last = steps.findLastIndex(({ files }) => files.length === 0);
  return steps.slice(Math.max(0, last));
}

export function createScopes(
  entries: readonly Entry[],
  files: readonly string[],
  isLegacy: boolean,
  noteOmission: NoteOmission,
): Scopes {
  const filesOf = memoize((glob: string) => new Set(files.filter(matchAny([glob]))));

  /** Globs for the files that match both. Where none can be worked out, today's files say which is the narrower. */
  function overlap(a: string, b: string): string[] {
    const joined = (outer: string, inner: string): string | undefined =>
      inner.startsWith('**/') && /\/\*\*(?:\/\*)?$/.test(outer)
        ? outer.replace(/\*\*(?:\/\*)?$/, () => inner)
        : undefined;
    const exact = a === b ? a : (joined(a, b) ?? joined(b, a));
    const both = exact === undefined ? globsForBoth(a, b) : [exact];
    if (both) return withBraces(both);
    const common = [...filesOf(a)].filter((file) => filesOf(b).has(file));
    const bySpecificity = [a, b].toSorted((x, y) => y.replaceAll('*', '').length - x.replaceAll('*', '').length);
    const folderAndName = (outer: string, inner: string): string | undefined =>
      inner.startsWith('**/') && outer.includes('/**/') ? outer.slice(0, outer.indexOf('**/')) + inner : undefined;
    const fits = (glob: string): boolean =>
      filesOf(glob).size === common.length && common.every((file) => filesOf(glob).has(file));
    if (common.length === 0) return [];
    const fitting = [...bySpecificity, folderAndName(a, b), folderAndName(b, a)].find(
      (glob) => glob !== undefined && fits(glob),
    );
    if (fitting === undefined)
      noteOmission(`the files that match both "${a}" and "${b}"`, "no one glob says that, so today's are listed");
    return fitting === undefined ? common : [fitting];
  }

  function fold(lists: Entry['scope']): string[] | undefined {
    const wanted = lists
      .map((globs) => globs.filter(isPositive))
      .filter((globs) => globs.length > 0 && !globs.some(matchesAll));
    const joint = wanted
      .slice(1)
      .reduce((all, globs) => all.flatMap((a) => globs.flatMap((b) => overlap(a, b))), wanted[0] ?? []);
    if (wanted.length > 0 && joint.length === 0) return undefined;
    return [...new Set([...joint, ...lists.flat().filter((glob) => !isPositive(glob))])];
  }

  function stepsOf(id: string): Step<readonly unknown[]>[] {
    let optionSteps: { files: readonly string[]; options: readonly unknown[] }[] = [{ files: [], options: [] }];
    return entries.flatMap(({ scope, rules }): Step<readonly unknown[]> | Step<readonly unknown[]>[] => {
      const scoped = Object.hasOwn(rules, id) ? fold(scope) : undefined;
      if (!scoped) return [];
      const [given, ...options] = toList(rules[id]);
      const level = LEVELS[String(given).toLowerCase()];
      if (level === undefined) noteOmission(id, `"${String(given)}" is not a severity`);
      if (options.length > 0) optionSteps = [...(scoped.length > 0 ? optionSteps : []), { files: scoped, options }];
      if (options.length > 0 || level === undefined || level === 'off')
        return { files: scoped, level: level ?? 'off', options };
      // A severity alone keeps the options that each file has had so far.
      return optionSteps.flatMap((step) => {
        const both = fold([scoped, step.files]);
        return both ? { files: both, level, options: step.options } : [];
      });
    });
  }

  function usesOf<Options>(
    id: string,
    read: (options: readonly unknown[]) => Options | undefined,
  ): OptionSet<Options>[] {
    const all = stepsOf(id).map((step) => ({
      ...step,
      options: step.level === 'off' ? undefined : read(step.options),
    }));
    const steps = stepsThatCount(all);
    const tests = steps.map((step) => (step.files.length === 0 ? () => true : matchAny(step.files)));
    const deciding = groupBy(files, (file) => steps[tests.findLastIndex((test) => test(file))]);
    const size = (own: typeof steps): number => own.reduce((sum, step) => sum + (deciding.get(step)?.length ?? 0), 0);
    const groups = groupBy(
      steps.filter(({ options }) => options !== undefined),
      ({ options }) => JSON.stringify(options),
    );
    return [...groups.values()]
      .toSorted((a, b) => size(b) - size(a))
      .map((own) => ({
        options: own[0]!.options!,
        steps: steps.map((step) => ({
          files: step.files,
          level: own.includes(step) ? step.level : 'off',
          options: undefined,
        })),
      }));
  }

  const withSettings = entries.filter(({ settings }) => Object.keys(settings).length > 0);
  const scopeTests = withSettings.map(({ scope }) => scope.map((globs) => matchAny(globs)));
  const merge = (chosen: readonly Entry[]): Settings =>
    chosen.reduce<Settings>((all, { settings }) => merged(all, settings, isLegacy) as Settings, {});
  const settingsFor = memoize((key: string) => merge(withSettings.filter((_, index) => key[index] === '1')));
  const isOn = (setting: unknown): boolean => LEVELS[String(toList(setting)[0]).toLowerCase()] !== 'off';
  return {
    ruleIds: [...new Set(entries.flatMap(({ rules }) => Object.keys(rules).filter((id) => isOn(rules[id]))))],
    fold,
    stepsOf,
    usesOf,
    settingsOf: (file) => settingsFor(scopeTests.map((tests) => Number(tests.every((test) => test(file)))).join('')),
    allSettings: merge(withSettings),
  };
}

/** A later list replaces an earlier one. An eslintrc, though, merges the two item by item. */
function merged(earlier: unknown, later: unknown, byItem: boolean, depth = 0): unknown {
  if (byItem && Array.isArray(earlier) && Array.isArray(later))
    return Array.from({ length: Math.max(earlier.length, later.length) }, (_, at) =>
      merged(earlier[at], later[at], byItem, depth + 1),
    );
  // The settings of other plugins may hold anything, loops too.
  if (!isRecord(earlier) || !isRecord(later) || depth > 8) return later === undefined ? earlier : later;
  return Object.fromEntries(
    Object.keys({ ...earlier, ...later }).map((key) => [key, merged(earlier[key], later[key], byItem, depth + 1)]),
  );
}
