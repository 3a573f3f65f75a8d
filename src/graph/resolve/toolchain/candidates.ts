// Decides which of the tools' aliases count for a specifier, and what their targets mean.
import { joinPath } from '../../../base/paths.js';
import type { Candidate } from '../aliases.js';
import { type Package, declaredDependency } from '../packages/manifests.js';
import { hasScheme, installedPart, isRelative, splitPackage } from '../specifier.js';
import { withoutRegistry } from './deno.js';
import { fromAbsolute } from './fold/values.js';
import type { Home, Rewrite } from './tool.js';

/** The aliases of one folder, with those of the folders around it. */
export interface Level {
  readonly home: Home;
  readonly rewrites: readonly Rewrite[];
  readonly outer?: Level;
  /** The names of the project's own packages. */
  ownNames(): ReadonlySet<unknown>;
}

interface Request {
  readonly specifier: string;
  /** The package that it would name without an alias. */
  readonly name: string | undefined;
  readonly isDeclared: boolean;
  readonly isProvided: boolean;
  /** Where the import stands. */
  readonly level: Level;
  /** Set once an alias has led to another, which ends a loop of them. */
  readonly isSecondHop?: boolean;
}

export const STAND_IN = /mock|stub|fake|shim|polyfill/i;

export function candidatesAt(level: Level, specifier: string, isProvided: boolean): Candidate[] {
  if (withoutRegistry(specifier) !== undefined) return memberFor(level, specifier);
  return search(requestFor(level, specifier, isProvided), level);
}

function requestFor(level: Level, specifier: string, isProvided = false): Request {
  const name = splitPackage(specifier)?.name;
  const packages = level.home.manifests.packagesAround(level.home.folder);
  return { specifier, name, isDeclared: isListed(packages, name), isProvided, level };
}

function isListed(packages: readonly Package[], name: string | undefined): boolean {
  return name !== undefined && [name, `@types/${name}`].some((listed) => declaredDependency(packages, listed));
}

function search(request: Request, { home, rewrites, outer }: Level): Candidate[] {
  const found = rewrites.flatMap((rewrite) => {
    const written = rewrite.apply(request.specifier);
    return written === undefined ? [] : offers(request, rewrite, written, home);
  });
  // What a package aliases or depends on is not for the tools around it to redirect.
  const own = home.manifests.packageAt(home.folder);
  const isSettled = own && (found.some(({ via }) => via !== undefined) || isListed([own], request.name));
  return !outer || isSettled ? found : [...found, ...search(request, outer)];
}

function offers(request: Request, rewrite: Rewrite, written: string, home: Home): Candidate[] {
  const { specifier, name, isDeclared, isProvided } = request;
  const via = isProvided ? undefined : rewrite.via;
  if (rewrite.isForTests && (isDeclared || isProvided || (name !== undefined && STAND_IN.test(written)))) return [];
  if (rewrite.via === undefined && hasScheme(specifier)) return [];

  const target = pathOf(written, rewrite.base, home);
  const installed = target === undefined ? undefined : installedPart(target);
  if (target === undefined || installed !== undefined) return asPackage(request, rewrite, installed ?? written);
  if (isDeclared && rewrite.via !== undefined && !rewrite.isImportMap && isStandIn(request, rewrite, home)) return [];
  return [{ target, isPackage: false, via }];
}

/** Undefined for text that names a package, or another alias. */
function pathOf(written: string, base: string, { tree, manifests, folder }: Home): string | undefined {
  const computed = fromAbsolute(written);
  if (computed !== undefined) return computed;
  if (isRelative(written) || written[0] === '/') return joinPath(base, written);
  const [first = ''] = written.split('/');
  const isFolder = first !== '' && tree.find(joinPath(base, first))?.kind === 'd';
  return isFolder && !isListed(manifests.packagesAround(folder), first) ? joinPath(base, written) : undefined;
}

/** A dependency that the bundle swaps for one file, or for a shim, is still what the code asks for. */
function isStandIn({ name }: Request, rewrite: Rewrite, home: Home): boolean {
  const written = rewrite.apply(name!);
  const target = written === undefined ? undefined : pathOf(written, rewrite.base, home);
  return target !== undefined && (STAND_IN.test(target) || home.tree.find(target)?.kind !== 'd');
}

function asPackage(request: Request, rewrite: Rewrite, target: string): Candidate[] {
  const { specifier, name, level, isDeclared, isProvided, isSecondHop } = request;
  const { via } = rewrite;
  if (withoutRegistry(target) !== undefined && !isSecondHop)
    return [...memberFor(level, target), { target, isPackage: true, via }].slice(0, 1);
  if (isDeclared || isProvided || isSecondHop || via === undefined) return [];
  const further = hasScheme(target) ? [] : search({ ...requestFor(level, target), isSecondHop: true }, level);
  if (further.some((next) => next.via !== undefined)) return further;
  // A package in the place of another, as preact/compat for react, is judged as the code names it.
  const isSwap = name !== undefined && !level.ownNames().has(splitPackage(target)?.name ?? '');
  return [...further, { target: isSwap ? specifier : target, isPackage: true, via }];
}

/** A member of the workspace takes the place of its copy on JSR. */
function memberFor(level: Level, written: string): Candidate[] {
  if (!written.startsWith('jsr:')) return [];
  const request = { ...requestFor(level, withoutRegistry(written)!), isSecondHop: true };
  return search(request, level).filter(({ via }) => via !== undefined);
}
