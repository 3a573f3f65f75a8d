// What a selector of the plugin comes to, for one pair of boundaries.
import { isRecord, stringsOf, toList } from '../../../base/collections.js';
import type { SelectorObject } from '../../../config/types.js';
import { alternatives, fileGlobs, folderGlobs, matchesAll, nameGlobs, under } from '../globs.js';
import { NoCounterpartError } from '../omissions.js';
import { ALWAYS, type Conditions, NEVER, allOf, anyOf, plain, when } from '../policy/conditions.js';
import { isGlobMatch } from './elements.js';
import type { ElementParty } from './layout.js';
import { namesOnlyExternal, packageConditions, subpathConditions } from './modules.js';
import { captureName } from './patterns.js';
import { relationConditions } from './relations.js';
import { type SelectorChoices, type FieldPatterns, readEnd } from './selectors.js';
import type { Setup } from './setup.js';
import { type Ends, type Side, renderPattern } from './templates.js';

/** The plugin's settings and version, and the boundaries made from its elements. */
export interface PluginContext {
  readonly setup: Setup;
  readonly version: number;
  readonly boundaries: readonly ElementParty[];
}

const SYNTAXES = {
  import: ['import'],
  export: ['export', 'export-all'],
  require: ['require'],
  'dynamic-import': ['dynamic'],
};

export function conditionsOf(choices: SelectorChoices, ends: Ends, pluginContext: PluginContext): Conditions {
  const spellings = choices.flatMap((demands) =>
    Object.keys(demands).every((key) => !/specifiers|nternalPath/.test(key))
      ? stringsOf(demands['to.module.source'])
      : [],
  );
  return anyOf(
    choices.map((demands) => {
      const parts: Conditions[] = [];
      for (const [key, value] of Object.entries(demands)) {
        parts.push(conditionFor(key, value, { ...pluginContext, ends, demands, spellings }));
        if (parts.at(-1)!.length === 0) return NEVER;
      }
      return allOf(parts);
    }),
  );
}

interface Context extends PluginContext {
  readonly ends: Ends;
  readonly demands: FieldPatterns;
  readonly spellings: readonly string[];
}

function patternsOf(value: unknown, { ends, setup, version }: Context): string[] {
  const patterns = toList(value).flatMap((item) => (isRecord(item) ? stringsOf(item.expand) : stringsOf(item)));
  const rendered = patterns.map((pattern) => renderPattern(pattern, ends, setup, version));
  return rendered.flatMap((pattern) => (!pattern.includes('\0') ? pattern || [] : pattern[0] === '!' ? '**' : []));
}

function holds(text: string | null, value: unknown, context: Context): boolean {
  if (text === null) return value === null || (Array.isArray(value) && value.includes(null));
  const patterns = patternsOf(value, context);
  if (patterns.some((pattern) => pattern.includes('{{')))
    throw new NoCounterpartError(`the template in ${JSON.stringify(value)} cannot stand there`);
  return patterns.some((pattern) => pattern === '!' || isGlobMatch(text, pattern));
}

function conditionFor(key: string, value: unknown, context: Context): Conditions {
  const [subject = '', ...rest] = key.split('.');
  const field = rest.join('.');
  if (subject === 'import') return importCondition(field, value, context);
  if (subject !== 'from' && subject !== 'to')
    throw new NoCounterpartError(`${JSON.stringify(value)} is not a selector`);
  const selectors = endSelectors(context.ends[subject], subject, field, value, context);
  return anyOf(selectors.map((selector) => (Object.keys(selector).length === 0 ? ALWAYS : [{ [subject]: selector }])));
}

function importCondition(field: string, value: unknown, context: Context): Conditions {
  const { ends } = context;
  const lists = (): string[][] => alternatives(patternsOf(value, context), nameGlobs);
  // Unlike elsewhere, `null` asks for nothing here.
  if (value === null) return ALWAYS;
  if (field === 'kind') return when(holds(ends.kind, value, context));
  if (field === 'source')
    return lists().map((globs) => ({ to: { specifier: plain(globs.map((glob) => (glob === '*' ? '?*' : glob))) } }));
  // The plugin sees only names in braces.
  if (field === 'specifiers')
    return lists().map((globs) => ({
      to: { names: plain(globs.some((glob) => /^!|^\*$/.test(glob)) ? [...globs, '!default'] : globs) },
    }));
  if (field.startsWith('relationship.'))
    return relationConditions(ends, field.endsWith('from') ? 'from' : 'to', (name) => holds(name, value, context));
  if (field !== 'nodeKind') throw new NoCounterpartError(`the key "${field}" is unknown`);
  const syntax = Object.entries(SYNTAXES).flatMap(([name, own]) => (holds(name, value, context) ? own : []));
  const isCustom = stringsOf(value).some((name) => /^[\w-]+$/.test(name) && !(name in SYNTAXES));
  return syntax.length > 0 || isCustom
    ? [{ to: { syntax: plain([...syntax, ...(isCustom ? ['mock'] : [])]) } }]
    : NEVER;
}

/** The selectors of which one must match; `{}` for always. */
function endSelectors(
  party: ElementParty,
  side: Side,
  field: string,
  value: unknown,
  context: Context,
): SelectorObject[] {
  const { setup } = context;
  const only = (isTrue: boolean): SelectorObject[] => (isTrue ? [{}] : []);
  const each = (
    convert: (globs: readonly string[]) => string[],
    make: (values: string | readonly string[]) => SelectorObject,
  ): SelectorObject[] =>
    alternatives(patternsOf(value, context), convert).map((globs) =>
      globs.some(matchesAll) ? {} : make(plain(globs)),
    );
  const rooted = (convert: typeof fileGlobs) => (globs: readonly string[]) =>
    convert(globs).flatMap((glob) => (/^!?\{\{/.test(glob) ? glob : under(setup.base, [glob])));
  const isKnown = party.is === 'boundary';

  if (field.startsWith('captured.')) {
    const name = captureName(field.slice('captured.'.length));
    if (!party.captures.has(name)) return [];
    return each(nameGlobs, (values) =>
      values === '*'
        ? {}
        : side === 'to' && values === `{{from.captured.${name}}}`
          ? { same: name }
          : { captured: { [name]: values } },
    );
  }
  if (field.startsWith('file.captured.')) {
    const name = field.slice('file.captured.'.length);
    return setup.roleCaptures.has(name) && party.is !== 'package'
      ? alternatives(patternsOf(value, context), nameGlobs).map((globs) => ({ roleCaptured: { [name]: plain(globs) } }))
      : [];
  }
  if (field.startsWith('module.') || (field === 'internalPath' && party.is === 'package'))
    return moduleSelectors(party, side, field.replace('module.', ''), value, context);
  switch (field) {
    case 'type':
    case 'types':
      if (isRecord(value)) return only(party.type !== null && meetsQuery(party.type, value, context));
      if (!isKnown || !patternsOf(value, context).some((pattern) => pattern.includes('{{')))
        return only(holds(party.type, isKnown ? value : toList(value).filter((item) => item === null), context));
      return each(nameGlobs, (boundary) => ({ boundary, nested: false }));
    case 'category':
      return only(holds(party.category, value, context));
    case 'isUnknown':
      return only(value === !isKnown);
    case 'isIgnored':
    case 'file.isIgnored':
      return only(value === false);
    case 'file.isUnknown':
      if (party.is === 'package' || setup.categories.size === 0) return only(value === true);
      return [value ? { not: { role: '*' } } : { role: '*' }];
    case 'file.path':
      return party.is === 'package' ? only(holds(null, value, context)) : each(rooted(fileGlobs), (path) => ({ path }));
    case 'elementPath':
      if (!isKnown) return only(holds(null, value, context));
      return party.isFiles
        ? each(rooted(fileGlobs), (path) => ({ path }))
        : each(rooted(folderGlobs), (instance) => ({ instance }));
    case 'internalPath':
    case 'fileInternalPath':
      return isKnown
        ? each(fileGlobs, (internalPath) => (party.isFiles && internalPath === '*' ? {} : { internalPath }))
        : only(holds(null, value, context));
    case 'file.categories':
      return party.is === 'package' ? [] : roleSelectors(value, context);
    case 'parent':
    case 'parents':
      return parentSelectors(party, side, field, value, context);
    default:
      throw new NoCounterpartError(`the key "${field}" is unknown`);
  }
}

function moduleSelectors(
  party: ElementParty,
  side: Side,
  field: string,
  value: unknown,
  context: Context,
): SelectorObject[] {
  const { demands, version, spellings } = context;
  if (party.is !== 'package') return holds(field === 'origin' ? 'local' : null, value, context) ? [{}] : [];
  const subpaths = demands[`${side}.module.internalPath`] ?? demands[`${side}.internalPath`];
  const sources = patternsOf(demands[`${side}.module.source`] ?? '**', context);
  const targets = (conditions: Conditions): SelectorObject[] => conditions.map(({ to = {} }) => to);
  if (field === 'source') return subpaths ? [{}] : targets(packageConditions(sources, spellings));
  if (field === 'internalPath') {
    if (value === null) return [{ specifier: ['?*', '@*/*'] }];
    return targets(subpathConditions(sources, patternsOf(value, context), version));
  }
  if (field !== 'origin') throw new NoCounterpartError(`the key "${field}" is unknown`);
  const origins = ['external', 'core'].filter((origin) => holds(origin, value, context));
  if (origins.includes('external') && namesOnlyExternal(sources)) return [{}];
  return origins.length === 2 ? [{}] : origins.map((origin) => ({ origin }));
}

/** A query such as `{ anyOf, noneOf }`, over a list of one type. */
function meetsQuery(type: string, query: Record<string, unknown>, context: Context): boolean {
  const matches = (value: unknown): boolean => holds(type, [value].flat(), context);
  const { anyOf: some, allOf: every, noneOf: none, equalsTo, hasLength = 1, atIndex } = query;
  return (
    hasLength === 1 &&
    (some === undefined || matches(some)) &&
    toList(every).every(matches) &&
    !toList(none).some(matches) &&
    (equalsTo === undefined || (toList(equalsTo).length === 1 && matches(equalsTo))) &&
    (!isRecord(atIndex) || ((atIndex.index === 0 || atIndex.index === -1) && matches(atIndex.matches)))
  );
}

/** `anyOf`, `allOf` and `noneOf`, given the selectors for "has one that matches". */
function querySelectors(
  query: Record<string, unknown>,
  having: (items: unknown) => SelectorObject[],
  start: SelectorObject,
): SelectorObject[] {
  const odd = Object.keys(query).find((key) => !['anyOf', 'allOf', 'noneOf'].includes(key));
  if (odd !== undefined) throw new NoCounterpartError(`"${odd}" has no counterpart`);
  const wanted = [
    ...(query.anyOf === undefined ? [] : [query.anyOf]),
    ...toList(query.allOf).map((item) => [item]),
  ].map(having);
  const unwanted = having(toList(query.noneOf));
  const parts = [
    ...(wanted.length > 0 ? wanted : [[start]]),
    ...(unwanted.length > 0 ? [[{ not: plain(unwanted) }]] : []),
  ];
  return allOf(parts.map((selectors) => selectors.map((to) => ({ to })))).map(({ to }) => to!);
}

function roleSelectors(value: unknown, context: Context): SelectorObject[] {
  const { categories } = context.setup;
  const having = (patterns: unknown): SelectorObject[] => {
    const rendered = patternsOf(patterns, context);
    const roles = rendered.some((pattern) => pattern.includes('{{'))
      ? rendered
      : [...categories].filter(([, category]) => holds(category, patterns, context)).map(([role]) => role);
    return roles.length > 0 ? [{ role: plain(roles) }] : [];
  };
  if (value === null) return [{}];
  return categories.size === 0 ? [] : isRecord(value) ? querySelectors(value, having, { role: '*' }) : having(value);
}

function parentSelectors(
  party: ElementParty,
  side: Side,
  field: string,
  value: unknown,
  context: Context,
): SelectorObject[] {
  const having = (selectors: unknown, nested: boolean): SelectorObject[] => {
    const choices = party.nests ? readEnd(selectors, side, 7) : [];
    const parents = context.boundaries.flatMap((parent) =>
      choices.flatMap((demands) => {
        const parts = Object.entries(demands).map(([key, inner]) =>
          endSelectors(parent, side, key.slice(side.length + 1), inner, context).map(({ same, ...to }) => ({
            to: { ...to, ...(typeof same === 'string' && { captured: { [same]: `{{from.captured.${same}}}` } }) },
          })),
        );
        return allOf([[{ to: { boundary: parent.name, ...(nested && { nested }) } }], ...parts]).map(({ to }) => to!);
      }),
    );
    return parents.length > 0 ? [{ parent: plain(parents) }] : [];
  };
  const isTop = value === null || (isRecord(value) && value.hasLength === 0);
  if (isTop) return [party.nests ? { parent: null } : {}];
  if (field === 'parent' || !isRecord(value)) return having(value, false);
  if (isRecord(value.atIndex) && value.atIndex.index === 0 && Object.keys(value).length === 1)
    return having(value.atIndex.matches, false);
  return querySelectors(value, (selectors) => having(selectors, true), {});
}
