import { ArchCheckError } from '../base/errors.js';
import { suggest } from '../base/words.js';
import type { OpenOptions } from '../engine/open.js';

export interface Flag {
  readonly describe: string;
  /** Missing for a switch. */
  readonly takes?: 'value' | 'values';
  readonly short?: string;
  readonly choices?: readonly string[];
}

export interface Arguments {
  readonly words: readonly string[];
  readonly flags: Readonly<Record<string, string | boolean | readonly string[] | undefined>>;
}

export type ExitCode = 0 | 1 | 2;

export interface Command {
  readonly name: string;
  /** The words it takes, as in `<file> [target]`. */
  readonly words: string;
  readonly describe: string;
  readonly flags: Readonly<Record<string, Flag>>;
}

export function usageError(message: string): ArchCheckError {
  return new ArchCheckError('usage', message);
}

export function textFlag({ flags }: Arguments, name: string): string | undefined {
  const value = flags[name];
  if (value === '') throw usageError(`--${name} needs a value, and got an empty one.`);
  return typeof value === 'string' ? value : undefined;
}

export function numberFlag(args: Arguments, name: string, least: number): number | undefined {
  const value = textFlag(args, name);
  if (value === undefined) return undefined;
  if (/^-?\d+$/.test(value) && Number(value) >= least) return Number(value);
  throw usageError(`--${name} needs a whole number from ${Math.max(0, least)}, and got "${value}".`);
}

export function checkChoice(flag: string, value: string, choices: readonly string[]): void {
  if (!choices.includes(value)) throw usageError(`--${flag} has no choice "${value}". ${suggest(value, choices)}`);
}

/** The flags that every command has. */
export function scanOptions(args: Arguments): OpenOptions & { cache: boolean } {
  return { config: textFlag(args, 'config'), threads: numberFlag(args, 'threads', 1), cache: !args.flags['no-cache'] };
}
