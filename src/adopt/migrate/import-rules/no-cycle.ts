// `import/no-cycle`.
import { setCheck } from '../draft.js';
import type { Migration, Plugin } from '../eslint/migration.js';
import { type Step, stepsThatCount } from '../eslint/scopes.js';
import { type Given, readEntry } from './options.js';

const IDS = ['import/no-cycle', 'import-x/no-cycle'];
const DYNAMIC = 'allowUnsafeDynamicCyclicDependency';
const KEYS = [DYNAMIC, 'maxDepth', 'ignore', 'ignoreExternal', 'disableScc', 'commonjs', 'amd', 'esmodule'];

export const noCycle: Plugin = { ruleIds: IDS, carry };

function carry(migration: Migration): void {
  const [first, second] = IDS.map((id) => ({ id, steps: stepsOf(id, migration) })).filter(({ steps }) =>
    steps.some(({ level }) => level !== 'off'),
  );
  if (!first) return;
  if (second && JSON.stringify(second.steps) !== JSON.stringify(first.steps))
    migration.noteOmission(second.id, `"file-cycle" is one check, and has the files and options of ${first.id}`);
  setCheck(migration.draft, 'file-cycle', first.steps);
  migration.noteOmission(
    `${first.id}: cycles through an import that TypeScript erases`,
    '"file-cycle" follows what loads at run time, require() included; its option "types" counts all type imports',
  );
}

function stepsOf(id: string, { scopes, noteOmission }: Migration): Step<object | undefined>[] {
  return stepsThatCount(scopes.stepsOf(id)).map((step) => ({
    ...step,
    options: step.level === 'off' ? undefined : readEntry(id, step.options[0] ?? {}, KEYS, noteOmission, optionsOf)[0],
  }));
}

function optionsOf({ values, omit }: Given): object[] {
  if (Number.isFinite(values.maxDepth))
    omit('maxDepth', 'cycles of any length are found; run "arch-check baseline" to accept the longer ones');
  if (values.ignore !== undefined) omit('ignore', 'write an arch-check-ignore-next-line comment on those imports');
  if (values.amd) omit('amd', 'AMD modules are not read');
  if (values.esmodule === false) omit('esmodule', 'import statements always count');
  return [values[DYNAMIC] ? {} : { dynamic: true }];
}
