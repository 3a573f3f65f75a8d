import path from 'node:path';
import { memoize, once, stringsOf } from '../../base/collections.js';
import { repositoryTop } from '../../base/files.js';
import { splitLines } from '../../base/lines.js';
import { fromNative } from '../../base/paths.js';
import { VERSION } from '../../base/version.js';
import { count } from '../../base/words.js';
import { CHECKS } from '../../checks/registry.js';
import { checkAndFix } from '../../engine/check-and-fix.js';
import type { Run } from '../../engine/check.js';
import { LiveState } from '../../engine/live/live-state.js';
import { FORMATS, type FormatName } from '../../report/formats.js';
import { NO_PAINT, type ReportContext } from '../../report/report.js';
import {
  type Arguments,
  type ExitCode,
  checkChoice,
  numberFlag,
  scanOptions,
  textFlag,
  usageError,
} from '../command.js';
import { createMonitor } from '../monitor.js';
import { checkOutputFile, deliver } from '../output.js';
import { STDERR, STDOUT, paintFor, write, writeNotes } from '../terminal.js';

interface Destination {
  readonly format: FormatName;
  readonly file: string | undefined;
}

export async function run(args: Arguments): Promise<ExitCode> {
  const { flags, words } = args;
  const destinations = destinationsOf(args);
  // -1 is "no limit", as in ESLint.
  const maxWarnings = numberFlag(args, 'max-warnings', -1) ?? -1;
  const options = {
    ...scanOptions(args),
    paths: words,
    staged: flags.staged === true,
    since: textFlag(args, 'since'),
    baseline: !flags['no-baseline'],
    fix: flags.fix === true,
  };

  async function checkOnce(project: LiveState, startedAt?: number): Promise<Run> {
    const monitor = createMonitor(flags.timing === true, startedAt);
    project.observer = monitor;
    const done = await checkAndFix(project, { ...options, ...monitor }, flags.quiet === true);
    await report(done, destinations, flags.quiet === true);
    await monitor.finish();
    return done;
  }

  if (flags.watch) {
    if (options.staged)
      throw usageError('--watch follows the working tree and --staged judges the index. Use one of them.');
    const outputs = destinations.flatMap(({ file }) => (file === undefined ? [] : path.resolve(file)));
    return (await import('../watch.js')).watch(checkOnce, options, outputs);
  }

  const { errors, warnings } = (await checkOnce(new LiveState(options))).result.summary;
  const tooMany = maxWarnings >= 0 && warnings > maxWarnings;
  if (tooMany)
    await write(STDERR, `arch-check: ${count(warnings, 'warning')}, and --max-warnings allows ${maxWarnings}.\n`);
  return errors > 0 || tooMany ? 1 : 0;
}

function destinationsOf(args: Arguments): Destination[] {
  const reports = stringsOf(args.flags.report).map((given) => {
    const [, format = '', file] = /^([^=]*)=(.+)$/s.exec(given) ?? [];
    if (file === undefined)
      throw usageError(`--report needs FORMAT=FILE, such as sarif=arch-check.sarif, and got "${given}".`);
    checkChoice('report', format, Object.keys(FORMATS));
    return { format: format as FormatName, file };
  });
  const all = [
    { format: (textFlag(args, 'format') ?? 'text') as FormatName, file: textFlag(args, 'output') },
    ...reports,
  ];
  const files = all.map(({ file = '-' }) => path.resolve(file));
  const twice = all.find((_, index) => files.indexOf(files[index]!) < index);
  if (twice) throw usageError(`two reports would go to ${twice.file}. Give each its own file.`);
  for (const { file } of all) checkOutputFile(file);
  return all;
}

async function report(
  { opened, analysis: { tree }, result, isNarrowed }: Run,
  destinations: readonly Destination[],
  isQuiet: boolean,
): Promise<void> {
  const { root, cwd } = opened;
  const top = once(() => repositoryTop(root) ?? root);
  const linesOf = memoize((file: string) => splitLines(tree.text(file) ?? ''));
  const context: ReportContext = {
    version: VERSION,
    checks: CHECKS,
    paint: NO_PAINT,
    config: opened.config.file ?? '',
    isNarrowed,
    rootFromCwd: root === cwd ? undefined : `${fromNative(cwd, root)}/`,
    repositoryPath: (file) => fromNative(top(), path.join(root, file)),
    sourceLine: (file, line) => linesOf(file)[line - 1],
  };
  const shown = isQuiet
    ? { ...result, findings: result.findings.filter(({ severity }) => severity === 'error') }
    : result;
  if (!isQuiet) await writeNotes(result.notes);
  if (destinations.some(({ format }) => format === 'sarif'))
    await writeNotes((await import('../../report/sarif.js')).sarifNotes(shown.findings.length));
  for (const { format, file } of destinations) {
    const paint = file === undefined && format === 'text' ? paintFor(STDOUT) : NO_PAINT;
    await deliver(file, [(await FORMATS[format]())(shown, { ...context, paint })]);
  }
  if (destinations[0]!.file === undefined) return;
  const { summaryLine } = await import('../../report/text.js');
  await write(STDERR, `${summaryLine(result, { ...context, paint: paintFor(STDERR) })}\n`);
}
