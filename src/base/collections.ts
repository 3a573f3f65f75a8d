export type OneOrMany<T> = T | readonly T[];

export function toList<T>(value: OneOrMany<T> | undefined): readonly T[] {
  if (value === undefined) return [];
  return Array.isArray(value) ? value : [value as T];
}

export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

/** The strings of a value that comes from a file we do not validate. */
export function stringsOf(value: unknown): string[] {
  return toList(value).filter((item) => typeof item === 'string');
}

export function groupBy<T, K>(items: Iterable<T>, keyOf: (item: T) => K): Map<K, T[]> {
  const groups = new Map<K, T[]>();
  for (const item of items) {
    const key = keyOf(item);
    const group = groups.get(key);
    if (group) group.push(item);
    else groups.set(key, [item]);
  }
  return groups;
}

export function memoize<K, V>(compute: (key: K) => V): (key: K) => V {
  const known = new Map<K, V>();
  return (key) => {
    let value = known.get(key);
    if (value === undefined && !known.has(key)) known.set(key, (value = compute(key)));
    return value as V;
  };
}

export function once<V>(compute: () => V): () => V {
  let box: { value: V } | undefined;
  return () => (box ??= { value: compute() }).value;
}

/** The first result that is not undefined. */
export function firstOf<T, V>(items: Iterable<T>, attempt: (item: T) => V | undefined): V | undefined {
  for (const item of items) {
    const result = attempt(item);
    if (result !== undefined) return result;
  }
  return undefined;
}

/** The place of a text in a sorted list, or -1. */
export function sortedIndexOf(texts: readonly string[], wanted: string): number {
  let [low, high] = [0, texts.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (texts[middle]! < wanted) low = middle + 1;
    else high = middle;
  }
  return texts[low] === wanted ? low : -1;
}
