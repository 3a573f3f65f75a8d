// The ways in which a workspace sorts its libraries: by tags such as `type:ui` and `scope:shop`, or else by their names.
import { groupBy } from '../../../base/collections.js';
import { folderOf, nameOf } from '../../../base/paths.js';
import { count } from '../../../base/words.js';
import type { Selector } from '../../../config/types.js';
import type { Rule } from '../proposal.js';
import type { Crossing, Member, Workspace } from './members.js';

interface Facet {
  readonly name: string;
  /** It tells kinds of code apart, and not parts of the business. */
  readonly isKind: boolean;
  readonly values: ReadonlyMap<Member, string>;
  selectorFor(values: readonly string[]): Selector;
  /** Also matches a value that no project has yet. */
  otherThan(values: readonly string[]): Selector;
}

/** Each usual kind with its names, and the kinds that it may use beside its own. */
const KINDS: readonly { readonly kind: string; readonly names: RegExp; readonly uses: readonly string[] }[] = [
  { kind: 'app', names: /^(?:app|application|e2e|shell)$/, uses: ['feature', 'ui', 'data', 'model', 'util'] },
  { kind: 'feature', names: /^(?:features?|feat|pages?)$/, uses: ['ui', 'data', 'model', 'util'] },
  { kind: 'ui', names: /^(?:ui|components?)$/, uses: ['model', 'util'] },
  {
    kind: 'data',
    names: /^(?:data-access|data|state|store|api|services?|infra(?:structure)?)$/,
    uses: ['model', 'util'],
  },
  { kind: 'model', names: /^(?:domain|models?|types?|interfaces?|contracts?)$/, uses: ['util'] },
  { kind: 'util', names: /^(?:utils?|utility|utilities|helpers?)$/, uses: ['model'] },
];
const SHARED = /^(?:shared|core|common|ui|utils?|libs?|global)$/;
/** Against custom, it takes this many imports, and this share of all that a group makes, to count as intended. */
const [MIN_IMPORTS, MIN_SHARE] = [5, 0.2];

const isShared = (scope: string): boolean => SHARED.test(nameOf(scope));
const kindOf = (word: string): (typeof KINDS)[number] | undefined => KINDS.find(({ names }) => names.test(word));

export function facetRules({ members, crossings }: Workspace): Rule[] {
  const tagged = tagFacets(members);
  return (tagged.length > 0 ? tagged : nameFacets(members)).flatMap((facet) => rulesOf(facet, crossings));
}

function tagFacets(members: readonly Member[]): Facet[] {
  const pairs = members.flatMap((member) =>
    member.tags.map((tag) => ({ member, tag, prefix: /^.*?:|^/.exec(tag)![0] })),
  );
  return [...groupBy(pairs, ({ prefix }) => prefix)].flatMap(([prefix, group]) => {
    const values = new Map(group.map(({ member, tag }) => [member, tag.slice(prefix.length)]));
    const distinct = [...new Set(values.values())];
    // Where a project has two tags of one sort, no rule can be read from them.
    if (values.size < group.length || distinct.length < 2 || distinct.some((value) => /[*?{!]/.test(value))) return [];
    const isKind = /^(?:type|layer|kind):$/.test(prefix) || distinct.every(kindOf);
    const selectorFor = (chosen: readonly string[]): Selector =>
      chosen.length === 1 ? `tag:${prefix}${chosen[0]}` : { tag: chosen.map((value) => prefix + value) };
    const otherThan = (chosen: readonly string[]): Selector => ({ tag: `${prefix}*`, not: selectorFor(chosen) });
    return { name: prefix.slice(0, -1) || 'tag', isKind, values, selectorFor, otherThan };
  });
}

/** As in `libs/orders/feature-list`: the folder above is the scope, and the name starts with the kind. */
function nameFacets(members: readonly Member[]): Facet[] {
  const libraries = members.filter(({ isApp, files }) => !isApp && files.length > 0);
  const facetOf = (
    name: string,
    valueOf: (member: Member) => string | undefined,
    globOf: (value: string) => string,
  ): Facet[] => {
    const values = new Map(
      libraries.flatMap((member) => (valueOf(member) === undefined ? [] : [[member, valueOf(member)!] as const])),
    );
    if (values.size < Math.max(4, libraries.length / 2) || new Set(values.values()).size < 2) return [];
    const selectorFor = (chosen: readonly string[]): Selector => ({
      instance: chosen.length === 1 ? globOf(chosen[0]!) : chosen.map(globOf),
    });
    const anyScope = [...new Set([...values.values()].map((value) => `${folderOf(value)}/*/*`))];
    const otherThan = (chosen: readonly string[]): Selector => ({
      instance: [...anyScope, ...chosen.map((value) => `!${globOf(value)}`)],
    });
    return [{ name, isKind: name === 'kind', values, selectorFor, otherThan }];
  };
  const kindIn = ({ folder }: Member): string | undefined =>
    [/^data-access/, /^[a-z]+/]
      .map((start) => start.exec(nameOf(folder))?.[0])
      .find((word) => word !== undefined && kindOf(word));
  const scopeIn = ({ folder }: Member): string | undefined =>
    folder.split('/').length === 3 ? folderOf(folder) : undefined;
  return [
    ...facetOf('kind', kindIn, (word) => `**/${word}{,-*}`),
    ...facetOf('scope', scopeIn, (folder) => `${folder}/*`),
  ];
}

function rulesOf(facet: Facet, crossings: readonly Crossing[]): Rule[] {
  const all = [...new Set(facet.values.values())].toSorted();
  const between = crossings.flatMap(({ from, to }) => {
    const [source, target] = [facet.values.get(from), facet.values.get(to)];
    return source === undefined || target === undefined || source === target ? [] : { source, target };
  });
  const weight = (source: string, target?: string): number =>
    between.filter((one) => one.source === source && (target === undefined || one.target === target)).length;

  function mayUse(source: string, target: string): boolean {
    const [from, to] = facet.isKind ? [kindOf(source), kindOf(target)] : [];
    const imports = weight(source, target);
    const isIntended = imports >= MIN_IMPORTS && imports >= MIN_SHARE * weight(source);
    if (from && to) return from === to || from.uses.includes(to.kind) || isIntended;
    if (facet.isKind ? to?.kind === 'util' : isShared(target)) return true;
    return !facet.isKind && isShared(source) ? isIntended : imports > weight(target, source) / 4;
  }

  /** What a kind or a shared scope may use. */
  function ruleFrom(source: string): Rule[] {
    const refused = all.filter((target) => target !== source && !mayUse(source, target));
    const against = refused.reduce((sum, target) => sum + weight(source, target), 0);
    const to = facet.isKind ? facet.selectorFor(refused) : facet.otherThan(all.filter((one) => !refused.includes(one)));
    const comment = evidence(`${nameOf(source)} to another ${facet.name}`, weight(source), against);
    return refused.length === 0
      ? []
      : [{ name: `${facet.name}-${nameOf(source)}`, from: facet.selectorFor([source]), to, comment }];
  }

  /** Who may use a scope. Naming its users keeps out a scope that is added later. */
  function ruleTo(target: string): Rule[] {
    const users = all.filter((source) => source === target || mayUse(source, target));
    const incoming = between.filter((one) => one.target === target);
    const against = incoming.filter(({ source }) => !users.includes(source)).length;
    const comment = evidence(`another ${facet.name} to ${nameOf(target)}`, incoming.length, against);
    // Where all are users, the shared ones aside, nothing is left that `ruleFrom` does not refuse.
    if (all.every((source) => users.includes(source) || isShared(source))) return [];
    return [
      {
        name: `${facet.name}-${nameOf(target)}`,
        from: facet.otherThan([...new Set([...users, ...all.filter(isShared)])]),
        to: facet.selectorFor([target]),
        comment,
      },
    ];
  }

  return all.flatMap((value) => (facet.isKind || isShared(value) ? ruleFrom(value) : ruleTo(value)));
}

function evidence(direction: string, imports: number, against: number): string {
  if (imports === 0) return `No import leads from ${direction} today.`;
  return `Of ${count(imports, 'import')} from ${direction}, ${against || 'none'} ${against > 1 ? 'go' : 'goes'} against this.`;
}
