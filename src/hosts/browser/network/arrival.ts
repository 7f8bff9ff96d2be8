// How the user came to the page, which decides how far a copy of a file is trusted.
// A page is not told of a forced reload, or that DevTools has disabled the cache. Both show in its scripts' sizes.
import { lazily } from '../../../common/objects';
import type { CacheHeaders } from './cache-headers';
import { isSameOrigin, mayHaveServiceWorker, withoutCredentials } from './origin';

interface Arrival {
  isReload?: boolean;
  /** The files that may be used without asking, while they are fresh. */
  trusts?: 'all' | 'immutable';
  /** Without those from another origin that hide their sizes, as most do. */
  scripts: PerformanceResourceTiming[];
}

const wasDownloaded = (script: PerformanceResourceTiming): boolean =>
  script.encodedBodySize > 0 && script.transferSize >= script.encodedBodySize;

const arrival = lazily((): Arrival => {
  // Workers and jsdom have none. A service worker decides for itself what is fresh.
  const timing = performance.getEntriesByType?.('navigation')[0] as PerformanceNavigationTiming | undefined;
  if (!timing || mayHaveServiceWorker()) return { scripts: [] };

  const scripts = (performance.getEntriesByType('resource') as PerformanceResourceTiming[]).filter(
    entry => entry.initiatorType === 'script' && entry.transferSize + entry.encodedBodySize > 0,
  );
  // By the button, or by going to the address that was showing already.
  const activation = (self as { navigation?: Partial<Navigation> }).navigation?.activation;
  const isReload = timing.type === 'reload' || (!!activation?.from && activation.from.url === activation.entry.url);
  if (isReload) {
    // The force need not reach scripts that are added later, as RequireJS's are.
    const parsedAt = timing.domInteractive || Infinity;
    const mayBeForced = scripts.filter(script => script.startTime < parsedAt).every(wasDownloaded);
    return { isReload, scripts, trusts: mayBeForced ? undefined : 'immutable' };
  }
  const isCacheDisabled = scripts.length > 0 && scripts.every(wasDownloaded);
  return { scripts, trusts: isCacheDisabled ? undefined : 'all' };
});

/** An ordinary reload would not have downloaded this response again. */
function isReusable({ headers }: Response): boolean {
  const control = headers.get('Cache-Control') ?? '';
  if (/no-store/i.test(control)) return false;
  return headers.has('ETag') || headers.has('Last-Modified') || /max-age=[1-9]/i.test(control);
}

/** The browser has downloaded scripts that it need not have. Its own cache has the headers that tell. */
export const isForcedReload = lazily((): Promise<boolean> => {
  const { isReload, trusts, scripts } = arrival();
  const script = scripts.find(({ name }) => isSameOrigin(name));
  if (!isReload || trusts || !script || !wasDownloaded(script)) return Promise.resolve(false);
  return fetch(withoutCredentials(script.name), { method: 'HEAD', cache: 'force-cache' }).then(isReusable, () => false);
});

export const hasExpired = (headers: CacheHeaders): boolean => !headers.freshUntil || headers.freshUntil <= Date.now();

/** The file may be used without asking the server. */
export function isFresh(headers: CacheHeaders): boolean {
  if (hasExpired(headers)) return false;
  const { trusts } = arrival();
  return trusts === 'all' || (trusts === 'immutable' && !!headers.isImmutable);
}

/** The browser had no copy of this script. */
export function isNewToTheBrowser(url: string): boolean {
  const { isReload, scripts } = arrival();
  return !isReload && scripts.some(script => script.name === url && wasDownloaded(script));
}
