// Reads files in a page or a worker.
import { loaderError, type LoaderError } from '../../runtime/errors';
import { checkSize, decode } from '../decode';
import { deadline } from './deadline';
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

/** Answers with the error if there is one, because a file that is not there is nothing unusual. */
export type FetchText = (url: string, etag?: string) => Promise<Fetched | LoaderError>;

/** Browsers fail requests when more than a thousand or so are open. */
const MOST_OPEN = 700;

let ownOrigin: string | undefined;

export function isSameOrigin(url: string): boolean {
  ownOrigin ??= location.origin + '/';
  return url.startsWith(ownOrigin) || !/^https?:/.test(url);
}

export function timeoutError(url: string, timeout: number): LoaderError {
  const message = `${url} did not arrive within ${timeout} ms. Check the server, or raise the "timeout" option.`;
  return Object.assign(loaderError('ES6_TIMEOUT', message, { url }), { name: 'TimeoutError', requireType: 'timeout' });
}

export function statusError(url: string, status: number): LoaderError {
  if (status === 404 || status === 410)
    return loaderError('ES6_NOT_FOUND', `${url} answered ${status}.`, { url, status });
  return loaderError('ES6_NETWORK', `${url} answered ${status}. Check the server.`, { url, status });
}

function connectionError(url: string, cause: unknown): LoaderError {
  const reason = isSameOrigin(url)
    ? 'the connection failed or was cut off. Check the server'
    : 'the connection failed, or that origin does not allow it. An ES module there needs CORS headers';
  return loaderError('ES6_NETWORK', `${url} could not be fetched: ${reason}.`, { url }, cause);
}

function readReply(
  { status, header, bytes, finalUrl }: Reply,
  url: string,
  maxFileSize: number,
): Fetched | LoaderError {
  // Status 0 is success for a file: URL.
  if (status && (status < 200 || status > 299)) return statusError(url, status);
  try {
    checkSize(bytes ? bytes.length : Infinity, maxFileSize, url);
    const charset = /charset="?([\w-]+)/i.exec(header('Content-Type') ?? '')?.[1];
    return {
      text: decode(bytes ?? new Uint8Array(), url, charset),
      // Sending it back to another origin would cost a preflight request.
      etag: (isSameOrigin(finalUrl || url) && header('ETag')) || undefined,
      redirectedTo: finalUrl && finalUrl !== url ? finalUrl : undefined,
    };
  } catch (error) {
    return error as LoaderError;
  }
}

export function createFetcher(limits: () => Limits): FetchText {
  const queue: (() => void)[] = [];
  let openCount = 0;
  /** A request may be waiting its turn inside the browser, so its time counts from the last answer to any. */
  let lastAnswerAt = 0;

  function send(url: string, etag: string | undefined, done: (outcome: Fetched | LoaderError) => void): void {
    const { timeout, maxFileSize } = limits();
    let isFinished = false;
    const finish = (outcome: Fetched | LoaderError): void => {
      if (isFinished) return;
      isFinished = true;
      cancelDeadline();
      if (outcome instanceof Error) abort();
      openCount--;
      queue.shift()?.();
      done(outcome);
    };
    const cancelDeadline = deadline(
      timeout,
      () => finish(timeoutError(url, timeout)),
      () => lastAnswerAt,
    );
    openCount++;
    const abort = transport(url, etag, maxFileSize, (cause, reply) => {
      if (!reply) return finish(connectionError(url, cause));
      lastAnswerAt = Date.now();
      finish(etag && reply.status === 304 ? { etag } : readReply(reply, url, maxFileSize));
    });
  }

  return (url, etag) =>
    new Promise(resolve => {
      if (openCount < MOST_OPEN) send(url, etag, resolve);
      else queue.push(() => send(url, etag, resolve));
    });
}
