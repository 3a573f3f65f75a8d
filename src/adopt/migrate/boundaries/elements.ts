// How eslint-plugin-boundaries sorts files into elements. The migrated boundaries are held against this.
import picomatch from 'picomatch';
import { isRecord, memoize, stringsOf, toList } from '../../../base/collections.js';
import type { NoteOmission } from '../omissions.js';

/** One pattern of an entry in `boundaries/elements`. */
export interface Descriptor {
  readonly type: string | null;
  readonly category: string | null;
  readonly pattern: string;
  /** `rooted` is a folder whose pattern starts at the root. */
  readonly mode: 'folder' | 'file' | 'full' | 'rooted';
  readonly capture: readonly unknown[];
  readonly basePattern?: string;
  readonly baseCapture: readonly unknown[];
  /** Nobody wrote it, so it counts only if it has files today. */
  readonly isAccident?: boolean;
}

export interface Element {
  readonly descriptor: Descriptor;
  readonly path: string;
  readonly captured: Readonly<Record<string, string>>;
}

export function readDescriptors(setting: unknown, noteOmission: NoteOmission): Descriptor[] {
  return toList(setting).flatMap((item, index) => {
    const entry = typeof item === 'string' ? { type: item, pattern: `${item}/*`, capture: ['elementName'] } : item;
    const textAt = (key: string): string | null =>
      isRecord(entry) && typeof entry[key] === 'string' ? entry[key] : null;
    const patterns = isRecord(entry) ? stringsOf(entry.pattern).filter(Boolean) : [];
    if (!isRecord(entry) || patterns.length === 0 || !(textAt('type') ?? textAt('category'))) {
      noteOmission(`boundaries/elements[${index}]`, 'it needs a pattern, and a type or a category');
      return [];
    }
    const mode =
      entry.partialMatch === false ? 'rooted' : entry.mode === 'file' || entry.mode === 'full' ? entry.mode : 'folder';
    return patterns.map((pattern): Descriptor => ({
      type: textAt('type'),
      category: textAt('category'),
      pattern,
      mode,
      capture: toList(entry.capture),
      basePattern: textAt('basePattern') ?? undefined,
      baseCapture: toList(entry.baseCapture),
    }));
  });
}

/** From 5.2 to 7.2, a pattern also matches where its `basePattern` does not. */
export function asVersionReads(descriptor: Descriptor, version: number): Descriptor[] {
  if (descriptor.basePattern === undefined || version < 5.2 || version >= 7.3) return [descriptor];
  return [descriptor, { ...descriptor, basePattern: undefined, baseCapture: [], isAccident: true }];
}

const regExpOf = memoize((glob: string) => picomatch.makeRe(glob, { capture: true, windows: false }));
const plainRegExpOf = memoize((glob: string) => picomatch.makeRe(glob, { windows: false }));

export function isGlobMatch(text: string, glob: string): boolean {
  return glob !== '' && (text === glob || plainRegExpOf(glob).test(text));
}

function capture(glob: string, text: string, names: readonly unknown[]): Record<string, string> | undefined {
  const values = regExpOf(glob).exec(text)?.slice(1);
  return (
    values && Object.fromEntries(values.flatMap((value, index) => (names[index] ? [[names[index], value ?? '']] : [])))
  );
}

/**
 * The element of a file, then its parents. The plugin tries ever longer endings of the path, and at each the
 * descriptors in their order. A parent must match the parts right before those that its child took.
 */
export function elementsOf(file: string, descriptors: readonly Descriptor[]): Element[] {
  const parts = file.split('/');
  const found: Element[] = [];
  for (let end = parts.length, start = end - 1; start >= 0; start -= 1) {
    const isOwn = found.length === 0;
    for (const descriptor of descriptors) {
      const { pattern, mode, basePattern } = descriptor;
      const first = isOwn && (mode === 'full' || mode === 'rooted') ? 0 : start;
      const glob = isOwn && (mode === 'folder' || mode === 'rooted') ? `${pattern}/**/*` : pattern;
      const own = capture(glob, parts.slice(first, end).join('/'), descriptor.capture);
      const base =
        own && basePattern
          ? capture(`${basePattern}/**/${glob}`, parts.slice(0, end).join('/'), descriptor.baseCapture)
          : {};
      if (!own || !base) continue;
      let last = isOwn && mode === 'full' ? end : first + 1;
      while (last < end && !plainRegExpOf(pattern).test(parts.slice(first, last).join('/'))) last += 1;
      found.push({ descriptor, path: parts.slice(0, last).join('/'), captured: { ...base, ...own } });
      end = start;
      break;
    }
  }
  return found;
}
