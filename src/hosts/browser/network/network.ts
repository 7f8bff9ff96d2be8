// Reads files in a page or a worker.
import { hash } from '../../../common/text';
import { isLoaderError, type LoaderError } from '../../../runtime/errors';
import { checkSize, decode, type Decoded } from '../../decode';
import { isForcedReload } from './arrival';
import { type CacheHeaders, confirms, readCacheHeaders, validationFor } from './cache-headers';
import { deadline } from './deadline';
import { statusError, timeoutError, watchConnections } from './errors';
import { withoutCredentials } from './origin';
import { type Reply, transport, type Validation } from './transport';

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

const UNCONDITIONAL: Validation = { cache: 'reload' };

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
    return { text, invalidAt, headers: readCacheHeaders(reply, url, hash(text)) };
  } catch (error) {
    return error as LoaderError;
  }
}

export function createFetcher(limits: () => Limits): FetchText {
  const explainFailure = watchConnections();
  const queue: (() => void)[] = [];
  let openCount = 0;
  /** A request may be waiting its turn inside the browser, so its time counts from the last answer to any. */
  let lastAnswerAt = 0;
  const lastProgress = (): number => lastAnswerAt;

  /** One request, within the limits. */
  function send(url: string, validation: Validation): Promise<Reply | LoaderError> {
    const { timeout, maxFileSize } = limits();
    return new Promise(resolve => {
      function succeed(reply: Reply): void {
        lastAnswerAt = Date.now();
        cancelDeadline();
        // A body that is still on its way is not wanted.
        if (!reply.bytes && reply.status !== 304) abort();
        resolve(reply);
      }
      function fail(error: LoaderError): void {
        cancelDeadline();
        abort();
        resolve(error);
      }
      const cancelDeadline = deadline(timeout, () => fail(timeoutError(url, timeout)), lastProgress);
      const abort = transport({ url, ...validation, maxSize: maxFileSize }, succeed, cause =>
        explainFailure(url, cause, fail),
      );
    });
  }

  function ask(url: string, validation: Validation, known?: CacheHeaders): Promise<Answer> {
    return send(url, validation).then(reply => {
      if (isLoaderError(reply)) return reply;
      if (reply.status !== 304 || !known || !validation.headers) return readReply(reply, url, limits().maxFileSize);
      if (!confirms(reply, url, known)) return ask(url, UNCONDITIONAL);
      return { headers: readCacheHeaders(reply, url, known.textHash, known) };
    });
  }

  function takeTurn(): Promise<void> {
    return openCount++ < MOST_OPEN ? Promise.resolve() : new Promise(resolve => queue.push(resolve));
  }

  function endTurn(): void {
    openCount--;
    queue.shift()?.();
  }

  return (url, known) =>
    takeTurn()
      .then(isForcedReload)
      .then(isForced => ask(withoutCredentials(url), isForced ? UNCONDITIONAL : validationFor(url, known), known))
      .finally(endTurn);
}
