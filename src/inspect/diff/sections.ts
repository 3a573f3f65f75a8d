// A diff in words, for both the text and the Markdown.
import { groupBy } from '../../base/collections.js';
import { count, shortList } from '../../base/words.js';
import type { Finding } from '../../engine/finding.js';
import { detailLines, tagOf } from '../../report/report.js';
import type { Dependency, DiffResult, Loosening, TangleChange } from './result.js';

export interface Place {
  readonly file: string;
  readonly line: number;
}

export interface Line {
  readonly place?: Place;
  readonly text: string;
}

export interface Item extends Line {
  readonly details: readonly Line[];
}

export interface Section {
  /** With its count, such as `2 new findings`. */
  readonly title: string;
  readonly tone: 'bad' | 'neutral' | 'good';
  readonly items: readonly Item[];
}

const MAX_DETAILS = 5;

/** The gravest first. There is none where the architecture is as it was. */
export function sectionsOf({ findings, dependencies, loosened, tangles, baseline, config }: DiffResult): Section[] {
  const list = (tone: Section['tone'], items: readonly Item[], one: string, many?: string): Section[] =>
    items.length === 0 ? [] : [{ title: count(items.length, one, many), tone, items }];
  const isWorse = ({ change }: TangleChange): boolean => change === 'formed' || change === 'grew';
  const { before, after } = baseline;
  const configItem = {
    text: shortList(config.files, 10),
    details: config.keys.length > 0 ? [{ text: `Keys: ${shortList(config.keys, 20)}` }] : [],
  };
  return [
    ...looseningSection(loosened),
    ...list('bad', findings.added.map(addedItem), 'new finding'),
    ...list('bad', tangles.filter(isWorse).map(tangleItem), 'new or larger tangle'),
    ...list('neutral', dependencies.added.map(dependencyItem), 'new dependency', 'new dependencies'),
    ...(config.files.length > 0
      ? [{ title: 'the config changed', tone: 'neutral' as const, items: [configItem] }]
      : []),
    ...list('good', dependencies.removed.map(dependencyItem), 'removed dependency', 'removed dependencies'),
    ...list('good', findings.removed.map(fixedItem), 'fixed finding'),
    ...list('good', tangles.filter((one) => !isWorse(one)).map(tangleItem), 'broken or smaller tangle'),
    ...(before === after
      ? []
      : [
          {
            title: `the baseline ${after < before ? 'shrank' : 'grew'} from ${before} to ${after}`,
            tone: after < before ? ('good' as const) : ('neutral' as const),
            items: [],
          },
        ]),
  ];
}

export function verdictOf(sections: readonly Section[]): string {
  return sections.map(({ title }) => title).join(', ') || 'no change to the architecture';
}

export function baseText({ ref, base }: DiffResult): string {
  return base.startsWith(ref) ? base.slice(0, 7) : `${ref} (${base.slice(0, 7)})`;
}

/** One change of the config can let hundreds of like findings pass. */
function looseningSection(loosened: readonly Loosening[]): Section[] {
  const groups = groupBy(loosened, (item) => `${item.message}  [${tagOf(item)}], ${wayOf(item)}`);
  const items = Array.from(groups, ([text, group]) =>
    group.length === 1
      ? { place: group[0], text, details: [] }
      : { text, details: capped(group.map((place) => ({ place, text: '' }))) },
  );
  return loosened.length === 0 ? [] : [{ title: count(loosened.length, 'loosening'), tone: 'bad', items }];
}

function wayOf({ by, loweredTo, reason }: Loosening): string {
  if (loweredTo) return 'lowered to a warning by the config';
  if (by !== 'comment') return `let pass by the ${by}`;
  return reason === undefined ? 'let pass by a comment with no reason' : `let pass by a comment: ${reason}`;
}

function capped(lines: readonly Line[]): Line[] {
  const more = lines.length - MAX_DETAILS;
  return [...lines.slice(0, MAX_DETAILS), ...(more > 0 ? [{ text: `and ${more} more` }] : [])];
}

function addedItem(finding: Finding): Item {
  const text = `${finding.severity === 'error' ? 'error' : 'warning'}  ${finding.message}  [${tagOf(finding)}]`;
  return { place: finding, text, details: detailLines(finding, 5).map((line) => ({ text: line })) };
}

function fixedItem(finding: DiffResult['findings']['removed'][number]): Item {
  return {
    place: finding,
    text: `${finding.message}  [${tagOf(finding)}]${finding.baselined ? ', was baselined' : ''}`,
    details: [],
  };
}

function dependencyItem({ from, to, toPackage, imports }: Dependency): Item {
  const shown = imports.map((item) => ({
    place: { file: item.from, line: item.line },
    text: `${item.specifier}${item.kind === 'type' ? ' (type)' : ''}`,
  }));
  return { text: `${from} → ${toPackage ? 'the package ' : ''}${to}`, details: capped(shown) };
}

function tangleItem({ of, change, members, difference }: TangleChange): Item {
  const size = count(members.length, of === 'files' ? 'file' : 'boundary', of);
  const text =
    difference.length === 0
      ? `A tangle of ${size} ${change}: ${shortList(members, 8)}`
      : `A tangle ${change} to ${size}: ${shortList(difference, 8)} ${change === 'grew' ? 'joined' : 'left'}`;
  return { text, details: [] };
}
