// Guesses from specifiers which file holds a name: `addDays` is in ./addDays.js, and `scaleLinear` in d3-scale.

/** Enough of a word to tell it by, so that `select` meets `selection`. */
const STEM_LENGTH = 5;
/** A word that more specifiers have says nothing, and going through them for each name would take long. */
const MOST_WITH_ONE_WORD = 32;

/** ./date/add-days/index.js  →  add-days */
const titleOf = (specifier: string): string =>
  /([^/.]+)[^/]*$/.exec(specifier.replace(/\/index(\.\w+)?$/, ''))?.[1] ?? '';

const wordsOf = (name: string): string[] =>
  (name.match(/[A-Z]?[a-z]+|[A-Z]+(?![a-z])|\d+/g) ?? []).map(word => word.toLowerCase());

/** The name as a whole, and the stem of each word. */
function keysOf(name: string): Set<string> {
  const words = wordsOf(name);
  return new Set([`=${words.join('')}`, ...words.map(word => word.slice(0, STEM_LENGTH))]);
}

export class Guesses<Item> {
  /** Each item with the share that this key has in its specifier. */
  private readonly byKey = new Map<string, Map<Item, number>>();

  add(specifier: string, item: Item): void {
    const keys = keysOf(titleOf(specifier));
    for (const key of keys) {
      const items = this.byKey.get(key) ?? new Map<Item, number>();
      this.byKey.set(key, items.set(item, key.startsWith('=') ? 1 : 1 / keys.size));
    }
  }

  /** The likeliest first. */
  for(name: string): Item[] {
    const scores = new Map<Item, number>();
    for (const key of keysOf(name)) {
      const items = this.byKey.get(key);
      if (!items || items.size > MOST_WITH_ONE_WORD) continue;
      for (const [item, share] of items) scores.set(item, (scores.get(item) ?? 0) + share);
    }
    return [...scores].sort((a, b) => b[1] - a[1]).map(([item]) => item);
  }
}
