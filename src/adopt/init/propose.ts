import { assigner } from './assigner.js';
import { inferApp } from './infer/app.js';
import { presetFor } from './presets.js';
import { type Proposal, createNamer } from './proposal.js';
import type { Survey } from './survey.js';

/** The files that may import anything: tests, and the tooling that lies inside a boundary. */
export function exemptGlobs({ testGlobs, tooling, toolingGlob }: Survey, { units }: Proposal): string[] {
  const unitOf = assigner(units);
  return [...testGlobs, ...new Set(tooling.filter((file) => unitOf(file) !== undefined).map(toolingGlob))];
}

export function propose(project: Survey, preset: string | undefined): Proposal {
  const name = createNamer();
  return preset === undefined ? inferApp(project, { name }) : presetFor(preset, project, name);
}
