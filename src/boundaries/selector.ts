import { type OneOrMany, toList } from '../base/collections.js';
import { exactPathRegExp, pathRegExp } from '../base/glob.js';
import { below } from '../base/paths.js';
import type { Regex, Selector, SelectorObject } from '../config/types.js';
import type { Placement } from './assign.js';
import { type Located, relationOf } from './describe.js';
import { type Context, compileValues, holds, isRegex, packageRegExp } from './values.js';

/** A permission and a prohibition treat an import of every name (`*`) differently. */
export type Stance = 'permits' | 'prohibits';

/** The file is undefined for a package and for an unresolved import. */
export type Test = (file: Located | undefined, context: Context, stance: Stance) => boolean;

/** How many boundaries out from the file's own the selector first matches, or -1. */
export type Depth = (file: Located | undefined, context: Context, stance: Stance) => number;

/** The one test for a list of selectors. */
export function compileList(selectors: OneOrMany<Selector>, nested = true): Test {
  const depths = compileEach(toList(selectors), nested);
  return (file, context, stance) => depths.some((depth) => depth(file, context, stance) >= 0);
}

/** Compiles the entries of one list. A negated name takes away from the others, and then matches nothing itself. */
export function compileEach(selectors: readonly Selector[], nested = true): Depth[] {
  const isNegated = (selector: Selector): boolean => typeof selector === 'string' && selector[0] === '!';
  const compile = (selector: Selector): Depth =>
    compileObject(typeof selector === 'string' ? asObject(selector) : selector, nested);
  const negated = selectors.filter(isNegated).map(compile);
  return selectors.map((selector) => {
    if (isNegated(selector) && negated.length < selectors.length) return () => -1;
    const depth = compile(selector);
    if (negated.length === 0) return depth;
    return (file, context, stance) =>
      file && negated.some((other) => other(file, context, stance) < 0) ? -1 : depth(file, context, stance);
  });
}

function asObject(name: string): SelectorObject {
  return /^!?tag:/.test(name) ? { tag: name.replace('tag:', '') } : { boundary: name };
}

function compileObject(selector: SelectorObject, nestedByDefault: boolean): Depth {
  const { boundary, tag, nested = nestedByDefault } = selector;
  const tests = [...fileTests(selector), ...importTests(selector)];
  const sets = [
    ...(boundary ? [{ set: compileValues(boundary), textsOf: namesOf }] : []),
    ...(tag ? [{ set: compileValues(tag), textsOf: (placement: Placement) => placement.tags }] : []),
  ];
  return (file, context, stance) => {
    let depth = 0;
    for (const { set, textsOf } of sets) {
      if (!file || !set.applies(context)) return -1;
      const chain = (nested ? file.placement?.chain : file.placement?.chain.slice(0, 1)) ?? [];
      const at = set.hasWanted
        ? chain.findIndex((level) => textsOf(level).some((text) => set.wants(text, context)))
        : 0;
      if (at < 0 || chain.some((level) => textsOf(level).some((text) => set.rejects(text, context)))) return -1;
      depth = Math.max(depth, at);
    }
    return tests.every((test) => test(file, context, stance)) ? depth : -1;
  };
}

function namesOf({ boundary: { name, alias } }: Placement): readonly string[] {
  return alias === undefined ? [name] : [name, alias];
}

/** A test of one text, which fails where there is no such text. */
function textTest(
  values: OneOrMany<string> | Regex | undefined,
  textOf: (file: Located | undefined, context: Context) => string | undefined,
  toRegExp?: (glob: string) => RegExp,
): Test[] {
  if (values === undefined) return [];
  const set = compileValues(values, toRegExp);
  return [
    (file, context) => {
      const text = textOf(file, context);
      return text !== undefined && holds(set, [text], context);
    },
  ];
}

function fileTests(selector: SelectorObject): Test[] {
  const { boundary, role, path, internalPath, instance, captured = {}, roleCaptured = {}, parent, not } = selector;
  const tests = [
    ...textTest(path, (file) => file?.path, pathRegExp),
    ...textTest(internalPath, (file) => file?.placement && below(file.placement.folder, file.path), pathRegExp),
    ...textTest(instance, (file) => file?.placement?.folder, exactPathRegExp),
    ...Object.entries(roleCaptured).flatMap(([name, values]) => textTest(values, (file) => file?.roleCaptured()[name])),
    ...Object.entries(captured).flatMap(([name, values]) =>
      textTest(values, (file) => file?.placement?.captured[name]),
    ),
  ];
  if (boundary === null) tests.push((file) => file !== undefined && !file.placement);
  if (role !== undefined) {
    const set = compileValues(role);
    tests.push((file, context) => file !== undefined && holds(set, file.roles(), context));
  }
  if (selector.directive !== undefined) {
    const set = compileValues(selector.directive);
    tests.push((file, context) => file !== undefined && holds(set, file.directives(), context));
  }
  if (parent === null) tests.push((file) => file?.placement !== undefined && !file.placement.parent);
  if (parent) {
    const test = compileList(parent, false);
    tests.push((file, context, stance) => {
      const placement = file?.placement?.parent;
      return placement !== undefined && test({ ...file!, placement }, context, stance);
    });
  }
  if (not !== undefined) {
    const test = compileList(not);
    tests.push((file, context, stance) => !test(file, context, stance === 'permits' ? 'prohibits' : 'permits'));
  }
  return tests;
}

function packageTest(patterns: OneOrMany<string> | Regex): Test {
  const set = compileValues(patterns, packageRegExp);
  // A workspace package counts where it is named, and not where any package is meant.
  const meansAnyPackage = !isRegex(patterns) && toList(patterns).every((pattern) => /^(?:!|\*+$)/.test(pattern));
  return (file, context) => {
    const { packagePath, writtenPackagePath } = context.import?.resolution ?? {};
    if (packagePath === undefined || (file && meansAnyPackage)) return false;
    return holds(set, writtenPackagePath === undefined ? [packagePath] : [packagePath, writtenPackagePath], context);
  };
}

function declaredTest(values: OneOrMany<string>): Test {
  const set = compileValues(values);
  return (_, context) => {
    const kinds = context.import && context.from?.declared(context.import);
    return kinds !== undefined && kinds.length > 0 && holds(set, kinds, context);
  };
}

function importTests(selector: SelectorObject): Test[] {
  const tests = [
    ...(selector.package === undefined ? [] : [packageTest(selector.package)]),
    ...(selector.declared === undefined ? [] : [declaredTest(selector.declared)]),
    ...textTest(selector.relation, (file, { from }) => relationOf(from?.placement, file?.placement)),
    ...(['origin', 'specifier', 'kind', 'syntax'] as const).flatMap((key) =>
      textTest(selector[key], (_, context) => context.import?.[key]),
    ),
  ];
  for (const name of toList(selector.same)) {
    tests.push((file, { from }) => {
      const value = file?.placement?.captured[name];
      return value !== undefined && value === from?.placement?.captured[name];
    });
  }
  if (selector.names !== undefined) {
    const set = compileValues(selector.names);
    const values = toList(selector.names);
    const coversAll = values.includes('*') && values.every((value) => value[0] !== '!');
    tests.push((_, context, stance) => {
      if (context.name === '*') return stance === 'prohibits' || coversAll;
      return context.name !== undefined && holds(set, [context.name], context);
    });
  }
  return tests;
}

export interface Needs {
  /** Its answer may differ from one imported name to the next. */
  readonly names: boolean;
  /** Its answer may differ between imports of one kind between the same two placements. */
  readonly detail: boolean;
  /** Its answer may differ between imports of one file from another. */
  readonly form: boolean;
  /** Its answer may differ by the package that holds the import. */
  readonly declared: boolean;
  /** What it reads of the importer, when it is asked about a target. */
  readonly importer: 'nothing' | 'placement' | 'file';
}

/** What selectors depend on, which says how far their answers can be reused. */
export function needsOf(selectors: unknown): Needs {
  const text = JSON.stringify(selectors ?? null);
  const byFile = /\{\{\s*(?!(?:from|to)(?:\.parent)*\.(?:captured|boundary|instance|tags)\b)/.test(text);
  const byPlacement = /"(?:same|relation)":|\{\{/.test(text);
  return {
    names: text.includes('"names":'),
    detail:
      byFile ||
      /"(?:role|roleCaptured|path|internalPath|directive|declared|package|specifier|syntax|names)":/.test(text),
    form: /"(?:declared|package|specifier|kind|syntax|names)":|\{\{\s*import\b/.test(text),
    declared: text.includes('"declared":'),
    importer: byFile ? 'file' : byPlacement ? 'placement' : 'nothing',
  };
}

/** The names to judge one by one. An import without names is judged once, without one. */
export function namesToJudge(names: readonly string[], needs: Needs): readonly (string | undefined)[] {
  return needs.names && names.length > 0 ? names : NO_NAME;
}

const NO_NAME = [undefined];

/** A selector on one line, for messages. */
export function showSelector(selector: unknown): string {
  if (Array.isArray(selector)) return `[${selector.map(showSelector).join(', ')}]`;
  if (typeof selector !== 'object' || selector === null) return String(selector);
  return `{ ${Object.entries(selector)
    .map(([key, value]) => `${key}: ${showSelector(value)}`)
    .join(', ')} }`;
}
