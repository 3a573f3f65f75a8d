import { type Adoption, init } from '../../adopt/init/init.js';
import { PRESET_NAMES } from '../../adopt/init/presets.js';
import { groupBy } from '../../base/collections.js';
import { count } from '../../base/words.js';
import type { Judged } from '../../engine/run-checks.js';
import { countImports } from '../../graph/algorithms/public.js';
import { visible } from '../../report/report.js';
import { type Arguments, type ExitCode, checkChoice, scanOptions, textFlag } from '../command.js';
import { createMonitor } from '../monitor.js';
import { STDOUT, write, writeNotes } from '../terminal.js';

export async function run(args: Arguments): Promise<ExitCode> {
  const preset = textFlag(args, 'preset');
  if (preset !== undefined) checkChoice('preset', preset, PRESET_NAMES);
  const adoption = await init({
    ...scanOptions(args),
    ...createMonitor(false),
    preset,
    force: args.flags.force === true,
  });
  await writeNotes(adoption.project.graph.notes);
  await write(STDOUT, `${describe(adoption).map(visible).join('\n')}\n`);
  return 0;
}

function describe({ written, proposal, project, baselined }: Adoption): string[] {
  const { files } = project.graph;
  const imports = countImports(project.graph);
  const byBoundary = groupBy(files, ({ path }) => project.architecture.locate(path).placement?.boundary.name);
  const sized = (name: string): string => `${name} (${count(byBoundary.get(name)?.length ?? 0, 'file')})`;
  const outside = byBoundary.get(undefined)?.length ?? 0;
  const groups = [...groupBy(baselined, titleOf)].toSorted(([, a], [, b]) => b.length - a.length);
  return [
    `Read ${count(files.length, 'file')} with ${count(imports, 'import')}, and found ${count(proposal.units.length, 'boundary', 'boundaries')}.`,
    '',
    'Layers, top first. Each may import those below it:',
    ...(proposal.layers ?? []).map((peers) => `  ${peers.map(sized).join(', ')}`),
    ...(proposal.forbid ?? []).map(({ name }) => `Further rule: ${name}`),
    ...(outside > 0 ? [`In no boundary, as tests or tooling: ${count(outside, 'file')}.`] : []),
    '',
    baselined.length === 0
      ? 'No import goes against this.'
      : `The baseline accepts today's ${count(baselined.length, 'finding')}, so that only new ones fail:`,
    ...groups.slice(0, 10).map(([title, group]) => `${String(group.length).padStart(6)}  ${title}`),
    ...(groups.length > 10 ? [`        and ${count(groups.length - 10, 'smaller group')}`] : []),
    ...(baselined.length > 0 ? ['See them with "arch-check --no-baseline".'] : []),
    '',
    `Wrote ${written.join(' and ')}. Review and commit, then run "arch-check".`,
  ];
}

function titleOf({ check, name, link }: Judged): string {
  return check === 'boundary'
    ? `${link!.from.placement!.boundary.name} → ${link!.to!.placement!.boundary.name}`
    : `[${name ?? check}]`;
}
