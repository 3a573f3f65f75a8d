// The options of Nx's rule, checked as ESLint would check them.
import { isRecord, stringsOf } from '../../../base/collections.js';
import { ArchCheckError } from '../../../base/errors.js';
import type { NoteOmission } from '../omissions.js';

export interface Constraint {
  /** A project needs all of them. */
  readonly sourceTags: readonly string[];
  readonly onlyTags?: readonly string[];
  readonly notTags?: readonly string[];
  readonly allowedPackages?: readonly string[];
  readonly bannedPackages?: readonly string[];
}

export interface NxOptions {
  readonly constraints: readonly Constraint[];
  readonly allow: readonly string[];
  readonly allowsSelfImport: boolean;
  readonly bansUndeclared: boolean;
  readonly checksNestedPackages: boolean;
}

export function readOptions(id: string, given: unknown, noteOmission: NoteOmission): NxOptions {
  if (given !== undefined && !isRecord(given)) throw badOption(id, 'its options must be an object');
  const {
    depConstraints = [],
    allow,
    allowCircularSelfDependency,
    banTransitiveDependencies,
    checkNestedExternalImports,
    enforceBuildableLibDependency,
    ignoredCircularDependencies,
    buildTargets: _forBuildable,
    checkDynamicDependenciesExceptions: _forLazyLoaded,
    ...rest
  } = given ?? {};
  for (const key of Object.keys(rest)) noteOmission(`${id}: ${key}`, 'this option is unknown');
  if (enforceBuildableLibDependency === true)
    noteOmission(`${id}: enforceBuildableLibDependency`, 'build targets are not read; tag the buildable libraries');
  if (Array.isArray(ignoredCircularDependencies) && ignoredCircularDependencies.length > 0)
    noteOmission(`${id}: ignoredCircularDependencies`, 'these cycles are reported; run "arch-check baseline"');
  if (!Array.isArray(depConstraints)) throw badOption(id, 'depConstraints must be a list');
  return {
    constraints: depConstraints.map((item, index) => readConstraint(id, item, `depConstraints[${index}]`)),
    allow: textList(id, allow, 'allow') ?? [],
    allowsSelfImport: allowCircularSelfDependency === true,
    bansUndeclared: banTransitiveDependencies === true,
    checksNestedPackages: checkNestedExternalImports === true,
  };
}

const LIST_KEYS = [
  'allSourceTags',
  'onlyDependOnLibsWithTags',
  'notDependOnLibsWithTags',
  'allowedExternalImports',
  'bannedExternalImports',
] as const;

function readConstraint(id: string, given: unknown, place: string): Constraint {
  if (!isRecord(given)) throw badOption(id, `${place} must be an object`);
  const unknown = Object.keys(given).find((key) => !['sourceTag', ...LIST_KEYS].includes(key));
  if (unknown !== undefined) throw badOption(id, `${place} has the unknown key "${unknown}"`);
  const list = (key: (typeof LIST_KEYS)[number]): string[] | undefined => textList(id, given[key], `${place}.${key}`);
  const sourceTags = list('allSourceTags') ?? (typeof given.sourceTag === 'string' ? [given.sourceTag] : []);
  if (sourceTags.length === 0) throw badOption(id, `${place} needs a sourceTag or allSourceTags`);
  return {
    sourceTags,
    onlyTags: list('onlyDependOnLibsWithTags'),
    notTags: list('notDependOnLibsWithTags'),
    allowedPackages: list('allowedExternalImports'),
    bannedPackages: list('bannedExternalImports'),
  };
}

function textList(id: string, given: unknown, place: string): string[] | undefined {
  if (given === undefined) return undefined;
  if (Array.isArray(given) && stringsOf(given).length === given.length) return stringsOf(given);
  throw badOption(id, `${place} must be a list of strings`);
}

function badOption(id: string, fault: string): ArchCheckError {
  return new ArchCheckError('config', `${id}: ${fault}, so nothing was written.`);
}
