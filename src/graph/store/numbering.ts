/** Gives equal items one number: their place in `items`. */
export interface Numbering<T> {
  readonly items: readonly T[];
  numberOf(item: T): number;
}

export function numberObjects<T extends object>(): Numbering<T> {
  const items: T[] = [];
  const numbers = new Map<T, number>();
  return {
    items,
    numberOf(item) {
      let number = numbers.get(item);
      if (number === undefined) numbers.set(item, (number = items.push(item) - 1));
      return number;
    },
  };
}

/** A slot is a text's hash and its number plus one, so that zero means free. */
const SLOT = 2;

/**
 * A `Map` reads every key that it passes or moves, and with tens of thousands of texts each read misses the
 * processor's cache. This hash table keeps the hashes beside the numbers, and reads only the text that matches.
 */
export function numberTexts(): Numbering<string> {
  const items: string[] = [];
  let slots: Int32Array = new Int32Array(SLOT * 1024);
  return {
    items,
    numberOf(text) {
      const hash = hashOf(text);
      let at = firstSlot(slots, hash);
      for (; slots[at + 1] !== 0; at = nextSlot(slots, at)) {
        const number = slots[at + 1]! - 1;
        if (slots[at] === hash && items[number] === text) return number;
      }
      slots[at] = hash;
      slots[at + 1] = items.push(detached(text));
      if (2 * SLOT * items.length > slots.length) slots = enlarged(slots);
      return items.length - 1;
    },
  };
}

/** FNV-1a. */
function hashOf(text: string): number {
  let hash = 0x811c9dc5 | 0;
  for (let at = 0; at < text.length; at += 1) hash = Math.imul(hash ^ text.charCodeAt(at), 0x01000193);
  return hash ^ (hash >>> 15);
}

function firstSlot(slots: Int32Array, hash: number): number {
  return Math.imul(hash, SLOT) & (slots.length - 1);
}

function nextSlot(slots: Int32Array, at: number): number {
  return (at + SLOT) & (slots.length - 1);
}

function enlarged(slots: Int32Array): Int32Array {
  const larger = new Int32Array(4 * slots.length);
  for (let from = 0; from < slots.length; from += SLOT) {
    if (slots[from + 1] === 0) continue;
    let at = firstSlot(larger, slots[from]!);
    while (larger[at + 1] !== 0) at = nextSlot(larger, at);
    larger[at] = slots[from]!;
    larger[at + 1] = slots[from + 1]!;
  }
  return larger;
}

/** A copy. A slice of a file's text would keep the whole text in memory. */
function detached(text: string): string {
  return [text.slice(0, 1), text.slice(1)].join('');
}
