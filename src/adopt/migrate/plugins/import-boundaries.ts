// eslint-plugin-import-boundaries.
import { isRecord, stringsOf, toList } from '../../../base/collections.js';
import { isInside, joinPath } from '../../../base/paths.js';
import type { Severity } from '../../../config/types.js';
import { createNamer } from '../../init/proposal.js';
import { addForbid, setCheck } from '../draft.js';
import type { Migration, Plugin } from '../eslint/migration.js';
import type { Step } from '../eslint/scopes.js';
import { under } from '../globs.js';
import { carryPolicy } from '../policy/carry.js';
import { when } from '../policy/conditions.js';
import type { Clause, Party, Policy } from '../policy/policy.js';

const ID = 'import-boundaries/enforce';
const OPTIONS = [
  'rootDir',
  'boundaries',
  'allowUnknownBoundaries',
  'enforceBoundaries',
  'skipBoundaryRules',
  'maxRelativeDepth',
  'crossBoundaryStyle',
  'defaultSeverity',
];
const KEYS = ['identifier', 'dir', 'alias', 'allowImportsFrom', 'denyImportsFrom', 'allowTypeImportsFrom', 'severity'];
const LISTS = { allow: 'allowImportsFrom', deny: 'denyImportsFrom', types: 'allowTypeImportsFrom' } as const;

type Options = Record<string, unknown>;

interface BoundaryOption extends Record<keyof typeof LISTS, readonly string[]> {
  readonly dir: string;
  readonly name: string;
  readonly alias: string | undefined;
  /** What a list may call it. */
  readonly words: readonly string[];
  readonly hasIdentifier: boolean;
  readonly severity: Severity | undefined;
}

export const importBoundaries: Plugin = { ruleIds: [ID], carry };

const optionsOf = ([options]: readonly unknown[]): Options => (isRecord(options) ? options : {});
const severityOf = (value: unknown): Severity | undefined =>
  value === 'warn' || value === 'error' ? value : undefined;

function carry(migration: Migration): void {
  const { scopes, draft, noteOmission } = migration;
  if (draft.boundaries.size > 0)
    return noteOmission(ID, 'the boundaries come from eslint-plugin-boundaries, and a file can be in only one');
  const uses = scopes.usesOf(ID, optionsOf);
  const all = uses.flatMap(({ options }) => readBoundaries(options, migration));
  const namer = createNamer();
  const parties = new Map<string, Party>();
  for (const { dir, name, alias } of all) {
    if (parties.has(dir)) continue;
    const party = { is: 'boundary', name: namer(name), isSingle: true } as const;
    const isNested = all.some((other) => other.dir !== dir && isInside(dir, other.dir));
    parties.set(dir, party);
    draft.boundaries.set(party.name, {
      dir: dir || '.',
      alias,
      standalone: isNested || undefined,
      entry: true,
    });
  }

  // `defaultSeverity` stands in for the rule's own, and a boundary's holds for every finding in its files.
  const stepsWith = <T>(read: (options: Options) => T | false): Step<T | undefined>[] =>
    scopes.stepsOf(ID).flatMap(({ files, level: own, options: given }): Step<T | undefined>[] => {
      const options = read(optionsOf(given));
      if (own === 'off' || options === false || given.length === 0)
        return [{ files, level: 'off', options: undefined }];
      const level = severityOf(optionsOf(given).defaultSeverity) ?? own;
      const bySeverity = readBoundaries(optionsOf(given), migration).flatMap(({ dir, severity = level }) => {
        const nested = [...parties.keys()].filter((other) => other !== dir && isInside(other, dir));
        const inside = [under(dir, ['**']), ...nested.map((other) => under(other, ['!**']))];
        const both = severity === level ? undefined : scopes.fold([files, ...inside]);
        return both ? { files: both, level: severity, options } : [];
      });
      return [{ files, level, options }, ...bySeverity];
    });
  const enforced = (options: Options): string | undefined =>
    options.enforceBoundaries === false || options.skipBoundaryRules === true
      ? undefined
      : JSON.stringify(readBoundaries(options, migration).map((given) => ({ ...given, severity: undefined })));
  for (const { options: key } of scopes.usesOf(ID, (given) =>
    given.length > 0 ? enforced(optionsOf(given)) : undefined,
  )) {
    const steps = stepsWith((options) => enforced(options) === key && undefined);
    carryPolicy(draft, 'import-boundaries', policyOf(JSON.parse(key) as BoundaryOption[], parties), steps, [
      'boundary',
    ]);
  }
  draft.checks.boundary ??= 'off';

  const everywhere = stepsWith(() => undefined);
  setCheck(draft, 'entry', everywhere);
  setCheck(
    draft,
    'import-style',
    stepsWith(({ maxRelativeDepth: depth }) =>
      typeof depth === 'number' && depth !== 1 ? { maxParents: depth } : undefined,
    ),
  );
  setCheck(
    draft,
    'unassigned-import',
    stepsWith(({ allowUnknownBoundaries }) => allowUnknownBoundaries !== true && undefined),
  );
  const to = { relation: 'internal', internalPath: 'index.{ts,tsx,js,jsx,mts,cts,mjs,cjs}' };
  const reason =
    'A boundary may not import its own index: that closes a cycle. Import from the file that declares the name.';
  addForbid(draft, 'no-own-index', [{ to, reason }], everywhere);
}

function readBoundaries(options: Options, { noteOmission }: Migration): BoundaryOption[] {
  for (const key of Object.keys(options).filter((name) => !OPTIONS.includes(name)))
    noteOmission(`${ID}: ${key}`, 'this option has no counterpart');
  const entries = toList(options.boundaries).flatMap((item, index) => {
    if (isRecord(item) && typeof item.dir === 'string') return { ...item, dir: item.dir } as Options & { dir: string };
    noteOmission(`${ID}: boundaries[${index}]`, 'it has no "dir"');
    return [];
  });
  const given = entries.map((entry): BoundaryOption => {
    for (const key of Object.keys(entry).filter((name) => !KEYS.includes(name)))
      noteOmission(`${ID}: ${key} of "${entry.dir}"`, 'this key has no counterpart');
    const dir = joinPath(joinPath('', stringsOf(options.rootDir)[0] ?? 'src'), entry.dir);
    const words = [...stringsOf(entry.identifier), ...stringsOf(entry.alias), entry.dir];
    const [allow, deny, types] = Object.values(LISTS).map((key) => stringsOf(entry[key])) as [
      string[],
      string[],
      string[],
    ];
    const alias = options.crossBoundaryStyle === 'absolute' ? dir : stringsOf(entry.alias)[0];
    return {
      dir,
      name: words[0]!,
      alias,
      words,
      hasIdentifier: entry.identifier !== undefined,
      allow,
      deny,
      types,
      severity: severityOf(entry.severity),
    };
  });
  for (const { name, allow, deny, types } of given) {
    for (const word of [...allow, ...deny, ...types].filter((text) => !given.some(({ words }) => words.includes(text))))
      noteOmission(`${ID}: "${word}" in the lists of "${name}"`, 'no boundary has that name');
  }
  return given;
}

function policyOf(given: readonly BoundaryOption[], parties: ReadonlyMap<string, Party>): Policy {
  const own = (party: Party): BoundaryOption | undefined => given.find(({ dir }) => parties.get(dir) === party);
  // A word is an identifier before it is an alias or a folder.
  const named = (word: string): BoundaryOption | undefined =>
    given.find(({ name }) => name === word) ?? given.find(({ words }) => words.includes(word));
  const clause = (list: keyof typeof LISTS): Clause => ({
    allows: list !== 'deny',
    matches: (from, to, kind) =>
      when(
        (list !== 'types' || kind === 'type') &&
          own(to) !== undefined &&
          (own(from)?.[list].some((word) => named(word) === own(to)) ?? false),
      ),
  });
  const order = given.some(({ hasIdentifier }) => hasIdentifier)
    ? (['allow', 'deny', 'types'] as const)
    : (['deny', 'allow', 'types'] as const);
  return {
    importers: [...parties.values()],
    targets: [...parties.values()],
    clauses: order.map(clause),
    byDefault(from) {
      const lists = own(from);
      return { allows: !lists || (lists.allow.length === 0 && lists.deny.length > 0) };
    },
  };
}
