// Which findings a run for some paths, or for some changes, reports. The graph is always whole.
import { isInside } from '../../base/paths.js';
import { type Changes, renamesIn } from '../../git/changes.js';
import { canUndo } from '../../git/differences.js';
import type { Judged } from '../run-checks.js';
import { type State, type StateOptions, baselineFileOf } from '../state.js';
import { baseUnderTodaysRules, judgeBase, openBase } from './base.js';
import { compareFindings } from './compare.js';
import { changedConfigFiles, mayHaveLostSubconfig } from './config-changes.js';

export type Scope = (item: Judged) => boolean;

export function scopeOfPaths(paths: readonly string[]): Scope {
  const isNamed = (file: string): boolean => paths.some((path) => isInside(file, path));
  return (item) => isNamed(item.file) || (item.members !== undefined && item.involves!.some(isNamed));
}

/** The findings that the changes touch, and those that the base does not have. */
export async function scopeOfChanges(today: State, changes: Changes, options: StateOptions): Promise<Scope> {
  const changed = new Set(changes.differences.map(({ path }) => path));
  if (changed.size === 0) return () => false;
  if ((await haveRulesChanged(today, changes, options)) || !changes.differences.every(canUndo)) return () => true;
  const isTouched: Scope = ({ file, link, chain = [], members, involves = [] }) =>
    (changed.has(file) && file !== today.opened.config.file) ||
    [link?.to?.path, ...chain, ...(members ? involves : [])].some((path) => path !== undefined && changed.has(path));
  if (today.reported.every(isTouched)) return isTouched;
  const base = await judgeBase(baseUnderTodaysRules(today.opened, changes), options, today);
  const added = new Set(compareFindings(base?.reported ?? [], today.reported, renamesIn(changes)).added);
  return (item) => added.has(item) || isTouched(item);
}

async function haveRulesChanged(today: State, changes: Changes, options: StateOptions): Promise<boolean> {
  const { opened } = today;
  const baselines = new Set([opened.config, ...opened.subconfigs].map(baselineFileOf));
  if (changes.differences.some(({ path }) => baselines.has(path))) return true;
  if (changedConfigFiles(opened, today, changes).length > 0) return true;
  if (!mayHaveLostSubconfig(today, changes)) return false;
  const base = await openBase(opened, changes, options);
  return base.kind !== 'opened' || changedConfigFiles(base.opened, today, changes).length > 0;
}
