// Which findings a run for some paths, or for some changes, reports. The graph is always whole.
import { isDeepStrictEqual } from 'node:util';
import { isRecord } from '../../base/collections.js';
import { CONFIG_NAMES, PACKAGE_KEY } from '../../base/config-names.js';
import { decodeText } from '../../base/decode.js';
import { parseJsonc } from '../../base/jsonc.js';
import { isInside } from '../../base/paths.js';
import { type Changes, renamesIn } from '../../git/changes.js';
import { canUndo } from '../../git/differences.js';
import type { Judged } from '../run-checks.js';
import { type State, type StateOptions, baselineFileOf } from '../state.js';
import { baseUnderTodaysRules, judgeBase } from './base.js';
import { compareFindings } from './compare.js';

export type Scope = (item: Judged) => boolean;

export function scopeOfPaths(paths: readonly string[]): Scope {
  const isNamed = (file: string): boolean => paths.some((path) => isInside(file, path));
  return (item) => isNamed(item.file) || (item.members !== undefined && item.involves!.some(isNamed));
}

/** The findings that the changes touch, and those that the base does not have. */
export async function scopeOfChanges(today: State, changes: Changes, options: StateOptions): Promise<Scope> {
  const changed = new Set(changes.differences.map(({ path }) => path));
  if (changed.size === 0) return () => false;
  if (haveRulesChanged(today, changes, changed) || !changes.differences.every(canUndo)) return () => true;
  const isTouched: Scope = ({ file, link, chain = [], members, involves = [] }) =>
    (changed.has(file) && file !== today.opened.config.file) ||
    [link?.to?.path, ...chain, ...(members ? involves : [])].some((path) => path !== undefined && changed.has(path));
  if (today.reported.every(isTouched)) return isTouched;
  const base = await judgeBase(baseUnderTodaysRules(today.opened, changes), options, today);
  const added = new Set(compareFindings(base?.reported ?? [], today.reported, renamesIn(changes)).added);
  return (item) => added.has(item) || isTouched(item);
}

function haveRulesChanged({ opened, analysis }: State, changes: Changes, changed: ReadonlySet<string>): boolean {
  const { file } = opened.config;
  const isConfigName = (input: string): boolean => CONFIG_NAMES.includes(input);
  if ([opened.config, ...opened.subconfigs].some((config) => changed.has(baselineFileOf(config)))) return true;
  const inputs = opened.inputs.filter(
    (input) => input !== 'package.json' && (file !== undefined || !isConfigName(input)),
  );
  if (inputs.some((input) => changed.has(input))) return true;
  if (file !== 'package.json' || !changed.has(file)) return false;
  // Of a manifest only our key is the config, so a new version number changes no rule.
  const before = baseUnderTodaysRules(opened, changes).overlay?.contents.get(file);
  return !isDeepStrictEqual(configIn(before && decodeText(before)), configIn(analysis.tree.text(file)));
}

function configIn(manifest = ''): unknown {
  const { value } = parseJsonc(manifest);
  return isRecord(value) ? value[PACKAGE_KEY] : undefined;
}
