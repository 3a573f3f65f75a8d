// eslint-plugin-boundaries, versions 4 to 7.
import { withoutCaptures } from '../../../base/captures.js';
import { isRecord, toList } from '../../../base/collections.js';
import { carryElements } from '../boundaries/layout.js';
import {
  type Options,
  type PolicyMaker,
  dependencies,
  entryPoint,
  external,
  noPrivate,
  noUnknown,
} from '../boundaries/policies.js';
import { readSetup } from '../boundaries/setup.js';
import { type Draft, setCheck } from '../draft.js';
import { versionNotes } from '../eslint/installed.js';
import type { Migration, Plugin } from '../eslint/migration.js';
import type { Step } from '../eslint/scopes.js';
import { type ListCheck, carryPolicy } from '../policy/carry.js';

const POLICIES: readonly [name: string, make: PolicyMaker, checks: readonly ListCheck[]][] = [
  ['dependencies', dependencies, ['boundary', 'package']],
  ['element-types', dependencies, ['boundary', 'package']],
  ['external', external, ['package']],
  ['entry-point', entryPoint, ['entry']],
  ['no-private', noPrivate, []],
];
const UNKNOWN_RULES = ['no-unknown', 'no-unknown-dependencies'];
const IGNORED_RULES = ['no-ignored', 'no-ignored-dependencies'];
const idOf = (name: string): string => `boundaries/${name}`;
const RULE_IDS = [...POLICIES.map(([name]) => name), ...UNKNOWN_RULES, ...IGNORED_RULES, 'no-unknown-files'].map(idOf);

export const boundaries: Plugin = { ruleIds: RULE_IDS, carry };

function carry(migration: Migration): void {
  const { scopes, draft, version, noteOmission } = migration;
  migration.notes.push(...versionNotes(migration.home, version));
  const setup = readSetup(
    migration,
    RULE_IDS.filter((id) => scopes.ruleIds.includes(id)),
  );
  const pluginContext = { setup, version, noteOmission, boundaries: carryElements(migration, setup) };
  const hasRoles = setup.categories.size > 0;
  if (pluginContext.boundaries.length === 0 && !hasRoles)
    noteOmission('the boundaries/… rules', 'the setting boundaries/elements defines no element');

  for (const [name, make, checks] of POLICIES) {
    // Without options, the first four do nothing.
    const read = ([options]: readonly unknown[]): Options | undefined =>
      isRecord(options) ? options : checks.length === 0 ? {} : undefined;
    for (const { options, steps } of scopes.usesOf(idOf(name), read))
      carryPolicy(draft, name, make(options, { ...pluginContext, id: idOf(name) }), steps, checks);
  }

  for (const name of UNKNOWN_RULES) {
    for (const { options, steps } of scopes.usesOf(idOf(name), ([given]) => (isRecord(given) ? given : {}))) {
      const isPlain = options.require === 'element' ? !hasRoles : !hasRoles && (options.require ?? 'any') === 'any';
      if (isPlain && !('unassigned-import' in draft.checks))
        setCheck(draft, 'unassigned-import', withOptions(steps, { assets: true }));
      else carryPolicy(draft, name, noUnknown(options, { ...pluginContext, id: idOf(name) }), steps, []);
    }
  }
  draft.checks['unassigned-import'] ??= 'off';

  const stepsOf = (names: readonly string[]): readonly Step<undefined>[] =>
    names.flatMap((name) => scopes.usesOf(idOf(name), () => true)).at(-1)?.steps ?? [];
  const inRoles = (step: Omit<Step<object | undefined>, 'files'>): Step<object | undefined>[] =>
    Array.from(draft.roles.values(), (globs) => ({
      ...step,
      files: globs.map((glob) => withoutCaptures(glob, (inner) => (inner.includes('|') ? `@(${inner})` : inner))),
    }));
  const [ignored, unknownFiles] = [stepsOf(IGNORED_RULES), stepsOf(['no-unknown-files'])];
  if (ignored.length > 0)
    setCheck(draft, 'ignored-import', withOptions(ignored, hasRoles ? {} : { fromUnassigned: false }));
  if (ignored.length > 0 && hasRoles)
    noteOmission('boundaries/no-ignored, in part', 'imports in files of no element and no category are reported too');
  if (unknownFiles.length > 0)
    setCheck(draft, 'unassigned-file', [...unknownFiles, ...inRoles({ level: 'off', options: undefined })]);

  if (!('boundary' in draft.checks)) for (const boundary of draft.boundaries.values()) boundary.allow = ['*'];
  dropNeedlessInstances(draft);
}

function withOptions(steps: readonly Step<undefined>[], options: object): Step<object>[] {
  return steps.map((step) => ({ ...step, options }));
}

/** A boundary whose instances may all import one another says the same as one instance. */
function dropNeedlessInstances({ boundaries: all, forbid }: Draft): void {
  for (const [name, boundary] of forbid.length === 0 ? all : []) {
    const { separate, allow, deny, entry } = boundary;
    if (
      !separate ||
      deny ||
      entry ||
      !toList(allow).includes(name) ||
      JSON.stringify([...all.values()]).includes('"relation"')
    )
      continue;
    if (JSON.stringify([boundary.dir, boundary.files]).includes('<')) continue;
    Object.assign(boundary, { separate: undefined, allow: toList(allow).filter((other) => other !== name) });
  }
}
