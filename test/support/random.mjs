/** A seeded generator (a 32-bit linear congruential one), so that a failure can be run again. */
export function randomFrom(seed) {
  let state = Math.imul(seed, 0x9e3779b1) >>> 0;
  const next = () => (state = (Math.imul(state, 1664525) + 1013904223) >>> 0) / 2 ** 32;
  const below = limit => Math.floor(next() * limit);
  return { below, chance: share => next() < share, pick: list => list[below(list.length)] };
}

/** `SEEDS=1-5000 node --test …` tries others. */
export function seeds(count) {
  const [first, last] = (process.env.SEEDS ?? `1-${count}`).split('-').map(Number);
  return Array.from({ length: (last ?? first) - first + 1 }, (_, index) => first + index);
}
