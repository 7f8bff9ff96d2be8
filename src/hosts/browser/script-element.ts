// Gives a file that runs from its text what a script tag would have given it.
import { loaderError } from '../../runtime/errors';
import { decode, type Decoded } from '../decode';
import { deadline } from './network/deadline';
import { statusError, timeoutError } from './network/errors';

/** With a type that is not JavaScript, an element neither fetches nor runs. */
const INERT_TYPE = 'text/x-requirejs-es6';

/** Runs `run` with the element in the page and as `document.currentScript`, where libraries look for their own URL. */
export function asCurrentScript<Result>(node: HTMLScriptElement, run: () => Result): Result {
  const outer = Object.getOwnPropertyDescriptor(document, 'currentScript');
  node.type = INERT_TYPE;
  document.head.appendChild(node);
  Object.defineProperty(document, 'currentScript', { value: node, configurable: true });
  try {
    return run();
  } finally {
    if (outer) Object.defineProperty(document, 'currentScript', outer);
    else Reflect.deleteProperty(document, 'currentScript');
  }
}

/** For the listeners that `onNodeCreated` has added. */
export function announceLoad(node: HTMLScriptElement): void {
  node.dispatchEvent(new Event('load'));
}

/** Has the browser fetch and run the element's file after all. */
export function loadByElement(node: HTMLScriptElement, done: () => void, fail: (error: unknown) => void): void {
  const url = node.src;
  node.type = 'text/javascript';
  node.addEventListener('load', done);
  node.addEventListener('error', cause =>
    fail(loaderError('ES6_NETWORK', `${url} did not load as a script. Check the server.`, { url }, cause)),
  );
  document.head.appendChild(node);
}

/** Stands for what `onNodeCreated` asks of a file's request, if it asks anything. */
export const demandsOf = (node: HTMLScriptElement, url: string): string | undefined =>
  node.integrity || node.src !== url ? `${node.integrity} ${node.src}` : undefined;

/** The text that the element would run. The browser checks its integrity. */
export function fetchAsElement(
  { src: url, integrity, crossOrigin }: HTMLScriptElement,
  limit: number,
): Promise<Decoded> {
  const controller = new AbortController();
  const cancelDeadline = deadline(limit, () => controller.abort());
  const credentials = crossOrigin === 'use-credentials' ? 'include' : 'same-origin';

  function refuse(cause: unknown): never {
    if (controller.signal.aborted) throw timeoutError(url, limit);
    const reason = integrity ? `does not have the integrity "${integrity}"` : 'could not be fetched at the URL';
    throw loaderError('ES6_NETWORK', `${url} ${reason} that "onNodeCreated" gives it.`, { url }, cause);
  }
  function textOf(response: Response): Promise<Decoded> {
    if (!response.ok) throw statusError(url, response.status);
    return response.arrayBuffer().then(buffer => decode(new Uint8Array(buffer), url), refuse);
  }
  return fetch(url, { integrity, credentials, signal: controller.signal }).then(textOf, refuse).finally(cancelDeadline);
}
