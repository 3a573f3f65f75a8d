// The rules that Nx enforces whatever the constraints say.
import { OTHER_PROJECT, PROJECT, type Rule } from './constraints.js';
import type { NxOptions } from './options.js';
import type { Workspace } from './workspace.js';

export const BY_PATH = 'no-path-out-of-project';
const RELATIVE = ['./**', '../**'];

export function builtInRules(options: NxOptions, workspace: Workspace): Rule[] {
  return [
    byPathRule(workspace),
    appRule(workspace),
    ...(options.allowsSelfImport ? [] : [selfImportRule(workspace)]),
    ...(options.bansUndeclared ? [UNDECLARED] : []),
  ];
}

function byPathRule({ layoutFolders }: Workspace): Rule {
  const absolute = layoutFolders.map((folder) => `{,/}${folder}/*/**`);
  return {
    name: BY_PATH,
    from: PROJECT,
    to: [
      { origin: 'local', specifier: RELATIVE, not: { relation: 'internal' } },
      ...(absolute.length > 0 ? [{ specifier: absolute }] : []),
    ],
    reason: 'What lies outside a project is imported by its name, not by a path.',
  };
}

function appRule({ apps, rootApp }: Workspace): Rule {
  const byFolder = { ...OTHER_PROJECT, instance: apps };
  return {
    name: 'no-app-import',
    from: PROJECT,
    to: rootApp === undefined ? byFolder : [byFolder, { ...OTHER_PROJECT, captured: { project: rootApp } }],
    reason: 'Apps and e2e projects are not imported. Move the code to a library.',
  };
}

function selfImportRule({ privateAliases, secondaryEntries: path }: Workspace): Rule {
  return {
    name: 'no-self-import',
    from: PROJECT,
    to: { relation: 'internal', not: { specifier: [...RELATIVE, '/**', ...privateAliases] } },
    unless: path.length > 0 ? [{ from: { path } }, { to: { path } }] : [],
    reason: 'Inside a project, import by a relative path.',
  };
}

const UNDECLARED: Rule = {
  name: 'no-transitive-dependency',
  from: PROJECT,
  to: { origin: 'external', declared: 'none' },
  reason: 'Only packages that a package.json lists may be imported.',
};
