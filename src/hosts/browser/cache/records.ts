// What the cache keeps: an entry for each file, and a manifest for each graph.
import { hash } from '../../../common/text';
import type { CacheHeaders } from '../network/cache-headers';
import { hasExpired } from './freshness';
import type { Fetched } from '../network/network';

export interface FileName {
  /** Stands for the file, and for all else that what is made of it depends on. */
  key: string;
  url: string;
}

export interface Entry {
  headers: CacheHeaders;
  cacheKey?: string;
  textHash?: string;
  made?: unknown;
  /** Set for a file that is not there: the status that said so. Only a `cacheKey` vouches for that. */
  absence?: number;
}

export interface ListedFile extends FileName {
  headers: CacheHeaders;
}

/** What a graph held last time. */
export interface Manifest {
  /** As they were read, so that each is asked for before those that it imports. */
  files: ListedFile[];
  /** The files that need not be looked for while nothing else has changed. */
  absent: string[];
  /** The ways to names under `export *`. */
  found: Record<string, string[]>;
  usesPackages: boolean;
  cacheKey?: string;
}

const versionOf = ({ etag, lastModified, redirectedTo }: CacheHeaders): string =>
  [etag, lastModified, redirectedTo].join();

/** The entry was made of the text that the server has now. */
export function isCurrent(entry: Entry, { text, headers }: Fetched): boolean {
  if (text !== undefined) return entry.textHash === hash(text);
  // The validator that was sent may have been another graph's, or another entry's for the same URL.
  return versionOf(entry.headers) === versionOf(headers);
}

/** Writing an entry means writing its code again. More time for one that has some left is not worth that. */
export function isWorthUpdating(old: CacheHeaders, latest: CacheHeaders): boolean {
  if (versionOf(old) !== versionOf(latest)) return true;
  if (old.isImmutable !== latest.isImmutable || old.mayNeedCookies !== latest.mayNeedCookies) return true;
  return hasExpired(old) ? !hasExpired(latest) : (latest.freshUntil ?? 0) < (old.freshUntil ?? 0);
}

/** The order of the files does not count, since it depends on the network. */
export function isSameManifest(one: Manifest, other: Manifest): boolean {
  const textOf = (manifest: Manifest): string =>
    JSON.stringify({ ...manifest, files: manifest.files.map(file => JSON.stringify(file)).sort() });
  return textOf(one) === textOf(other);
}
