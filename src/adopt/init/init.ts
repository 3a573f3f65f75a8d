import fs from 'node:fs';
import path from 'node:path';
import { ArchCheckError, causeOf } from '../../base/errors.js';
import { writeAtomically } from '../../base/files.js';
import { parseJsonc } from '../../base/jsonc.js';
import type { Project } from '../../boundaries/project.js';
import { CHECKS } from '../../checks/registry.js';
import { configsIn } from '../../config/find.js';
import { resolveConfig } from '../../config/resolve.js';
import type { ResolvedConfig } from '../../config/resolved.js';
import { analysisOf } from '../../engine/analysis.js';
import { scanRoot } from '../../engine/analysis.js';
import { BASELINE_FILE, writeBaseline } from '../../engine/baseline/file.js';
import { canBaseline, toEntries } from '../../engine/baseline/match.js';
import { type OpenOptions, open } from '../../engine/open.js';
import type { Judged } from '../../engine/run-checks.js';
import { findingsOf } from '../../engine/state.js';
import type { Scan } from '../../graph/scan.js';
import type { Proposal } from './proposal.js';
import { exemptGlobs, propose } from './propose.js';
import { renderConfig } from './render.js';
import { survey } from './survey.js';

const NEW_CONFIG = 'arch-check.config.jsonc';

export interface InitOptions extends OpenOptions {
  readonly preset?: string;
  readonly force?: boolean;
}

export interface Adoption {
  readonly written: readonly string[];
  readonly proposal: Proposal;
  readonly project: Project;
  readonly baselined: readonly Judged[];
}

/** The config that fits the code, as it would be read back from its file. */
export function proposeConfig(
  scanned: Scan,
  preset?: string,
): { proposal: Proposal; exempt: string[]; config: ResolvedConfig } {
  const code = survey(scanned.graph, scanned.resolver().workspacePackages());
  const proposal = propose(code, preset);
  const exempt = exemptGlobs(code, proposal);
  const config = resolveConfig({ value: parseJsonc(renderConfig(proposal, exempt, NEW_CONFIG)).value }, CHECKS);
  return { proposal, exempt, config };
}

/** Writes a config that fits the code in the working folder, and a baseline of what goes against it. */
export async function init(options: InitOptions): Promise<Adoption> {
  const opened = await open({ ...options, config: {} }, 'config optional');
  const { root } = opened;
  const [oldConfig] = configsIn(root).map((file) => path.basename(file));
  const hadBaseline = fs.existsSync(path.join(root, BASELINE_FILE));
  if (oldConfig === 'package.json')
    throw new ArchCheckError('usage', 'package.json has an "arch-check" key already. Remove the key to start again.');
  if (!options.force && (oldConfig !== undefined || hadBaseline)) {
    throw new ArchCheckError(
      'usage',
      `${oldConfig ?? BASELINE_FILE} exists already. Run "arch-check init --force" to replace it.`,
    );
  }

  const scanned = await scanRoot(opened, options);
  const { proposal, exempt, config } = proposeConfig(scanned, options.preset);
  const analysis = analysisOf(config, scanned);
  const baselined = findingsOf(analysis).filter(canBaseline);

  // An old config is replaced in its own format, since a second file would not be read.
  const file = oldConfig ?? NEW_CONFIG;
  try {
    writeAtomically(path.join(root, file), renderConfig(proposal, exempt, file));
  } catch (error) {
    throw new ArchCheckError('io', `cannot write ${file}: ${causeOf(error)}.`);
  }
  const withBaseline = baselined.length > 0 || hadBaseline;
  if (withBaseline) writeBaseline(root, toEntries(baselined, scanned.tree));
  return { written: withBaseline ? [file, BASELINE_FILE] : [file], proposal, project: analysis.project, baselined };
}
