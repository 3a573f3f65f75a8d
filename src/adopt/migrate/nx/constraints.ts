// `depConstraints` as `forbid` rules. A project must keep every constraint that matches it, and so each is a rule.
import { matchAny, nameRegExp } from '../../../base/glob.js';
import type { ForbidConfig, ImportSelector, Selector, SelectorObject } from '../../../config/types.js';
import type { Constraint, NxOptions } from './options.js';
import { type Names, packageGlobs, tagGlobs } from './patterns.js';

export interface Rule extends ForbidConfig {
  readonly name: string;
  readonly unless?: readonly ImportSelector[];
}

export interface Vocabulary {
  readonly tags: Names;
  readonly specifiers: Names;
}

export const PROJECT = 'project';
export const OTHER_PROJECT: SelectorObject = { relation: '!internal' };

export function constraintRules({ constraints, checksNestedPackages }: NxOptions, words: Vocabulary): Rule[] {
  const rules = constraints.flatMap((constraint) => {
    const [first, ...further] = constraint.sourceTags.map((tag) => projectsWith([tag], words.tags));
    if (first === undefined || further.includes(undefined)) return [];
    const unless = further.map((selector) => ({ from: { not: selector } }));
    const label = constraint.sourceTags.map(labelOf).join('-');
    return [...tagRules(constraint, words.tags), ...packageRules(constraint, checksNestedPackages, words)].map(
      ({ name, reason, ...rule }) => ({
        name: `${label}-${name}`,
        from: first,
        ...rule,
        unless,
        reason: `${subjectOf(constraint)} ${reason}.`,
      }),
    );
  });
  return [...rules, ...unconstrainedRule(constraints, words.tags)];
}

function labelOf(tag: string): string {
  return tag.match(/[\p{L}\d]+/gu)?.join('-') ?? 'any';
}

function subjectOf({ sourceTags }: Constraint): string {
  return sourceTags.join() === '*' ? 'A project' : `A project tagged ${sourceTags.join(' and ')}`;
}

/** The projects with any of the tags; undefined where there can be none. To Nx, `*` is also a project without tags. */
function projectsWith(tags: readonly string[], names: Names): Selector | undefined {
  if (tags.includes('*')) return PROJECT;
  const globs = [...new Set(tags.flatMap((tag) => tagGlobs(tag, names)))];
  if (globs.length <= 1) return globs[0] === undefined ? undefined : `tag:${globs[0]}`;
  const inUse = globs.filter((glob) => isInUse(glob, names));
  if (inUse.length === globs.length) return { tag: globs };
  // By itself, a tag that no project has yet would be reported as a slip.
  const joined = [...inUse.slice(-1), ...globs.filter((glob) => !inUse.includes(glob))];
  const isPlain = joined.every((glob) => !/[{},]/.test(glob));
  return { tag: isPlain ? [...inUse.slice(0, -1), `{${joined.join(',')}}`] : globs };
}

function isInUse(glob: string, { today }: Names): boolean {
  return today.some(matchAny([glob], nameRegExp));
}

function tagRules({ onlyTags, notTags = [] }: Constraint, names: Names): Rule[] {
  const rules: Rule[] = [];
  if (onlyTags?.length === 0)
    rules.push({ name: 'only', to: { ...OTHER_PROJECT, tag: '*' }, reason: 'may import no project that has a tag' });
  else if (onlyTags && !onlyTags.includes('*'))
    rules.push({
      name: 'only',
      to: { ...OTHER_PROJECT, not: projectsWith(onlyTags, names) },
      reason: `may import only projects tagged ${onlyTags.join(', ')}`,
    });
  const banned = projectsWith(notTags, names);
  if (banned !== undefined)
    rules.push({
      name: 'not',
      to: { ...OTHER_PROJECT, ...asObject(banned) },
      reach: 'transitive',
      reason: `may not depend on projects tagged ${notTags.join(', ')}`,
    });
  return rules;
}

function asObject(selector: Selector): SelectorObject {
  if (typeof selector !== 'string') return selector;
  return selector === PROJECT ? {} : { tag: selector.replace('tag:', '') };
}

/** Nx holds these against the whole specifier, so `lodash` does not cover `lodash/fp`. */
function packageRules(constraint: Constraint, isNested: boolean, { specifiers }: Vocabulary): Rule[] {
  const { allowedPackages, bannedPackages = [] } = constraint;
  const globsOf = (patterns: readonly string[]): string[] => patterns.flatMap((one) => packageGlobs(one, specifiers));
  const [banned, allowed] = [globsOf(bannedPackages), globsOf(allowedPackages ?? [])];
  const reach = isNested ? 'transitive' : undefined;
  const rules: Rule[] = [];
  if (banned.length > 0)
    rules.push({
      name: 'banned-packages',
      to: { origin: 'external', specifier: banned },
      reach,
      reason: `may not import ${bannedPackages.join(', ')}`,
    });
  if (allowedPackages && !allowedPackages.includes('*'))
    rules.push({
      name: 'allowed-packages',
      to: { origin: 'external', not: allowed.length > 0 ? { specifier: allowed } : undefined },
      reach,
      reason: `may import no package${allowedPackages.length > 0 ? ` but ${allowedPackages.join(', ')}` : ''}`,
    });
  return rules;
}

function unconstrainedRule(constraints: readonly Constraint[], names: Names): Rule[] {
  const sources = constraints.map(({ sourceTags }) => sourceTags);
  if (sources.length === 0 || sources.some((tags) => tags.every((tag) => tag === '*'))) return [];
  const single = projectsWith(sources.filter((tags) => tags.length === 1).flat(), names);
  const combined = sources
    .filter((tags) => tags.length > 1)
    .map((tags) => tags.map((tag) => projectsWith([tag], names)))
    .filter((selectors) => !selectors.includes(undefined))
    // A project has all of the tags if it lacks none.
    .map((selectors) => ({ not: selectors.map((selector) => ({ not: selector })) }));
  return [
    {
      name: 'no-unconstrained-project',
      from: PROJECT,
      to: OTHER_PROJECT,
      unless: [...(single === undefined ? [] : [single]), ...combined].map((from) => ({ from })),
      reason: 'A project whose tags match no constraint may import no other. Give it a tag.',
    },
  ];
}
