import fs from 'node:fs';
import { parseArgs } from 'node:util';
import { nearMiss } from '../base/words.js';
import { type Arguments, type Command, checkChoice, usageError } from './command.js';
import { COMMANDS } from './commands/registry.js';

export interface Call extends Arguments {
  readonly command: Command;
}

/** Throws for what the table of flags cannot refuse by itself. */
export function checkCall(call: Call): void {
  const format = String(call.flags.format);
  if (call.command === COMMANDS[0] && ['mermaid', 'dot', 'html'].includes(format))
    throw usageError(
      `a check has no format "${format}". To draw the boundaries, run "arch-check graph --format ${format}".`,
    );
  for (const [name, { choices }] of Object.entries(call.command.flags)) {
    if (choices && call.flags[name] !== undefined) checkChoice(name, String(call.flags[name]), choices);
  }
  const [first] = call.command === COMMANDS[0] ? call.words : [];
  const guess =
    first === undefined || fs.existsSync(first)
      ? undefined
      : nearMiss(
          first,
          COMMANDS.map(({ name }) => name),
        );
  if (guess) throw usageError(`there is no command, file or folder "${first}". Did you mean "${guess}"?`);
}

/** Loading yargs takes longer than a warm check, so a well-formed check or diff is read by Node itself, from the same table. */
export function readPlainly(argv: readonly string[]): Call | undefined {
  const isDiff = argv[0] === 'diff';
  const command = isDiff ? COMMANDS.find(({ name }) => name === 'diff')! : COMMANDS[0]!;
  if (argv.length === 0) return { command, words: [], flags: {} };
  const options = Object.fromEntries(
    Object.entries(command.flags).map(([name, { takes, short }]) => [
      name,
      { type: takes ? 'string' : 'boolean', multiple: takes === 'values', ...(short && { short }) } as const,
    ]),
  );
  // Node would read `-f=json` as the value `=json`.
  if (argv.some((word) => /^-\w=/.test(word))) return undefined;
  try {
    const { values, positionals } = parseArgs({ args: argv.slice(isDiff ? 1 : 0), options, allowPositionals: true });
    const needsYargs = isDiff ? positionals.length > 1 : COMMANDS.some(({ name }) => name === positionals[0]);
    return needsYargs ? undefined : { command, words: positionals, flags: values as Arguments['flags'] };
  } catch {
    return undefined;
  }
}
