// The options that choose files and imports.
import fs from 'node:fs';
import path from 'node:path';
import { isRecord } from '../../../base/collections.js';
import { negated } from '../globs.js';
import { type Migration, plainGlobs } from './migration.js';
import { type Present, isAboutPackages, matchesEveryPackage, sourcesOf } from './paths.js';
import type { Options, Paths } from './shape.js';
import { ORIGINS, type Sight } from './target.js';

const CARRIED =
  /^(?:includeOnly|exclude|doNotFollow|tsConfig|tsPreCompilationDeps|exoticRequireStrings|combinedDependencies|knownViolations|parser)$/;
/** These shape reports, or turn on what we always do. */
const WITHOUT_EFFECT =
  /^(?:reporterOptions|prefix|suffix|progress|cache|metrics|highlight|output\w+|experimentalStats|forceDeriveDependents|skipAnalysisNotInRules|detect\w+|enhancedResolveOptions|externalModuleResolutionStrategy|extraExtensionsToScan|moduleSystems)$/;

function patternsOf(option: Options['exclude']): string[] {
  return sourcesOf(isRecord(option) ? (option as Paths).path : (option as string[] | undefined));
}

export function sightOf(options: Options, { files }: Present): Sight {
  const [only, excluded] = [patternsOf(options.includeOnly), patternsOf(options.exclude)];
  const fitsBuiltIn = (source: string): boolean => new RegExp(source).test('fs');
  const seesPackages =
    !excluded.some(matchesEveryPackage) &&
    (only.length === 0 || only.some(isAboutPackages) || only.some(matchesEveryPackage));
  const hidden = [
    ...(seesPackages ? [] : ['external']),
    ...(only.length === 0 || only.some(fitsBuiltIn) ? [] : ['core', 'unresolved']),
  ];
  const hasTypeScript = options.tsConfig !== undefined || files.some((file) => /(?<!\.d)\.[cm]?tsx?$/.test(file));
  return {
    origins: ORIGINS.filter((origin) => !hidden.includes(origin)),
    types:
      !hasTypeScript || Boolean(options.tsPreCompilationDeps) || options.parser === 'tsc' || options.parser === 'swc',
    exoticCalls: Boolean(options.exoticRequireStrings?.length),
  };
}

export function carryOptions(root: string, migration: Migration): void {
  const { draft, options, noteOmission } = migration;
  const globsOf = (key: 'includeOnly' | 'exclude' | 'doNotFollow'): string[] =>
    plainGlobs(patternsOf(options[key]), key, migration);
  const only = globsOf('includeOnly');
  draft.ignore.push(...globsOf('exclude'), ...(only.length > 0 ? [only.map(negated)] : []));
  draft.include.push(...globsOf('doNotFollow').map(negated));
  draft.importCalls.push(...(options.exoticRequireStrings ?? []));

  const tsconfig = path.posix.normalize(options.tsConfig?.fileName ?? 'tsconfig.json');
  const file = path.resolve(root, tsconfig);
  const fromRoot = path.relative(root, file).replaceAll(path.sep, '/');
  if (options.tsConfig && !fs.existsSync(file)) noteOmission('options.tsConfig', `${fromRoot} does not exist`);
  else if (!/^[jt]sconfig\.json$/.test(fromRoot)) draft.resolve.tsconfig = fromRoot;

  if (isRecord(options.exclude) && options.exclude.dynamic !== undefined)
    noteOmission('options.exclude.dynamic', 'static and dynamic imports are both judged');
  if (isRecord(options.enhancedResolveOptions) && options.enhancedResolveOptions.alias)
    noteOmission('options.enhancedResolveOptions.alias', 'write it under "resolve.alias"');
  for (const [key, value] of Object.entries(options)) {
    if (!value || CARRIED.test(key) || WITHOUT_EFFECT.test(key)) continue;
    const isAboutAliases = key === 'webpackConfig' || key === 'babelConfig';
    noteOmission(
      `options.${key}`,
      isAboutAliases
        ? 'it is not run. If an alias of it is reported as unresolved, add it to "resolve.alias"'
        : 'it has no counterpart',
    );
  }
}
