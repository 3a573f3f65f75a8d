// How verdicts are put in words, for findings, `explain` and the library alike.
import { shortList } from '../base/words.js';
import type { Layer, Lists, Stated } from '../config/resolved.js';
import type { Link } from './describe.js';
import { NAMES_SHOWN, memberBelow, summaryBelow } from './layers.js';
import { showSelector } from './selector.js';
import type { Verdict } from './verdict.js';

export function showEntries(entries: readonly Stated<unknown>[]): string[] {
  return [...new Set(entries.map(({ value }) => showSelector(value)))].toSorted();
}

/** Why an import passes: `app allows: domain`. */
export function permissionText({ from, to }: Link, { by, entry }: Verdict): string {
  const owner = from.placement?.boundary.name;
  if (owner === undefined) return 'the file is in no boundary, so it may import anything';
  if (by === 'internal') return 'both files are in the same instance';
  if (by === 'unassigned') return `${to!.path} is in no boundary`;
  if (by === 'unrestricted') return `${owner} has no "packages" key, so it may import every package`;
  if (entry === undefined) return `${owner} has only a deny list, and that does not name the target`;
  return `${owner} allows${by === 'allowTypes' ? ' types of' : ''}: ${showSelector(entry)}`;
}

/** The rule behind a refusal: `domain allows: shared`. */
export function refusalText(
  owner: string,
  lists: Lists<unknown> & { readonly layer?: Layer },
  verdict: Verdict,
  noun: 'boundary' | 'package',
): string {
  if (verdict.by === 'deny') return `${owner} denies: ${showSelector(verdict.entry)}`;
  const values = allowedText(lists.allow ?? [], lists.layer);
  const types = shortList(showEntries(lists.allowTypes), NAMES_SHOWN);
  if (!values && !types) return `${owner} allows no ${noun === 'boundary' ? 'other boundary' : 'package'}`;
  return `${owner} allows: ${[values, types && `types of ${types}`].filter(Boolean).join('; ')}`;
}

function allowedText(entries: readonly Stated<unknown>[], layer: Layer | undefined): string {
  const own = showEntries(entries).filter((text) => !memberBelow(layer, text));
  const below = summaryBelow(layer);
  const shown = [...own, ...below.firstNames].toSorted().slice(0, NAMES_SHOWN);
  const more = own.length + below.count - shown.length;
  return `${shown.join(', ')}${more > 0 ? ` and ${more} more` : ''}`;
}

/** `x, y from `, where only some names are at fault. */
export function namesText(names: readonly string[] | undefined): string {
  if (!names?.length) return '';
  return `${shortList(
    names.map((name) => (name === '*' ? 'everything' : name)),
    5,
  )} from `;
}
