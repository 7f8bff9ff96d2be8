// What a response says about using it again, and how to ask whether it is still right.
import { isSameOrigin, mayHaveServiceWorker } from './origin';
import type { Reply, Validation } from './transport';

/** Plain JSON, which is kept with each file. */
export interface CacheHeaders {
  /** Of the text that the response had, or that it confirmed. */
  textHash?: string;
  isNoStore?: boolean;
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
export function readCacheHeaders(reply: Reply, url: string, textHash?: string, confirmed?: CacheHeaders): CacheHeaders {
  const { header, finalUrl } = reply;
  const control = header('Cache-Control') ?? '';
  const maxAge = maxAgeOf(control);
  const found: CacheHeaders = { textHash };
  if (/no-store/i.test(control)) found.isNoStore = true;
  if (finalUrl && finalUrl !== url) found.redirectedTo = finalUrl;

  if (!isSameOrigin(finalUrl || url)) {
    found.mayNeedCookies = /private/i.test(control) || !(maxAge || /public/i.test(control));
  } else if (!found.isNoStore) {
    found.etag = confirmed ? confirmed.etag : (header('ETag') ?? undefined);
    if (!found.etag) found.lastModified = confirmed ? confirmed.lastModified : settledDate(reply);
  }

  // How long a redirect holds cannot be read.
  if (maxAge && !found.redirectedTo && !variesByUser(reply)) {
    found.freshUntil = Date.now() + (maxAge - (Number(header('Age')) || 0)) * 1000;
    found.isImmutable = /immutable/i.test(control);
  }
  return found;
}

/** A server also answers 304 if the file has become older, or if a redirect now leads to another that is. */
export function confirms({ header, finalUrl }: Reply, url: string, known: CacheHeaders): boolean {
  const date = known.lastModified && header('Last-Modified');
  const redirectedTo = finalUrl && finalUrl !== url ? finalUrl : undefined;
  return redirectedTo === known.redirectedTo && (!date || date === known.lastModified);
}

/**
 * Sending the validator ourselves is fastest: a 304 then needs no body from anywhere. But for another origin that
 * would cost a preflight, and a service worker might store the empty 304. There the browser validates, unseen, and
 * so it does where `known` is absent because the loader's cache has not been asked.
 */
export function validationFor(url: string, known?: CacheHeaders): Validation {
  if (!known || !isSameOrigin(known.redirectedTo ?? url) || mayHaveServiceWorker()) return { cache: 'no-cache' };
  const { etag, lastModified } = known;
  const validator = etag ?? lastModified;
  if (!validator) return { cache: 'no-store' };
  // The browser's own `Cache-Control` would be `no-cache`, to which Express never answers 304.
  const headers = { [etag ? 'If-None-Match' : 'If-Modified-Since']: validator, 'Cache-Control': 'max-age=0' };
  return { cache: 'no-store', headers };
}
