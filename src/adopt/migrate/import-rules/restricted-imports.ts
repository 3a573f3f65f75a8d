// `no-restricted-imports`, which judges a specifier as it is written.
import { groupBy, isRecord, once } from '../../../base/collections.js';
import { withoutExtension } from '../../../base/paths.js';
import type { SelectorObject } from '../../../config/types.js';
import type { Migration, Plugin } from '../eslint/migration.js';
import { NoCounterpartError } from '../omissions.js';
import { distinct, plain } from '../policy/conditions.js';
import { type Ban, carryBans, wordsOf } from './bans.js';
import { specifierLists } from './gitignore.js';
import { type Given, listAt, readEntry, refuse, textAt, textsAt } from './options.js';
import { regexGlobs } from './regex.js';

const IDS = ['no-restricted-imports', '@typescript-eslint/no-restricted-imports'];
const SHARED_KEYS = ['message', 'importNames', 'allowImportNames', 'allowTypeImports'];
const PATH_KEYS = ['name', ...SHARED_KEYS];
const PATTERN_KEYS = ['group', 'regex', 'caseSensitive', 'importNamePattern', 'allowImportNamePattern', ...SHARED_KEYS];

/** Gives a glob the other spellings of its parts. */
type Respell = (glob: string) => string;

export const restrictedImports: Plugin = { ruleIds: IDS, carry };

function carry(migration: Migration): void {
  const spellings = once(() => {
    migration.noteOmission(
      'no-restricted-imports: that patterns ignore case',
      '"specifier" does not, so it has the spellings of whole names that the project uses today',
    );
    return spellingsIn(migration);
  });
  const respell: Respell = (glob) =>
    glob.replace(/[^!/][^/]*/g, (part) => {
      const all = distinct([part, ...(spellings().get(part.toLowerCase()) ?? [])]);
      return all.length === 1 ? part : `{${all.join(',')}}`;
    });
  for (const id of IDS) carryBans(id, migration, (options) => bansOf(id, options, respell, migration));
}

/** The parts of today's specifiers and paths, by their lower case. */
function spellingsIn({ scan, paths }: Migration): Map<string, string[]> {
  const specifiers = scan.graph.files.flatMap(({ imports }) => imports.map(({ specifier }) => specifier));
  const parts = [...specifiers, ...paths.map(withoutExtension)].flatMap((text) => text.split('/'));
  return groupBy(new Set(parts.toSorted()), (part) => part.toLowerCase());
}

function bansOf(id: string, options: readonly unknown[], respell: Respell, { noteOmission }: Migration): Ban[] {
  const [first] = options;
  const whole = isRecord(first) && !('name' in first) ? first : { paths: options };
  return readEntry(id, whole, ['paths', 'patterns'], noteOmission, (given) => {
    const paths = listAt(given, 'paths').map((item) => (typeof item === 'string' ? { name: item } : item));
    const patterns = listAt(given, 'patterns');
    const groups = typeof patterns[0] === 'string' ? [{ group: patterns }] : patterns;
    return [
      ...paths.flatMap((item, at) => readEntry(placeOf(id, 'paths', item, at), item, PATH_KEYS, noteOmission, pathBan)),
      ...groups.flatMap((item, at) =>
        readEntry(placeOf(id, 'patterns', item, at), item, PATTERN_KEYS, noteOmission, (entry) =>
          patternBan(entry, respell),
        ),
      ),
    ];
  });
}

/** With its first text, since each override counts its entries from 0. */
function placeOf(id: string, key: string, item: unknown, at: number): string {
  const [text] = isRecord(item) ? [item.name ?? item.regex ?? item.group].flat() : [];
  return `${id} ${key}[${at}]${typeof text === 'string' ? ` (${text})` : ''}`;
}

function pathBan(given: Given): Ban[] {
  const name = textAt(given, 'name') ?? refuse(undefined, 'it needs a "name"');
  if (/^$|\*|\{.*,.*\}/.test(name))
    throw new NoCounterpartError('it matches nothing in ESLint either, where "paths" takes no patterns');
  return banOf(given, [[name.replace(/^!/, '?')]]);
}

function patternBan(given: Given, respell: Respell): Ban[] {
  const regex = textAt(given, 'regex');
  const lists =
    regex === undefined
      ? specifierLists(textsAt(given, 'group') ?? refuse(undefined, 'it needs a "group" or a "regex"'), given.omit)
      : [regexGlobs(regex)];
  return banOf(given, lists, given.values.caseSensitive ? undefined : respell);
}

function banOf(given: Given, lists: readonly string[][], respell: Respell = (glob) => glob): Ban[] {
  const kind = given.values.allowTypeImports ? 'value' : undefined;
  const to = namesOf(given).flatMap((names) =>
    lists.map((globs): SelectorObject => ({
      specifier: plain(globs.map(respell)),
      names,
      kind,
      syntax: ['import', 'export', 'export-all'],
    })),
  );
  const name = `no-${wordsOf(lists[0]?.[0] ?? '', 3) ?? 'restricted-imports'}`;
  return [{ name, to, reason: textAt(given, 'message') || undefined }];
}

/** The values for `names`, of which one must match. */
function namesOf(given: Given): SelectorObject['names'][] {
  const [banned, allowed] = [
    namesAt(given, 'importNames', 'importNamePattern'),
    namesAt(given, 'allowImportNames', 'allowImportNamePattern'),
  ];
  if (!banned && !allowed) return [undefined];
  // An import of every name breaks any ban on names, so `!*` leaves just those.
  return [
    ...(banned ? [banned.length > 0 ? plain(banned) : '!*'] : []),
    ...(allowed ? [allowed.length > 0 ? plain(allowed.map((name) => `!${name}`)) : '*'] : []),
  ];
}

function namesAt(given: Given, listKey: string, patternKey: string): string[] | undefined {
  const [names, pattern] = [textsAt(given, listKey), textAt(given, patternKey)];
  if (!names && !pattern) return undefined;
  const globs = pattern ? regexGlobs(pattern).map((glob) => glob.replaceAll('**', '*')) : [];
  return [...(names ?? []).filter((name) => name !== '*'), ...globs];
}
