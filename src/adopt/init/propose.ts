import { parseJsonc } from '../../base/jsonc.js';
import { CHECKS } from '../../checks/registry.js';
import { resolveConfig } from '../../config/resolve.js';
import type { ResolvedConfig } from '../../config/resolved.js';
import type { Scan } from '../../graph/scan.js';
import { guardsFor } from './guards.js';
import { inferApp } from './infer/app.js';
import { presetFor } from './presets.js';
import { type GraphKeys, type Proposal, createNamer } from './proposal.js';
import { renderConfig } from './render.js';
import { survey } from './survey.js';
import { workspaceOf } from './workspace/members.js';
import { inferWorkspace } from './workspace/workspace.js';

export interface ProposeOptions {
  readonly preset?: string;
  readonly depth?: number;
  readonly graphKeys?: GraphKeys;
}

/** The config that fits the code, and the same as it would be read back from its file. */
export function propose(
  scanned: Scan,
  { preset, depth, graphKeys = {} }: ProposeOptions = {},
): { proposal: Proposal; config: ResolvedConfig } {
  const { graph } = scanned;
  const code = survey(graph, new Map(graph.projects.map(({ name, folder }) => [name, folder])));
  const name = createNamer();
  const workspace = preset === undefined ? workspaceOf(graph, code) : undefined;
  const part =
    preset !== undefined
      ? presetFor(preset, code, name)
      : workspace
        ? inferWorkspace(graph, workspace, { depth, name })
        : inferApp(code, { depth, name });
  const tooling = [...new Set(code.tooling.map(code.toolingGlob))];
  const bare = { ...part, graphKeys, guards: [], exempt: [[...code.testGlobs, ...tooling], ...code.innerTestGlobs] };
  const proposal = { ...bare, guards: guardsFor(scanned, readBack(bare), workspace !== undefined) };
  return { proposal, config: readBack(proposal) };
}

function readBack(proposal: Proposal): ResolvedConfig {
  return resolveConfig({ value: parseJsonc(renderConfig(proposal, '.jsonc')).value }, CHECKS);
}
