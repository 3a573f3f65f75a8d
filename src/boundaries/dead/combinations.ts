// Keys that no one import can match together.
import { isBuiltin } from 'node:module';
import { stringsOf, toList } from '../../base/collections.js';
import { matchAny } from '../../base/glob.js';
import type { SelectorObject } from '../../config/types.js';
import type { Resolution } from '../../graph/types.js';
import type { Project } from '../project.js';
import { showSelector } from '../selector.js';
import { packageRegExp } from '../values.js';
import { type Fault, plainValues } from './fault.js';
import { FILE_KEYS, filePart, findFile } from './files.js';

const NEED_BOUNDARY = ['tag', 'internalPath', 'instance', 'captured', 'parent', 'same', 'relation'];

export function combinationFault(
  project: Project,
  selector: SelectorObject,
  imported: () => readonly Resolution[],
): Fault | undefined {
  const conflict = fixedConflict(selector) ?? packageConflict(project, selector, imported);
  if (conflict === undefined) return undefined;
  return {
    message: `${showSelector(selector)} can never match: ${conflict}`,
    help: 'All keys of one selector must match together. To match any of them, write a list of selectors.',
    isCertain: true,
  };
}

function fixedConflict(selector: SelectorObject): string | undefined {
  const { boundary, origin, kind, syntax, package: packages } = selector;
  const needsBoundary = firstKey(selector, NEED_BOUNDARY);
  if (boundary === null && needsBoundary) return `a file in no boundary has no "${needsBoundary}"`;
  const needsFile = firstKey(selector, [...FILE_KEYS, 'same', 'relation']);
  if (needsFile && isOnly(origin, ['external', 'core'])) return `"${needsFile}" is about a file, and a package is none`;
  if (isOnly(kind, ['value']) && isOnly(syntax, ['import-type', 'reference'])) return 'that syntax imports only types';
  const names = plainValues(packages);
  if (names.length === 0 || names.length < stringsOf(packages).length || names.some((name) => /[*?{]/.test(name)))
    return undefined;
  const isCore = (name: string): boolean => name.startsWith('node:') || isBuiltin(name);
  if (isOnly(origin, ['external', 'local']) && names.every(isCore)) return 'a Node built-in has the origin "core"';
  return isOnly(origin, ['core']) && !names.some(isCore) ? 'only a Node built-in has the origin "core"' : undefined;
}

/** Only a workspace package is both a package and files. */
function packageConflict(
  project: Project,
  selector: SelectorObject,
  imported: () => readonly Resolution[],
): string | undefined {
  const needsFile = firstKey(selector, [...FILE_KEYS, 'same', 'relation']);
  const patterns = stringsOf(selector.package);
  if (!needsFile || patterns.length === 0 || patterns.some((pattern) => pattern.includes('{{'))) return undefined;
  const conflict = `"${needsFile}" is about a file, and a package outside the workspace is none`;
  if (patterns.every((pattern) => /^(?:!|\*+$)/.test(pattern))) return conflict;
  const matches = matchAny(patterns, packageRegExp);
  const used = imported().filter(({ packagePath }) => matches(packagePath!));
  if (used.some(({ origin }) => origin === 'local' || origin === 'unresolved')) return undefined;
  if (used.length > 0 && !patterns.some((pattern) => /[*?{]/.test(pattern)) && patterns.length === 1) return conflict;
  const member = findFile(project, filePart(selector), ({ path }) => Boolean(project.layout.packageFolderOf(path)));
  return member ? undefined : conflict;
}

function firstKey(selector: SelectorObject, keys: readonly string[]): string | undefined {
  return Object.entries(selector).find(([key, value]) => value !== undefined && keys.includes(key))?.[0];
}

function isOnly(values: string | readonly string[] | undefined, choices: readonly string[]): boolean {
  const list = toList(values);
  return list.length > 0 && list.every((value) => choices.includes(value));
}
