// `boundaries/elements`, as boundaries.
import { captureNames } from '../../../base/captures.js';
import { groupBy, memoize, toList } from '../../../base/collections.js';
import { below, childOf, isInside } from '../../../base/paths.js';
import { shortList } from '../../../base/words.js';
import { createNamer } from '../../init/proposal.js';
import type { BoundaryDraft } from '../draft.js';
import type { Migration } from '../eslint/migration.js';
import { distinct, plain } from '../policy/conditions.js';
import type { Party } from '../policy/policy.js';
import { type Descriptor, type Element, elementsOf } from './elements.js';
import { type Sample, addExceptions } from './fit.js';
import { madeUpFiles, standsFor } from './future.js';
import { type Shape, captureName, shapeOf } from './patterns.js';
import type { Setup } from './setup.js';
import { addStandalone } from './standalone.js';
import { type Fault, faultsOf } from './verify.js';

export interface ElementParty extends Party {
  readonly type: string | null;
  readonly category: string | null;
  /** Our names of its captures. */
  readonly captures: ReadonlySet<string>;
  /** Its elements are single files. */
  readonly isFiles: boolean;
}

interface Attempt {
  readonly kinds: readonly (Pick<Descriptor, 'type' | 'category'> & {
    readonly name: string;
    readonly own: readonly Descriptor[];
  })[];
  readonly boundaries: ReadonlyMap<string, BoundaryDraft>;
  readonly nesting: ReadonlySet<string>;
  readonly faults: readonly Fault[];
  /** Those of files that do not exist yet. */
  readonly laterFaults: readonly Fault[];
}

/** Adds a boundary for each type and category of element. */
export function carryElements(migration: Migration, setup: Setup): ElementParty[] {
  const { draft, paths } = migration;
  const { base, descriptors, withParents } = setup;
  const inside = paths.filter(
    (file) => isInside(file, base) && !setup.isIgnored(file) && !/(?:^|\/)\.[^./]/.test(below(base, file)),
  );
  const elementsAt = memoize((file: string): Element[] =>
    elementsOf(below(base, file), setup.descriptorsAt(file)).map((element) => ({
      ...element,
      path: childOf(base, element.path),
    })),
  );
  const members = groupBy(inside.flatMap(elementsAt), ({ descriptor }) => descriptor);
  const shapes = new Map(
    usable(descriptors, members, migration).map((descriptor) => [
      descriptor,
      shapeFor(descriptor, members.get(descriptor) ?? [], setup),
    ]),
  );

  const madeUp = madeUpFiles([...shapes.values()]).filter((file) => isInside(file, base) && !setup.isIgnored(file));

  /** Makes one boundary of each group of descriptors. */
  function attempt(groups: readonly (readonly Descriptor[])[]): Attempt {
    const namer = createNamer();
    const kinds = groups.map((own) => {
      const { type, category } = own[0]!;
      return { own, type, category, name: namer(type ?? category!, [type, category].filter(Boolean).join('-')) };
    });
    const nameOf = new Map(kinds.flatMap(({ own, name }) => own.map((descriptor) => [descriptor, name])));
    const boundaries = new Map(kinds.map(({ own, name }) => [name, boundaryOf(own.map((item) => shapes.get(item)!))]));
    const sample = (file: string, isReal: boolean): Sample => {
      const chain = elementsAt(file).filter(({ descriptor }) => shapes.has(descriptor));
      return {
        file,
        isReal,
        chain: chain.map(({ descriptor, ...element }) => ({
          ...element,
          name: nameOf.get(descriptor)!,
          shape: shapes.get(descriptor)!,
        })),
      };
    };
    const real = inside.map((file) => sample(file, true));
    const later = madeUp.map((file) => sample(file, false));
    const samples = [...later, ...real];
    addExceptions(boundaries, samples, withParents);
    const nesting = addStandalone(boundaries, samples, withParents);
    return {
      kinds,
      boundaries,
      nesting,
      faults: faultsOf(boundaries, setup, real),
      laterFaults: faultsOf(boundaries, setup, later),
    };
  }

  // The descriptors of one type share a boundary, unless they need exceptions or captures of their own.
  const capturesOf = (descriptor: Descriptor): string[] =>
    [...descriptor.capture, ...descriptor.baseCapture].map(String).filter(setup.isMentioned).toSorted();
  const byType = [
    ...groupBy(shapes.keys(), (item) =>
      JSON.stringify([item.type, item.category, capturesOf(item), shapes.get(item)!.except]),
    ).values(),
  ];
  const joined = attempt(byType);
  const faulty = new Set(
    [...joined.faults, ...joined.laterFaults.filter(({ isOfParents }) => !isOfParents)].flatMap(({ names }) => names),
  );
  const groups = joined.kinds.flatMap(({ own, name }) => (faulty.has(name) ? own.map((item) => [item]) : [own]));
  const split = groups.length > byType.length && attempt(groups);
  const best = split && harmOf(split) < harmOf(joined) ? split : joined;
  const { kinds, boundaries, nesting } = best;
  for (const [name, boundary] of boundaries) draft.boundaries.set(name, boundary);
  listFaults(best, migration);
  if ([...shapes.keys()].some((item) => isRootedAtSrc(item, members.get(item) ?? [], base)))
    migration.notes.push('Patterns that start with src count from the root. The plugin would take a deeper src too.');

  return kinds.map(({ name, type, category }) => {
    const { dir, files, separate } = draft.boundaries.get(name)!;
    const captures = new Set([...toList(dir), ...toList(files)].flatMap(captureNames));
    return {
      is: 'boundary',
      name,
      type,
      category,
      captures,
      isFiles: !dir,
      isSingle: captures.size === 0 && !separate,
      nests: nesting.has(name),
    };
  });
}

/** A file in the wrong boundary is worse than any number with the wrong parents, and those than any to come. */
function harmOf({ faults, laterFaults }: Attempt): number {
  const misplaced = (list: readonly Fault[]): number => list.filter(({ isOfParents }) => !isOfParents).length;
  return misplaced(faults) + (faults.length + 1 - 1 / (misplaced(laterFaults) + 1)) / 1e6;
}

function listFaults({ faults, laterFaults }: Attempt, { noteOmission }: Migration): void {
  const seen = (files: readonly string[]): string => `the plugin sees it otherwise for ${shortList(files, 3)}`;
  for (const [what, group] of groupBy(faults, (fault) => fault.what))
    noteOmission(what, seen(group.map(({ file }) => file)));
  for (const [what, group] of groupBy(laterFaults, (fault) => (fault.isOfParents ? 'the parents' : fault.what))) {
    const globs = group.map(({ file }) => standsFor(file)).toSorted((a, b) => a.length - b.length);
    noteOmission(`${what}, in some folders that do not exist yet`, seen(distinct(globs)));
  }
}

/** A pattern that an earlier one repeats never matches. */
function usable(
  descriptors: readonly Descriptor[],
  members: ReadonlyMap<Descriptor, unknown>,
  { noteOmission }: Migration,
): Descriptor[] {
  const keyOf = ({ pattern, mode, basePattern }: Descriptor): string => JSON.stringify([pattern, mode, basePattern]);
  return descriptors.filter((descriptor, index) => {
    const { type, category, pattern } = descriptor;
    if (descriptor.isAccident && !members.has(descriptor))
      noteOmission(
        'basePattern, in some folders that do not exist yet',
        'this version of the plugin also takes a match outside it for the element, and the new config does not',
      );
    if (descriptor.isAccident) return members.has(descriptor);
    const earlier = descriptors.slice(0, index).find((other) => keyOf(other) === keyOf(descriptor));
    const fault = /^!(?!\()|(?:^|\/)\.\.(?:\/|$)|[<>]/.test(pattern)
      ? 'a pattern cannot be negated, leave the root, or hold < and >'
      : /^\/|\/$/.test(pattern)
        ? 'a pattern with a / at an end matches nothing in ESLint either'
        : earlier &&
          !members.has(descriptor) &&
          `"${earlier.type ?? earlier.category}" has the same pattern and comes first`;
    if (fault) noteOmission(`the pattern "${pattern}" of the element "${type ?? category}"`, fault);
    return !fault;
  });
}

/** `src/…` is meant from the root, unless it matches deeper today. */
function isRootedAtSrc({ pattern, mode, basePattern }: Descriptor, members: readonly Element[], base: string): boolean {
  const start = base && `${base}/`;
  return (
    (mode === 'folder' || mode === 'file') &&
    basePattern === undefined &&
    /^(?:\.\/)?src(?:\/|$)/.test(pattern) &&
    members.every(({ path }) => isInside(path, `${start}src`) && !path.includes('/src/', start.length))
  );
}

function shapeFor(descriptor: Descriptor, members: readonly Element[], { base, isMentioned }: Setup): Shape {
  const { mode, basePattern } = descriptor;
  const start = base && `${base}/`;
  const isRooted = isRootedAtSrc(descriptor, members, base);
  const floats = (mode === 'folder' || mode === 'file') && basePattern === undefined && !isRooted;
  const isUnnamed = [...descriptor.capture, ...descriptor.baseCapture].length === 0;
  return shapeOf(descriptor, {
    lead: start + (floats ? '**/' : ''),
    parentLead: start + (isRooted ? '' : '**/'),
    nameOf(capture, isFolder) {
      if (typeof capture === 'string' && capture !== '')
        return isFolder || isMentioned(capture) ? captureName(capture) : undefined;
      return isFolder && isUnnamed ? ['name', 'folder'].find((name) => !isMentioned(name)) : undefined;
    },
  });
}

function boundaryOf(shapes: readonly Shape[]): BoundaryDraft {
  const all = (key: 'dirs' | 'files' | 'except'): string[] => distinct(shapes.flatMap((shape) => shape[key]));
  const [dirs, files, except] = [all('dirs'), all('files'), all('except')];
  const uncaptured = [...dirs, ...files].filter((pattern) => captureNames(pattern).length === 0);
  return {
    dir: dirs.length > 0 ? plain(dirs) : undefined,
    files: files.length > 0 ? plain(files) : undefined,
    except: except.length > 0 ? except : undefined,
    // To the plugin, each path that a pattern matches is an element of its own.
    separate: uncaptured.length > 1 || uncaptured.some((pattern) => /[*{]/.test(pattern)) ? true : undefined,
  };
}
