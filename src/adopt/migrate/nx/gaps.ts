// Where the migrated rules say less than Nx's, or more.
import { shortList } from '../../../base/words.js';
import type { NxOptions } from './options.js';
import type { Names } from './patterns.js';
import type { Workspace } from './workspace.js';

const BY_FILE = 'chains are followed from file to file, so an import that the imported file does not reach passes';

export function listGaps(id: string, options: NxOptions, workspace: Workspace, tags: Names): void {
  const { constraints, checksNestedPackages, allowsSelfImport } = options;
  const note = (part: string, why: string): void => tags.noteOmission(`${id}: ${part}`, why);
  note('static imports of lazy-loaded libraries', 'no check compares static imports with dynamic ones');
  const apps = workspace.apps.filter((glob) => glob[0] !== '!');
  note(`later apps outside ${shortList(apps, 4)}`, 'apps are known by folder; add theirs to the rule "no-app-import"');
  if (constraints.some(({ notTags }) => notTags?.length)) note('notDependOnLibsWithTags for whole projects', BY_FILE);
  if (checksNestedPackages) note('checkNestedExternalImports for whole projects', BY_FILE);
  if (!allowsSelfImport && workspace.secondaryEntries.length > 0)
    note('self imports inside a secondary entry point', 'the rule "no-self-import" exempts those of today as a whole');

  const named = constraints.flatMap(({ sourceTags, onlyTags = [], notTags = [] }) => [sourceTags, onlyTags, notTags]);
  const derived = [...new Set(named.flat())].filter((tag) => tag.startsWith('npm:') && !tags.today.includes(tag));
  if (derived.length > 0)
    note(`the tags ${shortList(derived, 10)}`, 'Nx derives them from package.json; write them into the projects');
}
