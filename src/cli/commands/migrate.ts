import path from 'node:path';
import { type Migrated, migrate } from '../../adopt/migrate/migrate.js';
import { count } from '../../base/words.js';
import { visible } from '../../report/report.js';
import type { Arguments, ExitCode } from '../command.js';
import { createMonitor } from '../monitor.js';
import { STDOUT, write } from '../terminal.js';

export async function run({ words, flags }: Arguments): Promise<ExitCode> {
  const migrated = await migrate({ ...createMonitor(false), file: words[0], force: flags.force === true });
  await write(STDOUT, `${describe(migrated).map(visible).join('\n')}\n`);
  return 0;
}

function describe({
  read,
  written,
  config,
  carried,
  left,
  notes = [],
  unmatched,
  baselined,
  shadowedBy,
}: Migrated): string[] {
  const shown = (file: string): string => path.relative(process.cwd(), file);
  const sizes = [
    count(Object.keys(config.boundaries ?? {}).length, 'boundary', 'boundaries'),
    count(config.forbid?.length ?? 0, 'forbid rule'),
  ];
  return [
    `Carried over from ${shown(read)}:`,
    ...carried.map((id) => `  ${id}`),
    ...notes,
    '',
    ...(left.size === 0
      ? ['Nothing was left behind.']
      : ['Not carried over:', ...Array.from(left, ([name, why]) => `  ${name}: ${why}`)]),
    '',
    ...(unmatched.length > 0
      ? [
          'Kept for code yet to come, with no warning. Check these for slips:',
          ...unmatched.map((text) => `  ${text}`),
          '',
        ]
      : []),
    `Wrote ${shown(written)}, with ${sizes.join(' and ')}.`,
    ...(baselined === undefined ? [] : [`The baseline accepts ${count(baselined, 'known violation')}.`]),
    ...(shadowedBy === undefined ? [] : [`It is not read while ${shown(shadowedBy)} is there: remove that file.`]),
    'Run "arch-check" next. It may see imports that the old tool did not; "arch-check baseline" accepts what is new.',
  ];
}
