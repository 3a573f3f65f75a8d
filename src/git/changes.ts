import { ArchCheckError } from '../base/errors.js';
import { nearMiss } from '../base/words.js';
import { type Repository, untrackedFiles } from './repository.js';

/** Paths from the root. A renamed file is one deletion and one change. */
export interface Changes {
  readonly changed: ReadonlySet<string>;
  readonly deleted: readonly string[];
}

/** What differs from the merge base with `since`, or else from HEAD, in the index or in the working tree. */
export function changesIn(repository: Repository, { since, staged }: { since?: string; staged?: boolean }): Changes {
  const base = since === undefined ? [] : [mergeBase(repository, since)];
  const fields = repository.records([
    'diff',
    '--name-status',
    '-z',
    '--no-renames',
    '--no-ext-diff',
    ...(staged ? ['--cached'] : []),
    ...base,
    '--',
  ]);
  const changed = new Set(staged ? [] : untrackedFiles(repository));
  const deleted: string[] = [];
  for (let at = 0; at < fields.length; at += 2) {
    const path = repository.fromTop(fields[at + 1]!);
    changed.add(path);
    if (fields[at] === 'D') deleted.push(path);
  }
  return { changed, deleted };
}

function mergeBase(repository: Repository, ref: string): string {
  const commitOf = (name: string): string | undefined =>
    name.startsWith('-')
      ? undefined
      : repository.attempt(['rev-parse', '--verify', '--quiet', '--end-of-options', `${name}^{commit}`]);
  const commit = commitOf(ref);
  const base = commit && repository.attempt(['merge-base', commit, 'HEAD']);
  if (base) return base;

  const fault = commit ? `"${ref}" and HEAD have no common ancestor` : `git knows no commit named "${ref}"`;
  const refs = repository.attempt(['for-each-ref', '--format=%(refname:short)'])?.split('\n') ?? [];
  const guess = commit ? undefined : (refs.find((name) => name === `origin/${ref}`) ?? nearMiss(ref, refs));
  let remedy = commit
    ? 'Name a branch that this one started from.'
    : 'Check the name, or fetch it: git fetch origin <branch>.';
  if (repository.attempt(['rev-parse', '--is-shallow-repository']) === 'true') {
    remedy =
      'This is a shallow clone: run "git fetch --unshallow" and fetch that branch, or set "fetch-depth: 0" (GitHub) or "GIT_DEPTH: 0" (GitLab).';
  } else if (!commitOf('HEAD')) {
    remedy = 'This branch has no commit yet: run without --since.';
  }
  throw new ArchCheckError('git', `--since: ${fault}. ${guess ? `Did you mean "${guess}"? ` : ''}${remedy}`);
}
