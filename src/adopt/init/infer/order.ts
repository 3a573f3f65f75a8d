/** Adds a name to fixed layers, in the gap where the fewest imports break the order; in a tie, the lowest. */
export function insertLayer(
  layers: readonly (readonly string[])[],
  name: string,
  imports: readonly (readonly [string, string])[],
): (readonly string[])[] {
  const levelOf = (other: string): number => layers.findIndex((peers) => peers.includes(other));
  const brokenAt = (gap: number): number =>
    imports.filter(([from, to]) =>
      from === name ? levelOf(to) >= 0 && levelOf(to) < gap : to === name && levelOf(from) >= gap,
    ).length;
  const counts = Array.from({ length: layers.length + 1 }, (_, gap) => brokenAt(gap));
  const isImported = imports.some(([from, to]) => to === name && from !== name);
  return layers.toSpliced(isImported ? counts.lastIndexOf(Math.min(...counts)) : 0, 0, [name]);
}
