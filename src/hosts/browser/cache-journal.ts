// What a visit has learnt. It is written at the end, when the application is no longer waiting.
import { type Entry, type ListedFile, type Manifest, manifestOf } from './cache-records';
import { pack, type Value } from './cache-values';
import type { Store, Write } from './store';

export interface GraphName {
  key: string;
  /** The manifest as it was found. */
  manifest?: Manifest;
}

export interface Journal {
  visited: ListedFile[];
  /** The URLs that need not be looked for next time. */
  absent: Set<string>;
  /** The URLs that were read only in a search, which the next visit is spared. */
  passedOver: Set<string>;
  found: Manifest['found'];
  /** Takes a function, because hashing the text can wait too. */
  save(key: string, makeEntry: () => Value<Entry>): void;
  end(graph: GraphName, succeeded: boolean): void;
}

export function startJournal(store: Store | undefined, cacheKey: string | undefined): Journal {
  const visited: ListedFile[] = [];
  const absent = new Set<string>();
  const passedOver = new Set<string>();
  const found: Manifest['found'] = {};
  const unsaved = new Map<string, () => Value<Entry>>();
  let outcome: 'succeeded' | 'failed' | undefined;

  function takeUnsaved(): Write[] {
    const writes: Write[] = [];
    unsaved.forEach((makeEntry, key) => {
      const entry = makeEntry();
      // An absence that made the load fail is not worth remembering.
      if (!entry.data.absence || outcome === 'succeeded') writes.push(pack(key, entry));
    });
    unsaved.clear();
    return writes;
  }

  return {
    visited,
    absent,
    passedOver,
    found,
    save(key, makeEntry) {
      if (!store) return;
      unsaved.set(key, makeEntry);
      // After a failure, other files may still be on their way.
      if (outcome) store.write(takeUnsaved(), []);
    },
    end(graph, succeeded) {
      if (!store) return;
      outcome = succeeded ? 'succeeded' : 'failed';
      const writes = takeUnsaved();
      const needed = visited.filter(file => !passedOver.has(file.url));
      // This visit may have had from another graph what the next must find itself.
      const manifest = { ...manifestOf(needed, absent, cacheKey), found: { ...graph.manifest?.found, ...found } };
      if (succeeded && JSON.stringify(manifest) !== JSON.stringify(graph.manifest))
        writes.push(pack(graph.key, { data: manifest, code: '' }));
      store.write(writes, visited.map(file => file.key).concat(graph.key));
    },
  };
}
