interface Fingerprint {
  /** JSON, with functions and regular expressions as their text. */
  text: string;
  /** False if the value holds a bound or built-in function, whose text says nothing of what it does. */
  isReliable: boolean;
}

/** A text that is equal for equal options. */
export function fingerprint(value: unknown): Fingerprint {
  const seen: unknown[] = [];
  let isReliable = true;
  const text = JSON.stringify(value, (_, item: unknown) => {
    if (typeof item === 'function' && String(item).includes('[native code]')) isReliable = false;
    if (typeof item === 'function' || typeof item === 'bigint' || item instanceof RegExp) return String(item);
    if (Object(item) !== item) return item;
    if (seen.includes(item)) return `[object ${seen.indexOf(item)}]`;
    seen.push(item);
    return item instanceof Map || item instanceof Set ? Array.from(item as Set<unknown>) : item;
  });
  return { text, isReliable };
}
