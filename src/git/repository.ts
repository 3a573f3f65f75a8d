import fs from 'node:fs';
import path from 'node:path';
import { diskSpelling } from '../base/disk-spelling.js';
import { ArchCheckError, causeOf, systemCode } from '../base/errors.js';
import { repositoryTop } from '../base/files.js';
import { fromNative } from '../base/paths.js';
import { type Spelling, spellingAt } from './spelling.js';

export interface Repository {
  /** The flag or the command that needs git, for messages. */
  readonly flag: string;
  /** What git prints, or undefined where it fails. Nothing passes through a shell. */
  attempt(args: readonly string[]): string | undefined;
  bytes(args: readonly string[], input?: string): Buffer;
  /** The NUL-separated records that git prints. */
  records(args: readonly string[]): string[];
  /** Runs git beside other work. Once it resolves, the next call with these arguments gets that output. */
  runAhead(args: readonly string[]): Promise<void>;
  readonly spelling: Spelling;
  /** Git's path from the top of the repository as a path from our root, in the disk's spelling. */
  fromTop(file: string): string;
  /** Undefined where it is not checked out. */
  submodule(folder: string): Repository | undefined;
}

export function openRepository(root: string, flag: string): Repository {
  const top = repositoryTop(root);
  if (top === undefined)
    throw new ArchCheckError(
      'git',
      `${flag} needs a git repository, and ${root} is not in one. Run ${flag[0] === '-' ? 'without it, or run ' : ''}"git init".`,
    );
  return repositoryAt(top, root, flag, { ...process.env, GIT_OPTIONAL_LOCKS: '0' });
}

/** In a hook these point at the outer repository. */
const OUTER_VARIABLES = /^GIT_(?:DIR|WORK_TREE|INDEX_FILE|COMMON_DIR|OBJECT_DIRECTORY|PREFIX)$/;

function repositoryAt(top: string, root: string, flag: string, env: NodeJS.ProcessEnv): Repository {
  const records = (args: readonly string[]): string[] => bytes(args).toString().split('\0').slice(0, -1);
  const spelling = spellingAt(top, () => records(['ls-files', '-z']));
  // A repository that was copied from a lenient disk keeps its setting, with which git overlooks `A.ts` beside `a.ts`.
  const settings = spelling.ignoresCase ? [] : ['-c', 'core.ignorecase=false'];

  function run(args: readonly string[], input?: string): { status: number | null; stdout: Buffer; stderr: Buffer } {
    const { spawnSync } = process.getBuiltinModule('node:child_process');
    // From the top: in a hook GIT_DIR may be set, and git then takes the working folder for the top.
    const result = spawnSync('git', [...settings, ...args], {
      cwd: top,
      input,
      maxBuffer: 2 ** 31,
      env,
    });
    if (!result.error) return result;
    const cause =
      systemCode(result.error) === 'ENOENT'
        ? 'it is not on the PATH. Install it'
        : `${causeOf(result.error)}. Repair that`;
    throw new ArchCheckError(
      'git',
      `${flag} needs git, but ${cause}${flag[0] === '-' ? `, or run without ${flag}` : ''}.`,
    );
  }

  const ahead = new Map<string, Buffer>();

  // A failure is left to the later call, which runs git again and says what is wrong.
  function runAhead(args: readonly string[]): Promise<void> {
    const { execFile } = process.getBuiltinModule('node:child_process');
    const how = { cwd: top, maxBuffer: 2 ** 31, env, encoding: 'buffer' } as const;
    return new Promise((resolve) => {
      execFile('git', [...settings, ...args], how, (error, stdout) => {
        if (!error) ahead.set(args.join('\0'), stdout);
        resolve();
      });
    });
  }

  function bytes(args: readonly string[], input?: string): Buffer {
    const ready = ahead.get(args.join('\0'));
    if (ready && ahead.delete(args.join('\0'))) return ready;
    const { status, stdout, stderr } = run(args, input);
    if (status === 0) return stdout;
    throw new ArchCheckError(
      'git',
      `${flag}: "git ${args[args[0] === '-c' ? 2 : 0]}" failed: ${stderr.toString().trim()}`,
    );
  }

  return {
    flag,
    bytes,
    records,
    runAhead,
    spelling,
    attempt(args) {
      const { status, stdout } = run(args);
      return status === 0 ? stdout.toString().trim() : undefined;
    },
    submodule(folder) {
      const own = Object.fromEntries(Object.entries(env).filter(([name]) => !OUTER_VARIABLES.test(name)));
      const inner = diskSpelling(path.join(top, folder));
      return fs.existsSync(`${inner}/.git`) ? repositoryAt(inner, root, flag, own) : undefined;
    },
    fromTop(file) {
      const scanned = spelling.scanned(file.replace(/\/$/, ''));
      return top === root ? scanned : fromNative(root, `${top}/${scanned}`);
    },
  };
}

export const LIST_UNTRACKED: readonly string[] = [
  'ls-files',
  '-z',
  '--others',
  '--exclude-standard',
  '--exclude=node_modules',
];

export function untrackedFiles(repository: Repository): string[] {
  return repository.records(LIST_UNTRACKED).map(repository.fromTop);
}

/** The untracked files that git ignores and that are wanted. Ignored folders are entered only if one is wanted. */
export function ignoredFiles(repository: Repository, isWanted: (path: string, isFolder: boolean) => boolean): string[] {
  const list = (...more: string[]): string[] =>
    repository
      .records(['ls-files', '-z', '--others', '--ignored', '--exclude-standard', ...more])
      .filter((file) => !/(?:^|\/)node_modules\//.test(file) && isWanted(repository.fromTop(file), file.endsWith('/')));
  const entries = list('--directory');
  return (entries.some((entry) => entry.endsWith('/')) ? list() : entries).map(repository.fromTop);
}
