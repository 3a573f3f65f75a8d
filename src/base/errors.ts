/** Every reason for which arch-check could not check. */
export type ErrorCode = 'usage' | 'config-missing' | 'config' | 'no-files' | 'baseline' | 'git' | 'io' | 'parser';

/** A fault in the input or the surroundings. Its message names the cause, the place and the remedy. */
export class ArchCheckError extends Error {
  override name = 'ArchCheckError';
  readonly code: ErrorCode;

  constructor(code: ErrorCode, message: string) {
    super(message);
    this.code = code;
  }
}

/** A place in the config. A config given as an object has only the key. */
export interface ConfigPlace {
  readonly file?: string;
  readonly line?: number;
  readonly column?: number;
  /** Such as `boundaries.app.allow[1]`. */
  readonly key: string;
}

export interface ConfigProblem extends ConfigPlace {
  readonly message: string;
}

/** An invalid config, with every problem that was found in it. */
export class ConfigError extends ArchCheckError {
  override name = 'ConfigError';
  readonly problems: readonly ConfigProblem[];
  /** The paths from the root that were read or looked for before it failed. A change in one may mend it. */
  inputs: readonly string[] = [];

  constructor(problems: readonly ConfigProblem[]) {
    super('config', problems.map(describeProblem).join('\n'));
    this.problems = problems;
  }
}

export function describeProblem({ file, line, key, message }: ConfigProblem): string {
  const where = file === undefined ? '' : `${file}:${line ?? 1}  `;
  return `${where}${key === '' ? '' : `${key}: `}${message}`;
}

const SYSTEM_CAUSES: Readonly<Record<string, string>> = {
  EACCES: 'permission denied',
  EPERM: 'permission denied',
  ENOENT: 'it does not exist',
  EISDIR: 'it is a folder',
  ENOTDIR: 'a part of its path is not a folder',
  EEXIST: 'a file is in the way',
  ELOOP: 'its symbolic links form a loop',
  ENOSPC: 'the disk is full',
  EROFS: 'the file system is read-only',
};

export function systemCode(error: unknown): string | undefined {
  return (error as NodeJS.ErrnoException | undefined)?.code;
}

/** The cause of anything thrown, as one line in plain words. */
export function causeOf(error: unknown): string {
  const message = error instanceof Error ? error.message : String(error);
  return SYSTEM_CAUSES[systemCode(error) ?? ''] ?? message.split('\n')[0] ?? '';
}
