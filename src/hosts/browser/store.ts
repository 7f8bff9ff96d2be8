// A bounded key-value store in IndexedDB, which also works on plain http origins. It may fail at any
// point: then it has nothing, and forgets what it is given.

import { peek } from '../../runtime/module';

const DATABASE = 'requirejs-es6-loader';
const VALUES = 'values';
/** One record with the size and the last use of every value, so that eviction reads nothing else. */
const LEDGER = ' ledger';
/** In characters. */
const MOST_SIZE = 48e6;
/** A database that another tab blocks must not hold up the page. */
const PATIENCE_MS = 1000;

type Ledger = Record<string, [size: number, usedAt: number]>;

export interface Store {
  /** `done` gets a value or undefined for each key. */
  read(keys: string[], done: (values: unknown[]) => void): void;
  /** Writes values, and notes that the keys in `used` are still wanted. */
  write(values: [key: string, value: unknown, size: number][], used: string[]): void;
}

export function openStore(): Store {
  let database: IDBDatabase | undefined;
  /** The database is new, and nothing has been written to it. */
  let empty = false;
  let waiting: (() => void)[] | undefined = [];
  const opened = (): void => {
    const tasks = waiting || [];
    waiting = undefined;
    tasks.forEach(task => task());
  };
  const transact = (mode: IDBTransactionMode, task: (store: IDBObjectStore) => void, fail?: () => void): void => {
    if (waiting) return void waiting.push(() => transact(mode, task, fail));
    try {
      const transaction = database!.transaction(VALUES, mode, { durability: 'relaxed' });
      transaction.onabort = fail || null;
      task(transaction.objectStore(VALUES));
    } catch {
      fail?.();
    }
  };

  try {
    const request = indexedDB.open(DATABASE, 1);
    request.onupgradeneeded = () => {
      empty = true;
      request.result.createObjectStore(VALUES);
    };
    request.onsuccess = () => {
      database = request.result;
      database.onversionchange = () => database!.close();
      opened();
    };
    request.onerror = event => {
      event.preventDefault();
      opened();
    };
  } catch {
    opened();
  }

  return {
    read(keys, done) {
      if (empty) return done([]);
      let answered = false;
      const answer = (values?: unknown[]): void => {
        clearTimeout(timer);
        if (answered) return;
        answered = true;
        done(values || []);
      };
      const timer = setTimeout(answer, PATIENCE_MS + keys.length * 2);
      transact(
        'readonly',
        store => {
          const requests = keys.map(key => store.get(key));
          requests[keys.length - 1]!.onsuccess = () => answer(requests.map(request => request.result));
        },
        () => answer(),
      );
    },

    write(values, used) {
      empty = false;
      const clear = (): void => transact('readwrite', store => store.clear());
      transact(
        'readwrite',
        store => {
          for (const [key, value] of values) store.put(value, key);
          // At once, because the page may be reloaded before another turn of the event loop.
          store.transaction.commit?.();
        },
        // Most likely the disk is full. The next visit starts again with room to spare.
        clear,
      );
      transact('readwrite', store => {
        const keys = store.getAllKeys();
        const request = store.get(LEDGER);
        const update = (): void => {
          const old = Object(request.result) as Ledger;
          const ledger: Ledger = {};
          const now = Date.now();
          // A value that the ledger lacks was written by a page that closed too soon.
          for (const key of keys.result as string[])
            if (key !== LEDGER) ledger[key] = Array.isArray(old[key]) ? old[key] : [2e4, 0];
          for (const [key, , size] of values) ledger[key] = [size, now];
          for (const key of used) if (ledger[key]) ledger[key][1] = now;
          let total = 0;
          for (const key of Object.keys(ledger).sort((a, b) => ledger[b]![1] - ledger[a]![1])) {
            total += ledger[key]![0];
            if (total <= MOST_SIZE) continue;
            store.delete(key);
            delete ledger[key];
          }
          store.put(ledger, LEDGER);
        };
        request.onsuccess = () => peek(update);
      });
    },
  };
}
