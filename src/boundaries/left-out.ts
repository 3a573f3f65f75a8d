// Why a file is not among those that are read.
import { isConfigName } from '../base/config-names.js';
import { ConfigError } from '../base/errors.js';
import { matchAny, matchAnyList } from '../base/glob.js';
import { isInside, isSourceFile, nameOf } from '../base/paths.js';
import type { Boundary, ResolvedConfig } from '../config/resolved.js';
import type { Project } from './project.js';

export interface Cause {
  /** The start of a sentence that ends with paths. */
  readonly text: string;
  readonly remedy: string;
}

export const BY_INCLUDE: Cause = { text: '"include" leaves out', remedy: 'Widen "include" to have it checked.' };
const BY_IGNORE: Cause = { text: '"ignore" leaves out', remedy: 'Narrow "ignore" to have it checked.' };
const BY_GIT: Cause = {
  text: 'git leaves out',
  remedy: 'It is ignored ("git check-ignore -v" shows by which rule) or in a linked worktree. Tracked files are read.',
};

/** For a source file that is not read, or a folder with a closing `/` that was not entered. */
export function causeFor({ graph }: ResolvedConfig): (path: string) => Cause {
  const isIgnored = matchAnyList(graph.ignore);
  const isIncluded = matchAny(graph.include);
  return (path) => {
    if (path.endsWith('/')) return BY_GIT;
    if (isIgnored(path)) return BY_IGNORE;
    return graph.include.length > 0 && !isIncluded(path) ? BY_INCLUDE : BY_GIT;
  };
}

/** The source files and folders that git or the config leaves out. */
export function leftOut({ graph }: Project): string[] {
  return graph.unread.filter((path) => path.endsWith('/') || (isSourceFile(path) && !isConfigName(nameOf(path))));
}

/** Something that the boundary would hold if it were read, and why it is not. */
export function emptiedBy(project: Project, boundary: Boundary): { path: string; cause: Cause } | undefined {
  const patterns = [...boundary.dirs, ...boundary.files];
  const path = leftOut(project).find((entry) =>
    entry.endsWith('/')
      ? holds(project, boundary, `${entry}index.ts`) ||
        patterns.some(({ value }) => isInside(value, entry.slice(0, -1)))
      : holds(project, boundary, entry),
  );
  return path === undefined ? undefined : { path, cause: causeFor(project.config)(path) };
}

function holds(project: Project, boundary: Boundary, path: string): boolean {
  return boundariesAround(project, path).includes(boundary);
}

/** The boundaries that would hold a file that is not read. */
export function boundariesAround({ architecture }: Project, path: string): Boundary[] {
  try {
    return architecture.locate(path).placement?.chain.map(({ boundary }) => boundary) ?? [];
  } catch (error) {
    // Two boundaries may both claim a path, as long as nothing there is checked.
    if (error instanceof ConfigError) return [];
    throw error;
  }
}
