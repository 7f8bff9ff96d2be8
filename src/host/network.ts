// Reads files in a page or a worker.
import { loaderError, type LoaderError } from '../runtime/errors';
import { checkSize, decode } from './decode';

export interface Fetched {
  /** Absent where the server says that the `etag` given is still right. */
  text?: string;
  etag?: string;
  /** Set where a redirect led elsewhere. */
  redirectedTo?: string;
}

export interface Limits {
  /** Milliseconds; 0 for none. */
  timeout: number;
  maxFileSize: number;
}

export type FetchText = (url: string, etag: string | undefined, done: (error: LoaderError | undefined, fetched?: Fetched) => void) => void;

/** Browsers fail requests when thousands are open. */
const MOST_OPEN = 96;

export const isSameOrigin = (url: string): boolean => !/^https?:/.test(url) || url.indexOf(location.origin + '/') === 0;

export function createFetcher(limits: () => Limits): FetchText {
  const queue: (() => void)[] = [];
  let open = 0;
  /** A request may be waiting its turn inside the browser, so its time counts from the last answer to an earlier one. */
  let lastAnswer = { at: 0, serial: 0 };
  let serials = 0;

  const send: FetchText = (url, etag, done) => {
    const { timeout, maxFileSize } = limits();
    const request = new XMLHttpRequest();
    const serial = serials++;
    let timer: ReturnType<typeof setTimeout> | undefined;

    const finish = (read: () => Fetched): void => {
      clearTimeout(timer);
      request.onload = request.onerror = request.onprogress = null;
      open--;
      queue.shift()?.();
      let fetched: Fetched;
      try {
        fetched = read();
      } catch (error) {
        request.abort();
        return done(error as LoaderError);
      }
      done(undefined, fetched);
    };

    const onTimeout = (): void => {
      const left = lastAnswer.serial < serial ? lastAnswer.at + timeout - Date.now() : 0;
      if (left > 0) timer = setTimeout(onTimeout, left);
      else finish(() => {
        throw loaderError('ES6_TIMEOUT', `${url} did not arrive within ${timeout} ms. Check the server, or raise the "timeout" option.`, { url });
      });
    };

    request.onload = () =>
      finish(() => {
        lastAnswer = { at: Date.now(), serial };
        const { status, responseURL } = request;
        if (status === 304 && etag) return { etag };
        // Status 0 is success for a file: URL.
        if (status && (status < 200 || status > 299)) {
          const missing = status === 404 || status === 410;
          throw loaderError(missing ? 'ES6_NOT_FOUND' : 'ES6_NETWORK', `${url} answered ${status}${missing ? '.' : ` ${request.statusText}. Check the server.`}`, { url, status });
        }
        const bytes = new Uint8Array(request.response as ArrayBuffer);
        checkSize(bytes.length, maxFileSize, url);
        return {
          text: decode(bytes, url, /charset="?([\w-]+)/i.exec(request.getResponseHeader('Content-Type') || '')?.[1]),
          // Sending it back to another origin would cost a preflight request.
          etag: (isSameOrigin(url) && request.getResponseHeader('ETag')) || undefined,
          redirectedTo: responseURL && responseURL !== url ? responseURL : undefined,
        };
      });
    request.onprogress = ({ loaded, total }) => {
      const size = Math.max(loaded, total);
      if (size > maxFileSize) finish(() => checkSize(size, maxFileSize, url) as never);
    };
    request.onerror = cause =>
      finish(() => {
        const reason = isSameOrigin(url) ? 'the connection failed or was cut off. Check the server' : 'the connection failed, or that origin does not allow it. An ES module there needs CORS headers';
        throw loaderError('ES6_NETWORK', `${url} could not be fetched: ${reason}.`, { url }, cause);
      });

    open++;
    try {
      request.open('GET', url);
      request.responseType = 'arraybuffer';
      // Either header makes the browser ask the server, so an edit always shows.
      if (etag) request.setRequestHeader('If-None-Match', etag);
      else if (isSameOrigin(url)) request.setRequestHeader('Cache-Control', 'no-cache');
      if (timeout) timer = setTimeout(onTimeout, timeout);
      request.send();
    } catch (error) {
      request.onerror(error as never);
    }
  };

  return (url, etag, done) => {
    if (open < MOST_OPEN) send(url, etag, done);
    else queue.push(() => send(url, etag, done));
  };
}
