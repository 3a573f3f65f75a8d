import path from 'node:path';
import { toList } from '../../base/collections.js';
import { ArchCheckError } from '../../base/errors.js';
import { folderOf, isInside, joinPath, nameOf } from '../../base/paths.js';
import { nearMiss } from '../../base/words.js';
import { changesIn } from '../../git/changes.js';
import { openRepository } from '../../git/repository.js';
import type { Tree } from '../../graph/files/tree.js';
import { type ConfiguredRoot, typedPath } from '../open.js';
import type { CheckOptions } from '../options.js';
import type { State, StateOptions } from '../state.js';
import { namedButUnread } from '../unread-notes.js';
import { type Scope, scopeOfChanges, scopeOfPaths } from './scope.js';

export type NarrowOptions = StateOptions & Pick<CheckOptions, 'paths' | 'since'>;

export interface Narrowing {
  /** Undefined where the whole project is reported. */
  readonly scope: Scope | undefined;
  readonly notes: readonly string[];
}

/** Which findings a run for some paths, or for some changes, reports. */
export async function narrow(state: State, options: NarrowOptions): Promise<Narrowing> {
  const { opened, analysis } = state;
  const { project, tree } = analysis;
  const scopes: Scope[] = [];
  const notes: string[] = [];
  if (options.staged || options.since !== undefined) {
    const changes = changesIn(
      openRepository(opened.root, options.staged ? '--staged' : '--since'),
      options.since,
      opened.index,
    );
    if (changes.differences.length === 0)
      notes.push(
        `Nothing ${options.staged ? 'is staged' : `has changed since ${options.since}`}, so no finding is reported.`,
      );
    scopes.push(await scopeOfChanges(state, changes, options));
  }
  if (options.paths?.length) {
    const paths = narrowingPaths(toList(options.paths), opened, tree, notes);
    scopes.push(scopeOfPaths(paths));
    notes.push(...namedButUnread(project, paths, (file) => tree.find(file)?.kind === 'd'));
  }
  return { scope: scopes.length === 0 ? undefined : (item) => scopes.every((scope) => scope(item)), notes };
}

/** A misspelt path would narrow the report to nothing, and pass. */
function narrowingPaths(typed: readonly string[], opened: ConfiguredRoot, tree: Tree, notes: string[]): string[] {
  const paths = typed.flatMap((text) => {
    const file = typedPath(opened, text);
    if (
      file === undefined &&
      isInside(opened.root.replaceAll(path.sep, '/'), path.resolve(opened.cwd, text).replaceAll(path.sep, '/'))
    )
      return '';
    if (file === undefined) notes.push(`${text} is outside ${opened.root}, so it was not checked.`);
    if (file === undefined || tree.find(file)) return file ?? [];
    const guess = nearMiss(nameOf(file), tree.list(folderOf(file)).keys());
    const remedy =
      guess === undefined
        ? 'Correct the path; "arch-check --help" lists the commands.'
        : `Did you mean "${joinPath(folderOf(text), guess)}"?`;
    throw new ArchCheckError('usage', `there is no file or folder ${text}. ${remedy}`);
  });
  if (paths.length > 0) return paths;
  throw new ArchCheckError(
    'usage',
    `${typed.join(', ')}: outside ${opened.root}, the config's folder. Run there, or name its config with --config.`,
  );
}
