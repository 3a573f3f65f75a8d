import { memoize, toList } from '../base/collections.js';
import { expandBraces, matchAny } from '../base/glob.js';
import type { KeyPath } from '../base/jsonc.js';
import type { Boundary, Lists, Stated } from '../config/resolved.js';
import type { Selector } from '../config/types.js';
import type { Placement } from './assign.js';
import type { ImportTraits, Link, Located } from './describe.js';
import { memberBelow, summaryBelow } from './layers.js';
import { type Depth, compileEach, namesToJudge, needsOf } from './selector.js';
import { type Context, normalPackage, packageRegExp } from './values.js';

export type ListName = 'allow' | 'allowTypes' | 'deny';

export interface Verdict {
  readonly allowed: boolean;
  /** The list with the deciding entry; `default` where none matched; or why no list was asked. */
  readonly by: ListName | 'default' | 'internal' | 'unassigned' | 'unrestricted';
  readonly entry?: Selector;
  readonly key?: KeyPath;
  /** The refused names, where rules tell names apart. */
  readonly names?: readonly string[];
}

interface Entry extends Stated<Selector> {
  readonly list: ListName;
  readonly rank: number;
  readonly depth: Depth;
  /** It stands for the name of every boundary in a lower layer. */
  readonly isLayers?: boolean;
}

const LISTS = ['allow', 'allowTypes', 'deny'] as const;
const INTERNAL: Verdict = { allowed: true, by: 'internal' };
const UNASSIGNED: Verdict = { allowed: true, by: 'unassigned' };
const UNRESTRICTED: Verdict = { allowed: true, by: 'unrestricted' };

export interface Judge {
  /** By the lists of the importer's boundary. */
  file(link: Link): Verdict;
  /** By its `packages` lists. */
  package(link: Link): Verdict;
  /** False where every import between the two files passes, whatever its form. */
  mayRefuse(from: Located, to: Located): boolean;
}

/** Stands for any import, before lists that look only at the two ends. A type import passes wherever this does. */
const ANY_VALUE: ImportTraits = {
  specifier: '',
  origin: 'local',
  kind: 'value',
  syntax: 'import',
  names: [],
  resolution: {},
};

export function createJudge(): Judge {
  const fileJudges = memoize(compileBoundary);
  const readsImport = memoize(
    ({ allow, deny, allowTypes }: Boundary) =>
      needsOf([allow, deny, allowTypes].map((list) => list?.map(({ value }) => value))).form,
  );
  const packageJudges = memoize(compilePackages);
  return {
    file(link) {
      const { placement } = link.from;
      if (!placement) return UNASSIGNED;
      return placement.instance === link.to?.placement?.instance ? INTERNAL : fileJudges(placement.boundary)(link);
    },
    mayRefuse(from, to) {
      const boundary = from.placement?.boundary;
      return (
        boundary !== undefined &&
        (readsImport(boundary) || !fileJudges(boundary)({ from, to, import: ANY_VALUE }).allowed)
      );
    },
    package(link) {
      const lists = link.from.placement?.boundary.packages;
      const { packagePath, writtenPackagePath } = link.import.resolution;
      if (!lists || packagePath === undefined) return UNRESTRICTED;
      const judge = packageJudges(lists)[link.import.kind];
      // An entry for the name of an `npm:` alias is more specific than one for the package behind it.
      const asWritten = writtenPackagePath === undefined ? undefined : judge(writtenPackagePath);
      if (asWritten && asWritten.by !== 'default' && asWritten.entry !== '**') return asWritten;
      const verdict = judge(packagePath);
      // A workspace package is judged as files, unless a list names it.
      return link.to && verdict.by === 'default' ? UNRESTRICTED : verdict;
    },
  };
}

function compileBoundary(boundary: Boundary): (link: Link) => Verdict {
  const all = LISTS.flatMap((list) => compileEntries(boundary, list));
  // At equal depth the first match wins: the narrower, and on a tie the one that allows.
  const entries = all.filter(({ value }) => value !== '*').toSorted((a, b) => b.rank - a.rank);
  const stars = all.filter(({ value }) => value === '*');
  const needs = needsOf(all.map(({ value }) => value));

  function judgeName(to: Located | undefined, context: Context, isType: boolean): Verdict {
    let best: Entry | undefined;
    let nearest = Infinity;
    for (const entry of entries) {
      if ((entry.list === 'allowTypes' && !isType) || (!to?.placement && !reachesUnassigned(entry))) continue;
      const depth = entry.depth(to, context, entry.list === 'deny' ? 'prohibits' : 'permits');
      if (depth >= 0 && depth < nearest) [best, nearest] = [entry, depth];
      if (nearest === 0) break;
    }
    if (best) {
      const { value, key } = best.isLayers
        ? memberBelow(boundary.layer, to!.placement!.chain[nearest]!.boundary.name)!
        : best;
      return { allowed: best.list !== 'deny', by: best.list, entry: value, key };
    }
    if (!to?.placement) return UNASSIGNED;
    const star = (list: ListName): Entry | undefined =>
      stars.find((entry) => entry.list === list && entry.depth(to, context, 'permits') >= 0);
    return byDefault(boundary, star, isType, boundary.layer?.key);
  }

  function judge(link: Link): Verdict {
    const names = namesToJudge(link.import.names, needs);
    const verdicts = names.map((name) => judgeName(link.to, { ...link, name }, link.import.kind === 'type'));
    const refusal = verdicts.find(({ allowed }) => !allowed);
    if (!refusal) return verdicts[0]!;
    return names[0] === undefined
      ? refusal
      : { ...refusal, names: link.import.names.filter((_, index) => !verdicts[index]!.allowed) };
  }
  if (needs.detail) return judge;

  const known = memoize((_from: Placement | undefined) =>
    memoize((_to: Placement | undefined): { value?: Verdict; type?: Verdict } => ({})),
  );
  return (link) => (known(link.from.placement)(link.to?.placement)[link.import.kind] ??= judge(link));
}

function compileEntries(boundary: Boundary, list: ListName): Entry[] {
  const stated = boundary[list] ?? [];
  const layer = list === 'allow' && summaryBelow(boundary.layer).count > 0 ? boundary.layer : undefined;
  // A negated name takes away from the lower layers too. The empty selector matches whatever is left.
  const depths = compileEach([...stated.map(({ value }) => value), ...(layer ? [{}] : [])]);
  const entries = stated.map((item, index) => ({ ...item, list, rank: rankOf(item.value), depth: depths[index]! }));
  if (!layer) return entries;
  const depth: Depth = (file, context, stance) =>
    file?.placement && depths.at(-1)!(file, context, stance) >= 0
      ? file.placement.chain.findIndex((level) => memberBelow(layer, level.boundary.name))
      : -1;
  return [...entries, { value: 'layers', key: layer.key, list, rank: RANK_OF_NAME, depth, isLayers: true }];
}

const RANK_OF_NAME = 2;

function rankOf(selector: Selector): number {
  return typeof selector !== 'string' ? 3 : /^!|^tag:|[*?]|\{(?!\{)[^{}]*,/.test(selector) ? 1 : RANK_OF_NAME;
}

/** A file in no boundary is normally left to `unassigned-import`. These entries speak of it on purpose. */
function reachesUnassigned({ value, list }: Entry): boolean {
  if (typeof value === 'string') return false;
  if (value.boundary === null || value.path !== undefined) return true;
  return list === 'deny' && (value.role ?? value.directive ?? value.declared) !== undefined;
}

function byDefault<T>(
  lists: Lists<T>,
  star: (list: ListName) => Stated<unknown> | undefined,
  isType: boolean,
  layerKey?: KeyPath,
): Verdict {
  const open = star('allow') ?? (isType ? star('allowTypes') : undefined);
  if (open) return { allowed: true, by: 'default', entry: '*', key: open.key };
  const closed = star('deny');
  if (closed) return { allowed: false, by: 'default', entry: '*', key: closed.key };
  if (lists.allow === undefined && lists.deny.length > 0)
    return { allowed: true, by: 'default', key: [...lists.key, 'deny'] };
  return { allowed: false, by: 'default', key: layerKey ?? (lists.allow ? [...lists.key, 'allow'] : lists.key) };
}

function compilePackages(lists: Lists<string>): Record<'value' | 'type', (packagePath: string) => Verdict> {
  const entries = LISTS.flatMap((list) => {
    const values = toList(lists[list]).map(({ value }) => value);
    const negated = values.filter((value) => value[0] === '!');
    // With only negations, a list means every other package.
    const stated = toList(lists[list]).flatMap((item) =>
      item.value[0] !== '!' ? item : negated.length === values.length ? { ...item, value: '**' } : [],
    );
    return stated.flatMap((item) =>
      expandBraces(item.value).map((value) => ({
        ...item,
        value,
        list,
        matches: matchAny([value, ...negated], packageRegExp),
      })),
    );
  });
  const length = ({ value }: Stated<string>): number => normalPackage(value).length - (/[*?]/.test(value) ? 0.5 : 0);
  const named = entries.filter(({ value }) => value !== '*').toSorted((a, b) => length(b) - length(a));

  const judge = (isType: boolean): ((packagePath: string) => Verdict) =>
    memoize((packagePath) => {
      const best = named.find(({ list, matches }) => (isType || list !== 'allowTypes') && matches(packagePath));
      if (best) return { allowed: best.list !== 'deny', by: best.list, entry: best.value, key: best.key };
      const star = (list: ListName): Stated<string> | undefined =>
        entries.find((entry) => entry.list === list && entry.value === '*' && entry.matches(packagePath));
      return byDefault(lists, star, isType);
    });
  return { value: judge(false), type: judge(true) };
}
