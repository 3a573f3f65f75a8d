// Zones that repeat one shape for each feature folder.
import { groupBy } from '../../../base/collections.js';
import { folderOf, nameOf } from '../../../base/paths.js';
import { shortList } from '../../../base/words.js';
import type { SelectorObject } from '../../../config/types.js';
import type { Migration } from '../eslint/migration.js';
import { type Ban, wordsOf } from './bans.js';

/** Zones that keep each of several folders from its neighbours become one rule, for those folders only. */
export function withCaptures(bans: readonly Ban[], migration: Migration): Ban[] {
  const groups = groupBy(bans, (ban) => {
    const folder = exemptFolder(ban);
    return folder === undefined ? ban : JSON.stringify([folderOf(folder), ownReplaced(ban, folder, ''), ban.reason]);
  });
  return Array.from(groups.values(), (group) => (group.length === 1 ? group[0]! : captured(group, migration)));
}

function captured(bans: readonly Ban[], { draft, notes }: Migration): Ban {
  const folders = bans.map((ban) => exemptFolder(ban)!);
  const parent = folderOf(folders[0]!);
  const word = wordsOf(parent, 1) ?? 'top';
  // A file's roles share their captures, so each role has a capture of its own name.
  const globFor = (name: string): string => `${parent}/<${name}>/**`;
  const stem = `in_${word.replaceAll('-', '_')}`;
  let role = stem;
  for (let number = 2; draft.roles.has(role) && draft.roles.get(role)![0] !== globFor(role); number += 1)
    role = `${stem}_${number}`;
  const note = `The zones for ${shortList(folders.map(nameOf), 5)} in ${parent} are one rule. As in ESLint, it holds for no other folder there; to cover those and later ones by its capture, set its "from" to { "role": "${role}" }.`;
  if (!notes.includes(note)) notes.push(note);
  draft.roles.set(role, [globFor(role)]);
  const to = ownReplaced(bans[0]!, folders[0]!, `${parent}/{{from.roleCaptured.${role}}}`);
  return { name: `separate-${word}`, from: [{ path: folders }], to, reason: bans[0]!.reason };
}

/** The one folder of a zone's importers, where that is also among its exceptions. */
function exemptFolder(ban: Ban): string | undefined {
  const folder = ban.from?.length === 1 ? ban.from[0]!.path : undefined;
  if (typeof folder !== 'string' || !/^[\w@.-][\w@./-]*\/[\w@-]+$/.test(folder)) return undefined;
  return ban.to.some(({ not }) => JSON.stringify(not ?? null).includes(`"${folder}"`)) ? folder : undefined;
}

function ownReplaced({ to }: Ban, folder: string, text: string): SelectorObject[] {
  return JSON.parse(JSON.stringify(to), (_, value: unknown) => (value === folder ? text : value)) as SelectorObject[];
}
