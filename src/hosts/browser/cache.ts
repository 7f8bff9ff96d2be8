// Keeps what was made of each file between visits, and asks the server about a remembered graph all at once.
import { looksLikeHtml, NOT_A_MODULE } from '../../formats/languages';
import { isAbsence } from '../../resolve/candidates';
import { isLoaderError, type LoaderError, loaderError } from '../../runtime/errors';
import { type MaybePromise, runTask, type Task, wait } from '../../shared/task';
import { hash } from '../../shared/text';
import { batchedReader, pack, unpack, type Value, type Write } from './cache-values';
import { type Fetched, type FetchText, statusError } from './network';
import type { Store } from './store';

/** What an entry says of its file. */
interface Entry extends Omit<Fetched, 'text'> {
  /** Absent for a file that is not there. */
  textHash?: string;
  cacheKey?: string;
  made?: unknown;
}

/** What a graph held last time. */
interface Manifest {
  files: { key: string; url: string; etag?: string }[];
  /** The files that need not be looked for while nothing else has changed. */
  absent: string[];
  cacheKey?: string;
}

/** A file that is there. */
export interface Reading<Made = unknown> {
  /** Where a redirect led. */
  finalUrl: string;
  /** What was made of this very text before. */
  kept?: Value<Made>;
  text(): MaybePromise<string>;
  /** The value is stored at the end, when the application is no longer waiting. */
  keep(value: Value<Made>): void;
}

export interface CacheSetup {
  /** Absent where nothing may be kept. */
  store?: Store;
  fetchText: FetchText;
  cacheKey?: string;
  /** False after a load has failed, since the file that it lacked may be one of those. */
  trustsAbsences: boolean;
  /** Hears that this graph is new, and so will need the compiler. */
  onNewGraph(): void;
}

/** The reading of one graph. Its first file names it. */
export interface Visit {
  /** `key` stands for the file, and for all else that what is made of it depends on. */
  read<Made>(key: string, url: string): Promise<Reading<Made> | LoaderError>;
  expectAbsent(url: string): void;
  /** Some file was taken to be absent, without asking the server. */
  hasAssumedAbsence(): boolean;
  end(succeeded: boolean): void;
}

interface State extends CacheSetup {
  lookUp(key: string): Promise<unknown>;
  requests: Map<string, Promise<Fetched | LoaderError>>;
  readings: Map<string, Promise<Reading | LoaderError>>;
  /** Set by the first read. */
  graph?: { key: string; isRemembered: Promise<void> };
  /** The manifest as it was found. */
  oldManifest?: Manifest;
  /** The files that were absent last time, until any other file is found to have changed. */
  stillAbsent: Set<string>;
  hasAssumedAbsence: boolean;
  visited: Manifest['files'];
  absent: Set<string>;
  unsaved: Map<string, () => Value<Entry>>;
  outcome?: 'succeeded' | 'failed';
}

export function startVisit(setup: CacheSetup): Visit {
  const state: State = {
    ...setup,
    lookUp: setup.store ? batchedReader(setup.store) : () => Promise.resolve(),
    requests: new Map(),
    readings: new Map(),
    stillAbsent: new Set(),
    hasAssumedAbsence: false,
    visited: [],
    absent: new Set(),
    unsaved: new Map(),
  };
  return {
    read<Made>(key: string, url: string) {
      const reading = state.readings.get(key) ?? Promise.resolve(runTask(read(state, key, url)));
      state.readings.set(key, reading);
      return reading as Promise<Reading<Made> | LoaderError>;
    },
    expectAbsent: url => void state.absent.add(url),
    hasAssumedAbsence: () => state.hasAssumedAbsence,
    end: succeeded => end(state, succeeded),
  };
}

function request(state: State, url: string, etag?: string): Promise<Fetched | LoaderError> {
  const answer = state.requests.get(url) ?? state.fetchText(url, etag);
  state.requests.set(url, answer);
  return answer;
}

/** Asks for all of the graph that starts at this file, without waiting to learn what imports what. */
function rememberGraph(state: State, firstKey: string, firstUrl: string): NonNullable<State['graph']> {
  const { cacheKey, lookUp } = state;
  const key = `graph ${firstKey}`;
  if (cacheKey === undefined) void request(state, firstUrl);
  const isRemembered = lookUp(key).then(stored => {
    const manifest = unpack<Manifest>(stored)?.data;
    if (!manifest) state.onNewGraph();
    const isVouchedFor = cacheKey !== undefined && manifest?.cacheKey === cacheKey;
    for (const file of manifest?.files ?? []) {
      if (!isVouchedFor) void request(state, file.url, file.etag);
      void lookUp(file.key);
    }
    if (state.trustsAbsences && manifest?.cacheKey === cacheKey) state.stillAbsent = new Set(manifest?.absent);
    state.oldManifest = manifest;
  });
  void lookUp(firstKey);
  return { key, isRemembered };
}

function* read(state: State, key: string, url: string): Task<Reading | LoaderError> {
  const { cacheKey } = state;
  state.graph ??= rememberGraph(state, key, url);
  yield state.graph.isRemembered;
  if (state.stillAbsent.has(url)) {
    state.hasAssumedAbsence = true;
    return statusError(url, 404);
  }

  if (cacheKey === undefined) void request(state, url);
  const stored = unpack<Entry>(yield state.lookUp(key));
  if (stored && cacheKey !== undefined && stored.data.cacheKey === cacheKey) {
    state.visited.push({ key, url, etag: stored.data.etag });
    return stored.data.textHash ? readingOf(state, { key, url }, stored.data, stored) : statusError(url, 404);
  }

  let fetched = (yield request(state, url, stored?.data.etag)) as Fetched | LoaderError;
  const isUnchanged = !isLoaderError(fetched) && !!stored && describes(stored.data, fetched);
  if (!isUnchanged && !isLoaderError(fetched) && fetched.text === undefined)
    fetched = yield* wait(state.fetchText(url));
  if (isLoaderError(fetched)) return noteFailure(state, { key, url }, fetched);
  if (fetched.text !== undefined && looksLikeHtml(fetched.text))
    return noteFailure(state, { key, url }, loaderError('ES6_HTML', `${url}: ${NOT_A_MODULE}`, { url }));

  state.visited.push({ key, url, etag: fetched.etag });
  if (!isUnchanged) {
    state.stillAbsent.clear();
    return readingOf(state, { key, url }, fetched);
  }
  const data = { ...stored.data, etag: fetched.etag, cacheKey };
  if (stored.data.etag !== data.etag || stored.data.cacheKey !== cacheKey)
    save(state, key, () => ({ ...stored, data }));
  return readingOf(
    state,
    { key, url },
    { ...fetched, redirectedTo: fetched.redirectedTo ?? data.redirectedTo },
    stored,
  );
}

const describes = (entry: Entry, { text, etag }: Fetched): boolean =>
  text === undefined ? entry.etag === etag : entry.textHash === hash(text);

interface Name {
  key: string;
  url: string;
}

function noteFailure(state: State, { key, url }: Name, error: LoaderError): LoaderError {
  state.visited.push({ key, url });
  const { cacheKey } = state;
  if (cacheKey !== undefined && isAbsence(error)) save(state, key, () => ({ data: { cacheKey }, code: '' }));
  return error;
}

function readingOf(state: State, { key, url }: Name, known: Fetched, stored?: Value<Entry>): Reading {
  let fetched = known;
  const takeText = (answer: Fetched | LoaderError): string => {
    if (isLoaderError(answer)) throw answer;
    fetched = answer;
    return answer.text ?? '';
  };
  const entryFor = (made: unknown): Entry => {
    const { text = '', etag, redirectedTo } = fetched;
    return { textHash: hash(text), etag, redirectedTo, cacheKey: state.cacheKey, made };
  };
  return {
    finalUrl: known.redirectedTo ?? url,
    kept: stored && { data: stored.data.made, code: stored.code },
    text: () => fetched.text ?? state.fetchText(url).then(takeText),
    keep: ({ data, code }) => save(state, key, () => ({ data: entryFor(data), code })),
  };
}

function save(state: State, key: string, makeValue: () => Value<Entry>): void {
  state.unsaved.set(key, makeValue);
  if (state.outcome) flush(state, []);
}

function flush(state: State, writes: Write[]): void {
  if (!state.store || !state.graph) return;
  state.unsaved.forEach((makeValue, key) => {
    const value = makeValue();
    // An absence that made the load fail is not worth remembering.
    if (value.data.textHash || state.outcome === 'succeeded') writes.push(pack(key, value));
  });
  state.unsaved.clear();
  state.store.write(writes, state.visited.map(file => file.key).concat(state.graph.key));
}

function end(state: State, succeeded: boolean): void {
  const { graph, absent, cacheKey } = state;
  state.outcome = succeeded ? 'succeeded' : 'failed';
  const files = state.visited.filter(file => !absent.has(file.url)).sort((a, b) => (a.key < b.key ? -1 : 1));
  const manifest: Manifest = { files, absent: Array.from(absent).sort(), cacheKey };
  const hasChanged = succeeded && graph && JSON.stringify(manifest) !== JSON.stringify(state.oldManifest);
  flush(state, hasChanged ? [pack(graph.key, { data: manifest, code: '' })] : []);
}
