// The option `entries` of the check unreachable-file.
import { toList } from '../base/collections.js';
import { matchAny } from '../base/glob.js';
import type { KeyPath } from '../base/jsonc.js';
import type { CheckOptions } from '../config/types.js';
import type { Project } from './project.js';

export interface ListedEntries {
  readonly files: readonly string[];
  /** The globs that match nothing. */
  readonly idle: readonly { readonly glob: string; readonly key: KeyPath }[];
}

const ID = 'unreachable-file';

/** An entry is one for the whole graph, so those of the overrides count too. */
export function listedEntries({ config, graph }: Project): ListedEntries {
  const paths = [...graph.files.map(({ path }) => path), ...graph.unread];
  const matching = (globs: readonly string[]): string[] => paths.filter(matchAny(globs));
  const lists = [
    { checks: config.checks, key: [] },
    ...config.overrides.map(({ checks }, index) => ({ checks, key: ['overrides', index] })),
  ].map(({ checks, key }) => ({
    globs: toList((checks[ID]?.options as CheckOptions[typeof ID] | undefined)?.entries),
    key: [...key, 'checks', ID, 1, 'entries'],
  }));
  return {
    files: lists.flatMap(({ globs }) => (globs.some(isWanted) ? matching(globs) : [])),
    idle: lists.flatMap(({ globs, key }) =>
      globs.filter((glob) => isWanted(glob) && matching([glob]).length === 0).map((glob) => ({ glob, key })),
    ),
  };
}

function isWanted(glob: string): boolean {
  return !glob.startsWith('!');
}
