// Rules that are checks here: cycles, orphans, unreachable files, and unresolved and undeclared imports.
import { isRecord, stringsOf } from '../../../base/collections.js';
import type { CheckId } from '../../../config/types.js';
import type { Step } from '../eslint/scopes.js';
import { negated } from '../globs.js';
import { NoCounterpartError } from '../omissions.js';
import { type Migration, levelOf, plainGlobs } from './migration.js';
import { sourcesOf } from './paths.js';
import type { Paths, Rule, Target } from './shape.js';

export interface Setting extends Step<object> {
  readonly id: CheckId;
}

/** Tools' configs and declaration files, which `unreachable-file` never reports. */
const NEVER_UNREACHABLE = /^\*\*\/(?:\*\.d\.[^/]*|tsconfig\.json|\{babel,webpack\}\.config\.[^/]*)$/;

/** Undefined for a rule that no check says. */
export function settingFor(rule: Rule, migration: Migration): Setting | undefined {
  const { name = 'unnamed', from = {}, to = {} } = rule;
  const set = (id: CheckId, paths: Paths, options: object): Setting => ({
    id,
    level: levelOf(rule.severity),
    files: scopeOf(paths, name, migration).filter(
      (glob) => id !== 'unreachable-file' || !NEVER_UNREACHABLE.test(negated(glob)),
    ),
    options,
  });
  if (from.orphan === true) return set('unreachable-file', from, { isolated: true });
  if (to.reachable === false) return set('unreachable-file', to, { entries: entriesOf(rule, migration) });
  if (to.circular === true) return set('file-cycle', from, cycleOptions(rule, migration));
  const { dependencyTypes: types, couldNotResolve, ...others } = to;
  if (Object.keys(others).length > 0) return undefined;
  if (couldNotResolve === true && !types) return set('unresolved', from, {});
  const isUndeclared = types?.includes('npm-no-pkg') && types.every((type) => /^npm-(?:no-pkg|unknown)$/.test(type));
  if (!isUndeclared || couldNotResolve !== undefined || !migration.sight.origins.includes('external')) return undefined;
  return set('undeclared-package', from, migration.options.combinedDependencies ? {} : { inherit: false });
}

function scopeOf({ path, pathNot }: Paths, name: string, migration: Migration): string[] {
  const wanted = plainGlobs(sourcesOf(path), name, migration);
  if (wanted.length === 0 && sourcesOf(path).length > 0) throw new NoCounterpartError('it applies to no file');
  return [
    ...wanted.filter(() => !wanted.includes('**')),
    ...plainGlobs(sourcesOf(pathNot), name, migration).map(negated),
  ];
}

function entriesOf({ name = 'unnamed', from = {}, to }: Rule, migration: Migration): string[] {
  if (/\$\d/.test(String([to?.path, to?.pathNot])))
    throw new NoCounterpartError('unreachable-file has one set of entries, and not one for each group');
  if (from.pathNot || !from.path) throw new NoCounterpartError('unreachable-file needs its entries as a "path" alone');
  migration.noteOmission(
    `a part of ${name}`,
    'unreachable-file also starts at tests, tooling, routes and the entries of package.json, so it may report fewer files',
  );
  return plainGlobs(sourcesOf(from.path), name, migration);
}

function cycleOptions({ name = 'unnamed', from = {}, to = {} }: Rule, migration: Migration): object {
  const { circular: _circular, dependencyTypesNot, dynamic, viaOnly, ...others } = to;
  const { dependencyTypesNot: hopsNot, ...ofHops }: Target = isRecord(viaOnly) ? viaOnly : { path: viaOnly as string };
  const skipped = stringsOf([dependencyTypesNot, hopsNot].flat());
  const dropped = [
    ...Object.entries({ ...others, ...ofHops }).flatMap(([key, value]) => (value === undefined ? [] : key)),
    ...skipped.filter((type) => !/^(?:type-only|type-import|dynamic-import)$/.test(type)),
    ...(dynamic === true ? ['dynamic'] : []),
  ];
  if (dropped.length > 0)
    migration.noteOmission(
      `${dropped.join(', ')} of ${name}`,
      'file-cycle has no such condition, so it may report more cycles',
    );
  if (scopeOf(from, name, migration).length > 0)
    migration.noteOmission(`a part of ${name}`, 'a cycle is reported only where all its files match "from"');
  return {
    ...(migration.sight.types && !skipped.includes('type-only') && { types: true }),
    ...(dynamic !== false && !skipped.includes('dynamic-import') && { dynamic: true }),
  };
}
