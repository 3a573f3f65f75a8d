import fs from 'node:fs';
import path from 'node:path';
import { ArchCheckError, causeOf } from '../../base/errors.js';
import { writeAtomically } from '../../base/files.js';
import type { Project } from '../../boundaries/project.js';
import { configsIn, findConfigs } from '../../config/find.js';
import { analysisOf, scanRoot } from '../../engine/analysis.js';
import { BASELINE_FILE, writeBaseline } from '../../engine/baseline/file.js';
import { canBaseline, toEntries } from '../../engine/baseline/match.js';
import { findRoot } from '../../engine/find-root.js';
import { type OpenOptions, open } from '../../engine/open.js';
import type { Judged } from '../../engine/run-checks.js';
import { findingsOf } from '../../engine/state.js';
import type { Scan } from '../../graph/scan.js';
import { rulesToMigrate } from '../migrate/detect.js';
import { type Gaps, gapsIn } from './gaps.js';
import { keptFrom } from './kept.js';
import type { GraphKeys, Proposal } from './proposal.js';
import { type ProposeOptions, propose } from './propose.js';
import { renderConfig } from './render.js';

const NEW_CONFIG = 'arch-check.config.jsonc';

export interface InitOptions extends OpenOptions, Pick<ProposeOptions, 'preset' | 'depth'> {
  readonly force?: boolean;
  readonly dryRun?: boolean;
}

export interface Adoption {
  /** The config's text, and the files that it and the baseline go to. */
  readonly text: string;
  readonly files: readonly string[];
  readonly proposal: Proposal;
  readonly project: Project;
  readonly baselined: readonly Judged[];
  /** Set where many imports were unaccounted for: at first, and still with the aliases that were then added. */
  readonly mendedGaps?: Gaps;
  readonly gaps?: Gaps;
  readonly notes: readonly string[];
}

/** Writes a config that fits the code in the working folder, and a baseline of what goes against it. */
export async function init(options: InitOptions): Promise<Adoption> {
  const { root } = findRoot({ cwd: options.cwd, config: {} });
  const [oldConfig] = configsIn(root).map((file) => path.basename(file));
  const hadBaseline = fs.existsSync(path.join(root, BASELINE_FILE));
  if (!options.dryRun) refuseToReplace(oldConfig, hadBaseline, options.force === true);
  const kept = oldConfig === undefined ? {} : await keptFrom(root, path.join(root, oldConfig));

  const { scanned, graphKeys, mendedGaps } = await scanWithAliases(kept ?? {}, options);
  const gaps = gapsIn(scanned.graph);
  const { proposal, config } = propose(scanned, { ...options, graphKeys });
  const analysis = analysisOf(config, scanned);
  const baselined = findingsOf(analysis).filter((item) => canBaseline(item) && !(gaps && item.check === 'unresolved'));

  // An old config is replaced in its own format, since a second file would not be read.
  const file = oldConfig === undefined || oldConfig === 'package.json' ? NEW_CONFIG : oldConfig;
  const text = renderConfig(proposal, file);
  const withBaseline = baselined.length > 0 || hadBaseline;
  if (!options.dryRun) writeConfig(path.join(root, file), text);
  if (!options.dryRun && withBaseline) writeBaseline(root, toEntries(baselined, scanned.tree));
  const notes = [
    ...(kept ? [] : [`${oldConfig} cannot be loaded, so its "resolve", "include" and "ignore" are not kept.`]),
    ...outerConfigNotes(root),
    ...rulesToMigrate(root).map(
      (source) =>
        `${source} has import rules already. "arch-check migrate${options.dryRun ? '' : ' --force'}" carries those over, in a config that is read in place of this one.`,
    ),
    ...scanned.graph.notes,
  ];
  const files = withBaseline ? [file, BASELINE_FILE] : [file];
  return { text, files, proposal, project: analysis.project, baselined, mendedGaps, gaps, notes };
}

function outerConfigNotes(root: string): string[] {
  const [outer] = path.dirname(root) === root ? [] : findConfigs(path.dirname(root));
  if (outer === undefined) return [];
  const name = path.relative(root, outer).replaceAll(path.sep, '/');
  return [`There is a config above, ${name}. A run from there reads this one only if "subconfigs" lists its folder.`];
}

function refuseToReplace(oldConfig: string | undefined, hasBaseline: boolean, isForced: boolean): void {
  if (oldConfig === 'package.json')
    throw new ArchCheckError('usage', 'package.json has an "arch-check" key already. Remove the key to start again.');
  if (!isForced && (oldConfig !== undefined || hasBaseline))
    throw new ArchCheckError(
      'usage',
      `${oldConfig ?? BASELINE_FILE} exists already. Run "arch-check init --force" to replace it.`,
    );
}

/** Where many imports fit files through an alias that no tool's config shows, the graph is built again with it. */
async function scanWithAliases(
  kept: GraphKeys,
  options: InitOptions,
): Promise<{ scanned: Scan; graphKeys: GraphKeys; mendedGaps?: Gaps }> {
  const scanWith = async (config: GraphKeys): Promise<Scan> =>
    scanRoot(await open({ ...options, config }, 'config optional'), options);
  const scanned = await scanWith(kept);
  const gaps = gapsIn(scanned.graph);
  if (!gaps || Object.keys(gaps.aliases).length === 0) return { scanned, graphKeys: kept };
  const graphKeys = { ...kept, resolve: { ...kept.resolve, alias: { ...gaps.aliases, ...kept.resolve?.alias } } };
  return { scanned: await scanWith(graphKeys), graphKeys, mendedGaps: gaps };
}

function writeConfig(file: string, text: string): void {
  try {
    writeAtomically(file, text);
  } catch (error) {
    throw new ArchCheckError('io', `cannot write ${path.basename(file)}: ${causeOf(error)}.`);
  }
}
