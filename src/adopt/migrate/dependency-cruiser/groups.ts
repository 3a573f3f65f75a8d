// The groups of a rule's `from`, to which `$1` in its `to` refers, as captures.
import { escapeRegExp } from '../../../base/glob.js';
import type { SelectorObject } from '../../../config/types.js';
import type { Draft } from '../draft.js';
import { NoCounterpartError } from '../omissions.js';
import { fileSelectors } from './paths.js';
import { alternativesOf, attempt, globsOf, outlinesWithGroups } from './regex.js';

/** One way in which `from` can match. */
export interface Importer {
  readonly selectors: readonly SelectorObject[];
  /** Each group as a regular expression, in which a private-use letter holds the place of a template. */
  readonly groups: readonly string[];
  readonly templates: readonly string[];
}

const FIRST_PLACE = 0xe100;
const VARIABLE = /\?\*|\*|%|\{[^}]*\}|\?/g;

export function importersWithGroups(source: string, draft: Draft): Importer[] {
  const { elements } = alternativesOf(source)[0]!;
  const complete = attempt(() => outlinesWithGroups(elements).map((outline) => captured(outline)));
  // A capture of several folders may take none, which the group would not.
  if (complete)
    return complete.map((found) =>
      found.glob.includes(':**>') ? narrowed(importerOf(found, draft), source) : importerOf(found, draft),
    );
  // What follows the folder of the last group plays no part in it, and may stay a regular expression.
  const last = elements.findLastIndex(({ type }) => type === 'CapturingGroup');
  const start = elements.slice(0, last + (elements[last + 1]?.raw.endsWith('/') ? 2 : 1));
  const partial = attempt(() => outlinesWithGroups(start).map((outline) => captured(outline)));
  if (!partial?.every(({ glob }) => glob.endsWith('/')))
    throw new NoCounterpartError(`no capture takes what the groups of "${source}" take`);
  return partial.map((found) => narrowed(importerOf(found, draft), source));
}

function narrowed(importer: Importer, regex: string): Importer {
  return { ...importer, selectors: [{ ...importer.selectors[0], path: { regex } }] };
}

interface Captured {
  /** Its captures are named `<0>`, `<1>` and so on. */
  readonly glob: string;
  readonly count: number;
  readonly groups: readonly string[];
}

function captured(outline: string): Captured {
  const captures: string[] = [];
  const depthAt = (at: number): number =>
    outline.slice(0, at).split('(').length - outline.slice(0, at).split(')').length;
  const placed = outline.replace(VARIABLE, (piece, at: number) => {
    if (depthAt(at) === 0) return piece;
    const [before, after] = [outline.slice(0, at), outline.slice(at + piece.length)].map((text) =>
      text.replace(/[()]/g, ''),
    );
    // A capture of several folders takes as few as it can, so the rest must leave it no choice.
    const isSettled = /^(?:[^%]*\/)?$/.test(before!.replace(/^%(?=.)/, '')) && /^\/[^%]+$/.test(after!);
    if (piece === '?' || (piece === '%' && !isSettled)) throw new NoCounterpartError('no capture says this group');
    captures.push(piece === '%' ? ':**' : piece[0] === '{' ? `:${piece.slice(1, -1).replaceAll(',', '|')}` : '');
    return String.fromCodePoint(FIRST_PLACE + captures.length - 1);
  });
  const groups: string[] = [];
  const open: number[] = [];
  for (const letter of placed) {
    if (letter === '(') open.push(groups.push('') - 1);
    else if (letter === ')') open.pop();
    else for (const index of open) groups[index] += letter === '/' ? letter : escapeRegExp(letter);
  }
  const [glob] = globsOf([placed.replace(/[()]/g, '').replace(/[\uE100-\uE1FF]/g, (place) => `<${indexOf(place)}>`)]);
  const withChoices = glob!.replace(/<(\d+)>/g, (_, index: string) => `<${index}${captures[Number(index)]}>`);
  return { glob: withChoices, count: captures.length, groups };
}

const indexOf = (place: string): number => place.codePointAt(0)! - FIRST_PLACE;

/** A plain folder with a capture becomes a boundary. Any other pattern becomes a role, as those may overlap. */
function importerOf({ glob, count, groups }: Captured, draft: Draft): Importer {
  if (count === 0) return { selectors: [{ path: glob }], groups, templates: [] };
  const word =
    /([a-z][\w-]*)\/[^/]*</i
      .exec(glob)?.[1]
      ?.replace(/ies$/, 'y')
      .replace(/(?<=..[^su])s$/, '') ?? 'part';
  const parent = /^([\w@./-]+\/)<0>\/$/.exec(glob)?.[1];
  for (let number = 1; ; number += 1) {
    const name = number === 1 ? word : `${word}-${number}`;
    const names = Array.from({ length: count }, (_, index) => (index === 0 ? name : `${name}-part${index + 1}`));
    const pattern = glob.replace(/<(\d+)/g, (_, index: string) => `<${names[Number(index)]}`);
    const dir = pattern.slice(0, -1);
    const taken = draft.roles.get(name)?.[0] ?? draft.boundaries.get(name)?.dir;
    if (taken !== undefined && taken !== pattern && taken !== dir) continue;
    const parents = Array.from(draft.boundaries.values(), (other) => String(other.dir).split('<')[0]!);
    const isFree =
      parent !== undefined && !parents.some((other) => other.startsWith(parent) || parent.startsWith(other));
    const isBoundary = taken === dir || isFree;
    if (isBoundary) draft.boundaries.set(name, { dir, allow: '*' });
    else draft.roles.set(name, [pattern]);
    return {
      selectors: [isBoundary ? { boundary: name } : { role: name }],
      groups,
      templates: names.map((one) => `{{from.${isBoundary ? 'captured' : 'roleCaptured'}.${one}}}`),
    };
  }
}

export function plainImporter(sources: readonly string[]): Importer {
  return { selectors: sources.length > 0 ? fileSelectors(sources) : [{}], groups: [], templates: [] };
}

export function withGroups(pattern: string, { groups }: Importer): string {
  if (pattern.includes('$0')) throw new NoCounterpartError('"$0" has no counterpart');
  return pattern.replace(/\$([1-9])/g, (written, number: string) => groups[Number(number) - 1] ?? written);
}

export function withTemplates(selectors: readonly SelectorObject[], { templates }: Importer): SelectorObject[] {
  const text = JSON.stringify(selectors).replace(/[\uE100-\uE1FF]/g, (place) => templates[indexOf(place)] ?? place);
  return JSON.parse(text) as SelectorObject[];
}
