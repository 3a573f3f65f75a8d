import { memoize } from '../../base/collections.js';
import type { Import } from '../types.js';
import { findComponents } from './tangles.js';

export interface StopSearch {
  /** The imports that may be followed out of a file. */
  importsOf(file: string): readonly Import[];
  isStop(item: Import): boolean;
  /** Of the stops that agree in this, one is listed. */
  keyOf(stop: Import): string;
}

/**
 * For each of the starting files, and each file that they reach, the stops that it gets to without passing another.
 * One pass serves them all: the files of a tangle share one set, which is made from those of the files after it.
 */
export function stopsBehind(starts: Iterable<string>, search: StopSearch): (file: string) => readonly Import[] {
  const numbers = new Map<string, number>();
  const numberOf = (file: string): number => numbers.get(file) ?? numbers.set(file, numbers.size).size - 1;
  for (const start of starts) numberOf(start);
  const stops: Import[] = [];
  const next: number[][] = [];
  /** The stops of each file, as one bit for each place in `stops`. */
  const sets: bigint[] = [];
  for (const file of numbers.keys()) {
    const targets: number[] = [];
    let own = 0n;
    for (const item of search.importsOf(file)) {
      const target = item.origin === 'local' ? numberOf(item.to!) : undefined;
      if (search.isStop(item)) own |= 1n << BigInt(stops.push(item) - 1);
      else if (target !== undefined) targets.push(target);
    }
    next.push(targets);
    sets.push(own);
  }

  for (const members of findComponents(next)) {
    let set = 0n;
    for (const member of members) for (const node of [member, ...next[member]!]) set = union(set, sets[node]!);
    for (const member of members) sets[member] = set;
  }

  const keyOf = memoize(search.keyOf);
  const listOf = memoize((digits: string): Import[] => {
    const found = new Map<string, Import>();
    for (const place of placesOfBits(digits)) found.set(keyOf(stops[place]!), stops[place]!);
    return [...found.values()];
  });
  // As text, since a Map tells large numbers apart by their lowest bits alone.
  return memoize((file: string) => listOf(sets[numbers.get(file)!]!.toString(32)));
}

/** Gives one of the two where it can, so that a long line of files holds one set. */
function union(a: bigint, b: bigint): bigint {
  return a === 0n || a === b ? b : b === 0n ? a : a | b;
}

/** The bits that are set in a number written in base 32. */
function* placesOfBits(digits: string): Generator<number> {
  for (const { 0: digit, index } of digits.matchAll(/[^0]/g)) {
    const value = Number.parseInt(digit, 32);
    for (let bit = 4; bit >= 0; bit -= 1) if (value & (1 << bit)) yield (digits.length - 1 - index) * 5 + bit;
  }
}
