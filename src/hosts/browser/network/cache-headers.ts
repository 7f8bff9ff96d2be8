// What a response says about using it again, and how to ask whether it is still right.
import { isSameOrigin, mayHaveServiceWorker } from './origin';
import type { HttpRequest, Reply } from './transport';

/** Plain JSON, which is kept with each file. */
export interface CacheHeaders {
  /** One validator at most is kept. */
  etag?: string;
  lastModified?: string;
  /** The time at which `max-age` runs out. */
  freshUntil?: number;
  isImmutable?: boolean;
  /** It came from another origin, and so without cookies, and the server does not say that it is the same for all. */
  mayNeedCookies?: boolean;
  /** Set where a redirect led elsewhere. */
  redirectedTo?: string;
}

/** In seconds. */
function maxAgeOf(control: string): number {
  return /no-cache|no-store/i.test(control) ? 0 : Number(/\bmax-age="?(\d+)/i.exec(control)?.[1] ?? 0);
}

/** Such as by cookie or by language, which may have changed by the next visit. */
const variesByUser = ({ header }: Reply): boolean =>
  /[^\s,]/.test((header('Vary') ?? '').replace(/accept-encoding|origin/gi, ''));

/** A date counts whole seconds, so one from this very second would hide a second edit. */
function settledDate({ header }: Reply): string | undefined {
  const date = header('Last-Modified');
  return date && date !== header('Date') ? date : undefined;
}

/** `confirmed` is what a 304 says is still right. */
export function readCacheHeaders(reply: Reply, url: string, confirmed?: CacheHeaders): CacheHeaders {
  const { header, finalUrl } = reply;
  const control = header('Cache-Control') ?? '';
  const maxAge = maxAgeOf(control);
  const found: CacheHeaders = {};
  if (finalUrl && finalUrl !== url) found.redirectedTo = finalUrl;

  if (isSameOrigin(finalUrl || url)) {
    found.etag = confirmed ? confirmed.etag : (header('ETag') ?? undefined);
    if (!found.etag) found.lastModified = confirmed ? confirmed.lastModified : settledDate(reply);
  } else {
    found.mayNeedCookies = /private/i.test(control) || !(maxAge || /public/i.test(control));
  }

  // How long a redirect holds cannot be read.
  if (maxAge && !found.redirectedTo && !variesByUser(reply)) {
    found.freshUntil = Date.now() + (maxAge - (Number(header('Age')) || 0)) * 1000;
    found.isImmutable = /immutable/i.test(control);
  }
  return found;
}

/**
 * Sending the validator ourselves is fastest: a 304 then needs no body from anywhere. But for another origin that
 * would cost a preflight, and a service worker might store the empty 304. There the browser validates, unseen, and
 * so it does where `known` is absent because the loader's cache has not been asked.
 */
export function validationFor(url: string, known?: CacheHeaders): Pick<HttpRequest, 'cache' | 'headers'> {
  if (!known || !isSameOrigin(known.redirectedTo ?? url) || mayHaveServiceWorker()) return { cache: 'no-cache' };
  const { etag, lastModified } = known;
  if (etag) return { cache: 'no-store', headers: { 'If-None-Match': etag } };
  return { cache: 'no-store', headers: lastModified ? { 'If-Modified-Since': lastModified } : undefined };
}
