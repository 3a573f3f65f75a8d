// Carries a dependency-cruiser config over, rule by rule.
import fs from 'node:fs';
import path from 'node:path';
import { groupBy } from '../../../base/collections.js';
import type { Graph } from '../../../graph/types.js';
import { emptyDraft, setCheck } from '../draft.js';
import { literalGlob } from '../globs.js';
import { NoCounterpartError } from '../omissions.js';
import { type Reading, type ScanFlags, scanPlainly } from '../source.js';
import { topsReached } from '../top-folders.js';
import { type Setting, settingFor } from './checks.js';
import { carryAllowed, carryForbidden } from './forbid.js';
import { isAmong, loadKnown } from './known.js';
import { loadConfig, unreadable } from './load.js';
import type { Migration } from './migration.js';
import { carryOptions, sightOf } from './options.js';
import type { Present } from './paths.js';
import { commandLineIn } from './scripts.js';
import type { Options, Rule } from './shape.js';

/** An old rule, and the check or `forbid` rule that it became. */
interface Carried {
  readonly name: string;
  readonly setting?: Setting;
  readonly forbid?: string;
}

export async function readCruiser(file: string, root: string, flags: ScanFlags): Promise<Reading> {
  const left = new Map<string, string>();
  const noteOmission = (name: string, why: string): void => void left.set(name, why);
  const config = await loadConfig(root, file, noteOmission);
  const { allowed = [], allowedSeverity } = config;
  const { graph } = await scanPlainly(root, flags);
  const sources = graph.files.map((one) => one.path);
  const { starts, seesTypes } = commandLineIn(root, sources);
  const options = { ...config.options, ...(seesTypes && { tsPreCompilationDeps: true }) };
  const present = presentIn(root, graph, options);
  const migration: Migration = {
    draft: emptyDraft(),
    options,
    present,
    sight: sightOf(options, present),
    noteOmission,
  };
  const { draft } = migration;
  const tops = topsReached(
    sources.filter((source) => starts.some((start) => `${source}/`.startsWith(`${start}/`))),
    graph,
  );
  draft.include.push(...tops.map(literalGlob));
  carryOptions(root, migration);

  const carried = rulesOn(config.forbidden, 'forbidden').flatMap(({ rule, label }) =>
    orListed(label, migration, () => carryRule(rule, migration, label)),
  );
  if (allowed.length > 0 && allowedSeverity !== 'ignore') {
    const carry = (): Carried => ({
      name: 'not-in-allowed',
      forbid: carryAllowed(allowed, allowedSeverity, migration),
    });
    carried.push(...orListed('allowed', migration, carry));
  }
  for (const { label } of rulesOn(config.required, 'required')) noteOmission(label, 'no rule here requires an import');
  if (carried.length === 0) {
    const causes = Array.from(left, ([name, why]) => `\n  ${name}: ${why}`).join('');
    throw unreadable(root, file, `it has no rule that can be carried over${causes && `:${causes}`}`);
  }

  const notes = setChecks(carried, migration);
  if (tops.length > 0)
    notes.push(`"include" has only ${tops.join(', ')}: that is what the scripts in package.json have the tool read.`);
  const bySpecifier = new Set(
    config.forbidden
      ?.filter(({ to }) => !to?.couldNotResolve)
      .filter(({ name }) =>
        draft.forbid.some((rule) => rule.name === name && /"specifier":\{/.test(JSON.stringify(rule))),
      )
      .map(({ name }) => name),
  );
  if (bySpecifier.size > 0)
    notes.push(
      `Names as they are imported always match here, and did only where the tool could not resolve them: ${[...bySpecifier].join(', ')}.`,
    );
  // A forbid rule has taken over, and the check would report what that rule exempts.
  if (
    config.forbidden?.some(
      ({ name, to }) => to?.couldNotResolve && carried.some(({ forbid }) => forbid && forbid === name),
    )
  )
    draft.checks.unresolved ??= 'off';
  if (draft.boundaries.size > 0) draft.checks['unassigned-import'] = 'off';
  const known = await loadKnown(root, migration);
  const isKnown: Reading['isKnown'] = (finding) => {
    const behind = carried.filter(({ setting, forbid }) =>
      finding.check === 'forbid'
        ? forbid === finding.name
        : setting?.id === finding.check || (setting?.id === 'unresolved' && finding.check === 'undeclared-package'),
    );
    return isAmong(
      known,
      finding,
      behind.map(({ name }) => name),
    );
  };
  const names = carried.map(({ name, setting }) => (setting ? `${name}, as the check ${setting.id}` : name));
  return { root, draft, carried: [...new Set(names)], left, notes, ...(known.length > 0 && { isKnown }) };
}

function presentIn(root: string, { files, packages }: Graph, options: Options): Present {
  const imports = files.flatMap((file) => file.imports);
  const targets = (origin: string): string[] => imports.filter((item) => item.origin === origin).map(({ to }) => to!);
  const declared = packages.flatMap(({ declares }) => Object.values(declares).flat());
  const workspaces = packages.flatMap(({ name }) => name ?? []);
  const knowsAliases = options.tsConfig || options.webpackConfig || options.babelConfig;
  const isFollowed = (specifier: string): boolean =>
    Boolean(knowsAliases) || workspaces.some((name) => `${specifier}/`.startsWith(`${name}/`));
  const specifiers = imports.filter(({ origin }) => origin === 'local').map(({ specifier }) => specifier);
  const installed = declared.filter((name) => fs.existsSync(path.join(root, 'node_modules', name)));
  return {
    resolved: [
      ...new Set([...workspaces, ...installed, ...specifiers.filter((text) => text[0] !== '.' && isFollowed(text))]),
    ],
    files: [...new Set([...files.map((one) => one.path), ...targets('local')])],
    packages: [...new Set([...declared, ...targets('external')])],
  };
}

function rulesOn(rules: readonly Rule[] = [], list: string): { rule: Rule; label: string }[] {
  return rules.flatMap((rule, index) => {
    const isUnique = rule.name && rules.filter(({ name }) => name === rule.name).length === 1;
    const label = isUnique ? rule.name! : `${rule.name || 'unnamed'} (${list}[${index}])`;
    return rule.severity === 'ignore' ? [] : { rule, label };
  });
}

function carryRule(rule: Rule, migration: Migration, label: string): Carried {
  if (rule.module) throw new NoCounterpartError('no rule here counts the importers of a file');
  if (rule.scope === 'folder')
    throw new NoCounterpartError(
      'no rule here is about all folders. For cycles, name boundaries and use boundary-cycle',
    );
  // A rule that only sets a severity would otherwise forbid every import.
  if (!rule.from && !rule.to) throw new NoCounterpartError('it has neither "from" nor "to"');
  const name = rule.name ?? 'unnamed';
  const setting = settingFor({ ...rule, name: label }, migration);
  return setting ? { name, setting } : { name, forbid: carryForbidden(rule, migration) };
}

/** Lists what has no counterpart, and takes back the roles and boundaries that were made for it. */
function orListed(label: string, { draft, noteOmission }: Migration, carry: () => Carried): Carried[] {
  const before = new Set([...draft.roles.keys(), ...draft.boundaries.keys()]);
  try {
    return [carry()];
  } catch (error) {
    if (!(error instanceof NoCounterpartError)) throw error;
    for (const named of [draft.roles, draft.boundaries])
      for (const name of named.keys()) if (!before.has(name)) named.delete(name);
    noteOmission(label, error.message);
    return [];
  }
}

/** Returns notes for the user. */
function setChecks(carried: readonly Carried[], { draft, noteOmission }: Migration): string[] {
  const byCheck = groupBy(
    carried.flatMap(({ setting }) => setting ?? []),
    ({ id }) => id,
  );
  for (const [id, settings] of byCheck) {
    if (new Set(settings.map(({ options }) => JSON.stringify(options))).size === 1) continue;
    const names = carried.filter(({ setting }) => setting?.id === id).map(({ name }) => name);
    noteOmission(
      `the overlap of ${names.join(', ')}`,
      `they are all the check ${id}, and one of them decides for each file`,
    );
  }
  const notes: string[] = [];
  const judgesUndeclared =
    byCheck.has('undeclared-package') || JSON.stringify(draft.forbid).includes('"declared":"none"');
  if (byCheck.has('unresolved') && !judgesUndeclared) {
    byCheck.set('undeclared-package', byCheck.get('unresolved')!);
    notes.push('undeclared-package is on too, as that is the check that reports a package which nothing lists.');
  }
  // Later settings win, so the stricter come last.
  const rank = ({ level, options }: Setting): number => Number(level === 'error') + 2 * Number('entries' in options);
  for (const [id, settings] of byCheck)
    setCheck(
      draft,
      id,
      settings.toSorted((a, b) => rank(a) - rank(b)),
    );
  return notes;
}
