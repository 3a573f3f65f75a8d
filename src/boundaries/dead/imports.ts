// Values of `package` and `specifier` that match nothing by mistake. A ban on what is not used yet is no mistake.
import { builtinModules, isBuiltin } from 'node:module';
import { expandBraces, matchAny, nameRegExp } from '../../base/glob.js';
import { isInside, withoutExtension } from '../../base/paths.js';
import type { Graph, Resolution } from '../../graph/types.js';
import { packageRegExp } from '../values.js';
import { type Fault, plainValues, regExpFault } from './fault.js';

/** Forms that no package name has, each with its remedy. */
const MALFORMED: readonly (readonly [form: RegExp, help: string])[] = [
  [/^\s|\s$/, 'Remove the white space.'],
  [/[\s,|]/, 'Write a list, with one name in each entry.'],
  [/(?:^|\/)node_modules\//, 'Write the name alone, without node_modules/.'],
  [/^\/.+\/[a-z]*$|[()[\]\\]/, 'Names take only *, **, ? and {a,b}; they are no regular expressions.'],
  [/^(?:\.{0,2}|[@~])\//, 'For files of the project, write a selector with "path" or "boundary".'],
  [/^@?[^@:]+@[\d^~<>=*]/, 'Remove the version.'],
  [/\/$/, 'Remove the last "/": a name covers its subpaths.'],
  [/^$/, 'Write the name of a package.'],
];

/** The packages, with their subpaths, that are imported. The origin is `local` for a workspace package. */
export function importedPackages({ files }: Graph): Resolution[] {
  const found = new Set<Resolution>();
  const collect = (resolution: Resolution): boolean => {
    if (resolution.packagePath !== undefined) found.add(resolution);
    return false;
  };
  for (const file of files) file.importsWhere(collect);
  return [...found];
}

export function* packageFaults(
  list: readonly string[],
  value: string,
  imported: readonly Resolution[],
  graph: Graph,
): Generator<Fault> {
  if (plainValues(value).length === 0) return;
  const pattern = packageRegExp(value);
  if (imported.some(({ packagePath }) => pattern.test(packagePath!))) return;
  const help = MALFORMED.find(([form]) => expandBraces(value).some((variant) => form.test(variant)))?.[1];
  const fault = regExpFault(value) ?? (help && { message: `"${value}" cannot match a package`, help, isCertain: true });
  if (fault) return yield fault;

  const message = `no imported package matches "${value}", so it forbids nothing today`;
  const isListed = matchAny(
    list.map((entry) => entry.replace(/^!/, '')),
    packageRegExp,
  );
  const names = imported.flatMap(({ packagePath }) => leadingParts(packagePath!));
  const known = value.startsWith('node:') ? builtinModules.map((name) => `node:${name}`) : names;
  const guess = isBuiltin(value)
    ? undefined
    : slipFor(
        value,
        known.filter((name) => !isListed(name)),
      );
  if (guess !== undefined) yield { message, help: `Did you mean "${guess}"?`, isCertain: false };
  else if (value.includes('/') && isProjectPath(value, graph) && !value.startsWith('@'))
    yield { message, help: 'That is a path of the project: write a selector with "path".', isCertain: false };
}

export function* specifierFaults(values: readonly string[], graph: Graph): Generator<Fault> {
  const isListed = matchAny(values, nameRegExp);
  for (const value of plainValues(values)) {
    const pattern = nameRegExp(value);
    if (graph.files.some(({ imports }) => imports.some(({ specifier }) => pattern.test(specifier)))) continue;
    const written = new Set(graph.files.flatMap(({ imports }) => imports.map(({ specifier }) => specifier)));
    const unlisted = [...written].filter((specifier) => !isListed(specifier));
    const guess =
      unlisted.find((text) => withoutExtension(text) === withoutExtension(value)) ?? slipFor(value, unlisted);
    const message = `no import is written "${value}", so it forbids nothing today`;
    const fault = regExpFault(value);
    if (fault) yield fault;
    else if (value !== value.trim()) yield { message, help: 'Remove the white space.', isCertain: true };
    else if (guess !== undefined) yield { message, help: `Did you mean "${guess}"?`, isCertain: false };
    // A ban on `src/**` is about the spelling, and is meant.
    else if (!value.includes('*') && value.includes('/') && isProjectPath(value, graph))
      yield { message, help: 'For the file, however an import spells it, write "path".', isCertain: false };
  }
}

function isProjectPath(value: string, { files }: Graph): boolean {
  const place = value.replace(/(?:\/\*+)+$/, '');
  return files.some(({ path }) => isInside(path, place) || withoutExtension(path) === place);
}

/** `a`, `a/b` and `a/b/c` for `a/b/c`; a built-in also without `node:`. */
function leadingParts(packagePath: string): string[] {
  const parts = packagePath.replace(/^node:/, '').split('/');
  return parts.map((_, index) => parts.slice(0, index + 1).join('/'));
}

/** Stricter than `nearMiss`, since many real names are one letter apart: `preact`, `nuxt`, `mysql2`, `vuex`. */
function slipFor(value: string, names: readonly string[]): string | undefined {
  const typed = value.replace(/(?:\/\*+)+$|\.\*$/, '');
  const others = names.filter((name) => name !== typed || value.endsWith('.*'));
  const skeleton = (name: string): string =>
    name
      .toLowerCase()
      .replace(/[-_@]/g, '')
      .replace(/([a-z])\1/g, '$1');
  const twin = others.find((name) => skeleton(name) === skeleton(typed));
  if (twin !== undefined || typed.length < 5) return twin;
  const withoutDigits = (name: string): string => name.replace(/\d/g, '');
  return others.find(
    (name) => name[0] === typed[0] && withoutDigits(name) !== withoutDigits(typed) && isOneSlip(typed, name),
  );
}

/** One letter is added, dropped or changed, or two neighbours are swapped. */
function isOneSlip(typed: string, name: string): boolean {
  let at = 0;
  while (at < typed.length && typed[at] === name[at]) at += 1;
  const [rest, other] = [typed.slice(at), name.slice(at)];
  const swapped = rest.slice(1, 2) + rest.slice(0, 1) + rest.slice(2);
  return rest.slice(1) === other || rest === other.slice(1) || rest.slice(1) === other.slice(1) || swapped === other;
}
