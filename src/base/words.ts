import { distance } from 'fastest-levenshtein';

/** The candidate that the word is most likely a slip for. */
export function nearMiss(word: string, candidates: Iterable<string>): string | undefined {
  const typed = word.normalize().toLowerCase();
  const limit = Math.min(3, Math.max(1, Math.floor(word.length / 3)));
  let best: string | undefined;
  let least = limit + 1;
  for (const candidate of [...candidates].toSorted()) {
    if (candidate === word || Math.abs(candidate.length - word.length) > limit) continue;
    const known = candidate.normalize().toLowerCase();
    const slips = distance(typed, known);
    const cost = slips === 2 && [...typed].toSorted().join('') === [...known].toSorted().join('') ? 1 : slips;
    if (cost < least) [best, least] = [candidate, cost];
  }
  return best;
}

/** A closing sentence for an error: the near miss, or else the choices. */
export function suggest(word: string, candidates: Iterable<string>): string {
  const choices = [...candidates];
  const miss = nearMiss(word, choices);
  if (miss !== undefined) return `Did you mean "${miss}"?`;
  return choices.length === 0 ? 'None is defined.' : `Choose from: ${shortList(choices, 24)}.`;
}

export function shortList(items: readonly string[], most: number): string {
  if (items.length <= most) return items.join(', ');
  return `${items.slice(0, most).join(', ')} and ${items.length - most} more`;
}

/** `1 file`, `2,500 files`. */
export function count(amount: number, singular: string, plural = `${singular}s`): string {
  // Intl would cost several milliseconds of start-up.
  return `${String(amount).replace(/\B(?=(\d{3})+$)/g, ',')} ${amount === 1 ? singular : plural}`;
}
