// `path` and `pathNot` as selectors. dependency-cruiser sees a package as a path under node_modules, and a built-in
// as its bare name, so one regular expression may speak of files, packages and built-ins at once.
import { builtinModules } from 'node:module';
import { toList } from '../../../base/collections.js';
import type { SelectorObject } from '../../../config/types.js';
import { NoCounterpartError } from '../omissions.js';
import { alternativesOf, attempt, globsOf, outlinesOf } from './regex.js';

/** What the project has today. */
export interface Present {
  readonly files: readonly string[];
  readonly packages: readonly string[];
  /** The specifiers, other than relative ones, that the tool follows to a file. */
  readonly resolved: readonly string[];
}

export const BUILT_INS = [...builtinModules.filter((name) => !name.startsWith('node:')), 'node:sqlite', 'node:test'];
const PACKAGES_FOLDER = /^(?:\^|\^?\.[*+]\\?\/?|\((?:\?:)?\^\|\\?\/\)|\\?\/)?node_modules(?:\\?\/|$)/;

/** The patterns, split at each `|` at their top. */
export function sourcesOf(patterns: string | readonly string[] | undefined): string[] {
  return patterns === '' ? [] : toList(patterns).flatMap((source) => alternativesOf(source).flatMap(partsOf));
}

/** `^(node_modules|src/a)`, `^(node_modules/)?pg` and `(^src/|^pg$)` speak of several things, taken one by one. */
function partsOf({ raw, start, elements }: ReturnType<typeof alternativesOf>[number]): string[] {
  for (const node of elements) {
    const isOptional = node.type === 'Quantifier' && node.min === 0 && node.max === 1;
    const group = isOptional ? node.element : node;
    if (group.type !== 'Group' && group.type !== 'CapturingGroup') continue;
    if (!/node_modules|^\((?:\?:)?\^[^|]/.test(group.raw)) continue;
    return [...group.alternatives.map((choice) => choice.raw), ...(isOptional ? [''] : [])].flatMap((choice) =>
      partsOf(alternativesOf(raw.slice(0, node.start - start) + choice + raw.slice(node.end - start))[0]!),
    );
  }
  return [raw];
}

export function matchesEveryPackage(source: string): boolean {
  return ['node_modules/q0/x1.js', 'node_modules/@z2/k3/y4.cjs'].every((path) => new RegExp(source).test(path));
}

/** Whether it can match only under node_modules, where no file is read. */
export function isAboutPackages(source: string): boolean {
  return source.replace(/\(\?!.*\)/, '').includes('node_modules');
}

/** Undefined where no globs say it. */
export function pathGlobs(source: string): string[] | undefined {
  return attempt(() => {
    const { wanted, unwanted } = outlinesOf(source);
    const refused = globsOf(unwanted.filter((outline) => !outline.includes('node_modules')));
    return [...globsOf(wanted), ...refused.map((glob) => `!${glob}`)];
  });
}

export function oneOrAll<T>(items: readonly T[]): T | readonly T[] {
  return items.length === 1 ? items[0]! : items;
}

export function fileSelectors(sources: readonly string[]): SelectorObject[] {
  const all = sources
    .filter((source) => !isAboutPackages(source))
    .map((source) => ({ source, globs: pathGlobs(source) }));
  const negates = (globs: readonly string[]): boolean => globs.some((glob) => glob[0] === '!');
  const lists = all.flatMap(({ globs }) => (globs ? [globs] : []));
  const plain = [...new Set(lists.filter((globs) => !negates(globs)).flat())];
  const regex = all.flatMap(({ source, globs }) => (globs ? [] : source)).join('|');
  return [
    // A negation takes away from its whole list, so it gets one of its own.
    ...[plain, ...lists.filter(negates)].filter(({ length }) => length > 0).map((globs) => ({ path: oneOrAll(globs) })),
    ...(regex === '' ? [] : [{ path: { regex } }]),
  ];
}

export function targetSelectors(sources: readonly string[], present: Present): SelectorObject[] {
  const isBareName = (source: string): boolean =>
    /^\^[\w()|?:\\/-]+\$$/.test(source) && !present.files.some((file) => new RegExp(source).test(file));
  const packages = sources.flatMap((source) => packageSelectors(source, present));
  const isPlain = ({ package: names, origin }: SelectorObject): boolean => typeof names === 'string' && !origin;
  const names = [...new Set(packages.filter(isPlain).map((selector) => selector.package as string))];
  return [
    ...fileSelectors(sources.filter((source) => !isBareName(source))),
    ...(names.length > 0 ? [{ package: oneOrAll(names) }] : []),
    ...packages.filter((selector) => !isPlain(selector)),
    ...builtInSelectors(sources),
  ];
}

function builtInSelectors(sources: readonly string[]): SelectorObject[] {
  const matched = BUILT_INS.filter((name) => sources.some((source) => new RegExp(source).test(name)));
  if (matched.length === 0) return [];
  if (matched.length === BUILT_INS.length) return [{ origin: 'core' }];
  const isCovered = (name: string): boolean => matched.some((other) => name.startsWith(`${other}/`));
  const prefixed = (name: string): string => name.replace(/^(?:node:)?/, 'node:');
  const wanted = matched.filter((name) => !isCovered(name)).map(prefixed);
  const unwanted = BUILT_INS.filter((name) => isCovered(name) && !matched.includes(name));
  return [{ package: oneOrAll([...wanted, ...unwanted.map((name) => `!${prefixed(name)}`)]) }];
}

function packageSelectors(source: string, { files, packages }: Present): SelectorObject[] {
  const regExp = new RegExp(source);
  const byRegex = (text: string): SelectorObject[] => [
    { origin: 'external', package: { regex: text.replace(/(?<!\^\\?)\\?\/(?=$|[)|])/g, '(?:/|$$)') } },
  ];
  const hasLookahead = source.includes('(?!');
  if (matchesEveryPackage(source) && !isAboutPackages(source) && /\(\?!.*node_modules/.test(source))
    throw new NoCounterpartError(`"${source}" leaves out some packages by a lookahead. Name them in "pathNot"`);
  if (matchesEveryPackage(source) && !(hasLookahead && isAboutPackages(source))) return [{ origin: 'external' }];
  if (isAboutPackages(source)) {
    const rest = withoutStore(source.replace(PACKAGES_FOLDER, '^'));
    if (rest === source || /\.\]?[cm]?js|\.\]?json/.test(rest))
      throw new NoCounterpartError(
        `"${source}" speaks of a place in node_modules, and packages are known here by name`,
      );
    const names = hasLookahead ? undefined : attempt(() => outlinesOf(rest).wanted.map(packageName));
    return names ? names.map((name) => ({ package: name })) : byRegex(rest);
  }
  if (source[0] === '^' || /[\uE100-\uE1FF]/.test(source)) return [];
  if (source.endsWith('$')) {
    // Such as `lodash[.]js$`, for the main file of lodash.
    const isMain = (name: string): boolean => regExp.test(`node_modules/${name}/${name}.js`);
    return packages.filter(isMain).map((name) => ({ specifier: name }));
  }
  // A loose word that fits files and no package, such as `domain`, is taken to be about files.
  const fitsPackage = packages.some((name) => regExp.test(`node_modules/${name}/`));
  const mayBeName = /^[\w@|()?:-]+(?:\\?\/)?$|^@/.test(source) && !files.some((file) => regExp.test(file));
  return fitsPackage || mayBeName ? byRegex(source.replace(/^\\?\//, '(?:^|/)')) : [];
}

/** pnpm keeps a package at `.pnpm/@scope+name@1.0.0/node_modules/@scope/name`. */
function withoutStore(rest: string): string {
  const inStore = /^\^(?:\\?\.|\[\.\])pnpm\\?\/(.*)/.exec(rest)?.[1];
  if (inStore === undefined) return rest;
  const nested = /node_modules\\?\/(.*)/.exec(inStore)?.[1];
  return `^${nested ?? inStore.replace(/\\\+|\[\+\]/g, '/').replace(/(?<=[\w)])@[^|)]*$/, '/')}`;
}

function packageName(outline: string): string {
  const name = outline.replace(/\/%$/, '').replace(/%$/, '*').replace(/\?\*+/g, '*');
  if (/%|^[*?]|\{.*@/.test(name)) throw new NoCounterpartError('no name pattern says this regular expression');
  return name[0] === '@' && !name.includes('/') ? `${name}/*` : name;
}
