// Keeps compiled modules between visits, and asks for a remembered graph all at once.
import { dictionary } from '../../shared/objects';
import { hash } from '../../shared/text';
import type { Compiled } from '../../formats/types';
import type { Fetched, FetchText } from './network';
import type { Store } from './store';
import type { LoaderError } from '../../runtime/errors';
import type { Located } from '../../graph/graph';

export interface Entry {
  etag?: string;
  textHash?: string;
  redirectedTo?: string;
  cacheKey?: string;
  /** Absent for a file that is not there. */
  compiled?: Compiled;
  babelVersion?: string;
  /** The hash of each configuration file and plugin that Babel used, by URL; empty for one that it looked for in vain. */
  inputs?: Record<string, string>;
}

/** What a graph held last time. */
type Manifest = [key: string, url: string, etag: string | null][];

type Answer = [error: LoaderError | undefined, fetched?: Fetched];

/** A value that one party supplies and others wait for. */
function slot<Value>(): { set(value: Value): void; get(use: (value: Value) => void): void } {
  let held: [Value] | undefined;
  const waiting: ((value: Value) => void)[] = [];
  return {
    set(value) {
      held = [value];
      for (const use of waiting.splice(0)) use(value);
    },
    get: use => void (held ? use(held[0]) : waiting.push(use)),
  };
}

/** Stored with a checksum, so that a damaged value reads as none. The code stays outside the JSON, which is faster. */
type Packed = [checksum: string, json: string, code: string];

/** The map after the code is most of its length and none of its meaning. */
const checksum = (json: string, code: string): string =>
  hash(json) + hash(code.slice(0, code.lastIndexOf('\n'))) + code.length;

const pack = (data: unknown, code = ''): Packed => {
  const json = JSON.stringify(data);
  return [checksum(json, code), json, code];
};

function unpack<Data>(value: unknown): [Data, string] | undefined {
  try {
    const [sum, json, code] = value as Packed;
    return sum === checksum(json, code) ? [JSON.parse(json) as Data, code] : undefined;
  } catch {
    return undefined;
  }
}

function unpackEntry(value: unknown): Entry | undefined {
  const unpacked = unpack<Entry>(value);
  if (unpacked?.[0].compiled) unpacked[0].compiled.code = unpacked[1];
  return unpacked?.[0];
}

export interface CacheVisit {
  /** Answers with an entry that is right for the file's text, or with the text, or with both. */
  read(place: Located, done: (error: LoaderError | undefined, entry?: Entry, fetched?: Fetched) => void): void;
  /** The entry is made at the end, when the application is no longer waiting. */
  keep(place: Located, entry: () => Entry): void;
  end(succeeded: boolean): void;
}

/** `prefix` stands for all that the compiler's output depends on, other than the file. `onCold` hears that this graph is new. */
export function visitCache(
  store: Store,
  fetchText: FetchText,
  prefix: string,
  cacheKey: string | undefined,
  onCold: () => void,
): CacheVisit {
  const keyOf = ({ id, type, url }: Located): string => JSON.stringify([prefix, id, type, url]);
  const entries = dictionary<ReturnType<typeof slot<unknown>>>();
  const answers = dictionary<ReturnType<typeof slot<Answer>>>();
  const unread: string[] = [];
  const remembered = slot<void>();
  const visited: Manifest = [];
  const kept: [key: string, entry: () => Entry][] = [];
  let manifestKey: string | undefined;
  let oldManifest = '';
  let ended = false;
  let failed = false;

  function request(key: string, url: string, etag?: string): ReturnType<typeof slot<Answer>> {
    if (!answers[key]) {
      const answer = (answers[key] = slot());
      fetchText(url, etag, (error, fetched) => answer.set([error, fetched]));
    }
    return answers[key];
  }

  function lookUp(keys: string[]): void {
    // One transaction for all the imports of a file.
    const readAll = (): void => {
      const wanted = unread.splice(0);
      if (wanted.length) store.read(wanted, values => wanted.forEach((key, index) => entries[key]!.set(values[index])));
    };
    for (const key of keys) {
      if (entries[key]) continue;
      entries[key] = slot();
      if (unread.push(key) === 1) queueMicrotask(readAll);
    }
  }

  function begin(key: string, url: string): void {
    manifestKey = 'graph ' + key;
    if (cacheKey === undefined) request(key, url);
    store.read([manifestKey], ([value]) => {
      const [manifest, manifestCacheKey] = unpack<Manifest>(value) ?? [];
      if (!manifest) onCold();
      oldManifest = JSON.stringify([manifest, manifestCacheKey]);
      if (manifest && manifestCacheKey !== `=${cacheKey}`)
        for (const [next, nextUrl, etag] of manifest) request(next, nextUrl, etag ?? undefined);
      lookUp((manifest ?? []).map(item => item[0]));
      remembered.set();
    });
    lookUp([key]);
  }

  function keep(place: Located, entry: () => Entry): void {
    kept.push([keyOf(place), entry]);
    if (ended) flush([]);
  }

  function flush(writes: Parameters<Store['write']>[0]): void {
    for (const [key, makeEntry] of kept.splice(0)) {
      const entry = makeEntry();
      const { compiled } = entry;
      // An absence that made the load fail is not worth remembering.
      if (!compiled && failed) continue;
      const packed = pack({ ...entry, cacheKey, compiled: compiled && { ...compiled, code: '' } }, compiled?.code);
      writes.push([key, packed, packed[1].length + packed[2].length]);
    }
    store.write(writes, visited.map(item => item[0]).concat(manifestKey!));
  }

  return {
    keep,

    read(place, done) {
      const key = keyOf(place);
      if (!manifestKey) begin(key, place.url);
      const answer = (error: LoaderError | undefined, entry?: Entry, fetched?: Fetched): void => {
        visited.push([key, place.url, (fetched ?? entry)?.etag ?? null]);
        done(error, entry, fetched);
      };
      const compare = (entry: Entry | undefined, [error, fetched]: Answer): void => {
        if (!fetched) {
          if (cacheKey !== undefined && error!.code === 'ES6_NOT_FOUND') keep(place, () => ({}));
          return answer(error);
        }
        const same =
          entry?.compiled &&
          (fetched.text === undefined ? entry.etag === fetched.etag : entry.textHash === hash(fetched.text));
        if (!same && fetched.text === undefined)
          return fetchText(place.url, undefined, (...again) => compare(entry, again));
        if (!same) return answer(undefined, undefined, fetched);
        if (entry.etag !== fetched.etag || entry.cacheKey !== cacheKey)
          keep(place, () => ({ ...entry, etag: fetched.etag }));
        answer(undefined, entry, fetched);
      };
      remembered.get(() => {
        if (cacheKey === undefined) request(key, place.url);
        lookUp([key]);
        entries[key]!.get(value => {
          const entry = unpackEntry(value);
          if (cacheKey !== undefined && entry?.cacheKey === cacheKey) answer(undefined, entry);
          else request(key, place.url, entry?.etag).get(result => compare(entry, result));
        });
      });
    },

    end(succeeded) {
      ended = true;
      failed = !succeeded;
      const manifest = visited.slice().sort();
      const manifestCacheKey = cacheKey === undefined ? '' : `=${cacheKey}`;
      const changed = succeeded && JSON.stringify([manifest, manifestCacheKey]) !== oldManifest;
      const packed = changed && pack(manifest, manifestCacheKey);
      flush(packed ? [[manifestKey!, packed, packed[1].length]] : []);
    },
  };
}
