// What a visit has learnt. It is written at the end, when the application is no longer waiting.
import { type Entry, isSameManifest, type ListedFile, type Manifest } from './records';
import { pack, type Value } from './values';
import type { Store, Write } from './store';

export interface GraphName {
  key: string;
  /** The manifest as it was found. */
  manifest?: Manifest;
}

export interface Journal extends Pick<Manifest, 'found' | 'usesPackages'> {
  visited: ListedFile[];
  /** The URLs that need not be looked for next time. */
  absent: Set<string>;
  /** The URLs that were read only in a search, which the next visit is spared. */
  passedOver: Set<string>;
  /** Takes a function, because hashing the text can wait too. */
  save(key: string, makeEntry: () => Value<Entry>): void;
  end(graph: GraphName, succeeded: boolean): void;
}

function manifestOf(journal: Journal, graph: GraphName, cacheKey: string | undefined): Manifest {
  const { visited, absent, passedOver, found, usesPackages } = journal;
  return {
    files: visited.filter(({ url }) => !absent.has(url) && !passedOver.has(url)),
    absent: Array.from(absent).sort(),
    // This visit may have had from another graph what the next must find itself.
    found: { ...graph.manifest?.found, ...found },
    usesPackages,
    cacheKey,
  };
}

export function startJournal(store: Store | undefined, cacheKey: string | undefined): Journal {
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

  const journal: Journal = {
    visited: [],
    absent: new Set(),
    passedOver: new Set(),
    found: {},
    usesPackages: false,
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
      const manifest = manifestOf(journal, graph, cacheKey);
      const isKnown = graph.manifest && isSameManifest(manifest, graph.manifest);
      if (succeeded && !isKnown) writes.push(pack(graph.key, { data: manifest, code: '' }));
      store.write(writes, journal.visited.map(file => file.key).concat(graph.key));
    },
  };
  return journal;
}
