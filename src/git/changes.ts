import { ArchCheckError } from '../base/errors.js';
import { nearMiss } from '../base/words.js';
import { ABSENT, type Difference, READ_ONLY_DIFF, differencesOf, differencesToDisk } from './differences.js';
import type { IndexState } from './index-content.js';
import type { Repository } from './repository.js';

/** A renamed file is one deletion and one addition. */
export interface Changes {
  readonly repository: Repository;
  /** The commit that they are measured from. */
  readonly base: string;
  readonly isStaged: boolean;
  readonly differences: readonly Difference[];
}

/** What differs from the merge base with `since`, or else from HEAD: in the index if given, or else on the disk. */
export function changesIn(repository: Repository, since: string | undefined, index?: IndexState): Changes {
  if (index && since === undefined) return { repository, base: 'HEAD', isStaged: true, differences: index.staged };
  const base = mergeBase(repository, since ?? 'HEAD');
  const differences = index ? differencesOf(repository, ['--cached', base]) : differencesToDisk(repository, base);
  return { repository, base, isStaged: index !== undefined, differences };
}

/** From the base's path to today's, for each file that git takes for renamed. */
export function renamesIn({ repository, base, isStaged, differences }: Changes): Map<string, string> {
  const renames = new Map<string, string>();
  if (!differences.some(({ isDeleted }) => isDeleted) || !differences.some(({ before }) => before.mode === ABSENT))
    return renames;
  const flags = ['--name-status', '-z', '--find-renames', '--diff-filter=R', ...(isStaged ? ['--cached'] : [])];
  const fields = repository.records([...READ_ONLY_DIFF, ...flags, base, '--']);
  for (let at = 0; at < fields.length; at += 3)
    renames.set(repository.fromTop(fields[at + 1]!), repository.fromTop(fields[at + 2]!));
  return renames;
}

const SHALLOW_REMEDY =
  'This is a shallow clone: run "git fetch --unshallow" and fetch that branch, or set "fetch-depth: 0" (GitHub) or "GIT_DEPTH: 0" (GitLab).';

function isShallow(repository: Repository): boolean {
  return repository.attempt(['rev-parse', '--is-shallow-repository']) === 'true';
}

function isMerging(repository: Repository): boolean {
  return repository.attempt(['rev-parse', '--verify', '--quiet', 'MERGE_HEAD']) !== undefined;
}

/** The remote's default branch, or else HEAD. A CI checkout often has `origin/main` and no `origin/HEAD`. */
export function defaultRef(repository: Repository): string {
  const patterns = ['origin/HEAD', '*/HEAD', 'origin/main', 'origin/master'].map((name) => `refs/remotes/${name}`);
  const listed = repository.attempt(['for-each-ref', '--format=%(refname) %(symref)', ...patterns]) ?? '';
  const refs = listed.split('\n').map((line) => line.trim().split(' '));
  const [name, target = name] =
    refs.find(([ref]) => ref === patterns[0]) ?? refs.find(([ref]) => ref!.endsWith('/HEAD')) ?? refs[0]!;
  if (target) return target.replace('refs/remotes/', '');
  // There, a comparison with HEAD would show nothing, and pass.
  if (isShallow(repository))
    throw new ArchCheckError(
      'git',
      `${repository.flag}: git does not know the remote's default branch. ${SHALLOW_REMEDY}`,
    );
  return 'HEAD';
}

function mergeBase(repository: Repository, ref: string): string {
  const commitOf = (name: string): string | undefined =>
    name.startsWith('-')
      ? undefined
      : repository.attempt(['rev-parse', '--verify', '--quiet', '--end-of-options', `${name}^{commit}`]);
  const commit = commitOf(ref);
  // What a merge in progress brings in will be behind the commit, and so is no change of this branch.
  const base =
    commit && repository.attempt(['merge-base', commit, 'HEAD', ...(isMerging(repository) ? ['MERGE_HEAD'] : [])]);
  if (base) return base;

  const fault = commit ? `"${ref}" and HEAD have no common ancestor` : `git knows no commit named "${ref}"`;
  const refs = repository.attempt(['for-each-ref', '--format=%(refname:short)'])?.split('\n') ?? [];
  const guess = commit ? undefined : (refs.find((name) => name === `origin/${ref}`) ?? nearMiss(ref, refs));
  let remedy = commit
    ? 'Name a branch that this one started from.'
    : 'Check the name, or fetch it: git fetch origin <branch>.';
  if (isShallow(repository)) remedy = SHALLOW_REMEDY;
  else if (!commitOf('HEAD')) remedy = 'This branch has no commit yet, so there is nothing to compare with.';
  throw new ArchCheckError('git', `${repository.flag}: ${fault}. ${guess ? `Did you mean "${guess}"? ` : ''}${remedy}`);
}
