// Nx's enforce-module-boundaries: one boundary whose instances are the projects, and `forbid` rules over their tags.
import { groupBy, memoize } from '../../../base/collections.js';
import { ArchCheckError } from '../../../base/errors.js';
import { foldersUpward } from '../../../base/files.js';
import { fromNative } from '../../../base/paths.js';
import { addForbid, setCheck } from '../draft.js';
import type { Migration, Plugin } from '../eslint/migration.js';
import { stepsThatCount } from '../eslint/scopes.js';
import { negated } from '../globs.js';
import { BY_PATH, builtInRules } from './built-in.js';
import { PROJECT, type Rule, type Vocabulary, constraintRules } from './constraints.js';
import { listGaps } from './gaps.js';
import { isNxWorkspace } from './layout.js';
import { type NxOptions, readOptions } from './options.js';
import { allowSelectors } from './patterns.js';
import { type Workspace, readWorkspace } from './workspace.js';

export const NX: readonly Plugin[] = ['@nx', '@nrwl/nx'].map((plugin) => {
  const id = `${plugin}/enforce-module-boundaries`;
  return { ruleIds: [id], carry: (migration) => carry(id, migration) };
});

function carry(id: string, migration: Migration): void {
  const { root, scopes, scan, draft, noteOmission } = migration;
  const top = foldersUpward(root).find(isNxWorkspace) ?? root;
  if (top !== root)
    throw new ArchCheckError(
      'usage',
      `${id} is about the whole workspace. Run "arch-check migrate" in ${fromNative(root, top)}, beside nx.json.`,
    );
  const workspace = readWorkspace(scan);
  if (workspace.projects.length === 0)
    return noteOmission(id, 'no folder has a project.json or is a workspace package, so there is no project to judge');
  addProjects(migration, workspace);

  const words = vocabularyOf(migration, workspace);
  const rulesFor = memoize((given: unknown) => {
    const options = readOptions(id, given, noteOmission);
    listGaps(id, options, workspace, words.tags);
    return rulesOf(options, workspace, words);
  });
  const steps = stepsThatCount(scopes.stepsOf(id)).map(({ files, level, options }) => ({
    step: { files, level, options: undefined },
    rules: level === 'off' ? [] : rulesFor(options[0]),
  }));
  // A rule that several sets of options share is written once.
  const distinct = groupBy(
    steps.flatMap(({ rules }) => rules),
    (rule) => JSON.stringify(rule),
  );
  for (const alike of distinct.values()) {
    const { name, ...rule } = alike[0]!;
    const own = steps.map(({ step, rules }) =>
      rules.some((other) => alike.includes(other)) ? step : { ...step, level: 'off' as const },
    );
    addForbid(draft, name, [rule], own);
  }
  setCheck(
    draft,
    'boundary-cycle',
    steps.map(({ step }) => step),
  );
}

function addProjects({ draft }: Migration, { projects, ignored }: Workspace): void {
  const folders = [...new Set(projects.map(({ folder }) => (folder === '' ? '.' : '**')))];
  // To Nx, a project inside another is as separate as any two.
  draft.boundaries.set(PROJECT, { projects: folders.length > 1 ? folders : folders[0], standalone: true, allow: '*' });
  draft.checks['unassigned-import'] ??= 'off';
  draft.include.push(...ignored.map(negated).filter((glob) => !draft.include.includes(glob)));
}

function vocabularyOf({ scan, noteOmission }: Migration, { projects }: Workspace): Vocabulary {
  const specifiers = scan.graph.files.flatMap(({ imports }) => imports.map(({ specifier }) => specifier));
  return {
    tags: { today: [...new Set(projects.flatMap(({ tags }) => tags))], noteOmission },
    specifiers: { today: [...new Set(specifiers)], noteOmission },
  };
}

function rulesOf(options: NxOptions, workspace: Workspace, words: Vocabulary): Rule[] {
  const hasRootProject = workspace.projects.some(({ folder }) => folder === '');
  return [...builtInRules(options, workspace), ...constraintRules(options, words)].map(({ reason, ...rule }) => {
    // Nx allows the ESLint config at the top by default. As long as that lies in no project, one rule can meet it.
    const allowed = allowSelectors(
      options.allow.filter((pattern) => rule.name === BY_PATH || hasRootProject || !pattern.startsWith('^.*/eslint')),
    );
    const unless = [...(rule.unless ?? []), ...allowed.map((to) => ({ to }))];
    return { ...rule, unless: unless.length > 0 ? unless : undefined, reason };
  });
}
