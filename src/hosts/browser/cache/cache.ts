// Keeps what was made of each file between visits, and asks the server about a remembered graph all at once.
// A file is taken from the store if something vouches for it, or else if the server says that it has not changed.
import type { MaybePromise } from '../../../common/task';
import { hash } from '../../../common/text';
import { looksLikeHtml, NOT_A_MODULE } from '../../../syntax/languages';
import type { SearchNotes } from '../../../resolve/barrels/types';
import { isAbsence } from '../../../resolve/candidates';
import { isLoaderError, type LoaderError, loaderError } from '../../../runtime/errors';
import type { Decoded } from '../../decode';
import type { CacheHeaders } from '../network/cache-headers';
import { type GraphName, type Journal, startJournal } from './journal';
import { type Entry, type FileName, isCurrent, isWorthUpdating, type Manifest } from './records';
import { batchedReader, unpack, type Value } from './values';
import { expectsFreshFiles, isFresh, isNewToTheBrowser } from './freshness';
import type { Answer, Fetched, FetchText } from '../network/network';
import { statusError } from '../network/errors';
import type { Store } from './store';

/** A file that is there. */
export interface Reading<Made = unknown> {
  /** Where a redirect led. */
  finalUrl: string;
  /** A script tag, which sends cookies to another origin, might be given another text. */
  mayNeedCookies?: boolean;
  /** What was made of this very text before. */
  kept?: Value<Made>;
  text(): MaybePromise<string>;
  /** Once the text is here: where its first stray byte is, if it has one. */
  invalidAt(): Decoded['invalidAt'];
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
  /** The files that this page's graphs have done without. */
  absentInPage: Set<string>;
  /** The plugin's own file. */
  pluginUrl: string;
  /** Hears that this graph is new, or likely to be, and so will need the compiler. */
  onNewGraph(): void;
  /** Hears that this graph looked in packages last time. */
  onUseOfPackages(): void;
}

/** The reading of one graph. Its first file names it. */
export interface Visit {
  /** `key` stands for the file, and for all else that what is made of it depends on. */
  read<Made>(key: string, url: string): Promise<Reading<Made> | LoaderError>;
  expectAbsent(url: string): void;
  noteUseOfPackages(): void;
  searchNotes: SearchNotes;
  /** Some file was taken to be absent, without asking the server. */
  hasAssumedAbsence(): boolean;
  end(succeeded: boolean): void;
}

type Result = Reading | LoaderError;

interface State {
  setup: CacheSetup;
  journal: Journal;
  lookUp(key: string): Promise<unknown>;
  /** By URL. */
  requests: Map<string, Promise<Answer>>;
  /** The files that were absent last time, until any other file is found to have changed. */
  stillAbsent: Set<string>;
  hasAssumedAbsence?: boolean;
  /** Files are requested before the store has answered, as long as it is unlikely to have them. */
  asksAhead: boolean;
}

/** For a file of which the store has nothing. */
const NOTHING_KNOWN: CacheHeaders = {};

/** The keys that this page has read. To read one again, after `undef` or a failure, is to ask for its latest text. */
const readBefore = new Set<string>();

export function startVisit(setup: CacheSetup): Visit {
  const journal = startJournal(setup.store, setup.cacheKey);
  const state: State = {
    setup,
    journal,
    lookUp: setup.store ? batchedReader(setup.store) : () => Promise.resolve(),
    requests: new Map(),
    stillAbsent: new Set(),
    asksAhead: !!setup.store && setup.cacheKey === undefined && !expectsFreshFiles(),
  };
  const results = new Map<string, Promise<Result>>();
  let graph: GraphName | undefined;
  let recalling: Promise<void> | undefined;

  function start(file: FileName): Promise<Result> {
    graph ??= { key: `graph ${file.key}` };
    recalling ??= recallGraph(state, graph, file);
    return recalling.then(() => read(state, file));
  }

  return {
    read<Made>(key: string, url: string) {
      const result = results.get(key) ?? start({ key, url });
      results.set(key, result);
      return result as Promise<Reading<Made> | LoaderError>;
    },
    expectAbsent(url) {
      journal.absent.add(url);
      setup.absentInPage.add(url);
    },
    noteUseOfPackages() {
      journal.usesPackages = true;
    },
    searchNotes: {
      recall: key => graph?.manifest?.found[key],
      remember(key, specifiers) {
        journal.found[key] = specifiers;
      },
      passOver: url => journal.passedOver.add(url),
    },
    hasAssumedAbsence: () => !!state.hasAssumedAbsence,
    end(succeeded) {
      if (graph) journal.end(graph, succeeded);
    },
  };
}

/** Asks once for each URL. */
function request({ requests, setup }: State, url: string, known?: CacheHeaders): Promise<Answer> {
  const answer = requests.get(url) ?? setup.fetchText(url, known);
  requests.set(url, answer);
  return answer;
}

/** The server need not be asked: the `cacheKey` is the same or, where there is none, the file is still fresh. */
function isVouchedFor({ setup }: State, key: string, headers: CacheHeaders, storedCacheKey?: string): boolean {
  if (storedCacheKey !== setup.cacheKey) return false;
  return setup.cacheKey !== undefined || (isFresh(headers) && !readBefore.has(key));
}

/** Asks for all of the graph that starts at this file, without waiting to learn what imports what. */
function recallGraph(state: State, graph: GraphName, first: FileName): Promise<void> {
  const { setup, lookUp } = state;
  // Its validator is still in the store, so the browser's own cache validates this one file.
  // Once the store is open it answers soon enough, and may know that the file is absent.
  if (state.asksAhead && !readBefore.size) {
    void request(state, first.url);
    // The store takes a while to open, and has nothing that another version of the plugin has made.
    if (isNewToTheBrowser(setup.pluginUrl)) setup.onNewGraph();
  }
  void lookUp(first.key);

  return lookUp(graph.key).then(stored => {
    const manifest = unpack<Manifest>(stored)?.data;
    if (!manifest) return setup.onNewGraph();
    graph.manifest = manifest;
    // First, or that request would wait behind all of these.
    if (manifest.usesPackages) setup.onUseOfPackages();
    manifest.files.forEach(({ key, url, headers }) => {
      if (!isVouchedFor(state, key, headers, manifest.cacheKey)) void request(state, url, headers);
      void lookUp(key);
    });
    if (setup.trustsAbsences && manifest.cacheKey === setup.cacheKey) state.stillAbsent = new Set(manifest.absent);
  });
}

function read(state: State, file: FileName): MaybePromise<Result> {
  const { key, url } = file;
  if (state.stillAbsent.has(url) || (state.setup.trustsAbsences && state.setup.absentInPage.has(url))) {
    state.hasAssumedAbsence = true;
    return statusError(url, 404);
  }
  if (state.asksAhead) void request(state, url, NOTHING_KNOWN);

  return state.lookUp(key).then(value => {
    const stored = unpack<Entry>(value);
    if (stored) state.asksAhead = false;
    const needsNoRequest = stored && isVouchedFor(state, key, stored.data.headers, stored.data.cacheKey);
    readBefore.add(key);
    if (needsNoRequest) return fromStore(state, file, stored);
    return request(state, url, stored?.data.headers ?? NOTHING_KNOWN).then(answer =>
      fromServer(state, file, answer, stored),
    );
  });
}

function fromStore(state: State, file: FileName, stored: Value<Entry>): Result {
  const { headers, absence } = stored.data;
  return absence
    ? noteFailure(state, file, statusError(file.url, absence))
    : readingOf(state, file, { headers }, stored);
}

function fromServer(state: State, file: FileName, answer: Answer, stored?: Value<Entry>): MaybePromise<Result> {
  const { url } = file;
  if (isLoaderError(answer)) return rememberFailure(state, file, answer);
  if (stored && isCurrent(stored.data, answer)) return confirm(state, file, answer, stored);
  // The server has confirmed a text of which the store has nothing.
  if (answer.text === undefined)
    return state.setup.fetchText(url, NOTHING_KNOWN).then(whole => fromServer(state, file, whole));
  if (looksLikeHtml(answer.text))
    return rememberFailure(state, file, loaderError('ES6_HTML', `${url}: ${NOT_A_MODULE}`, { url }));

  state.stillAbsent.clear();
  return readingOf(state, file, answer);
}

/** The file has not changed, though its headers or the `cacheKey` may have. */
function confirm(state: State, file: FileName, fetched: Fetched, stored: Value<Entry>): Reading {
  const { cacheKey } = state.setup;
  const entry = stored.data;
  if (entry.cacheKey !== cacheKey || isWorthUpdating(entry.headers, fetched.headers)) {
    entry.cacheKey = cacheKey;
    entry.headers = fetched.headers;
    state.journal.save(file.key, () => stored);
  }
  return readingOf(state, file, fetched, stored);
}

function noteFailure({ journal }: State, { key, url }: FileName, error: LoaderError): LoaderError {
  journal.visited.push({ key, url, headers: NOTHING_KNOWN });
  return error;
}

/** Under a `cacheKey`, a file that is not there stays so. */
function rememberFailure(state: State, file: FileName, error: LoaderError): LoaderError {
  const { cacheKey } = state.setup;
  if (cacheKey !== undefined && isAbsence(error)) {
    const data: Entry = { headers: NOTHING_KNOWN, cacheKey, absence: error.details.status ?? 404 };
    state.journal.save(file.key, () => ({ data, code: '' }));
  }
  return noteFailure(state, file, error);
}

function readingOf({ setup, journal }: State, { key, url }: FileName, known: Fetched, stored?: Value<Entry>): Reading {
  const { cacheKey } = setup;
  const { headers } = stored?.data ?? known;
  journal.visited.push({ key, url, headers });

  // What was kept may prove to be of no use, and then the text is fetched after all.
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
    text: () => fetched.text ?? setup.fetchText(url, NOTHING_KNOWN).then(takeText),
    invalidAt: () => fetched.invalidAt,
    keep: ({ data, code }) =>
      journal.save(key, () => ({
        data: { headers: fetched.headers, cacheKey, textHash: hash(fetched.text ?? ''), made: data },
        code,
      })),
  };
}
