// `import/no-restricted-paths`. A zone's `target` holds the importers, and its `from` what they may not import.
import path from 'node:path';
import { isRecord } from '../../../base/collections.js';
import { fromNative, isInside } from '../../../base/paths.js';
import type { SelectorObject } from '../../../config/types.js';
import type { Migration, Plugin } from '../eslint/migration.js';
import { NoCounterpartError } from '../omissions.js';
import { plain } from '../policy/conditions.js';
import { type Ban, carryBans, joined, wordsOf } from './bans.js';
import { type Given, listAt, readEntry, refuse, textAt, textsAt } from './options.js';
import { withCaptures } from './repeated-zones.js';
import { globSelectors, holdsRoot, isGlob, placeSelector } from './zone-paths.js';

const IDS = ['import/no-restricted-paths', 'import-x/no-restricted-paths'];
const ZONE_KEYS = ['target', 'from', 'except', 'message'];
const SYNTAX = ['import', 'export', 'export-all', 'dynamic', 'require'] as const;
const VOID_EXCEPT = 'so ESLint refuses the whole of "from", and so does the new rule';

/** A path of the config as one from the root. Later parts start at earlier ones. */
type Locate = (...parts: string[]) => string;

export const restrictedPaths: Plugin = { ruleIds: IDS, carry };

function carry(migration: Migration): void {
  for (const id of IDS) carryBans(id, migration, ([options = {}]) => bansOf(id, options, migration));
}

function bansOf(id: string, options: unknown, migration: Migration): Ban[] {
  const { root, home, noteOmission } = migration;
  return readEntry(id, options, ['zones', 'basePath'], noteOmission, (given) => {
    const base = path.resolve(home, textAt(given, 'basePath') ?? '');
    const locate: Locate = (...parts) => fromNative(root, path.resolve(base, ...parts));
    const bans = listAt(given, 'zones').flatMap((zone, at) => {
      const target = isRecord(zone) && typeof zone.target === 'string' ? ` (${zone.target})` : '';
      return readEntry(`${id} zones[${at}]${target}`, zone, ZONE_KEYS, noteOmission, (entry) => [banOf(entry, locate)]);
    });
    return withCaptures(bans, migration);
  });
}

function banOf(zone: Given, locate: Locate): Ban {
  const targets = textsAt(zone, 'target') ?? refuse(undefined, 'it needs a "target"');
  const sources = textsAt(zone, 'from') ?? refuse(undefined, 'it needs a "from"');
  if (sources.some(isGlob) && !sources.every(isGlob))
    throw new NoCounterpartError('its "from" mixes globs and paths, which ESLint reports as a fault too');
  const from = targets
    .map((target) => locate(target))
    .flatMap((target) => (isGlob(target) ? globSelectors(target, zone.omit) : placeSelector(target)));
  const to = sources.flatMap((source) => (isGlob(source) ? byGlob : byPath)(source, zone, locate));
  const word = (texts: readonly string[]): string => wordsOf(locate(texts[0] ?? '').replace(/\.\w+$/, ''), 1) ?? 'all';
  return {
    name: targets.length > 1 ? `no-${word(sources)}` : `no-${word(sources)}-in-${word(targets)}`,
    from,
    to: joined(to, 'path').map((selector) => ({ ...selector, syntax: SYNTAX })),
    reason: textAt(zone, 'message') || undefined,
  };
}

function byPath(source: string, zone: Given, locate: Locate): SelectorObject[] {
  const place = locate(source);
  let exceptions = (textsAt(zone, 'except') ?? []).map((text) => locate(source, text));
  if (exceptions.some((other) => path.relative(place, other).split(path.sep)[0] === '..')) {
    zone.omit('except', `one lies outside "from", ${VOID_EXCEPT}`);
    exceptions = [];
  }
  for (const glob of exceptions.filter((other) => other.includes('*')))
    zone.omit(
      `"${glob}"`,
      'it matches nothing in ESLint either, where a "from" that is no glob takes no glob in "except"',
    );
  const packages = holdsRoot(place) ? ['node_modules'] : [];
  const left = [place, ...packages].filter((own) => !exceptions.some((other) => own === other || isInside(own, other)));
  return left.map((own) =>
    without(placeSelector(own), exceptions.filter((other) => !other.includes('*')).map(placeSelector)),
  );
}

/** Here the exceptions are held against the absolute path, and `basePath` plays no part. */
function byGlob(source: string, zone: Given, locate: Locate): SelectorObject[] {
  const globs = textsAt(zone, 'except') ?? [];
  const isValid = globs.every(isGlob);
  if (!isValid) zone.omit('except', `one is no glob, ${VOID_EXCEPT}`);
  const exceptions = (isValid ? globs : []).flatMap((glob) => {
    if (glob[0] === '!') throw new NoCounterpartError(`the exception "${glob}" is negated`);
    if (glob.startsWith('**/') || glob === '**') return globSelectors(glob, zone.omit);
    if (path.isAbsolute(glob)) return globSelectors(locate(glob), zone.omit);
    zone.omit(`"${glob}"`, 'it matches nothing in ESLint either, where it is held against an absolute path');
    return [];
  });
  return globSelectors(locate(source), zone.omit).map((selector) => without(selector, exceptions));
}

function without(selector: SelectorObject, exceptions: readonly SelectorObject[]): SelectorObject {
  return exceptions.length === 0 ? selector : { ...selector, not: plain(joined(exceptions, 'path')) };
}
