// Keeps the store within its bound. One record has the size and the last use of every value, so that eviction reads
// nothing else.

const LEDGER_KEY = ' ledger';
/** In characters. */
const MOST_SIZE = 48e6;

/** Short, because there is one for every value. */
type Line = [size: number, usedAt: number];
type Ledger = Record<string, Line>;

/** For a value that was written by a page that closed before its ledger was. */
const UNKNOWN: Line = [2e4, 0];

/** The keys that are in use now, each with its new size if it has just been written. */
export type KeysInUse = Map<string, number | undefined>;

function evict(store: IDBObjectStore, keys: string[], old: Ledger, uses: KeysInUse): void {
  const now = Date.now();
  const values = keys
    .filter(key => key !== LEDGER_KEY)
    .map(key => {
      const line = Array.isArray(old[key]) ? old[key] : UNKNOWN;
      return { key, size: uses.get(key) ?? line[0], usedAt: uses.has(key) ? now : line[1] };
    })
    .sort((a, b) => b.usedAt - a.usedAt);

  const ledger: Ledger = {};
  let total = 0;
  values.forEach(({ key, size, usedAt }) => {
    total += size;
    if (total > MOST_SIZE) store.delete(key);
    else ledger[key] = [size, usedAt];
  });
  store.put(ledger, LEDGER_KEY);
}

/** Notes the uses, and drops what was used longest ago. */
export function updateLedger(store: IDBObjectStore, uses: KeysInUse): void {
  const keys = store.getAllKeys();
  const ledger = store.get(LEDGER_KEY);
  ledger.onsuccess = () => {
    try {
      evict(store, keys.result as string[], Object(ledger.result) as Ledger, uses);
    } catch {
      // The next write tries again.
    }
  };
}
