// A bounded key-value store in IndexedDB, which also works on plain http origins. It may fail at any
// point: then it has nothing, and forgets what it is given.
import { ignore } from '../../../common/objects';
import { updateLedger, type KeysInUse } from './ledger';
import { after } from '../timer';

const DATABASE = 'requirejs-es6-loader';
const VALUES = 'values';
/** A database that another tab blocks must not hold up the page. */
const PATIENCE_MS = 1000;
const PATIENCE_MS_PER_KEY = 2;

export interface Write {
  key: string;
  value: unknown;
  /** In characters. */
  size: number;
}

export interface Store {
  /** Answers with a value or undefined for each key. */
  read(keys: string[]): Promise<unknown[]>;
  /** Writes values, and notes that the keys in `used` are still wanted. */
  write(writes: Write[], used: string[]): void;
}

/** Runs a task in a transaction, as soon as the database is open. */
type Transact = (mode: IDBTransactionMode, task: (store: IDBObjectStore) => void, fail: () => void) => void;

function connect(onCreated: () => void): Transact {
  let database: IDBDatabase | undefined;
  let isOpening = true;
  const waiting: (() => void)[] = [];

  function finishOpening(): void {
    isOpening = false;
    waiting.splice(0).forEach(task => task());
  }

  try {
    const request = indexedDB.open(DATABASE, 1);
    request.onupgradeneeded = () => {
      request.result.createObjectStore(VALUES);
      onCreated();
    };
    request.onsuccess = () => {
      database = request.result;
      database.onversionchange = () => request.result.close();
      finishOpening();
    };
    request.onerror = event => {
      event.preventDefault();
      finishOpening();
    };
  } catch {
    finishOpening();
  }

  return function transact(mode, task, fail) {
    if (isOpening) {
      waiting.push(() => transact(mode, task, fail));
      return;
    }
    if (!database) return fail();
    try {
      const transaction = database.transaction(VALUES, mode, { durability: 'relaxed' });
      transaction.onabort = fail;
      task(transaction.objectStore(VALUES));
    } catch {
      fail();
    }
  };
}

function readAll(transact: Transact, keys: string[], done: (values: unknown[]) => void): void {
  function getAll(store: IDBObjectStore): void {
    const requests = keys.map(key => store.get(key));
    // They succeed in order.
    requests[keys.length - 1]?.addEventListener('success', () => done(requests.map(request => request.result)));
  }
  transact('readonly', getAll, () => done([]));
}

function writeAll(transact: Transact, writes: Write[], used: string[]): void {
  function putAll(store: IDBObjectStore): void {
    writes.forEach(({ key, value }) => (value ? store.put(value, key) : store.delete(key)));
    // At once, because the page may be reloaded before another turn of the event loop.
    store.transaction.commit?.();
  }
  // If that fails, most likely the disk is full. The next visit starts again with room to spare.
  transact('readwrite', putAll, () => transact('readwrite', store => store.clear(), ignore));

  const uses: KeysInUse = new Map();
  used.forEach(key => uses.set(key, undefined));
  writes.forEach(({ key, size }) => uses.set(key, size));
  transact('readwrite', store => updateLedger(store, uses), ignore);
}

export function openStore(): Store {
  /** The database is new, and nothing has been written to it. */
  let isEmpty = false;
  /** The reads that have no answer yet. */
  const readers = new Set<(values: unknown[]) => void>();
  const transact = connect(() => {
    isEmpty = true;
    // They need not wait until it has been made.
    readers.forEach(answer => answer([]));
  });

  function read(keys: string[]): Promise<unknown[]> {
    if (isEmpty) return Promise.resolve([]);
    return new Promise(resolve => {
      const cancelTimer = after(PATIENCE_MS + keys.length * PATIENCE_MS_PER_KEY, () => answer([]));
      function answer(values: unknown[]): void {
        readers.delete(answer);
        cancelTimer();
        resolve(values);
      }
      readers.add(answer);
      readAll(transact, keys, answer);
    });
  }

  return {
    read,
    write(writes, used) {
      isEmpty = false;
      writeAll(transact, writes, used);
    },
  };
}
