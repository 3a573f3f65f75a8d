import type { Gaps } from '../../adopt/init/gaps.js';
import { type Adoption, init } from '../../adopt/init/init.js';
import { PRESET_NAMES } from '../../adopt/init/presets.js';
import { inline } from '../../adopt/init/render.js';
import { groupBy } from '../../base/collections.js';
import { count, shortList } from '../../base/words.js';
import type { Judged } from '../../engine/run-checks.js';
import { countImports } from '../../graph/algorithms/public.js';
import { visible } from '../../report/report.js';
import { type Arguments, type ExitCode, checkChoice, numberFlag, scanOptions, textFlag } from '../command.js';
import { createMonitor } from '../monitor.js';
import { STDERR, STDOUT, write, writeNotes } from '../terminal.js';

export async function run(args: Arguments): Promise<ExitCode> {
  const preset = textFlag(args, 'preset');
  if (preset !== undefined) checkChoice('preset', preset, PRESET_NAMES);
  const dryRun = args.flags['dry-run'] === true;
  const depth = numberFlag(args, 'depth', 1);
  const adoption = await init({
    ...scanOptions(args),
    ...createMonitor(false),
    preset,
    depth,
    dryRun,
    force: args.flags.force === true,
  });
  const closing = dryRun
    ? 'Nothing was written.'
    : `Wrote ${adoption.files.join(' and ')}. Review and commit, then run "arch-check".`;
  const lines = [...gapLines(adoption), ...describe(adoption), '', closing];
  if (dryRun) await write(STDOUT, adoption.text);
  await write(dryRun ? STDERR : STDOUT, `${lines.map(visible).join('\n')}\n`);
  await writeNotes(adoption.notes);
  return 0;
}

function gapLines({ mendedGaps, gaps }: Adoption): string[] {
  const lines: string[] = [];
  if (mendedGaps)
    lines.push(
      `${count(mendedGaps.imports.length, 'import')} led nowhere, and most fit files through aliases that no config shows. Check these added lines:`,
      `  "resolve": { "alias": ${inline(mendedGaps.aliases)} }`,
      '',
    );
  if (gaps) lines.push(...unaccountedLines(gaps), '');
  return lines;
}

function unaccountedLines({ imports }: Gaps): string[] {
  const startOf = (specifier: string): string => (specifier[0] === '.' ? 'relative paths' : specifier.split('/')[0]!);
  const groups = [...groupBy(imports, ({ specifier }) => startOf(specifier))]
    .toSorted(([, a], [, b]) => b.length - a.length)
    .slice(0, 5);
  const aliases = Object.fromEntries(
    groups.filter(([, [first]]) => first!.specifier[0] !== '.').map(([start]) => [start, './its/folder']),
  );
  return [
    `${count(imports.length, 'import is', 'imports are')} unresolved, so the rules below rest on a part of the graph. They are not baselined.`,
    ...groups.map(
      ([start, group]) =>
        `${String(group.length).padStart(6)}  ${start}, such as "${group[0]!.specifier}" in ${group[0]!.from}`,
    ),
    'Add to the config what is an alias, or a folder that is not yours, and run "arch-check init --force", which keeps it:',
    ...(Object.keys(aliases).length > 0 ? [`  "resolve": { "alias": ${inline(aliases)} }`] : []),
    '  "ignore": ["that/folder"]',
  ];
}

function describe({ proposal, project, baselined }: Adoption): string[] {
  const { graph, architecture } = project;
  const byBoundary = groupBy(graph.files, ({ path }) => architecture.locate(path).placement?.boundary.name);
  const sized = (name: string): string => `${name} (${byBoundary.get(name)?.length ?? 0})`;
  const outside = byBoundary.get(undefined)?.length ?? 0;
  const groups = [...groupBy(baselined, titleOf)].toSorted(([, a], [, b]) => b.length - a.length);
  const rules = (proposal.forbid ?? []).flatMap(({ name }) => name ?? []);
  return [
    `Read ${count(graph.files.length, 'file')} with ${count(countImports(graph), 'import')}.`,
    '',
    `Boundaries, with their files: ${shortList(
      proposal.units.map(({ name }) => sized(name)),
      24,
    )}`,
    ...(rules.length > 0 ? [`Further rules: ${shortList(rules, 12)}`] : []),
    `Checks turned on: ${proposal.guards.map(({ check }) => check).join(', ')}`,
    ...(outside > 0 ? [`In no boundary, as tests or tooling: ${count(outside, 'file')}.`] : []),
    '',
    baselined.length === 0
      ? 'No import goes against this.'
      : `The baseline accepts today's ${count(baselined.length, 'finding')}, so that only new ones fail:`,
    ...groups.slice(0, 10).map(([title, group]) => `${String(group.length).padStart(6)}  ${title}`),
    ...(groups.length > 10 ? [`        and ${count(groups.length - 10, 'smaller group')}`] : []),
    ...(baselined.length > 0 ? ['See them with "arch-check --no-baseline".'] : []),
  ];
}

function titleOf({ check, name, link }: Judged): string {
  return check === 'boundary'
    ? `${link!.from.placement!.boundary.name} → ${link!.to!.placement?.boundary.name ?? 'no boundary'}`
    : `[${name ?? check}]`;
}
