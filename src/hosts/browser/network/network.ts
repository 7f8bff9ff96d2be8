// Reads files in a page or a worker.
import { isLoaderError, type LoaderError } from '../../../runtime/errors';
import { checkSize, decode, type Decoded } from '../../decode';
import { type CacheHeaders, readCacheHeaders, validationFor } from './cache-headers';
import { deadline } from './deadline';
import { statusError, timeoutError, watchConnections } from './errors';
import { withoutCredentials } from './origin';
import { type Reply, transport } from './transport';

/** There is no text where the server says that what was `known` is still right. */
export interface Fetched extends Partial<Decoded> {
  headers: CacheHeaders;
}

/** An error is an answer too, because a file that is not there is nothing unusual. */
export type Answer = Fetched | LoaderError;

/** Always asks the server. `known` is what the loader's cache has; without it the browser's cache serves. */
export type FetchText = (url: string, known?: CacheHeaders) => Promise<Answer>;

export interface Limits {
  /** Milliseconds; 0 for none. */
  timeout: number;
  maxFileSize: number;
}

/** Browsers fail requests when more than a thousand or so are open. */
const MOST_OPEN = 700;

function readReply(reply: Reply, url: string, maxFileSize: number): Answer {
  const { status, header, bytes } = reply;
  // Status 0 is success for a file: URL.
  if (status && (status < 200 || status > 299)) return statusError(url, status);
  try {
    checkSize(bytes ? bytes.length : Infinity, maxFileSize, url);
    const { text, invalidAt } = decode(bytes ?? new Uint8Array(), url, {
      declared: /charset="?([\w-]+)/i.exec(header('Content-Type') ?? '')?.[1],
      inherited: typeof document === 'object' ? document.characterSet : undefined,
    });
    return { text, invalidAt, headers: readCacheHeaders(reply, url) };
  } catch (error) {
    return error as LoaderError;
  }
}

type Send = (url: string, known: CacheHeaders | undefined, done: (answer: Answer) => void) => void;

/** Makes requests, each within the limits. */
function createSender(limits: () => Limits): Send {
  const explainFailure = watchConnections();
  /** A request may be waiting its turn inside the browser, so its time counts from the last answer to any. */
  let lastAnswerAt = 0;
  const lastProgress = (): number => lastAnswerAt;

  return (url, known, done) => {
    const { timeout, maxFileSize } = limits();
    const { cache, headers } = validationFor(url, known);
    let isFinished = false;

    function finish(answer: Answer): void {
      if (isFinished) return;
      isFinished = true;
      cancelDeadline();
      if (isLoaderError(answer)) abort();
      done(answer);
    }

    function onReply(reply: Reply): void {
      lastAnswerAt = Date.now();
      if (headers && reply.status === 304) finish({ headers: readCacheHeaders(reply, url, known) });
      else finish(readReply(reply, url, maxFileSize));
    }

    const cancelDeadline = deadline(timeout, () => finish(timeoutError(url, timeout)), lastProgress);
    const abort = transport({ url, cache, headers, maxSize: maxFileSize }, onReply, cause =>
      explainFailure(url, cause, finish),
    );
  };
}

export function createFetcher(limits: () => Limits): FetchText {
  const send = createSender(limits);
  const queue: (() => void)[] = [];
  let openCount = 0;

  return (url, known) =>
    new Promise(resolve => {
      function start(): void {
        openCount++;
        send(withoutCredentials(url), known, answer => {
          openCount--;
          queue.shift()?.();
          resolve(answer);
        });
      }
      if (openCount < MOST_OPEN) start();
      else queue.push(start);
    });
}
