import type { Argv, default as Yargs } from 'yargs';
import { toList } from '../base/collections.js';
import { bundleFile, loadNow } from '../base/on-demand.js';
import { VERSION } from '../base/version.js';
import { nearMiss } from '../base/words.js';
import type { Call } from './arguments.js';
import { type Command, usageError } from './command.js';
import { COMMANDS } from './commands/registry.js';
import { STDOUT, isTerminal } from './terminal.js';

const WIDTH = 110;
const EPILOGUE =
  'Exit codes: 0 no errors; 1 errors, or too many warnings; 2 it could not check.\nNew here? Run "arch-check init", then "arch-check".';

/** The command and its arguments; or a text to print, for `--help` and `--version`. */
export async function readWithYargs(argv: readonly string[]): Promise<Call | string> {
  let call: Call | undefined;
  let current = COMMANDS[0]!;
  const { yargs } = loadNow(bundleFile('yargs')) as { yargs: typeof Yargs };
  const parser = yargs()
    .scriptName('arch-check')
    .locale('en')
    .parserConfiguration({
      'boolean-negation': false,
      'camel-case-expansion': false,
      'dot-notation': false,
      'parse-positional-numbers': false,
      'parse-numbers': false,
    })
    .version(VERSION)
    .alias({ version: 'v', help: 'h' })
    .strict()
    .epilogue(EPILOGUE)
    .wrap(Math.min(WIDTH, (isTerminal(STDOUT) && process.stdout.columns) || WIDTH))
    .fail((message, error) => {
      throw usageError(explain(message ?? error.message, current, argv));
    });

  for (const command of COMMANDS) {
    const names = command.words.match(/\w+/g) ?? [];
    const usage = `${command.name} ${command.words}`.trim();
    function declare(inner: Argv): void {
      current = command;
      for (const [name, { takes, short, describe }] of Object.entries(command.flags)) {
        inner.option(name, {
          type: takes ? 'string' : 'boolean',
          requiresArg: takes !== undefined,
          alias: short,
          describe,
        });
      }
    }
    parser.command(command === COMMANDS[0] ? [usage, '$0'] : usage, command.describe, declare, (parsed) => {
      const flags = Object.entries(command.flags).map(([name, { takes }]) => [
        name,
        takes === 'values' ? toList(parsed[name]) : toList(parsed[name]).at(-1),
      ]);
      const afterDashes = parsed._.slice(parsed._[0] === command.name ? 1 : 0);
      call = {
        command,
        words: [...names.flatMap((name) => toList(parsed[name])), ...afterDashes].map(String),
        flags: Object.fromEntries(flags),
      };
    });
  }

  let printed = '';
  await parser.parseAsync(
    [...argv],
    {},
    (_error: unknown, _parsed: unknown, output: string) => void (printed = output),
  );
  return call ?? `${printed}\n`;
}

function explain(message: string, command: Command, argv: readonly string[]): string {
  const isDefault = command === COMMANDS[0];
  const help = `Run "arch-check ${isDefault ? '' : `${command.name} `}--help" for the usage.`;
  if (message.startsWith('Not enough non-option')) return `the usage is: arch-check ${command.name} ${command.words}`;
  const bare = /^Not enough arguments following: (.+)/.exec(message)?.[1];
  if (bare !== undefined) return `${dashed(bare)} needs a value. ${help}`;
  const unknown = /^Unknown arguments?: ([^,]+)/.exec(message)?.[1];
  if (unknown === undefined) return `${message}. ${help}`;
  if (argv.includes(unknown)) return `"${unknown}" is one word too many. ${help}`;
  const guess = nearMiss(unknown, [...Object.keys(command.flags), 'help', 'version']);
  return `unknown flag ${dashed(unknown)}. ${guess ? `Did you mean --${guess}? ` : ''}${help}`;
}

function dashed(name: string): string {
  return name.length === 1 ? `-${name}` : `--${name}`;
}
