// Keeps what was made of each file between visits, and asks the server about a remembered graph all at once.
// A file is taken from the store if something vouches for it, or else if the server says that it has not changed.
// A file that was absent is taken to be so still, until one of its graph changes, a load fails or a reload is forced.
import type { MaybePromise } from '../../../common/task';
import type { SearchNotes } from '../../../graph/types';
import { isAbsence } from '../../../resolve/candidates';
import { isLoaderError, type LoaderError, loaderError } from '../../../runtime/errors';
import { looksLikeHtml, NOT_A_MODULE } from '../../../syntax/languages';
import type { Decoded } from '../../decode';
import { hasExpired, isForcedReload, isFresh, isNewToTheBrowser } from '../network/arrival';
import type { CacheHeaders } from '../network/cache-headers';
import { statusError } from '../network/errors';
import type { Answer, Fetched, FetchText } from '../network/network';
import { type FileName, isSameManifest, type ListedFile, type VisitManifest } from './manifest';
import type { Store, Write } from './store';
import { batchedReader, pack, unpack, type Value } from './values';

/** A file that is there. */
export interface Reading<Made = unknown> {
  /** Where a redirect led. */
  finalUrl: string;
  /** A script tag, which sends cookies to another origin, might be given another text. */
  mayNeedCookies?: boolean;
  /** What was made of this very text before. */
  kept?: Value<Made>;
  text(): MaybePromise<string>;
  /** Once the text is here: where its first invalid byte is, if it has one. */
  invalidAt(): Decoded['invalidAt'];
  /** The value is stored at the end, when the application is no longer waiting. */
  keep(value: Value<Made>): void;
}

export interface CacheSetup {
  /** Absent where nothing may be kept. */
  store?: Store;
  fetchText: FetchText;
  cacheKey?: string;
  /** The plugin's own file. */
  pluginUrl: string;
  /** Hears that this graph is new, or likely to be, and so will need the compiler. */
  onNewGraph(): void;
}

/** The reading of one graph. Its first file names it. */
export interface Visit {
  /** `key` stands for the file, and for all else that what is made of it depends on. */
  read<Made>(key: string, url: string): Promise<Reading<Made> | LoaderError>;
  searchNotes: SearchNotes;
  /** Some file was taken to be absent, without asking the server. */
  hasAssumedAbsence(): boolean;
  end(succeeded: boolean): void;
}

/** What the store has beside a file's code. */
interface StoredFile {
  headers: CacheHeaders;
  cacheKey?: string;
  made: unknown;
}

type ReadResult = Reading | LoaderError;

interface VisitState extends CacheSetup {
  lookUp(key: string): Promise<unknown>;
  /** By URL. */
  requests: Map<string, Promise<Answer>>;
  /** The last visit's manifest, and this one's. */
  previous?: VisitManifest;
  next: VisitManifest;
  isForced?: boolean;
  /** Settles once `absences` has those of the last visit, if they still hold. */
  recallingAbsences?: Promise<void>;
  hasAssumedAbsence?: boolean;
  /** Without a value, the key is removed. */
  save(key: string, value?: Value<unknown>): void;
}

/** For a file of which the store has nothing. */
const NOTHING_KNOWN: CacheHeaders = {};

/** The keys that this page has read. To read one again, after `undef` or a failure, is to ask for its latest text. */
const readBefore = new Set<string>();

/** By URL, the status of each file that this page takes to be absent. A failure, perhaps for lack of one, ends that. */
let absences: Map<string, number> | undefined = new Map();

export function startVisit(setup: CacheSetup): Visit {
  const { store, cacheKey } = setup;
  const next: VisitManifest = { files: [], absent: {}, found: {}, cacheKey };
  const results = new Map<string, Promise<ReadResult>>();
  const unsaved = new Map<string, Value<unknown> | undefined>();
  /** The URLs that were read only in a search, which the next visit is spared. */
  const passedOver = new Set<string>();
  let manifestKey = '';
  let recalling: Promise<void> | undefined;
  let hasEnded = false;

  function write(usedKeys: string[]): void {
    if (!store) return;
    const writes: Write[] = [];
    unsaved.forEach((value, key) => writes.push(pack(key, value)));
    unsaved.clear();
    store.write(writes, usedKeys);
  }

  const state: VisitState = {
    ...setup,
    lookUp: store ? batchedReader(store) : () => Promise.resolve(),
    requests: new Map(),
    next,
    save(key, value) {
      unsaved.set(key, value);
      // After a failure, other files may still be on their way.
      if (hasEnded) write([]);
    },
  };

  return {
    read<Made>(key: string, url: string) {
      manifestKey ||= `graph ${key}`;
      recalling ??= recallGraph(state, manifestKey, { key, url });
      const result = results.get(key) ?? recalling.then(() => readUnlessAbsent(state, { key, url }));
      results.set(key, result);
      return result as Promise<Reading<Made> | LoaderError>;
    },
    searchNotes: {
      recall: key => state.previous?.found[key],
      remember(key, specifiers) {
        next.found[key] = specifiers;
      },
      passOver: url => passedOver.add(url),
    },
    hasAssumedAbsence: () => !!state.hasAssumedAbsence,
    end(succeeded) {
      const { previous } = state;
      const files = next.files.filter(({ url }) => !passedOver.has(url));
      // This visit may have had from another graph what the next must find itself.
      const manifest = { ...next, files, found: { ...previous?.found, ...next.found } };
      if (!succeeded) absences = undefined;
      else if (!previous || !isSameManifest(manifest, previous)) state.save(manifestKey, { data: manifest, code: '' });
      hasEnded = true;
      write(next.files.map(file => file.key).concat(manifestKey));
    },
  };
}

/** Asks once for each URL. */
function request({ requests, fetchText }: VisitState, url: string, known?: CacheHeaders): Promise<Answer> {
  const answer = requests.get(url) ?? fetchText(url, known);
  requests.set(url, answer);
  return answer;
}

/** The server need not be asked: the `cacheKey` is the same or, where there is none, the file is still fresh. */
function isVouchedFor(state: VisitState, key: string, headers: CacheHeaders, storedCacheKey?: string): boolean {
  if (state.isForced || headers.isNoStore || storedCacheKey !== state.cacheKey) return false;
  return state.cacheKey !== undefined || (isFresh(headers) && !readBefore.has(key));
}

/** Asks for all of the graph that starts at this file, without waiting to learn what imports what. */
function recallGraph(state: VisitState, manifestKey: string, first: FileName): Promise<void> {
  // The store takes a while to open, and has nothing that another version of the plugin has made.
  if (state.store && state.cacheKey === undefined && !readBefore.size && isNewToTheBrowser(state.pluginUrl)) {
    void request(state, first.url);
    state.onNewGraph();
  }
  void state.lookUp(first.key);

  return Promise.all([state.lookUp(manifestKey), isForcedReload()]).then(answers => {
    const previous = unpack<VisitManifest>(answers[0])?.data;
    state.previous = previous;
    state.isForced = answers[1];
    if (!previous) return state.onNewGraph();
    previous.files.forEach(({ key, url, headers }) => {
      if (!isVouchedFor(state, key, headers, previous.cacheKey)) void request(state, url, headers);
      void state.lookUp(key);
    });
    if (!state.isForced && previous.cacheKey === state.cacheKey)
      state.recallingAbsences = recallAbsences(state, previous);
  });
}

/** A package's code changes with its package.json, and is most of a graph, so it is not waited for. */
const PACKAGE_CODE = /\/node_modules\/[^?]*\.[cm]?js(\?|$)/;

function recallAbsences({ requests }: VisitState, { files, absent }: VisitManifest): Promise<void> {
  const textHashOf = (answer: Answer): string | undefined =>
    isLoaderError(answer) ? undefined : answer.headers.textHash;
  const hasChanged = ({ url, headers }: ListedFile): Promise<boolean> | undefined =>
    requests.get(url)?.then(answer => textHashOf(answer) !== headers.textHash);

  return Promise.all(files.filter(({ url }) => !PACKAGE_CODE.test(url)).map(hasChanged)).then(changes => {
    if (!changes.includes(true)) Object.entries(absent).forEach(miss => absences?.set(miss[0], miss[1]));
  });
}

function readUnlessAbsent(state: VisitState, file: FileName): Promise<ReadResult> {
  const wasAbsent = state.previous?.absent[file.url];
  return Promise.resolve(wasAbsent && state.recallingAbsences).then(() => {
    const status = absences?.get(file.url);
    if (!status) return read(state, file);
    state.hasAssumedAbsence = true;
    return noteFailure(state, file, statusError(file.url, status));
  });
}

function read(state: VisitState, file: FileName): Promise<ReadResult> {
  const { key, url } = file;
  return state.lookUp(key).then(value => {
    const stored = unpack<StoredFile>(value);
    const needsNoRequest = stored && isVouchedFor(state, key, stored.data.headers, stored.data.cacheKey);
    readBefore.add(key);
    if (needsNoRequest) return readingOf(state, file, { headers: stored.data.headers }, stored);
    const known = stored?.data.headers ?? NOTHING_KNOWN;
    return request(state, url, known).then(answer => fromServer(state, file, answer, stored));
  });
}

function fromServer(state: VisitState, file: FileName, answer: Answer, stored?: Value<StoredFile>): ReadResult {
  if (isLoaderError(answer)) return noteFailure(state, file, answer);
  const { key, url } = file;
  const { text = '', headers } = answer;
  if (looksLikeHtml(text)) return noteFailure(state, file, loaderError('ES6_HTML', `${url}: ${NOT_A_MODULE}`, { url }));
  if (stored && headers.isNoStore) state.save(key);
  if (!stored || headers.isNoStore || stored.data.headers.textHash !== headers.textHash)
    return readingOf(state, file, answer);

  // The text has not changed, though its headers or the `cacheKey` may have.
  const { cacheKey } = state;
  if (stored.data.cacheKey !== cacheKey || isWorthUpdating(stored.data.headers, headers)) {
    Object.assign(stored.data, { cacheKey, headers });
    state.save(key, stored);
  }
  return readingOf(state, file, answer, stored);
}

/** Writing headers means writing the code again. More time for a file that has some left is not worth that. */
function isWorthUpdating(old: CacheHeaders, latest: CacheHeaders): boolean {
  const timeless = (headers: CacheHeaders): string => JSON.stringify({ ...headers, freshUntil: undefined });
  if (timeless(old) !== timeless(latest)) return true;
  return hasExpired(old) ? !hasExpired(latest) : (latest.freshUntil ?? 0) < (old.freshUntil ?? 0);
}

function noteFailure({ next }: VisitState, { key, url }: FileName, error: LoaderError): LoaderError {
  if (isAbsence(error)) {
    const { status = 404 } = error.details;
    next.absent[url] = status;
    absences?.set(url, status);
  } else {
    next.files.push({ key, url, headers: NOTHING_KNOWN });
  }
  return error;
}

function readingOf(state: VisitState, { key, url }: FileName, known: Fetched, stored?: Value<StoredFile>): Reading {
  const { cacheKey } = state;
  const { headers } = stored?.data ?? known;
  state.next.files.push({ key, url, headers });

  // What was kept may be gone, or prove to be of no use. Then the text is fetched after all.
  let fetched = known;
  function takeText(answer: Answer): string {
    if (isLoaderError(answer)) throw answer;
    fetched = answer;
    return answer.text ?? '';
  }

  return {
    finalUrl: headers.redirectedTo ?? url,
    mayNeedCookies: cacheKey === undefined && headers.mayNeedCookies,
    kept: stored && { data: stored.data.made, code: stored.code },
    text: () => fetched.text ?? state.fetchText(url, NOTHING_KNOWN).then(takeText),
    invalidAt: () => fetched.invalidAt,
    keep({ data, code }) {
      if (!fetched.headers.isNoStore)
        state.save(key, { data: { headers: fetched.headers, cacheKey, made: data }, code });
    },
  };
}
