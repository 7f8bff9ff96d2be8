// What a load that succeeded has met, so that the next visit can ask about all of it at once.
import type { CacheHeaders } from '../network/cache-headers';

export interface FileName {
  /** Stands for the file, and for all else that what is made of it depends on. */
  key: string;
  url: string;
}

export interface ListedFile extends FileName {
  headers: CacheHeaders;
}

export interface VisitManifest {
  /** As they were read, so that each is asked for before those that it imports. */
  files: ListedFile[];
  /** The files that were looked for in vain: by URL, the status that said so. */
  absent: Record<string, number>;
  /** The ways to names under `export *`. */
  found: Record<string, string[]>;
  cacheKey?: string;
}

/** The order of the files does not count, since it depends on the network. */
export function isSameManifest(one: VisitManifest, other: VisitManifest): boolean {
  const inOrder = (items: unknown[]): string[] => items.map(item => JSON.stringify(item)).sort();
  const textOf = (manifest: VisitManifest): string =>
    JSON.stringify({ ...manifest, files: inOrder(manifest.files), absent: inOrder(Object.entries(manifest.absent)) });
  return textOf(one) === textOf(other);
}
