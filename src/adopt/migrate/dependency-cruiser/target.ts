// The `to` of a rule, as selectors.
import { isRecord, stringsOf, toList } from '../../../base/collections.js';
import type { SelectorObject } from '../../../config/types.js';
import { NoCounterpartError } from '../omissions.js';
import { splitOffNames } from './names.js';
import { type Present, oneOrAll, targetSelectors } from './paths.js';
import type { Target } from './shape.js';

/** Which imports the tool's options let it see. */
export interface Sight {
  readonly origins: readonly string[];
  readonly types: boolean;
  readonly exoticCalls: boolean;
}

export const ORIGINS: readonly string[] = ['local', 'external', 'core', 'unresolved'];
const NOT_RELATIVE = ['!.', '!..', '!./**', '!../**'];
const TYPES: Readonly<Record<string, SelectorObject>> = {
  local: { origin: 'local' },
  core: { origin: 'core' },
  unknown: { origin: 'unresolved' },
  npm: { origin: 'external', declared: 'prod' },
  'npm-dev': { origin: 'external', declared: 'dev' },
  'npm-peer': { origin: 'external', declared: 'peer' },
  'npm-optional': { origin: 'external', declared: 'optional' },
  'npm-no-pkg': { origin: 'external', declared: 'none' },
  'npm-unknown': { origin: 'external', declared: 'none' },
  'type-only': { kind: 'type' },
  'pre-compilation-only': { kind: 'type' },
  'type-import': { syntax: 'import-type' },
  jsdoc: { syntax: 'import-type' },
  import: { syntax: 'import' },
  export: { syntax: ['export', 'export-all'] },
  require: { syntax: 'require' },
  'dynamic-import': { syntax: 'dynamic' },
  'exotic-require': { syntax: 'mock' },
  'triple-slash-directive': { syntax: 'reference' },
  'triple-slash-file-reference': { syntax: 'reference' },
  aliased: { origin: 'local', specifier: NOT_RELATIVE },
  'aliased-subpath-import': { specifier: '#**' },
};
/** No import that we know is of these types alone. */
const NEVER_ALONE = /^(?:amd-|triple-slash-(?:type|amd)|npm-bundled|localmodule|undetermined)/;
const UNRESOLVABLE: readonly SelectorObject[] = [{ origin: 'unresolved' }, { origin: 'external', declared: 'none' }];
const FLAGS: Readonly<Record<string, SelectorObject>> = {
  dynamic: { syntax: 'dynamic' },
  preCompilationOnly: { kind: 'type' },
  exoticallyRequired: { syntax: 'mock' },
};

/** `wanted` and `unwanted` stand for its `path` and `pathNot`. The list is empty where no import can match. */
export function targetsOf(
  { path: _path, pathNot: _pathNot, dependencyTypes, dependencyTypesNot = [], ...others }: Target,
  { wanted, unwanted }: { wanted: readonly string[]; unwanted: readonly string[] },
  present: Present,
  sight: Sight,
): SelectorObject[] {
  const { couldNotResolve, ...conditions } = others;
  const seesNames = sight.origins.includes('unresolved') && String(dependencyTypes) !== 'core';
  // The path of an import that the tool cannot resolve is its specifier.
  const select = (sources: readonly string[]): SelectorObject[] => {
    if (couldNotResolve) return [{ specifier: { regex: sources.join('|') } }];
    const { names, paths } = seesNames ? splitOffNames(sources, present) : { names: [], paths: sources };
    return [
      ...targetSelectors(paths, present),
      ...(names.length > 0 ? [{ specifier: { regex: names.join('|') } }] : []),
    ];
  };
  let selectors = wanted.length > 0 ? select(wanted) : [{}];
  if (couldNotResolve) selectors = both(selectors, UNRESOLVABLE);
  if (dependencyTypes) selectors = both(selectors, typeSelectors(dependencyTypes.flatMap(withUnlisted)));
  const refused = [...(unwanted.length > 0 ? select(unwanted) : []), ...typeSelectors(dependencyTypesNot, true)];
  if (couldNotResolve === false) refused.push({ origin: 'unresolved' });
  for (const [key, value] of Object.entries(conditions)) {
    if (value === undefined || (key === 'exoticallyRequired' && !value && !sight.exoticCalls)) continue;
    if (!Object.hasOwn(FLAGS, key)) throw new NoCounterpartError(`"${key}" has no counterpart`);
    if (value) selectors = both(selectors, [FLAGS[key]!]);
    else refused.push(FLAGS[key]!);
  }
  if (!sight.types) refused.push({ kind: 'type' });
  const hidden = ORIGINS.filter((origin) => !sight.origins.includes(origin)).map((origin) => ({ origin }));
  // Leaving out node_modules hides nothing that is known by its specifier.
  const isNamed = ({ specifier }: SelectorObject): boolean => seesNames && isRecord(specifier);
  return selectors.flatMap(
    (selector) => without(selector, isNamed(selector) ? refused : [...refused, ...hidden]) ?? [],
  );
}

/** A package that nothing lists is as unknown to the tool as a missing file. */
function withUnlisted(type: string): string[] {
  return type === 'unknown' ? [type, 'npm-unknown'] : [type];
}

function typeSelectors(types: readonly string[], mayBeEmpty = false): SelectorObject[] {
  const known = types.filter((type) => !NEVER_ALONE.test(type));
  const odd = known.length > 0 || mayBeEmpty ? known.find((type) => !Object.hasOwn(TYPES, type)) : types[0];
  if (odd !== undefined) throw new NoCounterpartError(`the dependency type "${odd}" has no counterpart`);
  const all = known.map((type) => TYPES[type]!);
  const joined = (key: 'declared' | 'syntax'): string[] => [...new Set(all.flatMap((one) => toList(one[key])))];
  const [declared, syntax] = [joined('declared'), joined('syntax')];
  return [
    ...all.filter((one) => !one.declared && !one.syntax),
    ...(declared.length > 0 ? [{ origin: 'external', declared: oneOrAll(declared) }] : []),
    ...(syntax.length > 0 ? [{ syntax: oneOrAll(syntax) }] : []),
  ];
}

function originsOf({ origin, path, package: names }: SelectorObject): readonly string[] {
  if (origin) return toList(origin);
  if (path) return ['local'];
  return names ? [stringsOf(names)[0]?.startsWith('node:') ? 'core' : 'external'] : ORIGINS;
}

function overlap(a: SelectorObject, b: SelectorObject): boolean {
  return originsOf(a).some((origin) => originsOf(b).includes(origin));
}

function both(these: readonly SelectorObject[], those: readonly SelectorObject[]): SelectorObject[] {
  return these.flatMap((one) =>
    those
      .filter((other) => overlap(one, other))
      .map((other) => {
        const { origin, ...rest } = other;
        const clash = Object.keys(rest).find((key) => key in one);
        if (clash) throw new NoCounterpartError(`it has two conditions on the ${clash} of an import`);
        return { ...one, ...(originsOf(one).length > 1 && origin ? other : rest) };
      }),
  );
}

/** The selector less the others, in its plainest form. Undefined where nothing remains. */
export function without(selector: SelectorObject, others: readonly SelectorObject[]): SelectorObject | undefined {
  const isOnly = (other: SelectorObject, key: string): boolean => String(Object.keys(other)) === key;
  const origins = originsOf(selector).filter((origin) =>
    others.every((other) => !isOnly(other, 'origin') || other.origin !== origin),
  );
  if (origins.length === 0) return undefined;
  let result = origins.length < originsOf(selector).length ? { ...selector, origin: oneOrAll(origins) } : selector;
  const not: SelectorObject[] = [];
  for (const other of others.filter((one) => !isOnly(one, 'origin') && overlap(one, result))) {
    const [own, globs] = [stringsOf(result.path), stringsOf(other.path)];
    if (isOnly(other, 'kind')) {
      if (result.kind === 'type') return undefined;
      result = { ...result, kind: 'value' };
    } else if (own.length > 0 && globs.length > 0 && globs.every((glob) => glob[0] !== '!')) {
      result = { ...result, path: [...new Set([...own, ...globs.map((glob) => `!${glob}`)])] };
    } else not.push(other);
  }
  return not.length > 0 ? { ...result, not: oneOrAll(not) } : result;
}
