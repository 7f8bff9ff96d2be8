// One HTTP request. `fetch` is the faster; jsdom and file: URLs have only XMLHttpRequest.

export interface Validation {
  /** `no-store` passes the browser's cache by, `no-cache` has it ask about its copy, and `reload` replaces that. */
  cache: 'no-store' | 'no-cache' | 'reload';
  headers?: Record<string, string>;
}

interface HttpRequest extends Validation {
  url: string;
  maxSize: number;
}

export interface Reply {
  status: number;
  header(name: string): string | null;
  /** Absent where there is no body, or more than `maxSize` of it. */
  bytes?: Uint8Array;
  finalUrl: string;
}

/** Answers later, never at once. Returns the function that aborts the request. */
type Transport = (request: HttpRequest, done: (reply: Reply) => void, fail: (cause: unknown) => void) => () => void;

function join(chunks: Uint8Array[], size: number): Uint8Array {
  const all = new Uint8Array(size);
  let offset = 0;
  chunks.forEach(chunk => {
    all.set(chunk, offset);
    offset += chunk.length;
  });
  return all;
}

/** Reads a body whose length the server did not give, no further than the limit. */
function readStream(body: ReadableStream<Uint8Array>, maxSize: number): Promise<Uint8Array | undefined> {
  const reader = body.getReader();
  const chunks: Uint8Array[] = [];
  let size = 0;
  const readRest = (): Promise<Uint8Array | undefined> =>
    reader.read().then(({ value }) => {
      if (!value) return join(chunks, size);
      chunks.push(value);
      size += value.length;
      return size > maxSize ? undefined : readRest();
    });
  return readRest();
}

function readResponse(response: Response, maxSize: number): Reply | Promise<Reply> {
  const { status, headers } = response;
  const replyWith = (bytes?: Uint8Array): Reply => ({
    status,
    header: name => headers.get(name),
    bytes,
    finalUrl: response.url,
  });
  const length = headers.get('Content-Length');
  if (!response.ok || Number(length) > maxSize) return replyWith();
  if (!length && response.body) return readStream(response.body, maxSize).then(replyWith);
  return response.arrayBuffer().then(buffer => replyWith(new Uint8Array(buffer)));
}

const byFetch: Transport = ({ url, cache, headers, maxSize }, done, fail) => {
  const controller = new AbortController();
  fetch(url, { cache, headers, signal: controller.signal })
    .then(response => readResponse(response, maxSize))
    .then(done, fail);
  return () => controller.abort();
};

const byXhr: Transport = ({ url, headers = {} }, done, fail) => {
  const request = new XMLHttpRequest();
  request.onload = () =>
    done({
      status: request.status,
      header: name => request.getResponseHeader(name),
      bytes: new Uint8Array(request.response as ArrayBuffer),
      finalUrl: request.responseURL,
    });
  request.onerror = fail;
  request.open('GET', url);
  request.responseType = 'arraybuffer';
  Object.entries(headers).forEach(header => request.setRequestHeader(header[0], header[1]));
  request.send();
  return () => request.abort();
};

export const transport: Transport = (request, done, fail) => {
  const canFetch = typeof fetch === 'function' && !request.url.startsWith('file:');
  return canFetch ? byFetch(request, done, fail) : byXhr(request, done, fail);
};
