// Reads files in a page or a worker.
import { loaderError, type LoaderError } from '../../runtime/errors';
import { deadline } from './deadline';
import { checkSize, decode } from '../decode';
import { type Reply, transport } from './transport';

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

export type FetchText = (
  url: string,
  etag: string | undefined,
  done: (error: LoaderError | undefined, fetched?: Fetched) => void,
) => void;

/** Browsers fail requests when more than a thousand or so are open. */
const MOST_OPEN = 700;

let ownOrigin: string | undefined;

export const isSameOrigin = (url: string): boolean =>
  url.indexOf((ownOrigin ??= location.origin + '/')) === 0 || !/^https?:/.test(url);

export const timeoutError = (url: string, timeout: number): LoaderError =>
  Object.assign(
    loaderError(
      'ES6_TIMEOUT',
      `${url} did not arrive within ${timeout} ms. Check the server, or raise the "timeout" option.`,
      { url },
    ),
    {
      name: 'TimeoutError',
      requireType: 'timeout',
    },
  );

export function createFetcher(limits: () => Limits): FetchText {
  const queue: (() => void)[] = [];
  let open = 0;
  /** A request may be waiting its turn inside the browser, so its time counts from the last answer to any. */
  let lastAnswerAt = 0;

  const send: FetchText = (url, etag, done) => {
    const { timeout, maxFileSize } = limits();
    const cancelDeadline = deadline(
      timeout,
      () => finish(timeoutError(url, timeout)),
      () => lastAnswerAt,
    );
    let finished = false;

    const finish = (error: unknown, fetched?: Fetched): void => {
      if (finished) return;
      finished = true;
      cancelDeadline();
      if (error) abort();
      open--;
      queue.shift()?.();
      done(error as LoaderError | undefined, fetched);
    };

    function read({ status, header, bytes, finalUrl }: Reply): Fetched {
      if (status === 304 && etag) return { etag };
      // Status 0 is success for a file: URL.
      if (status && (status < 200 || status > 299)) {
        const missing = status === 404 || status === 410;
        throw loaderError(
          missing ? 'ES6_NOT_FOUND' : 'ES6_NETWORK',
          `${url} answered ${status}.${missing ? '' : ' Check the server.'}`,
          { url, status },
        );
      }
      checkSize(bytes ? bytes.length : Infinity, maxFileSize, url);
      return {
        text: decode(bytes!, url, /charset="?([\w-]+)/i.exec(header('Content-Type') || '')?.[1]),
        // Sending it back to another origin would cost a preflight request.
        etag: (isSameOrigin(finalUrl || url) && header('ETag')) || undefined,
        redirectedTo: finalUrl && finalUrl !== url ? finalUrl : undefined,
      };
    }

    open++;
    const abort = transport(url, etag, maxFileSize, (cause, reply) => {
      let fetched: Fetched;
      try {
        if (!reply) {
          const reason = isSameOrigin(url)
            ? 'the connection failed or was cut off. Check the server'
            : 'the connection failed, or that origin does not allow it. An ES module there needs CORS headers';
          throw loaderError('ES6_NETWORK', `${url} could not be fetched: ${reason}.`, { url }, cause);
        }
        lastAnswerAt = Date.now();
        fetched = read(reply);
      } catch (error) {
        return finish(error);
      }
      finish(undefined, fetched);
    });
  };

  return (url, etag, done) => {
    if (open < MOST_OPEN) send(url, etag, done);
    else queue.push(() => send(url, etag, done));
  };
}
