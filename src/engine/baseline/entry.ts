// A finding as an entry of the baseline.
import { folderOf, joinPath } from '../../base/paths.js';
import { splitPackage } from '../../graph/resolve/specifier.js';
import type { Import } from '../../graph/types.js';
import type { Judged } from '../run-checks.js';
import type { BaselineEntry } from './entry-type.js';
import type { Hints } from './likeness.js';

/** A file that an entry names. */
export interface Mention extends Hints {
  readonly path: string;
  /** Its part in the finding, and the other end of the import. */
  readonly context: string;
}

/** Findings about the config and the exceptions themselves are for mending, not for keeping. */
export function canBaseline({ check }: Judged): boolean {
  return check !== 'config' && check !== 'unused-suppression' && check !== 'stale-baseline';
}

/** The last import of the way to each forbidden target behind the finding's own import. */
export function endsOf({ reached, via, link }: Judged): Import[] {
  return (reached?.() ?? via?.slice(-1) ?? []).filter(
    ({ from, to }) => from !== link?.import.from || to !== link.import.to,
  );
}

/** A file is written as `./path`, to tell it from a package. */
export function reachedName({ origin, to, specifier, resolution }: Import): string {
  const path = origin === 'local' ? to! : resolution.place;
  return path === undefined ? (resolution.packagePath ?? to ?? specifier) : `./${path}`;
}

export const reachedPath = (name: string): string | undefined => (name.startsWith('./') ? name.slice(2) : undefined);

/** Without the hints that need a file's text. For a match of a glob it has both `glob` and `target`. */
export function entryOf(finding: Judged): BaselineEntry {
  const { file, check, rule, link, names, via, members } = finding;
  if (members) return { file, check, members };
  const item = link?.import;
  // A subconfig knows a package beside its folder by name.
  const sibling = finding.subconfig && !link?.to ? splitPackage(item?.resolution.packagePath ?? '')?.name : undefined;
  return {
    file,
    check,
    rule,
    target: item?.origin === 'local' && sibling === undefined ? item.to! : undefined,
    package: item?.origin === 'local' ? sibling : (item?.to ?? undefined),
    specifier: item?.origin === 'unresolved' ? item.specifier : undefined,
    glob: item?.syntax === 'glob' && item.origin === 'local' ? patternOf(item) : undefined,
    kind: item?.kind === 'type' ? 'type' : undefined,
    names: names?.length ? names.toSorted() : undefined,
    reached: via && [...new Set(endsOf(finding).map(reachedName))].toSorted(),
    takes: item?.names.length ? item.names.toSorted() : undefined,
    from: link?.from.placement?.boundary.name,
    to: link?.to?.placement?.boundary.name,
  };
}

/** From the root, so that it stays the same when the importer moves. */
function patternOf({ from, specifier }: Import): string {
  return specifier.startsWith('.') ? joinPath(folderOf(from), specifier) : specifier;
}

/** The matches of one glob share a place, and count as one. */
export const placeOf = ({ line, column }: Judged): string => `${line}:${column}`;

export function mentionsOf(entry: BaselineEntry): Mention[] {
  const { file, check, target } = entry;
  const inList = (path: string): Mention => ({
    path,
    context: check,
    name: entry.membersHave?.[path],
    digest: entry.membersText?.[path],
  });
  if (entry.members) return check === 'file-cycle' ? entry.members.map(inList) : [];
  // That a file is broken says nothing of which file it is.
  const imported =
    target ?? entry.package ?? entry.specifier?.replace(/^[./]+/, '') ?? (check === 'unparsed' ? file : '');
  const mentions: Mention[] = [
    { path: file, context: `${check} of ${imported}`, name: entry.fileHas, digest: entry.fileText },
  ];
  if (target !== undefined)
    mentions.push({ path: target, context: `${check} in ${file}`, name: entry.targetHas, digest: entry.targetText });
  return mentions.concat((entry.reached ?? []).flatMap((name) => reachedPath(name) ?? []).map(inList));
}
