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
import { type Sample, addExceptions, addStandalone, madeUpFiles } from './fit.js';
import { type Shape, captureName, shapeOf } from './patterns.js';
import type { Setup } from './setup.js';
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

  const madeUp = madeUpFiles([...shapes.values()]).filter((file) => isInside(file, base));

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
    const samples = [...real, ...madeUp.map((file) => sample(file, false))];
    addExceptions(boundaries, samples, withParents);
    const nesting = addStandalone(boundaries, samples, withParents);
    return { kinds, boundaries, nesting, faults: faultsOf(boundaries, setup, real) };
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
  const isFaulty = (name: string): boolean => joined.faults.some((fault) => fault.names.includes(name));
  const split =
    joined.faults.length > 0 &&
    attempt(joined.kinds.flatMap(({ own, name }) => (isFaulty(name) ? own.map((item) => [item]) : [own])));
  const { kinds, boundaries, nesting, faults } = split && harmOf(split) < harmOf(joined) ? split : joined;
  for (const [name, boundary] of boundaries) draft.boundaries.set(name, boundary);
  for (const [what, group] of groupBy(faults, (fault) => fault.what))
    migration.noteOmission(
      what,
      `the plugin sees it otherwise for ${shortList(
        group.map(({ file }) => file),
        3,
      )}`,
    );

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

/** A file in the wrong boundary is worse than any number with the wrong parents. */
function harmOf({ faults }: Attempt): number {
  return faults.reduce((sum, { isOfParents }) => sum + (isOfParents ? 1 / (faults.length + 1) : 1), 0);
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

function shapeFor(descriptor: Descriptor, members: readonly Element[], { base, isMentioned }: Setup): Shape {
  const { pattern, mode, basePattern } = descriptor;
  const start = base && `${base}/`;
  // `src/…` is meant from the root, unless it matches deeper today.
  const isRooted =
    /^(?:\.\/)?src(?:\/|$)/.test(pattern) &&
    members.every(({ path }) => isInside(path, `${start}src`) && !path.includes('/src/', start.length));
  const floats = (mode === 'folder' || mode === 'file') && basePattern === undefined && !isRooted;
  const isUnnamed = [...descriptor.capture, ...descriptor.baseCapture].length === 0;
  return shapeOf(descriptor, {
    lead: start + (floats ? '**/' : ''),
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
