// The paths in a subconfig's baseline start at its own folder, so that the file also serves a check of that folder alone.
import { joinPath, relativeSpecifier } from '../../base/paths.js';
import type { BaselineEntry } from './entry-type.js';
import { reachedPath } from './entry.js';

export function fromFolder(entries: readonly BaselineEntry[], folder: string): readonly BaselineEntry[] {
  return folder === '' ? entries : entries.map((entry) => withPaths(entry, (path) => joinPath(folder, path)));
}

export function toFolder(entries: readonly BaselineEntry[], folder: string): readonly BaselineEntry[] {
  const relative = (path: string): string => relativeSpecifier(folder, path).replace(/^\.(?:\/|$)/, '');
  return folder === '' ? entries : entries.map((entry) => withPaths(entry, relative));
}

function withPaths(entry: BaselineEntry, move: (path: string) => string): BaselineEntry {
  const moveKeys = (table?: Readonly<Record<string, string>>): Record<string, string> | undefined =>
    table && Object.fromEntries(Object.entries(table).map(([path, hint]) => [move(path), hint]));
  const moveMember = (member: string): string =>
    entry.check === 'file-cycle' ? move(member) : member.replace(/(?<= at ).*/s, move);
  return {
    ...entry,
    file: move(entry.file),
    target: entry.target && move(entry.target),
    // A pattern that starts with an alias is no path.
    glob: entry.glob && (/^[@~#$/*]/.test(entry.glob) ? entry.glob : move(entry.glob)),
    reached: entry.reached?.map((name) => (reachedPath(name) === undefined ? name : `./${move(reachedPath(name)!)}`)),
    members: entry.members?.map(moveMember),
    membersHave: moveKeys(entry.membersHave),
    membersText: moveKeys(entry.membersText),
  };
}
