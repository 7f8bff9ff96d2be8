// "Did you mean …?" A page needs this only once something has failed.

/** How many letters must be added, dropped, changed or swapped with their neighbour, whatever their case. */
function editDistance(first: string, second: string): number {
  const [a, b] = [first.toLowerCase(), second.toLowerCase()];
  // rows[i][j] is the distance between the first i letters of `a` and the first j of `b`.
  const rows: number[][] = [];
  const at = (i: number, j: number): number => (i && j ? (rows[i]?.[j] ?? Infinity) : i + j);
  for (let i = 1; i <= a.length; i++) {
    const row: number[] = [];
    rows[i] = row;
    for (let j = 1; j <= b.length; j++) {
      const changed = at(i - 1, j - 1) + (a[i - 1] === b[j - 1] ? 0 : 1);
      const swapped = a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1] ? at(i - 2, j - 2) + 1 : Infinity;
      row[j] = Math.min(at(i - 1, j) + 1, at(i, j - 1) + 1, changed, swapped);
    }
  }
  return at(a.length, b.length);
}

/** The first of the names that are most like `name`, however unlike it they are. */
export const nearestName = (name: string, names: string[]): string =>
  names.reduce((best, other) => (editDistance(name, other) < editDistance(name, best) ? other : best));

/** The name that `name` is likely to be a slip for: it differs in case, and in one letter of three, but two at most. */
export function nearMiss(name: string, names: Iterable<string>): string | undefined {
  const limit = Math.min(Math.floor(name.length / 3), 2);
  const isNear = (other: string): boolean =>
    other !== name && Math.abs(other.length - name.length) <= limit && editDistance(name, other) <= limit;
  const near = Array.from(names).filter(isNear);
  return near.length ? nearestName(name, near) : undefined;
}

/** A sentence to add to a message, or nothing. */
export function didYouMean(name: string, names: Iterable<string>): string {
  const near = nearMiss(name, names);
  return near === undefined ? '' : ` Did you mean "${near}"?`;
}
