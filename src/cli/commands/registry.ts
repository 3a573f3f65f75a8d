import { FORMATS } from '../../report/formats.js';
import type { Command, Flag } from '../command.js';

const config: Flag = { short: 'c', takes: 'value', describe: 'The config file; its folder is the root' };
const output: Flag = { short: 'o', takes: 'value', describe: 'Write the result to this file' };
const timing: Flag = { describe: 'Print the time of each phase on stderr' };
const format = (...choices: string[]): Flag => ({
  short: 'f',
  takes: 'value',
  choices,
  describe: `One of ${choices.join(', ')}`,
});
const scanning = {
  'no-cache': { describe: 'Neither read nor write the cache' },
  threads: { takes: 'value', describe: 'How many threads read files; by default as many as pay' },
} as const;

/** The first is the default. */
export const COMMANDS: readonly Command[] = [
  {
    name: 'check',
    words: '[paths..]',
    describe: 'Check the project; paths narrow the report, never the graph',
    flags: {
      config,
      format: format(...Object.keys(FORMATS)),
      output,
      report: { takes: 'values', describe: 'FORMAT=FILE: write a further report (repeatable)' },
      staged: { describe: "Judge the content of git's index, and report what the staged changes touch" },
      since: { takes: 'value', describe: 'Report what changed since the merge base with this ref' },
      fix: { describe: 'Rewrite the specifiers of fixable findings, and report what remains' },
      watch: { describe: 'Check again after every change' },
      quiet: { describe: 'Report only errors' },
      'max-warnings': { takes: 'value', describe: 'Exit with 1 above this many warnings' },
      'no-baseline': { describe: 'Report baselined findings too' },
      ...scanning,
      timing,
    },
  },
  {
    name: 'init',
    words: '',
    describe: 'Write a config and a baseline from the imports that exist',
    flags: {
      preset: {
        takes: 'value',
        describe: 'Start from a known layout: clean, hexagonal, feature-sliced (or fsd), features, nestjs',
      },
      depth: {
        takes: 'value',
        describe: 'How many levels of folders to go into; by default as many as the architecture has',
      },
      'dry-run': { describe: 'Print the config, and write nothing' },
      force: { describe: 'Replace an existing config and baseline; resolve, include and ignore are kept' },
      ...scanning,
    },
  },
  {
    name: 'migrate',
    words: '[file]',
    describe: 'Write a config with the verdicts of your ESLint, dependency-cruiser, Nx or Sheriff rules',
    flags: { force: { describe: 'Write it even if a config exists' } },
  },
  {
    name: 'baseline',
    words: '',
    describe: "Accept today's findings in arch-check.baseline.json",
    flags: { config, prune: { describe: 'Only remove the entries that are fixed' }, ...scanning },
  },
  {
    name: 'diff',
    words: '[ref]',
    describe: 'Show what the changes since a commit do to the architecture',
    flags: {
      config,
      format: format('text', 'json', 'markdown'),
      output,
      staged: { describe: "Compare git's index in place of the working tree" },
      'fail-on': { takes: 'values', describe: 'Exit with 1 on any of these: new, loosened, dependency' },
      ...scanning,
      timing,
    },
  },
  {
    name: 'explain',
    words: '<file> [target]',
    describe: 'Show the rules for a file, or the verdict on one import',
    flags: { config, format: format('text', 'json'), output, ...scanning },
  },
  {
    name: 'why',
    words: '<from> <to>',
    describe: 'Show the shortest chain between files, boundaries or a package',
    flags: { config, format: format('text', 'json'), output, ...scanning },
  },
  {
    name: 'graph',
    words: '',
    describe: 'Print the import graph, or draw the boundaries',
    flags: {
      config,
      format: format('json', 'mermaid', 'dot', 'html'),
      output,
      focus: { takes: 'value', describe: 'Draw one boundary, with what it imports and what imports it' },
      depth: { takes: 'value', describe: 'How many levels of nested boundaries to draw' },
      reduce: { describe: 'Leave out the allowed arrows that a longer way implies' },
      ...scanning,
      timing,
    },
  },
  {
    name: 'lsp',
    words: '',
    describe: 'Serve an editor through the Language Server Protocol',
    flags: {
      stdio: { describe: 'Talk on stdin and stdout, which is also the default' },
      clientProcessId: { takes: 'value', describe: 'Exit when this process does; some clients add it' },
    },
  },
];
