// `depRules` as lists and forbid rules. Each tag of the importer must be cleared for some tag of the target.
import { groupBy, memoize } from '../../../base/collections.js';
import type { ImportSelector, Selector, SelectorObject } from '../../../config/types.js';
import { type Draft, addForbid } from '../draft.js';
import { NoCounterpartError, type NoteOmission } from '../omissions.js';
import type { Group } from './layout.js';
import type { Sheriff } from './load.js';
import { type Grant, type Vocabulary, probeRule } from './probe.js';
import { PLACEHOLDER, alwaysMatches, fill, mayMatch, placeholdersOf, widened } from './tags.js';

interface Clearance {
  readonly tag: string;
  /** The tags that it may import, whatever its placeholders hold. */
  readonly always: readonly string[];
  /** What only some values may import. */
  readonly sometimes: readonly Grant[];
}

/** A file of another module. All boundaries are standalone, so they are siblings. */
export const OTHER_MODULE: SelectorObject = { relation: 'sibling' };

export function carryDepRules(
  draft: Draft,
  sheriff: Sheriff,
  groups: readonly Group[],
  words: readonly string[],
  omit: NoteOmission,
): void {
  const tags = [...new Set(groups.flatMap((group) => group.tags))];
  const clearanceOf = memoize((tag: string) => clearance(tag, sheriff, { tags, words }, omit));
  // Even `*` needs a tag to match, so no tag is cleared for a module whose list is empty.
  const hasTagless = groups.some((group) => group.tags.length === 0);
  const further: { group: Group; limit: Clearance }[] = [];
  for (const group of groups) {
    const limits = group.tags.map(clearanceOf).filter(({ always }) => hasTagless || !always.includes('*'));
    // A list says one tag's rule. The last tag tends to be the boundary's own; the others are shared.
    const listed = limits.findLast(({ sometimes }) => sometimes.length === 0);
    draft.boundaries.get(group.name)!.allow = listed ? listed.always.map((to) => `tag:${asGlob(to, tags)}`) : '*';
    further.push(...limits.filter((limit) => limit !== listed).map((limit) => ({ group, limit })));
  }
  for (const [limit, uses] of groupBy(further, (use) => use.limit))
    forbidBeyond(
      draft,
      limit,
      uses.map(({ group }) => group),
      tags,
      omit,
    );
}

function clearance(tag: string, { depRules }: Sheriff, vocabulary: Vocabulary, omit: NoteOmission): Clearance {
  const keys = [...depRules.keys()].filter((key) => mayMatch(key, tag));
  if (keys.length === 0)
    omit(
      `the tag "${tag}"`,
      'no rule is for it, so Sheriff stops at its imports of other modules. They are refused here',
    );
  const grants = keys.flatMap((key) =>
    depRules.get(key)!.flatMap((rule): Grant[] => {
      if (typeof rule === 'string') {
        if (!/^!|[<{?]/.test(rule)) return [{ from: key, to: rule }];
        omit(`"${rule}" in depRules "${key}"`, 'Sheriff reads all but * as plain text, so it allowed nothing');
        return [];
      }
      try {
        return probeRule(rule, key, tag, vocabulary);
      } catch (error) {
        if (!(error instanceof NoCounterpartError)) throw error;
        omit(
          `a function in depRules "${key}"`,
          `${error.message}. What only it allowed is now refused: add that by hand`,
        );
        return [];
      }
    }),
  );
  // A tag that no module can have allows nothing, and would be an error here.
  const live = grants.filter(({ to }) => vocabulary.tags.some((other) => mayMatch(widened(to), other)));
  const always = [...new Set(live.filter(({ from }) => alwaysMatches(from, tag)).map(({ to }) => to))];
  const covers = (wide: string, narrow: string): boolean => !wide.includes('<') && alwaysMatches(wide, narrow);
  if (vocabulary.tags.every((other) => always.some((to) => covers(to, other))))
    return { tag, always: ['*'], sometimes: [] };
  return {
    tag,
    always: always.filter((to) => !always.some((wide) => covers(wide, to) && !covers(to, wide) && wide !== to)),
    sometimes: live.filter(({ to }) => !always.some((wide) => wide === to || covers(wide, to))),
  };
}

function forbidBeyond(
  draft: Draft,
  { tag, always, sometimes }: Clearance,
  groups: readonly Group[],
  tags: readonly string[],
  omit: NoteOmission,
): void {
  const others = groups.flatMap((group) => group.tags).filter((other) => other !== tag);
  const anyOf = (wildcards: readonly string[]): Selector[] =>
    [...new Set(wildcards)].map((to) => `tag:${asGlob(to, tags)}`);
  const unless = [...groupBy(sometimes, ({ from }) => from)].flatMap(([key, grants]): ImportSelector[] => {
    const from = others.some((other) => mayMatch(key, other)) ? byValue(key, tag) : anyOf([key])[0];
    if (!from)
      omit(`depRules "${key}"`, `it fits "${tag}" and another tag of one module. It now allows nothing to the former`);
    return from ? [{ from, to: anyOf(grants.map(({ to }) => to)) }] : [];
  });
  const rule = {
    from: groups.map(({ name }) => name),
    to: { ...OTHER_MODULE, not: always.length > 0 ? anyOf(always) : undefined },
    unless: unless.length > 0 ? unless : undefined,
    reason: `The tag ${asGlob(tag, [])} has no clearance for {{to.tags}}.`,
  };
  const name =
    tag
      .replace(PLACEHOLDER, '')
      .match(/[\p{L}\p{N}]+/gu)
      ?.join('-') ??
    placeholdersOf(tag)[0] ??
    'tag';
  addForbid(draft, name, [rule], [{ files: [], level: 'error', options: undefined }]);
}

/** The importers whose one placeholder makes the tag match the key. */
function byValue(key: string, tag: string): Selector | undefined {
  const [before = '', name, after = '', ...more] = tag.split(PLACEHOLDER);
  if (!name || more.length > 0 || !key.startsWith(before) || !key.endsWith(after)) return undefined;
  return { captured: { [name]: key.slice(before.length, key.length - after.length) } };
}

function asGlob(wildcard: string, tags: readonly string[]): string {
  // Our `*` stops at a slash, and Sheriff's does not.
  const glob = tags.some((tag) => tag.includes('/')) ? wildcard.replace(/\*+/g, '**') : wildcard;
  return fill(glob, (name) => `{{from.captured.${name}}}`);
}
