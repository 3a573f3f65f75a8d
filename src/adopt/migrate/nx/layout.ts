// How an Nx workspace lays out its ESLint configs: one at the top, and in each project one that extends it.
import fs from 'node:fs';
import path from 'node:path';
import { foldersUpward } from '../../../base/files.js';

export const NX_RULE = 'enforce-module-boundaries';

/** The presets and plugins that Nx's generators add. None of them has a rule on imports. */
const GENERATED =
  /^(?:plugin:|eslint-plugin-)?(?:@nx|@nrwl|@angular-eslint|angular-eslint|playwright|cypress|storybook|jsonc-eslint-parser)(?:\/|$)/;

export function isNxWorkspace(folder: string): boolean {
  return fs.existsSync(path.join(folder, 'nx.json'));
}

export function isGeneratedPreset(name: string): boolean {
  return GENERATED.test(name);
}

/** Whether a folder is a project of the workspace at `top`, and not of one that is nested in it. */
export function isProjectOf(top: string, folder: string): boolean {
  const isProject = ['project.json', 'package.json'].some((name) => fs.existsSync(path.join(folder, name)));
  return isProject && foldersUpward(folder).find(isNxWorkspace) === top;
}

/** Nx ignores everything at the top and takes that back in each project, as a later project will do too. */
export function isBlanketIgnore(glob: string): boolean {
  return glob === '**/*' || glob === '!**/*';
}
