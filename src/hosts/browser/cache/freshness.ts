// Whether `max-age` and `immutable` hold on this visit. That depends on how the user came to the page.
import { lazily } from '../../../common/objects';
import type { CacheHeaders } from '../network/cache-headers';
import { mayHaveServiceWorker } from '../network/origin';

interface Arrival {
  /** The files that may be used without asking, while they are fresh. */
  trusts?: 'all' | 'immutable';
  /** The browser has itself used a script without asking. */
  hasFreshScript?: boolean;
}

/** Workers and jsdom have none. */
const navigationTiming = (): PerformanceNavigationTiming | undefined =>
  performance.getEntriesByType?.('navigation')[0] as PerformanceNavigationTiming | undefined;

/** By the button, or by going to the address that was showing already. */
function isReload(timing: PerformanceNavigationTiming): boolean {
  const activation = (self as { navigation?: Partial<Navigation> }).navigation?.activation;
  return timing.type === 'reload' || (!!activation?.from && activation.from.url === activation.entry.url);
}

const wasDownloaded = (script: PerformanceResourceTiming): boolean =>
  script.encodedBodySize > 0 && script.transferSize >= script.encodedBodySize;

/** A page is not told of a forced reload, or that DevTools has disabled the cache. Both show in its scripts' sizes. */
const arrival = lazily((): Arrival => {
  const timing = navigationTiming();
  // A service worker decides for itself what is fresh.
  if (!timing || mayHaveServiceWorker()) return {};

  // Scripts from another origin mostly hide their sizes.
  const scripts = (performance.getEntriesByType('resource') as PerformanceResourceTiming[]).filter(
    entry => entry.initiatorType === 'script' && entry.transferSize + entry.encodedBodySize > 0,
  );
  const hasFreshScript = scripts.some(script => !script.transferSize);
  if (isReload(timing)) {
    // The force does not reach scripts that are added later, as RequireJS's are.
    const parsedAt = timing.domInteractive || Infinity;
    const mayBeForced = scripts.filter(script => script.startTime < parsedAt).every(wasDownloaded);
    return mayBeForced ? {} : { trusts: 'immutable', hasFreshScript };
  }
  const isCacheDisabled = scripts.length > 0 && scripts.every(wasDownloaded);
  return isCacheDisabled ? {} : { trusts: 'all', hasFreshScript };
});

export const hasExpired = (headers: CacheHeaders): boolean => !headers.freshUntil || headers.freshUntil <= Date.now();

/** The file may be used without asking the server. */
export function isFresh(headers: CacheHeaders): boolean {
  if (hasExpired(headers)) return false;
  const { trusts } = arrival();
  return trusts === 'all' || (trusts === 'immutable' && !!headers.isImmutable);
}

/** A guess, for before the store has answered: this is a return to a site that lets its files be reused. */
export const expectsFreshFiles = (): boolean => !!arrival().hasFreshScript;

/** The browser had no copy of this script, and not because the user has forced a reload. */
export function isNewToTheBrowser(url: string): boolean {
  const timing = navigationTiming();
  if (!timing || isReload(timing)) return false;
  return (performance.getEntriesByName(url) as PerformanceResourceTiming[]).some(wasDownloaded);
}
