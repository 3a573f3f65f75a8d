import path from 'node:path';
import { stringsOf } from '../../base/collections.js';
import { repositoryTop } from '../../base/files.js';
import { fromNative } from '../../base/paths.js';
import { diff } from '../../inspect/diff/diff.js';
import { formatDiffMarkdown } from '../../inspect/diff/markdown.js';
import type { DiffResult } from '../../inspect/diff/result.js';
import { formatDiffText } from '../../inspect/diff/text.js';
import { type Arguments, type ExitCode, checkChoice, scanOptions, textFlag } from '../command.js';
import { createMonitor } from '../monitor.js';
import { checkOutputFile, deliverAnswer } from '../output.js';
import { STDERR, write } from '../terminal.js';

const GATES: Readonly<Record<string, (result: DiffResult) => readonly unknown[]>> = {
  new: ({ findings }) => findings.added,
  loosened: ({ loosened }) => loosened,
  dependency: ({ dependencies }) => dependencies.added,
};

export async function run(args: Arguments): Promise<ExitCode> {
  const gates = stringsOf(args.flags['fail-on']).flatMap((list) => list.split(',').map((word) => word.trim()));
  for (const gate of gates) checkChoice('fail-on', gate, Object.keys(GATES));
  checkOutputFile(textFlag(args, 'output'));
  const monitor = createMonitor(args.flags.timing === true);
  const { result, today } = await diff(args.words[0], {
    ...scanOptions(args),
    ...monitor,
    staged: args.flags.staged === true,
  });
  const { root, cwd } = today.opened;
  const from =
    (folder: string) =>
    (file: string): string =>
      fromNative(folder, path.join(root, file));
  await deliverAnswer(args, result, (_, paint) =>
    args.flags.format === 'markdown'
      ? formatDiffMarkdown(result, from(repositoryTop(root)!))
      : formatDiffText(result, paint, from(cwd)),
  );
  await monitor.finish();
  const failed = gates.filter((gate) => GATES[gate]!(result).length > 0);
  if (failed.length > 0) await write(STDERR, `arch-check: this change fails --fail-on ${failed.join(',')}.\n`);
  return failed.length > 0 ? 1 : 0;
}
