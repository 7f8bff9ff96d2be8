// One HTTP request. `fetch` is the faster; jsdom and file: URLs have only XMLHttpRequest.

export interface Reply {
  status: number;
  header(name: string): string | null;
  /** Absent where there is no body, or more than `maxSize` of it. */
  bytes?: Uint8Array;
  finalUrl: string;
}

/** Answers later, never at once. Returns the function that aborts the request. */
type Transport = (
  url: string,
  etag: string | undefined,
  maxSize: number,
  done: (cause: unknown, reply?: Reply) => void,
) => () => void;

/** Reads a body whose length the server did not give, no further than the limit. */
function readStream(body: ReadableStream<Uint8Array<ArrayBuffer>>, maxSize: number): Promise<ArrayBuffer | undefined> {
  const reader = body.getReader();
  const chunks: Uint8Array[] = [];
  let size = 0;
  const next = (): Promise<ArrayBuffer | undefined> =>
    reader.read().then(({ value }) => {
      if (value) return (size += value.length) > maxSize ? undefined : (chunks.push(value), next());
      const all = new Uint8Array(size);
      chunks.reduce((at, chunk) => (all.set(chunk, at), at + chunk.length), 0);
      return all.buffer;
    });
  return next();
}

const byFetch: Transport = (url, etag, maxSize, done) => {
  const controller = new AbortController();
  // Outside the promise, so that what the application throws is an uncaught error, as under RequireJS.
  const answer = (cause: unknown, reply?: Reply): void => queueMicrotask(() => done(cause, reply));
  // The loader's own cache takes the place of the browser's, which would only add its time, or hide an edit.
  fetch(url, { cache: 'no-store', headers: etag ? { 'If-None-Match': etag } : undefined, signal: controller.signal })
    .then(response => {
      const { status, headers } = response;
      const reply: Reply = { status, header: name => headers.get(name), finalUrl: response.url };
      const length = headers.get('Content-Length');
      if (!response.ok || Number(length) > maxSize) return reply;
      const reading = length || !response.body ? response.arrayBuffer() : readStream(response.body, maxSize);
      return reading.then(buffer => ({ ...reply, bytes: buffer && new Uint8Array(buffer) }));
    })
    .then(reply => answer(undefined, reply), answer);
  return () => controller.abort();
};

const byXhr: Transport = (url, etag, _maxSize, done) => {
  const request = new XMLHttpRequest();
  request.onload = () =>
    done(undefined, {
      status: request.status,
      header: name => request.getResponseHeader(name),
      bytes: new Uint8Array(request.response as ArrayBuffer),
      finalUrl: request.responseURL,
    });
  request.onerror = done;
  request.open('GET', url);
  request.responseType = 'arraybuffer';
  if (etag) request.setRequestHeader('If-None-Match', etag);
  request.send();
  return () => request.abort();
};

export const transport: Transport = (url, ...rest) =>
  (typeof fetch === 'function' && url.indexOf('file:') ? byFetch : byXhr)(url, ...rest);
